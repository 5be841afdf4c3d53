using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>
/// The earliest start of every operation, in one pass, for the orders that the kernels price. It shares no code with them.
/// Orders may hold only some of the jobs. One instance can be reused, on one thread. <see cref="GeneralTiming"/> times all others.
/// </summary>
internal sealed class Timing(Shop shop)
{
    private readonly long[] starts = new long[shop.Times.Length];

    // Per job: when its latest timed operation lets it go on.
    private readonly long[] ready = new long[shop.Jobs];
    private readonly int[] visitors = new int[shop.Jobs];
    private readonly int?[] previous = new int?[shop.Machines];

    /// <summary>The objective's value in ticks.</summary>
    public static long ValueOf(Shop shop, Objective objective, MachineOrders orders)
    {
        var timing = new Timing(shop);
        timing.Run(orders);
        return timing.Value(new JobCosts(shop, objective), [.. Enumerable.Range(0, orders.Factories).SelectMany(orders.Jobs)]);
    }

    public long Start(int job, int machine) => starts[shop.Cell(job, machine)];

    public long End(int job, int machine) => Start(job, machine) + shop.Time(job, machine);

    public long Completion(int job)
    {
        int machine = shop.Machines - 1;
        while (shop.Skips(job, machine))
        {
            machine--;
        }

        return End(job, machine);
    }

    /// <summary>The objective over the given jobs, as last timed. With no job it is 0.</summary>
    public long Value(JobCosts costs, ReadOnlySpan<int> jobs)
    {
        long value = jobs.IsEmpty ? 0 : costs.Nothing;
        foreach (int job in jobs)
        {
            value = costs.Join(value, costs.Of(job, Completion(job)));
        }

        return value;
    }

    /// <summary>Whether it times these orders.</summary>
    public static bool Handles(Shop shop, MachineOrders orders) => shop.Constraints is var rules
        && ((rules & ~(ConstraintSets.PerMachine | Constraints.Factories)) == 0 || (orders.IsPermutation && ConstraintSets.IsOnePass(rules)));

    /// <summary>Times all factories.</summary>
    public void Run(MachineOrders orders)
    {
        for (int factory = 0; factory < orders.Factories; factory++)
        {
            if (orders.Factory(factory) is var line && line.IsPermutation)
            {
                Run(line.Jobs());
                continue;
            }

            Reset(line.Jobs());
            for (int machine = 0; machine < shop.Machines; machine++)
            {
                TimeMachine(machine, line.Row(machine));
            }
        }
    }

    /// <summary>Times one factory's permutation, in O(nm) and without allocating.</summary>
    public void Run(ReadOnlySpan<int> order)
    {
        Reset(order);
        if (!shop.HasAny(Constraints.MaxIdle))
        {
            JobByJob(order);
            return;
        }

        for (int machine = 0; machine < shop.Machines; machine++)
        {
            TimeMachine(machine, order);
        }
    }

    private void Reset(ReadOnlySpan<int> jobs)
    {
        foreach (int job in jobs)
        {
            starts.AsSpan(shop.Cell(job, 0), shop.Machines).Clear();
            ready[job] = shop.Release[job];
        }
    }

    private void Raise(int job, int machine, long start) => starts[shop.Cell(job, machine)] = Math.Max(start, Start(job, machine));

    /// <summary>Starts an operation once the job and the machine are ready for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(int job, int machine, int? before)
    {
        long free = before is { } other ? End(other, machine) + shop.Setup(machine, other, job) + shop.MinIdle[machine] : shop.AvailableFrom[machine];
        Raise(job, machine, Math.Max(ready[job], free));
    }

    /// <summary>A forward pass over one machine, then a backward pass that closes gaps above its maximum idle time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TimeMachine(int machine, ReadOnlySpan<int> order)
    {
        int count = 0;
        foreach (int job in order)
        {
            if (!shop.Skips(job, machine))
            {
                Follow(job, machine, count > 0 ? visitors[count - 1] : null);
                visitors[count++] = job;
            }
        }

        for (int position = count - 1; position >= 0; position--)
        {
            int job = visitors[position];
            if (position < count - 1 && shop.MaxIdle[machine] is { } maxIdle)
            {
                int next = visitors[position + 1];
                Raise(job, machine, Start(next, machine) - shop.Setup(machine, job, next) - maxIdle - shop.Time(job, machine));
            }

            ready[job] = End(job, machine) + shop.MinWait[machine];
        }
    }

    /// <summary>Without maximum idle times no job delays an earlier one, so each is timed for good in its turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JobByJob(ReadOnlySpan<int> order)
    {
        Array.Clear(previous);
        for (int position = 0; position < order.Length; position++)
        {
            int job = order[position];
            for (int machine = 0; machine < shop.Machines; machine++)
            {
                if (shop.Skips(job, machine))
                {
                    continue;
                }

                Follow(job, machine, previous[machine]);
                if (shop.Buffer[machine] is { } buffer && position > buffer)
                {
                    Raise(job, machine, Start(order[position - 1 - buffer], machine + 1) + shop.Setup(machine, order[position - 1], job));
                }

                ready[job] = End(job, machine) + shop.MinWait[machine];
                previous[machine] = job;
            }

            if (shop.HasAny(Constraints.MaxWait))
            {
                CloseWaits(job);
            }
        }
    }

    /// <summary>Delays a job's earlier operations until no wait is above its maximum.</summary>
    private void CloseWaits(int job)
    {
        for (int machine = shop.Machines - 2; machine >= 0; machine--)
        {
            if (shop.MaxWait[machine] is { } maxWait && !shop.Skips(job, machine) && NextStart(job, machine) is { } next)
            {
                Raise(job, machine, next - maxWait - shop.Time(job, machine));
            }
        }
    }

    private long? NextStart(int job, int machine)
    {
        do
        {
            machine++;
        }
        while (machine < shop.Machines && shop.Skips(job, machine));
        return machine < shop.Machines ? Start(job, machine) : null;
    }
}
