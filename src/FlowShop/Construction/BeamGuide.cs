using FlowShop.Exact;
using FlowShop.Kernels;

namespace FlowShop.Construction;

/// <summary>Sets the prices by which a beam ranks its nodes. It uses only arithmetic and square roots, which round alike on every machine.</summary>
internal abstract class BeamGuide(TreeShop line)
{
    protected TreeShop Line => line;

    public static BeamGuide For(TreeShop line) => line.IsSum ? new SumGuide(line) : new MakespanGuide(line);

    /// <summary>How many jobs are candidates at a time.</summary>
    public virtual int Window => Math.Min(line.Jobs, BeamKernel.MostColumns);

    /// <summary>An order by a dispatching rule, in O(nm + n log n).</summary>
    public abstract int[] Dispatch();

    /// <summary>Gets ready for a pass, given the best order so far. It returns the order in which the jobs become candidates.</summary>
    public abstract int[] Begin(int[] best);

    public abstract void Price(BeamLeader leader, ReadOnlySpan<int> candidates, BeamPrices prices);

    /// <summary>The jobs by rising key.</summary>
    protected int[] Sorted(Func<int, double> key)
    {
        int[] order = new int[line.Jobs];
        double[] keys = new double[line.Jobs];
        for (int job = 0; job < order.Length; job++)
        {
            (order[job], keys[job]) = (job, key(job));
        }

        keys.AsSpan().Sort(order.AsSpan());
        return order;
    }

    /// <summary>A side's first job leaves the later machines idle for half its length, and the next few for less and less.</summary>
    protected double Range(int placed) => line.MeanTime * (2 + (0.75 * line.Machines / ((1 + placed) * Math.Sqrt(1 + placed))));

    protected static void Scale(double[] weights, double total)
    {
        double sum = 0;
        foreach (double weight in weights)
        {
            sum += weight;
        }

        for (int index = 0; index < weights.Length; index++)
        {
            weights[index] *= total / sum;
        }
    }
}
