using System.Collections.ObjectModel;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Solving;

/// <summary>Turns a finished run into a result. Nothing that a kernel said is trusted: the orders are timed again and checked.</summary>
internal static class Outcome
{
    public static Result Of(Run run, Solution? start)
    {
        (Shop shop, Objective objective) = (run.Shop, run.Objective);
        StopReason reason = run.StoppedBy ?? (run.TimeFraction >= 1 ? StopReason.TimeLimit
            : Array.Exists(run.Workers, worker => worker.Iterations > 0 && worker.Fraction >= 1) ? StopReason.IterationLimit
            : StopReason.Finished);
        if (run.Best is null)
        {
            run.Lead.Offer(WarmStart.Unsearched(run));
        }

        Solution best = run.Best!;
        Schedule schedule = Verify(run, best);
        decimal bound = shop.ToValue(objective, run.LowerBound), value = shop.ToValue(objective, best.Value);
        if (run.Request.Given != run.Request.Problem && Schedule.FromOrders(run.Request.Given, best.Orders) is { } exact)
        {
            (schedule, value) = (exact, exact.ValueOf(objective)!.Value);
            bound = best.Value == run.LowerBound ? value : Math.Min(bound, value);
        }

        return new Result
        {
            Schedule = schedule,
            Options = run.Options,
            Value = value,
            LowerBound = bound,
            StopReason = best.Value == run.LowerBound && reason != StopReason.Cancelled ? StopReason.Proved : reason,
            Iterations = run.Iterations,
            StartValue = start is null ? null : shop.ToValue(objective, start.Value),
            PermutationValue = run.PermutationValue is { } permutation ? shop.ToValue(objective, permutation) : null,
            History = [.. run.History],
            Statistics = new ReadOnlyDictionary<string, double>(run.Statistics),
            Notes = [.. run.Notes, .. Notes(run)],
            Elapsed = run.Elapsed,
        };
    }

    private static Schedule Verify(Run run, Solution best)
    {
        Schedule? schedule = OrdersValidation.MissingJobs(run.Request.Problem, best.Orders).Length == 0
            ? Schedule.FromOrders(run.Request.Problem, best.Orders)
            : null;
        decimal claimed = run.Shop.ToValue(run.Objective, best.Value);
        string? fault = schedule is null ? "its orders cannot be timed"
            : Checker.Check(schedule, run.Options.NonPermutation) is [Violation first, ..] ? first.Message
            : schedule.ValueOf(run.Objective) is var value && value != claimed ? Invariant($"it claims the value {claimed} for a schedule of value {value}")
            : run.LowerBound > best.Value ? Invariant($"its lower bound {run.Shop.ToValue(run.Objective, run.LowerBound)} is above its value {claimed}")
            : null;
        return fault is null ? schedule! : throw new InvalidOperationException($"Algorithm \"{run.Options.Algorithm}\" failed the final check: {fault}");
    }

    private static IEnumerable<string> Notes(Run run)
    {
        Problem problem = run.Request.Problem;
        if (problem.Definition.Precision is { } decimals)
        {
            yield return problem == run.Request.Given ? Invariant($"Times were rounded to {decimals} decimals.")
                : Invariant($"The search used times rounded to {decimals} decimals; the bound and the status hold to that precision.");
        }

        if (run.Request.MissingJobs is { Length: > 0 } missing)
        {
            yield return $"Jobs that the start order lacks were inserted: {OrdersValidation.NameJobs(problem, missing)}.";
        }

        if (run.Objective == Objective.EarlinessTardiness)
        {
            yield return "Every operation starts as early as it can; the bound and the status speak of such schedules. Holding early jobs back may cost less.";
        }

        HashSet<string> named = [.. problem.Machines.SelectMany(machine => machine.FamilySetups?.SelectMany(row => row.Value.Keys.Append(row.Key)) ?? [])];
        if (named.Count > 0 && Enumerable.Range(0, problem.Jobs.Count).Where(job =>
            problem.Jobs[job].Family is not { } family || !named.Contains(family)).ToArray() is { Length: > 0 } free)
        {
            yield return $"No family setup applies to these jobs, since no table names their family: {OrdersValidation.NameJobs(problem, free)}.";
        }
    }
}
