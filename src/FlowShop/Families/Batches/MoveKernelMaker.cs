using System.Numerics;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Families.Batches;

/// <summary>Makes the move kernels of one solve, which share their tables. Given random numbers, a kernel lets jobs pass.</summary>
internal sealed class MoveKernelMaker(Shop shop, JobCosts costs, long horizon) : IKernelMaker<Func<Rng?, MovePricer>>
{
    /// <summary>Past these, laying out the tables and tracing a suffix cost more than the lanes bring.</summary>
    private const int MostSetupCells = 1 << 23, MostBufferPlaces = 256;

    private static readonly Objective[] Priced = [.. Support.Convex, Objective.LateJobs];

    private static readonly Support Permutations = new Support(Priced, ConstraintSets.OnePass).Without(Constraints.MaxIdle | Constraints.Factories);
    private static readonly Support Passing = new(Priced, Support.Forward);

    /// <summary>Null for a solve that it does not price.</summary>
    public static Func<Rng?, MovePricer>? For(Run run)
    {
        (Shop shop, bool passing) = (run.Shop, run.Options.NonPermutation);
        if (!(passing ? Passing : Permutations).Covers(run.Variant) || shop.Buffer.Sum(buffer => buffer < shop.Jobs ? buffer : 0) > MostBufferPlaces
            || shop.Setups.Sum(table => table is null ? 0 : (long)table.Classes * table.Classes) > MostSetupCells)
        {
            return null;
        }

        // A traced suffix runs to twice the horizon, a guide adds up the machines, and a tangent may lie as far below 0 as the value above it.
        var costs = new JobCosts(shop, run.Objective);
        long horizon = passing ? shop.Horizon + shop.MinIdle.Max() : PermutationHorizon.Of(shop);
        double reach = horizon + Math.Max(Math.Abs((double)costs.Due.Min()), Math.Abs((double)costs.Due.Max()));
        double largest = reach * Math.Max(4 * shop.Machines, costs.Form.IsSum ? shop.Weight.Sum() : 0);
        return largest >= Limits.MaxTicks / 4 ? null
            : run.Request.WidestWidth.Make(largest < int.MaxValue ? LaneType.Bits32 : LaneType.Bits64, new MoveKernelMaker(shop, costs, horizon));
    }

    public Func<Rng?, MovePricer> Make<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var tables = new LineTables<T>(shop, horizon);
        return rng => rng is null ? new OrderMoveKernel<TLanes, T>(tables, costs) : new PassingMoveKernel<TLanes, T>(tables, costs, rng);
    }
}
