using FlowShop.Formats.Replanning;

namespace FlowShop.Formats.Writing;

/// <summary>A figure of a plan: its value is a cell as in <see cref="PlanTable"/>, and its remark says how to take it.</summary>
internal sealed record Fact(string Label, object Value, string Remark = "")
{
    /// <summary>Whether the remark reads on from the value, as a unit does.</summary>
    public bool ReadsOn { get; init; }

    public override string ToString() => PlanTable.Text(Value) + (Remark.Length == 0 ? "" : ReadsOn ? $" {Remark}" : $" ({Remark})");
}

/// <summary>What the terminal, the workbook and the report say about a plan, in the same words.</summary>
internal static class PlanSummary
{
    public const string LateJobs = "Late jobs", EndsAt = "Ends at", NotValid = "NOT VALID";

    /// <summary>From this gap on, the bound says more about itself than about the plan. The page has the same limit.</summary>
    private const double UselessGap = 0.9;

    public static string Title(Plan plan) =>
        (plan.Conflict is null ? "" : $"{NotValid}, only the closest plan: ") + (string.IsNullOrWhiteSpace(plan.Problem.Name) ? "Schedule" : plan.Problem.Name);

    public static string Size(Problem problem) =>
        $"{Figures.Count(problem.Jobs.Count, "job")} × "
        + (problem.Machines.Any(machine => machine.Units is not null)
            ? $"{Figures.Count(problem.Machines.Count, "stage")} with {Figures.Count(problem.Machines.Sum(stage => stage.Units?.Count ?? 1), "machine")}"
            : Figures.Count(problem.Machines.Count, "machine"))
        + (problem.Factories > 1 ? Invariant($", {problem.Factories} factories") : "")
        + (problem.TimeUnit is { } unit ? $", times in {Figures.Unit(unit)}" : "");

    /// <summary>What the plan is judged by, which every summary begins with.</summary>
    public static Fact Goal(Plan plan) => new("Goal", GoalWords.Sentence(plan));

    /// <summary>The value and how good it is, or that there is none.</summary>
    public static IEnumerable<Fact> Headline(Plan plan)
    {
        if (plan.Conflict is not null)
        {
            yield return new("Status", ScheduleJson.StatusOf(plan), PlanWords.Verdict(plan).TrimEnd('.'));
            yield break;
        }

        foreach ((int rank, decimal value) in plan.GoalValues.Index())
        {
            Fact mix = new("", value, GoalWords.IsWeighted(plan, rank) ? "weighted" : "");
            yield return (plan.Goal.Ranks[rank] is [{ Weight: 1 } only] ? ValueOf(plan.Problem, only.Objective, value) : mix) with
            {
                Label = GoalWords.Label(plan, rank),
            };
        }

        if (plan.Result is { } result)
        {
            string kind = result.Options.NonPermutation ? "schedule" : "job order";
            string frozen = plan.Frozen.Count > 0 ? $" that keeps the {Figures.Count(plan.Frozen.Count, "frozen job")} in place" : "";
            string first = plan.Goal.Ranks.Count > 1 ? "of the first goal; " : "";
            string gap = result.Gap < UselessGap ? $"gap {Figures.Percent(result.Gap)}" : "too weak to judge the plan by";
            string among = plan.Goal.Scope() is { } scope ? $"only among {scope}; " : "";
            string verdict = result.Status == Status.Optimal ? $"no {kind}{frozen} is better" : $"a better {kind} may exist";
            yield return new("Lower bound", result.LowerBound, among + first + gap);
            yield return new("Status", result.Status.Name(), among + verdict);
        }

        if (plan.BestKnown is { } known)
        {
            string kind = plan.Result?.Options.NonPermutation ?? !plan.Schedule.Orders.IsPermutation ? "without passing; " : "";
            yield return new(
                "Best known", known, kind + (plan.Value == known ? "matched" : $"this is {Change(known, plan.Value)} {(plan.Value > known ? "above" : "below")}"));
        }

        foreach (Fact fact in ChangeSummary.Facts(plan))
        {
            yield return fact;
        }

        if (plan.Changes is null && plan.Result?.StartValue is { } start)
        {
            yield return new("Start order", start, start == plan.Value ? "not improved" : $"gained {Gain(start, plan.Value)}");
        }

        if (plan.Result?.PermutationValue is { } permutation)
        {
            yield return new(
                "Without passing", permutation, permutation == plan.Value ? "passing gained nothing" : $"passing gained {Gain(permutation, plan.Value)}");
        }
    }

    /// <summary>What the schedule is like, whatever it was solved for.</summary>
    public static IEnumerable<Fact> Measures(Plan plan)
    {
        bool Leads(Objective objective) => plan.Conflict is null && plan.Goal.Ranks.Any(terms => terms is [{ Weight: 1 } only] && only.Objective == objective);
        foreach ((Objective objective, decimal value) in plan.Values().Where(other => !Leads(other.Objective) && other.Objective != Objective.LateJobs))
        {
            yield return ValueOf(plan.Problem, objective, value);
        }

        if (plan.HasDueDates && (!Leads(Objective.LateJobs) || GoalWords.IsWeighted(plan.Problem, Objective.LateJobs)))
        {
            int jobs = plan.Problem.Jobs.Count;
            decimal late = Enumerable.Range(0, jobs).Count(job => plan.Schedule.Lateness(job) > 0);
            yield return new(LateJobs, late, Invariant($"of {jobs:N0}")) { ReadsOn = true };
        }

        foreach (Fact fact in ChangeSummary.Past(plan))
        {
            yield return fact;
        }

        string place = plan.HasUnits ? "stage" : "machine";
        yield return new("Buffer size", (decimal)plan.Measures.BufferSize, $"the most jobs that wait behind one {place}");
        if (plan.Full)
        {
            yield return new("Passes", (decimal)plan.Measures.PassCount, $"reordering index {Figures.Percent(plan.Measures.ReorderingIndex)}");
        }

        if (plan.Clock is { } clock)
        {
            yield return new("Times count", clock, plan.Problem.IsClockTime ? "closed hours pass too" : "closed hours do not count");
        }

        if (plan.Calendar is { } calendar)
        {
            yield return new("Calendar", calendar.ToString());
            yield return new(EndsAt, plan.EndsAt(plan.Makespan)!.Value);
        }
    }

    /// <summary>How the schedule was found.</summary>
    public static IEnumerable<Fact> Search(Plan plan)
    {
        if (plan.Result is not { Options: var options } result)
        {
            yield break;
        }

        string ending = result.StopReason switch
        {
            StopReason.Proved => "ended by a proof",
            StopReason.TimeLimit => "stopped at the time limit",
            StopReason.IterationLimit => "stopped at the iteration limit",
            StopReason.Cancelled => "interrupted",
            _ => "ran to its end",
        };
        if (!plan.Full)
        {
            yield return new("Search", Invariant($"{result.Elapsed.TotalSeconds:0.00} s"), ending);
            yield break;
        }

        string parameters = string.Concat(options.Parameters?.Select(parameter => $" {parameter.Key}={parameter.Value}") ?? []);
        yield return new("Algorithm", options.Algorithm + parameters, Invariant($"seed {options.Seed}, {Figures.Count(options.Threads ?? 1, "thread")}"));
        yield return new("Search", Invariant($"{Figures.Count(result.Iterations, "iteration")} in {result.Elapsed.TotalSeconds:0.00} s"), ending);
        if (result.Statistics.Count > 0)
        {
            yield return new("Statistics", string.Join(", ", result.Statistics.Select(figure => Invariant($"{figure.Key} {figure.Value:0.####}"))));
        }
    }

    /// <summary>
    /// The critical path's steps: a block, as in <c>Saw: A → D (4 jobs)</c> or in full <c>(R-block of 4)</c>, or one job's way
    /// along machines, as in <c>Drill … Paint: D</c>.
    /// </summary>
    public static List<string> CriticalPath(Plan plan)
    {
        IReadOnlyList<CriticalBlock> blocks = plan.CriticalPath;
        string Job(Operation operation) => plan.Problem.Jobs[operation.Job].Name;
        string Machine(int block) => plan.ResourceOf(blocks[block].Operations[0]).Name;

        var steps = new List<string>();
        for (int first = 0, last = 0; first < blocks.Count; first = ++last)
        {
            IReadOnlyList<Operation> operations = blocks[first].Operations;
            while (operations.Count == 1 && last + 1 < blocks.Count && blocks[last + 1].Operations is [Operation only] && only.Job == operations[0].Job)
            {
                last++;
            }

            steps.Add(operations.Count == 1
                ? $"{Machine(first)}{(last > first ? $" … {Machine(last)}" : "")}: {Job(operations[0])}"
                : $"{Machine(first)}: {Job(operations[0])} → {Job(operations[^1])} "
                    + (plan.Full ? $"({(blocks[first].Backward ? 'L' : 'R')}-block of {Figures.Text(operations.Count)})"
                        : $"({Figures.Count(operations.Count, "job")}{(blocks[first].Backward ? ", held by the limit on idle time" : "")})"));
        }

        return steps;
    }

    /// <summary>How many passes are worth telling. Over parallel machines, passing is the rule.</summary>
    public static long PassCount(Plan plan) => plan.HasUnits && !plan.Full ? 0 : plan.Measures.PassCount + plan.Overtakings.Count;

    public static IEnumerable<string> Passes(Plan plan)
    {
        (IReadOnlyList<Job> jobs, IReadOnlyList<Machine> machines) = (plan.Problem.Jobs, plan.Problem.Machines);
        string Words(Pass pass) => $"{jobs[pass.Job].Name} passes {jobs[pass.PassedJob].Name} after {machines[pass.AfterMachine].Name}";
        string Skipping(Pass pass, int before) => Enumerable.Range(pass.AfterMachine + 1, before - pass.AfterMachine - 1)
            .Where(machine => jobs[pass.Job].Times[machine] is null).Select(machine => machines[machine].Name).ToArray() is { Length: > 0 } skipped
            ? $", by skipping {Wording.List(skipped, 3)}"
            : $", before {machines[before].Name}";
        return plan.Measures.Passes().Select(Words).Concat(plan.Overtakings.Select(each => Words(each.Pass) + Skipping(each.Pass, each.Before)));
    }

    private static Fact ValueOf(Problem problem, Objective objective, decimal value)
    {
        bool weighted = GoalWords.IsWeighted(problem, objective);
        string? unit = objective switch
        {
            Objective.LateJobs => weighted ? null : Invariant($"of {problem.Jobs.Count:N0}"),
            Objective.MovedOperations => null,
            _ => problem.TimeUnit is { } known ? Figures.Unit(known) : null,
        };
        return unit is not null
            ? new(GoalWords.Label(problem, objective), value, unit + (weighted ? ", weighted" : "")) { ReadsOn = true }
            : new(GoalWords.Label(problem, objective), value, weighted ? "weighted" : "");
    }

    private static string Gain(decimal before, decimal after) =>
        Figures.Text(before - after) + (before > 0 && after >= 0 ? $", or {Change(before, after)}" : "");

    private static string Change(decimal reference, decimal value) =>
        reference == 0 ? Figures.Text(Math.Abs(value)) : Figures.Percent(Math.Abs((double)(value - reference) / (double)reference));
}
