namespace FlowShop.Bounds;

/// <summary>
/// One machine of every factory, with the rest of the shop reduced to a head before and a tail after each operation.
/// Its bounds assume nothing about the orders on other machines. The preemptive ones treat the lines as one machine
/// that is as many times faster.
/// </summary>
internal sealed class OneMachine(Shop shop)
{
    private readonly int[] jobs = new int[shop.Jobs];
    private readonly long[] heads = new long[shop.Jobs];
    private readonly long[] times = new long[shop.Jobs];
    private readonly long[] tails = new long[shop.Jobs];
    private readonly long[] sorted = new long[Math.Max(shop.Jobs, shop.Factories)];
    private Preemption? preemption;
    private int count;

    public ReadOnlySpan<int> Jobs => jobs.AsSpan(0, count);

    public ReadOnlySpan<long> Heads => heads.AsSpan(0, count);

    public ReadOnlySpan<long> Times => times.AsSpan(0, count);

    public ReadOnlySpan<long> Tails => tails.AsSpan(0, count);

    private Preemption Preemption => preemption ??= new Preemption(shop.Jobs);

    public void Clear() => count = 0;

    public void Add(int job, long head, long time, long tail)
    {
        jobs[count] = job;
        heads[count] = head;
        times[count] = time;
        tails[count++] = tail;
    }

    /// <summary>The latest end plus tail is at least the first head, all the work and the last tail. O(n).</summary>
    /// <param name="ends">Per line, when it ends the work that it already has.</param>
    /// <param name="extra">Work beyond the operations' own.</param>
    public long Load(ReadOnlySpan<long?> ends, long extra)
    {
        long work = extra + times[0], ownPair = heads[0] + tails[0], head = heads[0], tail = tails[0], pair = long.MaxValue;
        for (int index = 1; index < count; index++)
        {
            work += times[index];
            pair = Math.Min(pair, Math.Min(head + tails[index], heads[index] + tail));
            head = Math.Min(head, heads[index]);
            tail = Math.Min(tail, tails[index]);
        }

        if (ends.Length == 1)
        {
            // The first and the last job differ.
            return work + (count == 1 ? ownPair : pair);
        }

        // The work is poured over the lines, of which the busiest may get none.
        Span<long> starts = sorted.AsSpan(0, ends.Length);
        for (int line = 0; line < ends.Length; line++)
        {
            starts[line] = Math.Max(head, ends[line] ?? head) - head;
        }

        starts.Sort();
        long level = long.MaxValue;
        for (int used = 1; used <= starts.Length && starts[used - 1] < level; used++)
        {
            work += starts[used - 1];
            level = (work + used - 1) / used;
        }

        return head + level + tail;
    }

    /// <summary>As <see cref="Load"/>, with a head and a tail of its own for each line (Carlier 1987).</summary>
    public long SharedLoad(int lines, long extra)
    {
        int used = Math.Min(lines, count);
        Int128 total = extra + SumOfLeast(heads, used) + SumOfLeast(tails, used) + SumOfLeast(times, count);
        return (long)(total / used) + (total % used > 0 ? 1 : 0);
    }

    /// <summary>The latest end plus tail when the longest tail may always interrupt (Jackson).</summary>
    public long LongestTailFirst(int lines)
    {
        for (int index = 0; index < count; index++)
        {
            Preemption.Set(index, heads[index], times[index], -tails[index]);
        }

        Preemption.Run(count, lines, byRemainder: false);
        long bound = long.MinValue;
        for (int index = 0; index < count; index++)
        {
            bound = Math.Max(bound, Preemption.End(index) + tails[index]);
        }

        return bound;
    }

    /// <summary>
    /// Σ w·(end + tail) from mean busy times, which are least when the highest weight per time may always interrupt
    /// (Goemans 1997). With equal heads it is Smith's rule, or Eastman, Even and Isaacs' bound on several lines.
    /// </summary>
    public long WeightedEnds(int lines)
    {
        for (int index = 0; index < count; index++)
        {
            Preemption.Set(index, heads[index], times[index], -shop.Weight[jobs[index]] / Math.Max(times[index], 1e-30));
        }

        Preemption.Run(count, lines, byRemainder: false);
        double total = 0, size = 0;
        for (int index = 0; index < count; index++)
        {
            double busy = times[index] == 0 ? heads[index] : Preemption.MeanBusyTime(index), weight = shop.Weight[jobs[index]];
            total += weight * (busy + (times[index] / 2.0) + tails[index]);
            size += weight * (Math.Abs(busy) + times[index] + tails[index]);
        }

        return (long)Math.Ceiling(total - (size * Preemption.Rounding));
    }

    /// <summary>
    /// Σ max(0, end + tail − due) over the jobs that have weight: no k-th end is earlier than under the shortest
    /// remaining time, and pairing the ends with sorted due dates costs least (Chu 1992).
    /// </summary>
    public long PairedTardiness(int lines)
    {
        int weighted = 0;
        for (int index = 0; index < count; index++)
        {
            if (shop.Weight[jobs[index]] > 0)
            {
                Preemption.Set(weighted, heads[index], times[index], 0);
                sorted[weighted++] = shop.Due[jobs[index]] - tails[index];
            }
        }

        Preemption.Run(weighted, lines, byRemainder: true);
        sorted.AsSpan(0, weighted).Sort();
        long total = 0;
        for (int rank = 0; rank < weighted; rank++)
        {
            total += Math.Max(0, Preemption.End(Preemption.Finisher(rank)) - sorted[rank]);
        }

        return total;
    }

    private Int128 SumOfLeast(long[] values, int taken)
    {
        Span<long> copy = sorted.AsSpan(0, count);
        values.AsSpan(0, count).CopyTo(copy);
        if (taken < count)
        {
            copy.Sort();
        }

        Int128 sum = 0;
        foreach (long value in copy[..taken])
        {
            sum += value;
        }

        return sum;
    }
}
