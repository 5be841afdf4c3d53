using System.Globalization;
using FlowShop.Formats.Replanning;

namespace FlowShop.Formats.Writing;

/// <summary>Writes flowshop-schedule/1.</summary>
internal static class ScheduleJson
{
    public const string Format = "flowshop-schedule/1";

    /// <summary>A bad order can hold millions of passes; <c>passCount</c> gives their number.</summary>
    private const int MostPasses = 10_000;

    public static void Write(Plan plan, Stream stream)
    {
        using var json = new JsonLines(stream);
        json.Open('{');
        json.Key("format").Text(Format);
        WriteFields(plan, json);
        json.Close();
    }

    /// <summary>All keys but the format, into an open object.</summary>
    public static void WriteFields(Plan plan, JsonLines json)
    {
        json.Optional("problem", plan.Problem.Name);
        json.Key("objective").Text(plan.Goal.ToString());
        if (plan.Conflict is not null)
        {
            WriteConflict(plan, json);
            return;
        }

        json.Key("permutation").Flag(plan.Schedule.Orders.IsPermutation);
        json.Key("value").Number(plan.Value);
        json.Key("values").OpenLine('[');
        foreach (decimal value in plan.GoalValues)
        {
            json.Number(value);
        }

        json.Close();
        if (plan.Result is { } result)
        {
            WriteSolve(result, json);
        }
        else
        {
            json.Optional("lowerBound", plan.Proof?.LowerBound);
            json.Key("status").Text(StatusOf(plan));
        }

        json.Optional("bestKnown", plan.BestKnown);
        WriteShop(plan, json);
        WriteValues(plan, json);
        json.Key("reorderingIndex").Number(plan.Measures.ReorderingIndex);
        json.Key("passCount").Number(plan.Measures.PassCount);
        json.Key("bufferSize").Number(plan.Measures.BufferSize);
        ChangeSummary.Write(plan, json);
        WriteNotes(plan, json);
        WriteJobs(plan, json);
        WriteLine(plan, json);
        WriteOperations(plan, json);
    }

    public static void WriteViolations(IEnumerable<Violation> violations, JsonLines json) => json.Objects("violations", violations, violation =>
    {
        json.Key("kind").Text(violation.Kind.Name());
        json.Key("message").Text(violation.Message);
    });

    public static string StatusOf(Plan plan) =>
        plan.Conflict is { } conflict ? (conflict.IsProved ? "infeasible" : "unknown")
        : (plan.Result?.Status ?? (plan.Proof?.IsOptimal == true ? Status.Optimal : Status.Feasible)).Name();

    public static string Name(this StopReason reason) => reason switch
    {
        StopReason.Proved => "proved",
        StopReason.TimeLimit => "time-limit",
        StopReason.IterationLimit => "iteration-limit",
        StopReason.Cancelled => "cancelled",
        _ => "finished",
    };

    public static string Name(this Status status) => status == Status.Optimal ? "optimal" : "feasible";

    /// <summary>The operations stand under <c>closest</c>, where no script takes them for a schedule.</summary>
    private static void WriteConflict(Plan plan, JsonLines json)
    {
        json.Key("status").Text(StatusOf(plan));
        json.Key("message").Text(PlanWords.Verdict(plan));
        json.Objects("conflict", PlanWords.Limits(plan), limit =>
        {
            json.Key("kind").Text(limit.Kind.Name());
            json.Optional("job", limit.Job);
            json.Optional("machine", limit.Machine);
            json.Key("message").Text(limit.Message);
        });
        json.Optional("algorithm", plan.Options?.Algorithm);
        json.Optional("seed", plan.Options?.Seed);
        json.Optional("threads", plan.Options?.Threads);
        WriteShop(plan, json);
        WriteNotes(plan, json);
        json.Key("closest").Open('{');
        json.Key("valid").Flag(false);
        WriteViolations(plan.Violations, json);
        WriteValues(plan, json);
        WriteJobs(plan, json);
        WriteOperations(plan, json);
        json.Close();
    }

    private static void WriteShop(Plan plan, JsonLines json)
    {
        Problem problem = plan.Problem;
        json.Key("jobCount").Number(problem.Jobs.Count);
        json.Key("machineCount").Number(problem.Machines.Count);
        json.Key("factoryCount").Number(problem.Factories);
        json.Optional("timeUnit", problem.TimeUnit is { } unit ? Figures.Unit(unit) : null);
        json.Key("clockTime").Flag(plan.IsOnTheWall);
        json.Optional("startAt", Clock(plan.Calendar?.Start));
        json.Optional("calendar", plan.Calendar?.ToString());
        json.Optional("workingDays", Calendars.WorkingDays.Of(plan));
    }

    private static void WriteNotes(Plan plan, JsonLines json)
    {
        json.List("notes", plan.AllNotes.Sentences(), json.Text);
        json.List("warnings", plan.NotesOf(warnings: true), json.Text);
        if (Handovers.HandoverWriter.Text(plan, ResultFormat.Json) is { } handover)
        {
            json.Key("handover").Verbatim(handover);
        }
    }

    private static void WriteValues(Plan plan, JsonLines json)
    {
        json.Key("objectives").OpenLine('{');
        foreach ((Objective objective, decimal value) in plan.Values())
        {
            json.Key(objective.Name()).Number(value);
        }

        json.Close();
        if (plan.HasDueDates)
        {
            json.Key("lateJobCount").Number(Enumerable.Range(0, plan.Problem.Jobs.Count).Count(job => plan.Schedule.Lateness(job) > 0));
        }
    }

    private static void WriteSolve(Result result, JsonLines json)
    {
        SolverOptions options = result.Options;
        json.Key("lowerBound").Number(result.LowerBound);
        json.Key("gap").Number(result.Gap);
        json.Key("status").Text(result.Status.Name());
        json.Optional("statusScope", result.Goal.Scope());
        json.Key("stopReason").Text(result.StopReason.Name());
        json.Key("passingAllowed").Flag(options.NonPermutation);
        json.Optional("startValue", result.StartValue);
        json.Optional("permutationValue", result.PermutationValue);
        json.Key("algorithm").Text(options.Algorithm);
        json.Key("parameters").OpenLine('{');
        foreach ((string key, string value) in options.Parameters ?? new Dictionary<string, string>())
        {
            json.Key(key).Text(value);
        }

        json.Close();
        json.Key("seed").Number(options.Seed);
        json.Optional("threads", options.Threads);
        json.Key("iterations").Number(result.Iterations);
        json.Key("seconds").Number(Seconds(result.Elapsed));
        json.Key("statistics").OpenLine('{');
        foreach ((string key, double value) in result.Statistics)
        {
            json.Key(key).Number(value);
        }

        json.Close();
        json.Objects("history", result.History, step =>
        {
            json.Key("seconds").Number(Seconds(step.Elapsed));
            json.Key("value").Number(step.Value);
        });
    }

    private static void WriteJobs(Plan plan, JsonLines json)
    {
        List<PlannedJob> jobs = plan.Jobs();
        if (plan.Problem.Factories == 1 && plan.Schedule.Orders.IsPermutation)
        {
            json.Key("order").OpenLine('[');
            jobs.ForEach(job => json.Text(job.Job.Name));
            json.Close();
        }

        json.Objects("jobs", jobs, job =>
        {
            json.Key("name").Text(job.Job.Name);
            json.Optional("family", job.Job.Family);
            WriteFactory(plan, job.Factory, json);
            json.Key("start").Number(job.Start);
            json.Key("completion").Number(job.Completion);
            json.Optional("due", job.Job.Due);
            json.Optional("lateness", job.Lateness);
            json.Optional("deadline", job.Job.Deadline);
            json.Key("changes").Number(plan.Measures.ChangesPerJob[job.Index]);
            json.Optional("startsAt", Clock(plan.StartsAt(job.Start, job.Completion)));
            json.Optional("endsAt", Clock(plan.DateOf(job.Completion)));
            json.Optional("dueAt", Clock(plan.DueAt(job.Job, job.Job.Due)));
            json.Optional("deadlineAt", Clock(plan.DueAt(job.Job, job.Job.Deadline)));
            if (job.Job.Details.Count > 0)
            {
                json.Key("details").OpenLine('{');
                foreach ((string name, string text) in job.Job.Details)
                {
                    json.Key(name).Text(text);
                }

                json.Close();
            }
        });
    }

    private static void WriteLine(Plan plan, JsonLines json)
    {
        (IReadOnlyList<Job> jobs, IReadOnlyList<Machine> machines) = (plan.Problem.Jobs, plan.Problem.Machines);
        json.Objects("machines", plan.Resources, machine =>
        {
            json.Key("name").Text(machine.Name);
            json.Optional("stage", machine.Stage);
            WriteFactory(plan, machine.Factory, json);
            json.Key("busy").Number(machine.WorkIn(machine.Measures.Busy));
            json.Key("setup").Number(machine.WorkIn(machine.Measures.Setup));
            json.Key("idle").Number(machine.WorkIn(machine.Measures.Idle));
            json.Optional("closed", plan.HasClosedTime ? machine.ClosedUntil(plan.Makespan) : null);
            json.Key("utilisation").Number(Math.Round(plan.Share(machine, machine.Measures.Busy), 4));
            json.Key("bufferSize").Number(machine.Measures.BufferSize);
        });
        json.Objects("criticalPath", plan.CriticalPath, block =>
        {
            WritePlace(plan, block.Operations[0], json);
            json.Key("block").Text(block.Backward ? "L" : "R");
            json.List("jobs", block.Operations, operation => json.Text(jobs[operation.Job].Name));
        });
        IEnumerable<Pass> between = plan.Measures.PassCount == 0 ? [] : plan.Measures.Passes().Take(MostPasses);
        json.Objects("passes", between.Select(pass => (Pass: pass, Before: pass.AfterMachine + 1)).Concat(plan.Overtakings), each =>
        {
            json.Key("job").Text(jobs[each.Pass.Job].Name);
            json.Key("passes").Text(jobs[each.Pass.PassedJob].Name);
            json.Key("afterMachine").Text(machines[each.Pass.AfterMachine].Name);
            json.Optional("beforeMachine", each.Before > each.Pass.AfterMachine + 1 ? machines[each.Before].Name : null);
        });
    }

    private static void WriteOperations(Plan plan, JsonLines json)
    {
        (Problem problem, IReadOnlyList<Operation> operations) = (plan.Problem, plan.Schedule.Operations);
        json.Key("operations").Open('[');
        for (int index = 0; index < operations.Count; index++)
        {
            Operation operation = operations[index];
            json.OpenLine('{');
            json.Key("job").Text(problem.Jobs[operation.Job].Name);
            WritePlace(plan, operation, json);
            json.Key("start").Number(operation.Start);
            json.Key("end").Number(operation.End);
            if (plan.HasSetups && plan.Schedule.ChangeoverBefore(index) is { } changeover)
            {
                json.Key("setup").Number(plan.SetupBefore(index));
                json.Key("setupStart").Number(changeover.From);
                json.Key("setupEnd").Number(changeover.To);
            }

            json.Optional("paused", problem.Constraints.HasFlag(Constraints.Downtime) ? PastColumns.Paused(plan.Schedule, operation) : null);
            json.Optional("state", PastColumns.State(plan, operation));
            if (plan.Calendar is not null)
            {
                json.Optional("startsAt", Clock(plan.StartsAt(operation.Start, operation.End)));
                json.Optional("endsAt", Clock(plan.DateOf(operation.End)));
            }

            json.Close();
        }

        json.Close();
    }

    private static void WritePlace(Plan plan, Operation operation, JsonLines json)
    {
        Machine stage = plan.Problem.Machines[operation.Machine];
        json.Key("machine").Text(stage.Name);
        json.Optional("unit", stage.Units?[operation.Unit].Name);
        WriteFactory(plan, operation.Factory, json);
    }

    private static void WriteFactory(Plan plan, int factory, JsonLines json)
    {
        if (plan.Problem.Factories > 1)
        {
            json.Key("factory").Number(factory + 1);
        }
    }

    private static double Seconds(TimeSpan elapsed) => Math.Round(elapsed.TotalSeconds, 4);

    /// <summary>A due date that is a whole day is written as that day's last second, so that every value is a date with a time.</summary>
    private static string? Clock(object? date) =>
        (date is DateOnly day ? day.ToDateTime(new(23, 59, 59)) : (DateTime?)date)?.ToString("s", CultureInfo.InvariantCulture);
}
