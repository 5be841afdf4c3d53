using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.PerMachine;

/// <summary>
/// One order per machine as a graph of start times, timed a machine at a time. No arc points to an earlier machine, so
/// all that one machine hands to the next is a time per job.
/// </summary>
/// <remarks>
/// Maximum lateness is a makespan in which each job is delivered (latest due date − its own) after its completion.
/// </remarks>
internal sealed unsafe class OperationGraph
{
    private readonly int[] counts, lastMachine;
    private readonly long[] delivery;
    private readonly long?[] slacks;
    private readonly bool[] skipped;
    private AlignedBuffer<OperationStep> steps;
    private AlignedBuffer<long> starts, tails;
    private AlignedBuffer<PlaceSetups> around;
    private int stride;

    public OperationGraph(Shop shop, Objective objective)
    {
        (Shop, Objective, Costs) = (shop, objective, new JobCosts(shop, objective));
        Offset = objective.IsSum() ? 0 : Costs.Due.Max();
        (counts, lastMachine, delivery, skipped) = (new int[shop.Machines], new int[shop.Jobs], new long[shop.Jobs], new bool[shop.Machines]);
        for (int job = 0; job < shop.Jobs; job++)
        {
            delivery[job] = objective.IsSum() ? 0 : Offset - Costs.Due[job];
            lastMachine[job] = shop.Machines - 1;
            for (int machine = 0; shop.HasAny(Constraints.SkippedMachines) && machine < shop.Machines; machine++)
            {
                skipped[machine] |= shop.Skips(job, machine);
                lastMachine[job] = shop.Skips(job, machine) ? lastMachine[job] : machine;
            }
        }

        slacks = [.. shop.MaxIdle.Zip(shop.MinIdle, (most, least) => most is { } limit ? Math.Min(limit - least, shop.Horizon) : (long?)null)];
        LongestPath = shop.Horizon + delivery.Max();
    }

    public Shop Shop { get; }

    public Objective Objective { get; }

    public JobCosts Costs { get; }

    /// <summary>What to take from the longest path to get the value of a maximum objective.</summary>
    public long Offset { get; }

    /// <summary>No path is longer, whatever the orders.</summary>
    public long LongestPath { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Count(int machine) => counts[machine];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OperationStep* Steps(int machine) => steps.Start + (machine * stride);

    /// <summary>The operations' starts, as <see cref="Advance"/> left them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long* Starts(int machine) => starts.Start + (machine * stride);

    /// <summary>The longest paths from the operations' starts to the end, as <see cref="Retreat"/> left them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long* Tails(int machine) => tails.Start + (machine * stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<OperationStep> StepsOf(int machine) => new(Steps(machine), counts[machine]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long StartOf(int machine, int index) => Starts(machine)[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TailOf(int machine, int index) => Tails(machine)[index];

    /// <summary>How much longer than its minimum the machine may idle; null without a maximum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? Slack(int machine) => slacks[machine];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Leave(int job, int machine) =>
        Shop.Times[(job * Shop.Machines) + machine] + (machine == lastMachine[job] ? delivery[job] : Shop.MinWait[machine]);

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
            around = new(stride + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRow(int machine, ReadOnlySpan<int> row)
    {
        OperationStep* first = Steps(machine), step = first;
        (long rest, long wait, int machines) = (Shop.MinIdle[machine], Shop.MinWait[machine], Shop.Machines);
        if (machine < machines - 1 && (Shop.Constraints & Constraints.SkippedMachines) == 0)
        {
            fixed (long* times = &Shop.Times[machine])
            {
                for (int position = 0; position < row.Length; position++, step++)
                {
                    long time = times[(uint)(row[position] * machines)];
                    (step->Gap, step->Leave, step->Job, step->Position) = (time + rest, time + wait, row[position], position);
                }
            }
        }
        else
        {
            for (int position = 0; position < row.Length; position++)
            {
                if (row[position] is int job && !(skipped[machine] && Shop.Skips(job, machine)))
                {
                    (step->Gap, step->Leave, step->Job, step->Position) = (Shop.Times[(job * machines) + machine] + rest, Leave(job, machine), job, position);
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

    /// <summary>What a sweep needs to know of this machine to insert a job in the window. It holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(int machine, in InsertionWindow window, out MachineStretch stretch)
    {
        OperationStep* row = Steps(machine);
        int job = window.Job, first = IndexAt(machine, window.From), low = IndexAt(machine, window.Low), high = IndexAt(machine, window.High);
        stretch.Job = job;
        stretch.Visits = !(skipped[machine] && Shop.Skips(job, machine));
        stretch.First = row + first;
        stretch.Low = row + low;
        stretch.High = row + (stretch.Visits ? high : low);
        stretch.End = row + IndexAt(machine, window.To);
        stretch.Setups = Shop.Setups[machine] is { } setups ? SetupsAround(setups, machine, job, low, high) : null;
        stretch.Free = Free(machine, first);
        stretch.Gap = Shop.Times[(job * Shop.Machines) + machine] + Shop.MinIdle[machine];
        stretch.Leave = Leave(job, machine);
        stretch.Slack = slacks[machine].GetValueOrDefault();
        stretch.Pulled = slacks[machine].HasValue;
    }

    /// <summary>Times the machine from when each job is ready for it, and leaves when each is ready for the next. O(n).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int machine, Span<long> ready)
    {
        OperationStep* step = Steps(machine);
        long* start = Starts(machine);
        (int count, long free) = (counts[machine], Shop.AvailableFrom[machine]);
        if (Slack(machine) is not { } slack)
        {
            for (int index = 0; index < count; index++, step++)
            {
                ref long time = ref ready[step->Job];
                free = start[index] = Ticks.Larger(free, time);
                time = free + step->Leave;
                free += step->Gap;
            }

            return;
        }

        for (int index = 0; index < count; index++)
        {
            free = start[index] = Ticks.Larger(free, ready[step[index].Job]);
            free += step[index].Gap;
        }

        long next = 0;
        for (int index = count - 1; index >= 0; index--)
        {
            next = start[index] = Pulled(start[index], next, step[index].Gap, slack);
            ready[step[index].Job] = next + step[index].Leave;
        }
    }

    /// <summary>The mirror of <see cref="Advance"/>: turns each job's tail behind the machine into its tail ahead of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Retreat(int machine, Span<long> rest)
    {
        OperationStep* step = Steps(machine);
        long* tail = Tails(machine);
        int count = counts[machine];
        long next = count > 0 ? -step[count - 1].Gap : 0;
        for (int index = count - 1; index >= 0; index--)
        {
            ref long time = ref rest[step[index].Job];
            time = next = tail[index] = Ticks.Larger(next + step[index].Gap, time + step[index].Leave);
        }

        if (Slack(machine) is { } slack)
        {
            for (int index = 1; index < count; index++)
            {
                rest[step[index].Job] = next = tail[index] = Pulled(tail[index], next, step[index - 1].Gap, slack);
            }
        }
    }

    /// <summary>A job's term of the objective, from the time at which <see cref="Advance"/> last left it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Cost(int job, long end) => Costs.Form.IsSum ? Costs.Of(job, end) : end;

    /// <summary>An operation's start once a maximum idle time has pulled it toward the next, which starts at least the gap after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Pulled(long start, long next, long gap, long slack) => Ticks.Larger(start, next - (gap + slack));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PlaceSetups* SetupsAround(SetupTable setups, int machine, int job, int low, int high)
    {
        OperationStep* row = Steps(machine);
        for (int index = low; index <= high; index++)
        {
            (bool ahead, bool behind) = (index > 0, index < counts[machine]);
            around.Start[index - low] = new PlaceSetups
            {
                Direct = ahead && behind ? setups[row[index - 1].Job, row[index].Job] : 0,
                Before = ahead ? setups[row[index - 1].Job, job] : 0,
                After = behind ? setups[job, row[index].Job] : 0,
            };
        }

        return around.Start;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int machine, int position)
    {
        OperationStep* step = Steps(machine);
        int low = 0, high = Math.Min(position, counts[machine]);
        while (low < high)
        {
            int middle = (low + high) >> 1;
            (low, high) = step[middle].Position < position ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
