using System.Runtime.CompilerServices;

namespace FlowShop.Kernels;

/// <summary>An operation in its machine's order, with the two arcs that leave its start.</summary>
internal struct OrderStep
{
    /// <summary>To the start of the machine's next operation: its time, the minimum idle time and the setup.</summary>
    public long Gap;

    /// <summary>To the start of the job's next operation, or to the job's completion plus its delivery time.</summary>
    public long Leave;

    public int Job;

    /// <summary>Its place in the machine's row, which also lists the jobs that skip the machine.</summary>
    public int Position;
}

/// <summary>
/// One order per machine as a graph of start times, timed a machine at a time. No arc points to an earlier machine, so
/// all that one machine hands to the next is a time per job.
/// </summary>
/// <remarks>
/// Maximum lateness is a makespan in which each job is delivered (latest due date − its own) after its completion.
/// </remarks>
internal sealed unsafe class OrderGraph
{
    private readonly int[] counts, lastMachine;
    private readonly long[] delivery;
    private readonly bool[] skipped;
    private Block<OrderStep> steps;
    private Block<long> starts, tails;
    private int stride;

    public OrderGraph(Shop shop, Objective objective)
    {
        (Shop, Objective) = (shop, objective);
        Offset = objective == Objective.MaxLateness ? shop.Due.Max() : 0;
        (counts, lastMachine, delivery, skipped) = (new int[shop.Machines], new int[shop.Jobs], new long[shop.Jobs], new bool[shop.Machines]);
        for (int job = 0; job < shop.Jobs; job++)
        {
            delivery[job] = objective == Objective.MaxLateness ? Offset - shop.Due[job] : 0;
            lastMachine[job] = shop.Machines - 1;
            for (int machine = 0; shop.HasAny(Constraints.SkippedMachines) && machine < shop.Machines; machine++)
            {
                skipped[machine] |= shop.Skips(job, machine);
                lastMachine[job] = shop.Skips(job, machine) ? lastMachine[job] : machine;
            }
        }

        LongestPath = shop.Horizon + delivery.Max();
    }

    public Shop Shop { get; }

    public Objective Objective { get; }

    /// <summary>What to take from the longest path to get the value of a maximum objective.</summary>
    public long Offset { get; }

    /// <summary>No path is longer, whatever the orders.</summary>
    public long LongestPath { get; }

    public int Count(int machine) => counts[machine];

    public OrderStep* Steps(int machine) => steps.Start + (machine * stride);

    /// <summary>The operations' starts, as <see cref="Advance"/> left them.</summary>
    public long* Starts(int machine) => starts.Start + (machine * stride);

    /// <summary>The longest paths from the operations' starts to the end, as <see cref="Retreat"/> left them.</summary>
    public long* Tails(int machine) => tails.Start + (machine * stride);

    public ReadOnlySpan<OrderStep> StepsOf(int machine) => new(Steps(machine), counts[machine]);

    public long StartOf(int machine, int index) => Starts(machine)[index];

    public long TailOf(int machine, int index) => Tails(machine)[index];

    /// <summary>How much longer than its minimum the machine may idle; null without a maximum.</summary>
    public long? Slack(int machine) => Shop.MaxIdle[machine] is { } most ? Math.Min(most - Shop.MinIdle[machine], Shop.Horizon) : null;

    public long Leave(int job, int machine) => Shop.Time(job, machine) + (machine == lastMachine[job] ? delivery[job] : Shop.MinWait[machine]);

    /// <summary>When the machine is ready for its operation at this index, in a shop without maximum idle times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Free(int machine, int index) => index == 0 ? Shop.AvailableFrom[machine] : Starts(machine)[index - 1] + Steps(machine)[index - 1].Gap;

    /// <summary>How many of the machine's operations come before this position of its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexAt(int machine, int position) => skipped[machine] ? Search(machine, position) : position;

    /// <summary>Makes room for rows of this length. Growing drops all rows.</summary>
    public void Reserve(int length)
    {
        if (length > stride || stride == 0)
        {
            stride = Math.Clamp(Math.Max(2 * length, Shop.Jobs / Shop.Factories), 1, Shop.Jobs);
            (steps, starts, tails) = (new(stride * Shop.Machines), new(stride * Shop.Machines), new(stride * Shop.Machines));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRow(int machine, ReadOnlySpan<int> row)
    {
        OrderStep* first = Steps(machine), step = first;
        (long rest, long wait, int machines, bool skips) = (Shop.MinIdle[machine], Shop.MinWait[machine], Shop.Machines, skipped[machine]);
        bool uniform = !Shop.HasAny(Constraints.SkippedMachines) && machine < machines - 1;
        fixed (long* times = &Shop.Times[machine])
        {
            for (int position = 0; position < row.Length; position++)
            {
                int job = row[position];
                if (!skips || !Shop.Skips(job, machine))
                {
                    long time = times[job * machines];
                    step->Gap = time + rest;
                    step->Leave = time + (uniform || machine != lastMachine[job] ? wait : delivery[job]);
                    step->Job = job;
                    step->Position = position;
                    step++;
                }
            }
        }

        counts[machine] = (int)(step - first);
        if (Shop.Setups[machine] is { } setups)
        {
            for (; first + 1 < step; first++)
            {
                first->Gap += setups[first->Job, first[1].Job];
            }
        }
    }

    /// <summary>Times the machine from when each job is ready for it, and leaves when each is ready for the next. O(n).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int machine, Span<long> ready)
    {
        OrderStep* step = Steps(machine);
        long* start = Starts(machine);
        (int count, long free) = (counts[machine], Shop.AvailableFrom[machine]);
        if (Slack(machine) is not { } slack)
        {
            for (int index = 0; index < count; index++, step++)
            {
                ref long time = ref ready[step->Job];
                free = start[index] = Larger(free, time);
                time = free + step->Leave;
                free += step->Gap;
            }

            return;
        }

        for (int index = 0; index < count; index++)
        {
            free = start[index] = Larger(free, ready[step[index].Job]);
            free += step[index].Gap;
        }

        long next = 0;
        for (int index = count - 1; index >= 0; index--)
        {
            next = start[index] = Larger(start[index], next - (step[index].Gap + slack));
            ready[step[index].Job] = next + step[index].Leave;
        }
    }

    /// <summary>The mirror of <see cref="Advance"/>: turns each job's tail behind the machine into its tail ahead of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Retreat(int machine, Span<long> rest)
    {
        OrderStep* step = Steps(machine);
        long* tail = Tails(machine);
        int count = counts[machine];
        long next = count > 0 ? -step[count - 1].Gap : 0;
        for (int index = count - 1; index >= 0; index--)
        {
            ref long time = ref rest[step[index].Job];
            time = next = tail[index] = Larger(next + step[index].Gap, time + step[index].Leave);
        }

        if (Slack(machine) is { } slack)
        {
            for (int index = 1; index < count; index++)
            {
                rest[step[index].Job] = next = tail[index] = Larger(tail[index], next - (step[index - 1].Gap + slack));
            }
        }
    }

    /// <summary>A job's term of the objective, from the time at which <see cref="Advance"/> last left it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Cost(int job, long end) => Objective switch
    {
        Objective.TotalCompletion => Shop.Weight[job] * end,
        Objective.TotalTardiness => Shop.Weight[job] * Larger(0, end - Shop.Due[job]),
        Objective.EarlinessTardiness => Shop.Weight[job] * Math.Abs(end - Shop.Due[job]),
        _ => end,
    };

    /// <summary>Without a branch, which the JIT would leave in a loop and the processor would mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Larger(long left, long right)
    {
        long excess = left - right;
        return left - (excess & (excess >> 63));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int machine, int position)
    {
        OrderStep* step = Steps(machine);
        int low = 0, high = Math.Min(position, counts[machine]);
        while (low < high)
        {
            int middle = (low + high) >> 1;
            (low, high) = step[middle].Position < position ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
