using System.Runtime.CompilerServices;
using FlowShop.Drafts;

namespace FlowShop.Engines.Lines.Cuts;

/// <summary>
/// Taillard's acceleration for any greatest lateness: O(nm) an insertion. Cut the order at a gap. Every path to a completion ends before
/// the cut, begins behind it at a release, or crosses it on one machine, from its last visitor before the gap to its first behind it.
/// </summary>
internal sealed class CutDraft(Shop shop, JobCosts costs, int[] frozenJobs) : PermutationDraft(shop, frozenJobs)
{
    /// <summary>No time or due date is as large as this.</summary>
    public const long Reach = 1L << 58;

    /// <summary>The length of no path. Adding any time to it leaves it below every lateness.</summary>
    private const long NoPath = -8 * Reach;

    private const int Nobody = -1;

    private readonly int machines = shop.Machines;

    // A row per gap. Heads count gaps from the front: when each machine is free of its last visitor. Tails count them from the back:
    // the longest path from the start of each machine's next visitor.
    private Cell[] heads = [], tails = [];

    // Per gap, counted alike: the greatest lateness before it, and that on the paths which begin behind it.
    private long[] before = [], behind = [];

    // The jobs that the rows hold for, from the front and from the back.
    private int[] front = [], back = [];
    private int headed, tailed;
    private long[] values = [], ends = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement? Price(int job, in Choice choice)
    {
        Refresh();
        long cutoff = choice.Below - 1 ?? long.MaxValue;
        for (int slot = 0; slot <= Length; slot++)
        {
            cutoff = Math.Min(cutoff, values[slot] = ValueAt(job, Frozen + slot, cutoff));
        }

        return Choose(values.AsSpan(0, Length + 1), choice);
    }

    public override void PriceAll(int job, Span<long> values)
    {
        Refresh();
        for (int slot = 0; slot <= Length; slot++)
        {
            values[slot] = ValueAt(job, Frozen + slot, long.MaxValue);
        }
    }

    protected override PermutationDraft CreateEmpty() => new CutDraft(Shop, costs, FrozenJobs);

    protected override long Evaluate()
    {
        RefreshHeads();
        return before[Order.Length];
    }

    /// <summary>A refresh finds the changes itself.</summary>
    protected override void Replaced()
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Setup(int machine, int from, int to) => Shop.Setups[machine] is { } table && (from | to) >= 0 ? table[from, to] : 0;

    /// <summary>The value with the job in a gap, or something above the cutoff.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ValueAt(int job, int gap, long cutoff)
    {
        int rest = Order.Length - gap;
        long value = Ticks.Larger(before[gap], behind[rest]);
        if (value > cutoff)
        {
            return value;
        }

        ReadOnlySpan<Cell> head = heads.AsSpan(gap * machines, machines), tail = tails.AsSpan(rest * machines, machines);
        value = Ticks.Larger(value, Time(job, head));
        for (int machine = 0; machine < tail.Length && value <= cutoff; machine++)
        {
            (long free, int last) = Shop.Skips(job, machine) ? (head[machine].Time, head[machine].Job) : (ends[machine] + Shop.MinIdle[machine], job);
            value = Ticks.Larger(value, free + Setup(machine, last, tail[machine].Job) + tail[machine].Time);
        }

        return value;
    }

    /// <summary>Times a job behind these heads into <see cref="ends"/>, and returns its cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Time(int job, ReadOnlySpan<Cell> head)
    {
        (Shop shop, long[] ends) = (Shop, this.ends);
        ReadOnlySpan<long> times = shop.TimesOf(job);
        long ready = shop.Release[job], done = 0, next = 0;
        for (int machine = 0; machine < head.Length; machine++)
        {
            if (!shop.Skips(job, machine))
            {
                ends[machine] = done = Ticks.Larger(ready, head[machine].Time + Setup(machine, head[machine].Job, job)) + times[machine];
                ready = done + shop.MinWait[machine];
            }
        }

        for (int machine = shop.HasAny(Constraints.MaxWait) ? head.Length - 1 : -1; machine >= 0; machine--)
        {
            if (!shop.Skips(job, machine))
            {
                next = (ends[machine] = Ticks.Larger(ends[machine], next - shop.MaxWait[machine] ?? 0)) - times[machine];
            }
        }

        return costs.Of(job, done);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RefreshHeads()
    {
        if (heads.Length == 0)
        {
            Allocate();
        }

        ReadOnlySpan<int> order = Order;
        for (headed = order.CommonPrefixLength(front.AsSpan(0, headed)); headed < order.Length; headed++)
        {
            int job = front[headed] = order[headed];
            Span<Cell> head = heads.AsSpan(headed * machines, machines), next = heads.AsSpan((headed + 1) * machines, machines);
            before[headed + 1] = Ticks.Larger(before[headed], Time(job, head));
            for (int machine = 0; machine < next.Length; machine++)
            {
                next[machine] = Shop.Skips(job, machine) ? head[machine] : new Cell(ends[machine] + Shop.MinIdle[machine], job);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh()
    {
        RefreshHeads();
        ReadOnlySpan<int> order = Order;
        int kept = 0;
        while (kept < tailed && kept < order.Length && back[kept] == order[^(kept + 1)])
        {
            kept++;
        }

        for (tailed = kept; tailed < order.Length; tailed++)
        {
            int job = back[tailed] = order[^(tailed + 1)];
            long path = Trace(job, tails.AsSpan(tailed * machines, machines), tails.AsSpan((tailed + 1) * machines, machines));
            behind[tailed + 1] = Ticks.Larger(behind[tailed], Shop.Release[job] + path);
        }
    }

    /// <summary>Puts a job before these tails: <see cref="Time"/> backward. Returns the longest path from its first start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Trace(int job, ReadOnlySpan<Cell> tail, Span<Cell> own)
    {
        Shop shop = Shop;
        ReadOnlySpan<long> times = shop.TimesOf(job);
        long pulled = NoPath, onward = -costs.Due[job];
        for (int machine = 0; machine < own.Length; machine++)
        {
            own[machine] = tail[machine];
            if (!shop.Skips(job, machine))
            {
                // A late start pulls the job's operation before it along, as far as the wait between them is limited.
                long path = Ticks.Larger(pulled, times[machine] + shop.MinIdle[machine] + Setup(machine, job, tail[machine].Job) + tail[machine].Time);
                own[machine] = new Cell(path, job);
                pulled = shop.MaxWait[machine] is { } wait && wait < shop.Horizon && path > NoPath / 2 ? path - times[machine] - wait : NoPath;
            }
        }

        for (int machine = own.Length - 1, visits = 0; machine >= 0; machine--)
        {
            if (!shop.Skips(job, machine))
            {
                onward = Ticks.Larger(own[machine].Time, times[machine] + (visits++ > 0 ? shop.MinWait[machine] : 0) + onward);
                own[machine] = new Cell(onward, job);
            }
        }

        return onward;
    }

    /// <summary>A draft that only keeps a copy of another's order never needs rows.</summary>
    private void Allocate()
    {
        int gaps = Shop.Jobs + 1;
        (heads, tails, before, behind) = (new Cell[gaps * machines], new Cell[gaps * machines], new long[gaps], new long[gaps]);
        (front, back, values, ends) = (new int[gaps], new int[gaps], new long[gaps], new long[machines]);
        before[0] = behind[0] = NoPath;
        for (int machine = 0; machine < machines; machine++)
        {
            (heads[machine], tails[machine]) = (new Cell(Shop.AvailableFrom[machine], Nobody), new Cell(NoPath, Nobody));
        }
    }

    private readonly record struct Cell(long Time, int Job);
}
