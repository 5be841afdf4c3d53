using System.Diagnostics;
using FlowShop.Runtime;

namespace FlowShop.Solving;

/// <summary>
/// Solves a problem whose past may have made its limits impossible to keep. The shop goes on all the same, so the plan that breaks them least
/// says which are lost and by how much, and a second search serves the goal within that. A freeze that still leaves no plan is lifted.
/// </summary>
internal static class Salvage
{
    /// <summary>The share of the time left after which a search that has no valid plan gives way to the next.</summary>
    private const double Share = 0.5;

    /// <param name="problem">The problem.</param>
    /// <param name="options">The caller's options.</param>
    /// <param name="solve">Solves a problem with some options, as if it had begun at a timestamp.</param>
    /// <param name="began">When the solve began.</param>
    public static Result Solve(Problem problem, SolverOptions options, Func<Problem, SolverOptions, long, Result> solve, long began)
    {
        TimeSpan? limit = options.TimeLimit == Timeout.InfiniteTimeSpan ? null
            : options.TimeLimit ?? (options.Iterations is null && !Patience.Suits(problem.Shop) ? Request.DefaultTime(problem) : null);
        TimeSpan? Midway() => Stopwatch.GetElapsedTime(began) + (Share * (limit - Stopwatch.GetElapsedTime(began)));
        long Since() => limit is null ? Stopwatch.GetTimestamp() : began;
        try
        {
            return solve(problem, options with { GiveUpAfter = Midway() }, began);
        }
        catch (NoScheduleException failure)
        {
            try
            {
                Schedule? least = LeastBroken(problem, options.Start, failure.Orders);
                SolverOptions second = options with { Reached = least?.Orders, GiveUpAfter = options.Freezes ? Midway() : null };
                return solve(least?.Problem ?? Past.WithAllLost(problem), second, Since());
            }
            catch (NoScheduleException) when (options.Freezes)
            {
                return Solve(problem, options with { Freeze = 0, FrozenOperations = [], IsThawed = true }, solve, Since());
            }
            catch (NoScheduleException)
            {
                throw failure;
            }
        }
    }

    /// <summary>The closest plan may break another limit by a little, where the old order breaks only those of the past. A tie goes to the old order.</summary>
    private static Schedule? LeastBroken(Problem problem, MachineOrders? start, MachineOrders? closest) =>
        new[] { start is not null && OrdersValidation.MissingJobs(problem, start) is [] ? start : null, closest }.OfType<MachineOrders>()
            .Select(orders => Past.WithLosses(problem, orders)).OfType<Schedule>().MinBy(plan => Losses.Excess(plan));
}
