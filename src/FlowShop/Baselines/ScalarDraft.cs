using System.Runtime.CompilerServices;
using FlowShop.Drafts;

namespace FlowShop.Baselines;

/// <summary>The published ways to save work when pricing a sum.</summary>
internal enum Acceleration
{
    /// <summary>Time every candidate in full.</summary>
    None,

    /// <summary>Framinan and Leisten: share the jobs before the change.</summary>
    Fl,

    /// <summary>After Pagnozzi and Stützle: share them, and abandon a candidate that can no longer win.</summary>
    Ps,

    /// <summary>Fernandez-Viagas, Molina-Pariente, Talens and Framinan: share them, and skip the machines above the critical path.</summary>
    Fmf,
}

/// <summary>
/// A permutation of a shop with no constraint but releases, priced in plain scalar code as the papers do. It chooses
/// the same moves as the vector kernel, and is there to measure the accelerations against each other.
/// </summary>
internal sealed class ScalarDraft(Shop shop, Objective objective, int[] frozenJobs, Acceleration acceleration) : PermutationDraft(shop, frozenJobs)
{
    private readonly int machines = shop.Machines;
    private readonly JobCosts jobCosts = new(shop, objective);

    // By gap: the machines' loads before it, their tails after it, and the cost of the jobs before it.
    private readonly long[] heads = new long[(shop.Jobs + 1) * shop.Machines];
    private readonly long[] tails = new long[(shop.Jobs + 1) * shop.Machines];
    private readonly long[] costs = new long[shop.Jobs + 1];
    private readonly long[] loads = new long[shop.Machines];
    private readonly long[] prices = new long[shop.Jobs];
    private bool timed;

    public override void PriceAll(int job, Span<long> values)
    {
        for (int slot = 0; slot <= Length; slot++)
        {
            values[slot] = PriceInsertion(job, Frozen + slot, long.MaxValue);
        }
    }

    public override Placement? Price(int job, in Choice choice)
    {
        long limit = choice.Below - 1 ?? long.MaxValue;
        for (int slot = Length; slot >= 0; slot--)
        {
            limit = Math.Min(limit, prices[slot] = PriceInsertion(job, Frozen + slot, limit));
        }

        return Choose(prices.AsSpan(0, Length + 1), choice);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int? FindImprovingSwap(int distance, int firstSlot)
    {
        ReadOnlySpan<int> order = Order;
        long value = Value;
        for (int first = Frozen + firstSlot; first + distance < order.Length; first++)
        {
            long cost = Run(order[first + distance], 0, Begin(first));
            for (int position = first + 1; position < first + distance; position++)
            {
                cost = Run(order[position], 0, cost);
            }

            if (Finish(first + distance + 1, Run(order[first], 0, cost), value - 1, onlyDelayed: false) < value)
            {
                return first - Frozen;
            }
        }

        return null;
    }

    protected override PermutationDraft CreateEmpty() => new ScalarDraft(Shop, objective, FrozenJobs, acceleration);

    protected override long Evaluate() => Begin(Order.Length);

    protected override void Replaced() => timed = false;

    private long PriceInsertion(int job, int gap, long limit) =>
        Finish(gap, Run(job, 0, Begin(gap)), limit, onlyDelayed: jobCosts.Form is { IsSum: true, IsRegular: true });

    /// <summary>Sets the loads to those before the gap, and returns the cost up to there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Begin(int gap)
    {
        if (acceleration == Acceleration.None)
        {
            return RunPrefix(gap, record: false);
        }

        if (!timed)
        {
            RunPrefix(Order.Length, record: true);
            TimeTails();
            timed = true;
        }

        heads.AsSpan(gap * machines, machines).CopyTo(loads);
        return costs[gap];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long RunPrefix(int count, bool record)
    {
        Array.Clear(loads);
        long cost = costs[0] = jobCosts.Nothing;
        for (int position = 0; position < count; position++)
        {
            cost = Run(Order[position], 0, cost);
            if (record)
            {
                loads.CopyTo(heads, (position + 1) * machines);
                costs[position + 1] = cost;
            }
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TimeTails()
    {
        tails.AsSpan(Order.Length * machines, machines).Clear();
        for (int position = Order.Length - 1; acceleration == Acceleration.Fmf && position >= 0; position--)
        {
            long tail = 0;
            for (int machine = machines - 1; machine >= 0; machine--)
            {
                tails[(position * machines) + machine] = tail = Ticks.Larger(tail, Tail(position + 1, machine)) + Shop.Time(Order[position], machine);
            }
        }
    }

    /// <summary>Runs the jobs from the gap on. With <paramref name="onlyDelayed"/>, none of them can cost less than it does now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Finish(int gap, long cost, long limit, bool onlyDelayed)
    {
        ReadOnlySpan<int> order = Order;
        bool followsPath = acceleration == Acceleration.Fmf;
        int entry = 0;
        for (int machine = 1; followsPath && machine < machines; machine++)
        {
            entry = loads[machine] + Tail(gap, machine) > loads[entry] + Tail(gap, entry) ? machine : entry;
        }

        for (int position = gap; position < order.Length; position++)
        {
            if (acceleration == Acceleration.Ps && cost + (onlyDelayed ? costs[order.Length] - costs[position] : 0) > limit)
            {
                return long.MaxValue;
            }

            cost = Run(order[position], entry, cost);
            while (followsPath && entry + 1 < machines && Tail(position, entry + 1) > Tail(position + 1, entry))
            {
                entry++;
            }
        }

        return cost;
    }

    private long Tail(int gap, int machine) => tails[(gap * machines) + machine];

    /// <summary>Runs one job from a machine on, and returns the cost with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Run(int job, int firstMachine, long cost)
    {
        ReadOnlySpan<long> times = Shop.TimesOf(job)[firstMachine..];
        Span<long> load = loads.AsSpan(firstMachine, times.Length);
        long done = Shop.Release[job];
        for (int machine = 0; machine < times.Length; machine++)
        {
            load[machine] = done = Ticks.Larger(done, load[machine]) + times[machine];
        }

        return jobCosts.Join(cost, jobCosts.Of(job, done));
    }
}
