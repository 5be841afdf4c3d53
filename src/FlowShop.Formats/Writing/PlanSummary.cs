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
    public const string LateJobs = "Late jobs", EndsAt = "Ends at";

    public static string Title(Plan plan) => string.IsNullOrWhiteSpace(plan.Problem.Name) ? "Schedule" : plan.Problem.Name;

    public static string Size(Problem problem) =>
        $"{Figures.Count(problem.Jobs.Count, "job")} × {Figures.Count(problem.Machines.Count, "machine")}"
        + (problem.Factories > 1 ? Invariant($", {problem.Factories} factories") : "")
        + (problem.TimeUnit is { } unit ? $", times in {Figures.Unit(unit)}" : "");

    public static string Label(Objective objective) => objective switch
    {
        Objective.Makespan => "Makespan",
        Objective.TotalCompletion => "Total completion",
        Objective.TotalTardiness => "Total tardiness",
        Objective.EarlinessTardiness => "Earliness + tardiness",
        _ => "Max lateness",
    };

    /// <summary>The value and how good it is.</summary>
    public static IEnumerable<Fact> Headline(Plan plan)
    {
        yield return ValueOf(plan.Problem, plan.Objective, plan.Value);
        if (plan.Result is { } result)
        {
            string kind = result.Options.NonPermutation ? "schedule" : "job order";
            string frozen = result.Options.Freeze > 0 ? " that keeps the frozen jobs first" : "";
            yield return new("Lower bound", result.LowerBound, $"gap {Figures.Percent(result.Gap)}");
            yield return new("Status", result.Status.Name(), result.Status == Status.Optimal ? $"no {kind}{frozen} is better" : $"a better {kind} may exist");
        }

        if (plan.BestKnown is { } known)
        {
            string kind = plan.Result?.Options.NonPermutation ?? !plan.Schedule.Orders.IsPermutation ? "without passing; " : "";
            yield return new(
                "Best known", known, kind + (plan.Value == known ? "matched" : $"this is {Change(known, plan.Value)} {(plan.Value > known ? "above" : "below")}"));
        }

        if (plan.Result?.StartValue is { } start)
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
        foreach ((Objective objective, decimal value) in plan.Values().Where(other => other.Objective != plan.Objective))
        {
            yield return ValueOf(plan.Problem, objective, value);
        }

        if (plan.HasDueDates)
        {
            int jobs = plan.Problem.Jobs.Count;
            decimal late = Enumerable.Range(0, jobs).Count(job => plan.Schedule.Lateness(job) > 0);
            yield return new(LateJobs, late, Invariant($"of {jobs:N0}")) { ReadsOn = true };
        }

        yield return new("Buffer size", (decimal)plan.Measures.BufferSize, "the most jobs that wait behind one machine");
        yield return new("Passes", (decimal)plan.Measures.PassCount, $"reordering index {Figures.Percent(plan.Measures.ReorderingIndex)}");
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
        string parameters = string.Concat(options.Parameters?.Select(parameter => $" {parameter.Key}={parameter.Value}") ?? []);
        yield return new("Algorithm", options.Algorithm + parameters, Invariant($"seed {options.Seed}, {Figures.Count(options.Threads ?? 1, "thread")}"));
        yield return new("Search", Invariant($"{Figures.Count(result.Iterations, "iteration")} in {result.Elapsed.TotalSeconds:0.00} s"), ending);
        if (result.Statistics.Count > 0)
        {
            yield return new("Statistics", string.Join(", ", result.Statistics.Select(figure => Invariant($"{figure.Key} {figure.Value:0.####}"))));
        }
    }

    /// <summary>
    /// The critical path's steps: a block, as in <c>Saw: A → D (R-block of 4)</c>, or one job's way along machines, as in
    /// <c>Drill … Paint: D</c>.
    /// </summary>
    public static List<string> CriticalPath(Plan plan)
    {
        IReadOnlyList<CriticalBlock> blocks = plan.Measures.CriticalPath;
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
                    + $"({(blocks[first].Backward ? 'L' : 'R')}-block of {Figures.Text(operations.Count)})");
        }

        return steps;
    }

    public static IEnumerable<string> Passes(Plan plan) => plan.Measures.Passes().Select(pass =>
        $"{plan.Problem.Jobs[pass.Job].Name} passes {plan.Problem.Jobs[pass.PassedJob].Name} after {plan.Problem.Machines[pass.AfterMachine].Name}");

    private static Fact ValueOf(Problem problem, Objective objective, decimal value)
    {
        bool weighted = objective is not (Objective.Makespan or Objective.MaxLateness) && problem.Jobs.Any(job => job.Weight != 1);
        return problem.TimeUnit is { } unit
            ? new(Label(objective), value, Figures.Unit(unit) + (weighted ? ", weighted" : "")) { ReadsOn = true }
            : new(Label(objective), value, weighted ? "weighted" : "");
    }

    private static string Gain(decimal before, decimal after) =>
        Figures.Text(before - after) + (before > 0 && after >= 0 ? $", or {Change(before, after)}" : "");

    private static string Change(decimal reference, decimal value) =>
        reference == 0 ? Figures.Text(Math.Abs(value)) : Figures.Percent(Math.Abs((double)(value - reference) / (double)reference));
}
