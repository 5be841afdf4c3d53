namespace FlowShop;

/// <summary>
/// The plain evaluator: the earliest start of every operation for given orders, under every constraint. It shares no
/// code with the kernels. Orders may hold only some of the jobs. One instance can be reused, on one thread.
/// </summary>
internal sealed class Timing(Shop shop)
{
    private readonly long[] starts = new long[shop.Times.Length];

    // Per job: when its latest timed operation lets it go on.
    private readonly long[] ready = new long[shop.Jobs];
    private readonly int[] visitors = new int[shop.Jobs];
    private readonly int?[] previous = new int?[shop.Machines];

    /// <summary>The objective's value in ticks, for orders that can be timed.</summary>
    public static long ValueOf(Shop shop, Objective objective, MachineOrders orders)
    {
        var timing = new Timing(shop);
        return timing.Run(orders)
            ? timing.Value(new JobCosts(shop, objective), [.. Enumerable.Range(0, orders.Factories).SelectMany(orders.Jobs)])
            : throw new InvalidOperationException("These orders cannot be timed.");
    }

    public long Start(int job, int machine) => starts[(job * shop.Machines) + machine];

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

    /// <summary>Times all factories. False if the constraints contradict these orders.</summary>
    public bool Run(MachineOrders orders)
    {
        bool feasible = true;
        for (int factory = 0; feasible && factory < orders.Factories; factory++)
        {
            MachineOrders line = orders.Factory(factory);
            feasible = line.IsPermutation ? Run(line.Jobs()) : Settle(line);
        }

        return feasible;
    }

    /// <summary>Times one factory's permutation: in O(nm) and without allocating, for every combination that is solved.</summary>
    public bool Run(ReadOnlySpan<int> order)
    {
        bool pointsBack = shop.HasAny(Constraints.MaxWait | Constraints.Buffers);
        if ((pointsBack && shop.HasAny(Constraints.MaxIdle)) || (shop.HasAny(Constraints.Buffers) && shop.HasAny(Constraints.SkippedMachines)))
        {
            return Settle(MachineOrders.Wrap(order.ToArray()));
        }

        Reset(order);
        if (pointsBack)
        {
            JobByJob(order);
            return true;
        }

        for (int machine = 0; machine < shop.Machines; machine++)
        {
            TimeMachine(machine, order);
        }

        return true;
    }

    private void Reset(ReadOnlySpan<int> jobs)
    {
        foreach (int job in jobs)
        {
            starts.AsSpan(job * shop.Machines, shop.Machines).Clear();
            ready[job] = shop.Release[job];
        }
    }

    private bool Raise(int job, int machine, long start)
    {
        bool later = start > Start(job, machine);
        if (later)
        {
            starts[(job * shop.Machines) + machine] = start;
        }

        return later;
    }

    /// <summary>Starts an operation once the job and the machine are ready for it.</summary>
    private void Follow(int job, int machine, int? before)
    {
        long free = before is { } other ? End(other, machine) + shop.Setup(machine, other, job) + shop.MinIdle[machine] : shop.AvailableFrom[machine];
        Raise(job, machine, Math.Max(ready[job], free));
    }

    /// <summary>A forward pass over one machine, then a backward pass that closes gaps above its maximum idle time.</summary>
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

            CloseWaits(job);
        }
    }

    /// <summary>Delays a job's earlier operations until no wait is above its maximum.</summary>
    private bool CloseWaits(int job)
    {
        bool changed = false;
        for (int machine = shop.Machines - 2; machine >= 0; machine--)
        {
            if (shop.MaxWait[machine] is { } maxWait && !shop.Skips(job, machine) && NextStart(job, machine) is { } next)
            {
                changed |= Raise(job, machine, next - maxWait - shop.Time(job, machine));
            }
        }

        return changed;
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

    /// <summary>
    /// Any orders: sweeps the machines until maximum waits and buffers delay nothing more. A longest path visits each
    /// operation once, so a start past the horizon, or more sweeps than operations, shows a contradiction.
    /// </summary>
    private bool Settle(MachineOrders line)
    {
        int[] jobs = line.Jobs();
        Reset(jobs);
        for (int sweep = 0; sweep <= starts.Length; sweep++)
        {
            for (int machine = 0; machine < shop.Machines; machine++)
            {
                TimeMachine(machine, line.Row(machine));
            }

            bool changed = false;
            foreach (int job in jobs)
            {
                if (Completion(job) > shop.Horizon)
                {
                    return false;
                }

                changed |= CloseWaits(job);
                ready[job] = shop.Release[job];
            }

            for (int machine = shop.Machines - 2; machine >= 0; machine--)
            {
                changed |= shop.Buffer[machine] is { } buffer && Block(machine, line.Row(machine), buffer);
            }

            if (!changed)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A machine is free once all but <paramref name="buffer"/> of its finished jobs have started their next operation.</summary>
    private bool Block(int machine, int[] order, int buffer)
    {
        var waiting = new PriorityQueue<long, long>();
        bool changed = false;
        long free = 0;
        int? before = null;
        foreach (int job in order.Where(job => !shop.Skips(job, machine)))
        {
            changed |= before is { } other && Raise(job, machine, free + shop.Setup(machine, other, job));
            before = job;
            if (NextStart(job, machine) is { } next)
            {
                waiting.Enqueue(next, next);
                free = waiting.Count > buffer ? Math.Max(free, waiting.Dequeue()) : free;
            }
        }

        return changed;
    }
}
