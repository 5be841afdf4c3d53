namespace FlowShop.Bounds;

/// <summary>Bounds the earliness that open jobs cannot avoid, since every operation starts as early as it can.</summary>
internal sealed class Earliness
{
    private readonly Shop shop;
    private readonly bool staircase;

    // Per job, its longest operation with the longest pause before it; and room for sorting.
    private readonly long[] steps, longest, dues;

    public Earliness(Shop shop, bool passing)
    {
        this.shop = shop;
        staircase = !passing && !shop.HasAny(Constraints.MaxIdle | Constraints.MaxWait | Constraints.Buffers);
        (steps, longest, dues) = (new long[shop.Jobs], new long[shop.Jobs], new long[shop.Jobs]);
        for (int machine = 0; machine < shop.Machines && staircase; machine++)
        {
            long pause = shop.MinIdle[machine] + (shop.Setups[machine]?.Longest ?? 0);
            for (int job = 0; job < shop.Jobs; job++)
            {
                steps[job] = Math.Max(steps[job], shop.Time(job, machine) + pause);
            }
        }
    }

    /// <summary>A bound on Σ w·max(0, due − C), with arguments as for <see cref="Relaxation.Bound"/>.</summary>
    public long Bound(ReadOnlySpan<int> open, ReadOnlySpan<long?> ends)
    {
        long latest = shop.Horizon, entry = staircase ? Entry(open, ends) : 0, lightest = long.MaxValue, bound = 0, paired = 0;
        if (staircase)
        {
            Int128 last = entry;
            for (int index = 0; index < open.Length; index++)
            {
                last += longest[index] = steps[open[index]];
                dues[index] = shop.Due[open[index]];
            }

            latest = (long)Int128.Min(latest, last);
        }

        foreach (int job in open)
        {
            lightest = Math.Min(lightest, shop.Weight[job]);
            bound += shop.Weight[job] * Math.Max(0, shop.Due[job] - latest);
        }

        if (!staircase || lightest == 0)
        {
            return bound;
        }

        // The k-th job ends by the entry and the k longest steps. The least weight pays for what that adds.
        longest.AsSpan(0, open.Length).Sort();
        dues.AsSpan(0, open.Length).Sort();
        for (int rank = 0; rank < open.Length; rank++)
        {
            entry = Math.Min(latest, Math.Min(latest, entry) + longest[open.Length - 1 - rank]);
            paired += Math.Max(0, dues[rank] - entry) - Math.Max(0, dues[rank] - latest);
        }

        return bound + (lightest * paired);
    }

    /// <summary>
    /// A longest path enters the open jobs on some machine and steps to the next job or to a later machine. This is the
    /// latest entry with the longest steps to all later machines; each job adds at most one step of its own.
    /// </summary>
    private long Entry(ReadOnlySpan<int> open, ReadOnlySpan<long?> ends)
    {
        long entry = 0;
        foreach (int job in open)
        {
            entry = Math.Max(entry, shop.Release[job]);
        }

        for (int machine = 0; machine < shop.Machines; machine++)
        {
            long step = 0;
            for (int index = 0; index < open.Length && machine > 0; index++)
            {
                step = Math.Max(step, shop.MinWait[machine - 1] + shop.Time(open[index], machine));
            }

            entry += step;
            for (int cell = machine; cell < ends.Length; cell += shop.Machines)
            {
                entry = Math.Max(entry, ends[cell] ?? shop.AvailableFrom[machine]);
            }
        }

        return entry;
    }
}
