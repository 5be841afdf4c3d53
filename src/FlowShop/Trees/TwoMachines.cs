using FlowShop.Bounds;
using FlowShop.Runtime;

namespace FlowShop.Trees;

/// <summary>The shops that need no search.</summary>
internal static class TwoMachines
{
    private static readonly Support Support = new([Objective.Makespan], Constraints.LateMachines | Constraints.MinIdle | Constraints.MinWait);

    /// <summary>Solves and proves a makespan run on one or two machines, with or without passing. Otherwise it returns false.</summary>
    public static bool TrySolve(Run run)
    {
        if (run.Shop.Machines > 2 || !Support.Covers(run.Variant))
        {
            return false;
        }

        var line = new ReducedShop(run.Shop, run.Objective, run.Request.Frozen[0]);
        int[] order = [.. Enumerable.Range(0, line.Jobs)];
        Johnson.Sort(order, job => (line.Times[job * line.Machines], 0, line.Times[((job + 1) * line.Machines) - 1]));
        var solution = new Solution(line.ToOrders(order), line.Value(order) + line.Shift);
        run.Lead.Offer(solution);
        run.RaiseBound(solution.Value);
        return true;
    }
}
