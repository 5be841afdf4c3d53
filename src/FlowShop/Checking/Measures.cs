using FlowShop.Checking;

namespace FlowShop;

/// <summary>What a valid schedule looks like, beyond its objective values.</summary>
public sealed class Measures
{
    private readonly Schedule schedule;
    private IReadOnlyList<CriticalBlock>? criticalPath;

    private Measures(Schedule schedule)
    {
        this.schedule = schedule;
        Problem problem = schedule.Problem;
        var routes = new Routes(schedule);
        var machines = new List<MachineMeasures>();
        for (int factory = 0; factory < problem.Factories; factory++)
        {
            foreach (Station[] stage in problem.Shop.Stations)
            {
                int most = MostWaiting(routes, stage[0].Machine, factory);
                machines.AddRange(stage.Select(station => Measure(station, factory, most)));
            }
        }

        Machines = machines.AsReadOnly();
        BufferSize = machines.Max(machine => machine.BufferSize);
        (PassCount, int[] changes) = Reordering.Count(schedule);
        ChangesPerJob = Array.AsReadOnly(changes);
        ReorderingIndex = PassCount == 0 ? 0 : PassCount / ((double)problem.Jobs.Count * (problem.Machines.Count - 1));
    }

    /// <summary>One entry per machine, or per unit of a stage, factory by factory.</summary>
    public IReadOnlyList<MachineMeasures> Machines { get; }

    /// <summary>The most jobs that ever wait behind any one machine.</summary>
    public int BufferSize { get; }

    /// <summary>The pairs of jobs that change order between neighbouring machines, summed along the line.</summary>
    public long PassCount { get; }

    /// <summary>The job reordering index of Benavides and Ritt: <see cref="PassCount"/> over n·(m − 1). A fraction, not a percentage.</summary>
    public double ReorderingIndex { get; }

    /// <summary>Per job, between how many pairs of neighbouring machines it changes position.</summary>
    public IReadOnlyList<int> ChangesPerJob { get; }

    /// <summary>
    /// A chain of operations, each held where it is by the one before, that ends with the last operation to finish.
    /// Where a schedule has waits that no constraint explains, the chain begins after them.
    /// </summary>
    public IReadOnlyList<CriticalBlock> CriticalPath => criticalPath ??= Checking.CriticalPath.Trace(schedule);

    /// <summary>Measures a schedule.</summary>
    public static Measures Of(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return new(schedule);
    }

    /// <summary>Which job passes which, and where. There are <see cref="PassCount"/> of them, made as they are read.</summary>
    public IEnumerable<Pass> Passes() => Reordering.Passes(schedule);

    private MachineMeasures Measure(Station station, int factory, int mostWaiting)
    {
        ReadOnlySpan<Operation> all = schedule.All;
        (int first, int end) = schedule.RangeOf(station, factory);
        TimeGrid grid = station.Grid;
        decimal busy = 0, setup = schedule.ExactSetupOn(station, factory);
        for (int index = first; index < end; index++)
        {
            busy += grid.Exact(station.Open(all[index].Start, all[index].End));
        }

        // The past may overlap itself, or have left no room for its changeovers.
        decimal idle = end > first ? grid.Exact(station.Open(all[first].Start, all[end - 1].End) + schedule.SetupBefore(first)) - busy - setup : 0;
        idle = schedule.Problem.Started.Count > 0 ? Math.Max(0, idle) : idle;
        return new(station.Machine, factory, grid.Written(busy), grid.Written(setup), grid.Written(idle), mostWaiting) { Unit = station.Unit };
    }

    private int MostWaiting(Routes routes, int machine, int factory)
    {
        IReadOnlyList<Operation> all = schedule.Operations;
        (int first, int end) = schedule.RangeOf(machine, factory);
        IEnumerable<int> indices = Enumerable.Range(first, end - first);
        int most = 0;
        var waiting = new PriorityQueue<int, decimal>();
        foreach (int index in schedule.Problem.Machines[machine].Units is null ? indices : indices.OrderBy(index => all[index].End))
        {
            if (routes.Next(index) is { } next)
            {
                waiting.Enqueue(next, schedule.All[next].Start);
            }

            while (waiting.TryPeek(out _, out decimal leaves) && leaves <= schedule.All[index].End)
            {
                waiting.Dequeue();
            }

            most = Math.Max(most, waiting.Count);
        }

        // Beyond a full buffer, a finished job waits on the machine itself.
        return Math.Min(most, schedule.Problem.Machines[machine].Buffer ?? most);
    }
}

/// <summary>How one machine spends its time.</summary>
/// <param name="Machine">An index into <see cref="Problem.Machines"/>.</param>
/// <param name="Factory">The factory, from 0.</param>
/// <param name="Busy">Its processing time.</param>
/// <param name="Setup">Its changeover time.</param>
/// <param name="Idle">The rest of its open time from its first start to its last end.</param>
/// <param name="BufferSize">The most jobs that ever wait behind it, or behind its stage.</param>
public sealed record MachineMeasures(int Machine, int Factory, decimal Busy, decimal Setup, decimal Idle, int BufferSize)
{
    /// <summary>An index into the stage's <see cref="FlowShop.Machine.Units"/>; 0 where it has none.</summary>
    public int Unit { get; init; }
}

/// <summary>One job overtaking another between two neighbouring machines.</summary>
/// <param name="Job">The job that gets ahead.</param>
/// <param name="PassedJob">The job that falls behind.</param>
/// <param name="AfterMachine">The first of the two machines.</param>
public readonly record struct Pass(int Job, int PassedJob, int AfterMachine);

/// <summary>A critical path's stay on one machine.</summary>
/// <param name="Operations">Consecutive operations of the machine, in the path's order.</param>
/// <param name="Backward">True for an L-block, which runs against the processing order over maximum idle times; false for an R-block.</param>
public sealed record CriticalBlock(IReadOnlyList<Operation> Operations, bool Backward);
