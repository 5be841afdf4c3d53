using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Replanning;

/// <summary>The columns by which a table of operations serves the next re-plan. <see cref="PlanRecord"/> and <see cref="ActualsTable"/> read them.</summary>
internal static class PastColumns
{
    /// <summary>The time within an operation for which its machine is closed.</summary>
    public static decimal Paused(Schedule schedule, in Operation operation) =>
        schedule.Problem.Shop.Grid.Snap(operation.End - operation.Start - schedule.StationOf(operation).Open(operation.Start, operation.End));

    /// <summary>Why the solver could not move an operation; null if it could.</summary>
    public static string? State(Plan plan, in Operation operation) =>
        plan.Schedule.HasStarted(operation) ? (operation.End > (plan.Problem.Definition.Now ?? 0) ? PlanRecord.Running : PlanRecord.Done)
        : plan.IsFrozen(operation) ? PlanRecord.Frozen
        : null;

    /// <summary>What reaches an operation of its order, if an earlier step has made another quantity.</summary>
    public static string? Arriving(Plan plan, Operation operation) => plan.Replan?.Diary?.Yields is [_, ..] yields
        && Yields.Before(yields, plan.Problem, operation.Job, operation.Machine) is { } made
        ? $"{Yields.Amount(made)}{(made.Pieces is null ? "" : " pieces")} from {made.Machine}"
        : null;

    public static bool HasStates(Plan plan) => plan.Problem.Started.Count + plan.FrozenJobs.Length > 0;

    /// <summary>A workbook has the time now and the job order on other sheets, and room to fill in what happened.</summary>
    public static IEnumerable<PlanTable.Column<int>> Of(Plan plan, bool inWorkbook)
    {
        (IReadOnlyList<Operation> all, decimal? now) = (plan.Schedule.Operations, plan.Problem.Definition.Now);
        yield return new(PlanRecord.Paused, index => Paused(plan.Schedule, all[index]), plan.Problem.Constraints.HasFlag(Constraints.Downtime));
        yield return new(PlanRecord.State, index => State(plan, all[index]), HasStates(plan));
        if (inWorkbook)
        {
            yield return new("Arriving", index => Arriving(plan, all[index]), plan.Replan?.Diary?.Yields.Count > 0);
            foreach (string name in ActualsTable.FillIn)
            {
                yield return new(name, _ => null);
            }

            yield break;
        }

        DateTime? nowAt = ChangeSummary.NowAt(plan);
        Dictionary<int, decimal>? positions = NeedsPositions(plan.Schedule) ? plan.Jobs().ToDictionary(job => job.Index, job => (decimal)job.Position) : null;
        yield return new(PlanRecord.NowLabel, _ => now, now is not null);
        yield return new(PlanRecord.NowAtLabel, _ => nowAt, nowAt is not null);
        yield return new(PlanRecord.Position, index => positions![all[index].Job], positions is not null);
    }

    /// <summary>Whether the operations alone leave the job order open, as they may where jobs skip machines.</summary>
    private static bool NeedsPositions(Schedule schedule)
    {
        MachineOrders orders = schedule.Orders;
        bool Meet(int first, int second) =>
            schedule.Problem.Jobs[first].Times.Zip(schedule.Problem.Jobs[second].Times).Any(times => times is (not null, not null));
        return orders.IsPermutation && Enumerable.Range(0, orders.Factories).Select(orders.Jobs).Any(jobs => jobs.Zip(jobs.Skip(1), Meet).Contains(false));
    }
}
