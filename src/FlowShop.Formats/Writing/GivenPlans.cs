using FlowShop.Formats.Projects;
using FlowShop.Solving;

namespace FlowShop.Formats.Writing;

/// <summary>What the tools need to know of orders that were not just solved for.</summary>
internal static class GivenPlans
{
    /// <inheritdoc cref="Past.WithLosses"/>
    public static Schedule? WithLosses(Problem problem, MachineOrders orders) => Past.WithLosses(problem, orders);

    /// <summary>The closest plan of some orders, with the limits that an earlier search found to clash in any order.</summary>
    public static Conflict With(this Conflict conflict, Clash clash)
    {
        ConflictLimit[] limits = [.. ConflictSearch.LimitsOf(conflict.Closest.Problem)
            .Where(limit => clash.Limits.Contains(new(limit.Kind.Name(), limit.Job, limit.Machine)))];
        return limits.Length == 0 ? conflict : new([.. limits.OrderBy(limit => limit.Kind != ViolationKind.Deadline)], conflict.Closest, clash.Proved);
    }

    /// <summary>The limits that the plan breaks because of the past, and the time by which it passes those that another plan might keep.</summary>
    public static (Message[] Limits, decimal Excess) Lost(this Plan plan) =>
        ([.. plan.Losses.Select(loss => loss.Message)], plan.Conflict is null ? Losses.Excess(plan.Schedule) : 0);

    /// <summary>Whether a remedy's plan needs jobs to pass each other.</summary>
    public static bool NeedsPassing(this Remedy remedy) => remedy.LetsPass;

    /// <summary>Whether some changeovers have times of their own.</summary>
    public static bool HasBegunChangeovers(this Problem problem) => problem.StartedChangeovers.Length > 0;
}
