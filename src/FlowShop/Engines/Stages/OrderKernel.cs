using System.Numerics;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Engines.Stages;

/// <summary>
/// Dispatches a batch of neighbours of one job order, each in a lane, on one thread. Later stages take the jobs as they arrive, each on
/// the machine that would finish it first. No result depends on the vector width.
/// </summary>
internal abstract class OrderKernel
{
    public const int Batch = Lane.MostLanes;

    /// <summary>All that it times, and so all that the engine solves.</summary>
    public static Support Support { get; } = new(
        [.. Support.Convex, Objective.LateJobs, Objective.TotalSetup],
        Constraints.Units | Constraints.Releases | Constraints.MinWait | Constraints.Setups | Constraints.SkippedMachines | Constraints.LateMachines
        | Constraints.InitialSetups | Constraints.Downtime | Variant.Mix);

    /// <summary>Whether time runs backward, from the last stage to the first. Only for a plain line.</summary>
    public bool Mirrored { get; set; }

    /// <summary>By move of the latest batch, the value of the run's aim.</summary>
    public long[] Values { get; } = new long[Batch];

    /// <summary>By move, the sum of the times at which the last stage's machines are done.</summary>
    public long[] Finishes { get; } = new long[Batch];

    /// <summary>Whether 16 bits serve a search that begins at this value. They stick at their ceiling, far above any value that it accepts.</summary>
    public static bool IsNarrow(StageLine line, long value) => line.IsPlain && value < short.MaxValue && line.Shop.Jobs < short.MaxValue;

    public static LaneType TypeFor(StageLine line, bool narrow) => narrow ? LaneType.Bits16
        : line.Shop.Horizon < 1 << 27 && line.Run.Aim.Terms.All(term => Fits32Bits(line.Shop, term)) ? LaneType.Bits32
        : LaneType.Bits64;

    public static OrderKernel For(StageLine line, bool narrow = false) => line.Run.Request.WidestWidth.Make(TypeFor(line, narrow), new Maker(line));

    /// <summary>Takes on an order of some or all jobs, of which no move will touch the first <paramref name="settled"/>.</summary>
    public abstract void Load(ReadOnlySpan<int> order, int settled = 0);

    /// <summary>Makes a move that was priced; the order is the one after it.</summary>
    public abstract void Update(ReadOnlySpan<int> order, in Move move);

    /// <summary>Fills <see cref="Values"/> and <see cref="Finishes"/> for up to a batch of moves.</summary>
    public abstract void Price(ReadOnlySpan<Move> moves);

    /// <summary>The value of an order, which it takes on. It writes the schedule down if asked.</summary>
    public abstract long Dispatch(ReadOnlySpan<int> order, Arrangement? schedule = null);

    /// <summary>A count of late jobs is small even where a due date is not.</summary>
    private static bool Fits32Bits(Shop shop, Term term) => Array.TrueForAll(term.Costs.Due, due => Math.Abs(due) < 1 << 30)
        && shop.LargestValue(Enum.GetValues<Objective>().First(objective => objective.Form() == term.Form)) < 1 << 30;

    private sealed class Maker(StageLine line) : IKernelMaker<OrderKernel>
    {
        public OrderKernel Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new OrderLanes<TLanes, T>(line);
    }
}
