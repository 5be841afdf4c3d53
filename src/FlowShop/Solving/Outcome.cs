using FlowShop.Engines.General;
using FlowShop.Runtime;

namespace FlowShop.Solving;

/// <summary>Turns the finished runs of a solve into a result. Nothing that a kernel said is trusted: the orders are timed again and checked.</summary>
internal static class Outcome
{
    /// <summary>The iterations of each search for a proof that a conflict remains without some limits.</summary>
    private const int IterationsPerTrial = 100;

    /// <summary>About what such a trial takes for each operation of a large shop.</summary>
    private const double SecondsPerTrial = 1e-6;

    /// <param name="whole">The solve as it was asked for.</param>
    /// <param name="runs">One per rank that was searched, and per tie-break.</param>
    /// <param name="start">The caller's start, completed.</param>
    /// <param name="gaveUp">Whether it ended before its time limit, since more time no longer paid.</param>
    public static Result Of(Request whole, IReadOnlyList<Run> runs, Solution? start, bool gaveUp = false)
    {
        (Run run, Run last, Goal goal) = (runs[0], runs[^1], whole.Goal);
        (Schedule schedule, bool valid) = Schedule.Closest(whole.Problem, last.Best!.Orders);
        if (!valid && run.Best!.Value >= RankObjective.Broken)
        {
            Conflict conflict = ConflictOf(whole, run, schedule);
            throw new NoScheduleException(conflict, whole.Options with { Start = whole.GivenStart }) { Orders = run.Best.Orders };
        }

        Verify(last, schedule, valid);
        decimal bound = run.Aim.ToValue(run.LowerBound);
        decimal[] values = [.. goal.ValuesOf(schedule, whole.Options.Start).Select(value => value!.Value)];
        bool proved = values[0] == bound, laterProved = runs.Count >= goal.Ranks.Count && runs.Take(goal.Ranks.Count).Skip(1).All(IsProved);
        if (whole.Given != whole.Problem && Schedule.FromOrders(whole.Given, last.Best.Orders) is { } exact)
        {
            (schedule, values) = (exact, [.. goal.ValuesOf(exact, whole.Options.Start).Select(value => value!.Value)]);
            bound = proved ? values[0] : Math.Min(bound, values[0]);
        }

        StopReason reason = Ranks.AreLeft(whole, runs) ? StopReason.TimeLimit
            : runs.Take(goal.Ranks.Count).Select(ReasonOf).LastOrDefault(each => each != StopReason.Proved, StopReason.Finished);
        reason = reason == StopReason.TimeLimit && gaveUp ? StopReason.Finished : reason;
        if (reason == StopReason.TimeLimit && !proved && Patience.Suits(run.Shop) && Patience.WasImproving(run))
        {
            run.Notes.Add("The plan was still improving when the time ran out. A longer search is likely to find a better one.");
        }

        Message? hint = last.StoppedBy == StopReason.Cancelled ? null : PassingHint.For(whole, schedule, run);
        Improvement[] history = [.. run.Improvements.Select(each => new Improvement(each.Elapsed, run.Aim.ToValue(each.Value)))];
        return new Result
        {
            Schedule = schedule,
            Options = whole.Options with { Start = whole.GivenStart },
            Value = values[0],
            Values = Array.AsReadOnly(values),
            LowerBound = bound,
            LaterRanksProved = laterProved,
            StopReason = proved && laterProved && reason != StopReason.Cancelled ? StopReason.Proved : reason,
            Iterations = runs.Sum(each => each.Iterations),
            StartValue = start?.Value < RankObjective.Broken ? run.Aim.ToValue(start.Value) : null,
            PermutationValue = run.PermutationValue is < RankObjective.Broken and long permutation ? run.Aim.ToValue(permutation) : null,
            History = history is [.., var best] && best.Value <= values[0] ? [.. history] : [.. history, new(run.Elapsed, values[0])],
            Statistics = new System.Collections.ObjectModel.ReadOnlyDictionary<string, double>(run.Statistics),
            Notes = new MessageList(
                [.. whole.Notes, .. runs.SelectMany(each => each.Notes).Distinct(), .. Notes(run, start, schedule), .. hint is null ? [] : new[] { hint }]),
            Elapsed = run.Elapsed,
        };
    }

    public static bool IsProved(Run run) => run.Best!.Value == run.LowerBound && run.LowerBound < RankObjective.Broken;

    public static StopReason ReasonOf(Run run) => run.StoppedBy ?? (run.TimeFraction >= 1 ? StopReason.TimeLimit
        : Array.Exists(run.Workers, worker => worker.Iterations > 0 && worker.Fraction >= 1) ? StopReason.IterationLimit
        : StopReason.Finished);

    private static Conflict ConflictOf(Request whole, Run run, Schedule closest)
    {
        Problem problem = run.Request.Problem;
        bool HasTime() => !(run.Elapsed + TimeSpan.FromSeconds(SecondsPerTrial * problem.Shop.Times.Length) > whole.Options.TimeLimit);
        if (run.LowerBound < RankObjective.Broken)
        {
            return new(ConflictSearch.Narrow(closest, Conflict.Seated(closest, run.Best!.Orders), HasTime), closest, isProved: false);
        }

        SolverOptions options =
            run.Options with { Goal = null, Objective = Objective.Makespan, TimeLimit = null, Iterations = IterationsPerTrial, Threads = 1 };
        options = options with { Start = run.Request.GivenStart, GiveUpAfter = null };
        bool IsRefuted(Problem fewer) => new GeneralEngine(new Run(new Request(fewer, options), began: 0)).Refutes();
        return new(ConflictSearch.Narrow(problem, IsRefuted, HasTime), closest, isProved: true);
    }

    /// <summary>A search may take a valid schedule for broken, but never the other way round.</summary>
    private static void Verify(Run run, Schedule schedule, bool valid)
    {
        decimal claimed = run.Aim.ToValue(Math.Min(run.Best!.Value, RankObjective.Broken)), bound = run.Aim.ToValue(run.LowerBound);
        decimal? value = run.Request.Goal.ValuesOf(schedule, run.Options.Start)[run.Aim.Rank];
        string? fault = !valid ? "its orders cannot be timed"
            : Checker.Check(schedule, run.Options.NonPermutation) is [Violation first, ..] ? first.Message
            : value != claimed && run.Best.Value < RankObjective.Broken ? Invariant($"it claims the value {claimed} for a schedule of value {value}")
            : bound > value ? Invariant($"its lower bound {bound} is above its value {value}")
            : null;
        if (fault is not null)
        {
            throw new InvalidOperationException($"Algorithm \"{run.Options.Algorithm}\" failed the final check: {fault}");
        }
    }

    private static IEnumerable<Message> Notes(Run run, Solution? start, Schedule schedule)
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

        if (start?.Value >= RankObjective.Broken)
        {
            yield return "The start breaks a limit, so it has no value to compare with.";
        }

        if (problem.Shop.HasAny(Constraints.Units))
        {
            yield return "With parallel machines, jobs may pass each other.";
        }

        if (run.Options.IsThawed)
        {
            yield return Message.Of(MessageCode.LostLimit, "No plan was found that keeps both the freeze and the limits, so nothing is frozen.");
        }

        foreach (Loss loss in Losses.Of(schedule.Problem, schedule))
        {
            yield return loss.Message;
        }

        if (run.Request.Goal.MayRewardWaiting)
        {
            yield return "Every operation starts as early as it can; the bound and the status speak of such schedules. Holding early jobs back may cost less.";
        }

        HashSet<string> named = [.. problem.Shop.Stations.SelectMany(stage => stage).SelectMany(on =>
            on.Rules.FamilySetups?.SelectMany(row => row.Value.Keys.Append(row.Key)) ?? [])];
        if (named.Count > 0 && Enumerable.Range(0, problem.Jobs.Count).Where(job =>
            problem.Jobs[job].Family is not { } family || !named.Contains(family)).ToArray() is { Length: > 0 } free)
        {
            yield return Message.Of(MessageCode.MissingChangeover,
                $"No family setup applies to these jobs, since no table names their family: {OrdersValidation.NameJobs(problem, free)}.");
        }
    }
}
