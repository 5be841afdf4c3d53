namespace FlowShop.Bounds;

/// <summary>
/// Runs operations on one machine on which a more urgent one interrupts, in O(n log n). It works in floating point, so
/// whatever is read from it is lowered by <see cref="Rounding"/> to stay a bound.
/// </summary>
internal sealed class Preemption(int capacity)
{
    /// <summary>Above the relative error of a sum of as many terms as there can be jobs.</summary>
    public const double Rounding = 2e-11;

    private readonly double[] heads = new double[capacity];
    private readonly double[] times = new double[capacity];
    private readonly double[] priorities = new double[capacity];
    private readonly double[] left = new double[capacity];
    private readonly double[] ends = new double[capacity];
    private readonly double[] moments = new double[capacity];
    private readonly int[] arrivals = new int[capacity];
    private readonly int[] finishers = new int[capacity];
    private readonly PriorityQueue<int, double> waiting = new();
    private double slack;

    /// <summary>The least priority is the most urgent.</summary>
    public void Set(int index, long head, long time, double priority) =>
        (heads[index], times[index], priorities[index], arrivals[index]) = (head, time, priority, index);

    public long End(int index) => (long)Math.Ceiling(ends[index] - slack);

    /// <summary>The mean of the instants at which an operation of some length runs.</summary>
    public double MeanBusyTime(int index) => (moments[index] / times[index]) - slack;

    public int Finisher(int rank) => finishers[rank];

    /// <summary>Runs the first <paramref name="count"/> operations, by their priorities or by the time that they have left.</summary>
    public void Run(int count, int speed, bool byRemainder)
    {
        heads.AsSpan(0, count).Sort(arrivals.AsSpan(0, count));
        double now = heads[0];
        for (int arrived = 0, finished = 0; finished < count;)
        {
            now = waiting.Count == 0 ? Math.Max(now, heads[arrived]) : now;
            for (; arrived < count && heads[arrived] <= now; arrived++)
            {
                int index = arrivals[arrived];
                (left[index], moments[index]) = (times[index], 0);
                waiting.Enqueue(index, byRemainder ? times[index] : priorities[index]);
            }

            int running = waiting.Dequeue();
            double end = now + (left[running] / speed);
            bool interrupted = arrived < count && heads[arrived] < end;
            end = interrupted ? heads[arrived] : end;
            double done = interrupted ? Math.Min(left[running], (end - now) * speed) : left[running];
            moments[running] += done * (now + end) / 2;
            left[running] -= done;
            ends[running] = now = end;
            if (interrupted)
            {
                waiting.Enqueue(running, byRemainder ? left[running] : priorities[running]);
            }
            else
            {
                finishers[finished++] = running;
            }
        }

        slack = (Math.Abs(now) + Math.Abs(heads[0])) * Rounding;
    }
}
