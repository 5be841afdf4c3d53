using FlowShop.Formats.Replanning;

namespace FlowShop.Formats.Writing;

/// <summary>A figure of a plan: its value is a cell as in <see cref="PlanTable"/>, and its remark says how to take it.</summary>
internal sealed record Fact(string Label, object Value, string Remark = "")
{
    /// <summary>Whether the remark reads on from the value, as a unit does.</summary>
    public bool ReadsOn { get; init; }

    /// <summary>A length of time as people say it, where that tells more than the number.</summary>
    public string? Spoken { get; init; }

    /// <summary>The value as it is read first.</summary>
    public string Lead => Spoken ?? PlanTable.Text(Value);

    /// <summary>What follows that.</summary>
    public string Rest => Spoken is not null && ReadsOn ? $"{PlanTable.Text(Value)} {Remark}" : Remark;

    public override string ToString() => Lead + (Rest.Length == 0 ? "" : ReadsOn && Spoken is null ? $" {Rest}" : $" ({Rest})");
}

/// <summary>What the terminal, the workbook and the report say about a plan, in the same words.</summary>
internal static class PlanSummary
{
    public const string LateJobs = "Late jobs", EndsAt = "Ends at", WorkingDays = "Working days", NotValid = "NOT VALID";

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

        if (plan.Losses.Count > 0)
        {
            yield return new("Lost limits", (decimal)plan.Losses.Count, Wording.List([.. plan.Losses.Select(loss => loss.Message.ToString().TrimEnd('.'))], 3));
        }

        foreach ((int rank, decimal value) in plan.GoalValues.Index())
        {
            Fact mix = new("", value, GoalWords.IsWeighted(plan, rank) ? "weighted" : "");
            yield return (plan.Goal.Ranks[rank] is [{ Weight: 1 } only] ? ValueOf(plan, only.Objective, value) : mix) with
            {
                Label = GoalWords.Label(plan, rank),
            };
        }

        if (plan.Result is { } result)
        {
            string kind = result.Options.NonPermutation ? "schedule" : "job order";
            string frozen = plan.FrozenJobs.Length == 0 ? ""
                : result.Options.FrozenOperations.Count > 0 ? " that keeps the frozen work in place"
                : $" that keeps the {Figures.Count(plan.FrozenJobs.Length, "frozen job")} in place";
            frozen += plan.Problem.Definition.Lost.Count > 0 ? $"{(frozen.Length > 0 ? " and" : " that")} breaks the lost limits no further" : "";
            string first = plan.Goal.Ranks.Count > 1 ? "of the first goal; " : "";
            string gap = result.Gap < UselessGap ? $"gap {Figures.Percent(result.Gap)}" : "too weak to judge the plan by";
            string among = plan.Goal.Scope() is { } scope ? $"only among {scope}; " : "";
            string verdict = result.Status == Status.Optimal ? $"no {kind}{frozen} is better" : $"a better {kind} may exist";
            yield return OfGoal(plan, "Lower bound", result.LowerBound, among + first + gap);
            yield return new("Status", result.Status.Name(), among + verdict);
        }
        else if (plan.Proof is var (bound, isOptimal))
        {
            yield return OfGoal(plan, "Lower bound", bound, "from the search that found this plan");
            yield return new("Status", ScheduleJson.StatusOf(plan), isOptimal ? "under the conditions of that search" : "a better plan may exist");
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
            yield return OfGoal(plan, "Start order", start, start == plan.Value ? "not improved" : $"gained {Gain(plan, start)}");
        }

        if (plan.Result?.PermutationValue is { } permutation)
        {
            yield return OfGoal(
                plan, "Without passing", permutation, permutation == plan.Value ? "passing gained nothing" : $"passing gained {Gain(plan, permutation)}");
        }
    }

    /// <summary>What the schedule is like, whatever it was solved for.</summary>
    public static IEnumerable<Fact> Measures(Plan plan)
    {
        bool Leads(Objective objective) => plan.Conflict is null && plan.Goal.Ranks.Any(terms => terms is [{ Weight: 1 } only] && only.Objective == objective);
        foreach ((Objective objective, decimal value) in plan.Values().Where(other => !Leads(other.Objective) && other.Objective != Objective.LateJobs))
        {
            yield return ValueOf(plan, objective, value);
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

        if (plan.Calendar is { } calendar)
        {
            yield return new("Calendar", calendar.ToString());
            yield return new(EndsAt, plan.DateOf(plan.Makespan)!.Value);
        }

        if (Calendars.WorkingDays.Of(plan) is { } days)
        {
            yield return new(WorkingDays, days, "from the start to the end of the plan");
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

    /// <summary>A value of the first rank of the goal.</summary>
    internal static Fact OfGoal(Plan plan, string label, decimal value, string remark) =>
        new(label, value, remark) { Spoken = plan.Goal.Ranks[0] is [{ Weight: 1 } only] ? Spoken(plan, only.Objective, value) : null };

    /// <summary>Null for a count, and without dates.</summary>
    private static string? Spoken(Plan plan, Objective objective, decimal value) =>
        objective is Objective.LateJobs or Objective.MovedOperations ? null : (plan.Span(value) as Calendars.Span)?.Words;

    private static Fact ValueOf(Plan plan, Objective objective, decimal value)
    {
        Problem problem = plan.Problem;
        bool weighted = GoalWords.IsWeighted(problem, objective);
        string? unit = objective switch
        {
            Objective.LateJobs => weighted ? null : Invariant($"of {problem.Jobs.Count:N0}"),
            Objective.MovedOperations => null,
            Objective.TotalSetup when problem.Started.Count > 0 => $"{(problem.TimeUnit is { } own ? $"{Figures.Unit(own)} " : "")}still to come",
            _ => problem.TimeUnit is { } known ? Figures.Unit(known) : null,
        };
        // Words that only repeat the number are left out.
        string? spoken = Spoken(plan, objective, value) is { } words && words.Split(' ') is var parts
            && (parts.Length > 2 || parts[0] != Figures.Text(value)) ? words : null;
        return unit is not null
            ? new(GoalWords.Label(problem, objective), value, unit + (weighted ? ", weighted" : "")) { ReadsOn = true, Spoken = spoken }
            : new(GoalWords.Label(problem, objective), value, weighted ? "weighted" : "");
    }

    private static string Gain(Plan plan, decimal before) => OfGoal(plan, "", plan.Problem.Shop.Grid.Snap(before - plan.Value), "").Lead
        + (before > 0 && plan.Value >= 0 ? $", or {Change(before, plan.Value)}" : "");

    private static string Change(decimal reference, decimal value) =>
        reference == 0 ? Figures.Text(Math.Abs(value)) : Figures.Percent(Math.Abs((double)(value - reference) / (double)reference));
}
