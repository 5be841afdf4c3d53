using System.Globalization;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Replanning;

/// <summary>What every output says of a plan's past, its freeze and what it changes.</summary>
internal static class ChangeSummary
{
    public const string Title = "Changes", Against = "Changes against the plan that the floor has";

    public static DateTime? NowAt(Plan plan) => plan.Problem.Definition.Now is { } now ? new ShopClock(plan.Problem).ClockOf(now) : null;

    /// <summary>When the plan was made, and what it could not move.</summary>
    public static IEnumerable<Fact> Past(Plan plan)
    {
        if (plan.Problem.Definition.Now is { } now)
        {
            int running = plan.Problem.Started.Count(fact => fact.End > now);
            string done = Figures.Count(plan.Problem.Started.Count - running, "operation");
            yield return new(PlanRecord.NowLabel, now, Invariant($"{done} done, {running:N0} running"));
        }

        if (NowAt(plan) is { } clock)
        {
            yield return new(PlanRecord.NowAtLabel, clock);
        }

        if (plan.FrozenJobs is [_, ..] frozen)
        {
            string only = plan.Options!.HeldCells is [_, ..] cells ? $"; {Figures.Count(cells.Length, "operation")}" : "";
            yield return new("Frozen jobs", (decimal)frozen.Length, Names(plan, frozen) + only);
        }
    }

    public static IEnumerable<Fact> Facts(Plan plan)
    {
        if (plan.Changes is not { } changes)
        {
            yield break;
        }

        Fact Jobs(string label, IReadOnlyList<JobChange> among, Func<JobChange, bool> which) =>
            new(label, (decimal)among.Count(which), Names(plan, among.Where(which).Select(change => change.Job)));

        // First what the floor and the customers have to be told, and then what re-planning has won back.
        IReadOnlyList<JobChange> told = changes.AgainstWritten;
        string withoutNew = told.Any(IsNew) ? ", without the new jobs" : "";
        Fact?[] facts =
        [
            WrittenValue(plan) is { } written ? PlanSummary.OfGoal(plan, "Old plan", written, $"as it was written{withoutNew}") : null,
            plan.HasDueDates ? Jobs("Became late", told, BecameLate) : null,
            Jobs("End later", told, IsLater),
            Any(Jobs("New jobs", told, IsNew)),
            Any(new("Dropped jobs", (decimal)changes.Dropped.Count, Names(changes.Dropped))),
            OldValue(plan) is { } value ? PlanSummary.OfGoal(plan, "Not re-planned", value, WonBack(plan, value, told.Any(IsNew)))
                : new("Not re-planned", "the old order would now break a limit"),
            Any(Jobs("Saved", changes.Jobs, IsSaved)),
            Jobs("Moved jobs", changes.Jobs, change => change.MovedOperations > 0),
        ];
        foreach (Fact fact in facts.OfType<Fact>())
        {
            yield return fact;
        }
    }

    /// <summary>The changed jobs, those that matter most first; null if there are none.</summary>
    public static PlanTable? Table(Plan plan, int most = int.MaxValue)
    {
        object? At(decimal? time) => time is { } end ? plan.DateOf(end) ?? (object)end : null;
        return plan.Changes is not { AgainstWritten.Count: > 0 } changes ? null : PlanTable.Of(
            changes.AgainstWritten.OrderByDescending(change =>
                (BecameLate(change), IsNew(change), IsSaved(change), change.MovedOperations > 0, Math.Abs(change.Completion - change.OldCompletion ?? 0)))
                .Take(most),
            new("Job", change => plan.Problem.Jobs[change.Job].Name),
            new("Change", Words),
            new("Was to end", change => At(change.OldCompletion)),
            new("Now ends", change => At(change.Completion)),
            new("Later by", change => change.OldCompletion is { } old ? plan.Span(plan.Problem.Shop.Grid.Snap(change.Completion - old)) : null),
            new("Lateness", change => plan.Span(plan.Schedule.Lateness(change.Job)), plan.HasDueDates),
            new("Not re-planned", change => At(plan.Replan!.Delayed!.Completion(change.Job))),
            new("Moved operations", change => (decimal)change.MovedOperations));
    }

    /// <summary>The values of the old plan as it was written, by the names of the objectives that its times tell.</summary>
    public static Dictionary<string, decimal> WrittenValues(Plan plan)
    {
        Schedule written = Written(plan);
        return Enum.GetValues<Objective>().Where(objective => IsTold(plan, objective))
            .Select(objective => (Name: objective.Name(), Value: written.ValueOf(objective)))
            .Where(each => each.Value is not null).ToDictionary(each => each.Name, each => each.Value!.Value);
    }

    /// <summary>Writes the keys of flowshop-schedule/1 that hold all of this.</summary>
    public static void Write(Plan plan, JsonLines json)
    {
        void Named(string key, IEnumerable<string> names)
        {
            json.Key(key).OpenLine('[');
            names.ToList().ForEach(json.Text);
            json.Close();
        }

        string Name(int job) => plan.Problem.Jobs[job].Name;
        json.Optional("now", plan.Problem.Definition.Now);
        json.Optional("nowAt", NowAt(plan)?.ToString("s", CultureInfo.InvariantCulture));
        if (plan.FrozenJobs is [_, ..] frozen)
        {
            json.Optional("freeze", plan.Result?.Options.Freeze);
            Named("frozen", frozen.Select(Name));
        }

        if (plan.Losses.Count > 0)
        {
            json.List("lost", plan.Losses.Select(loss => loss.Message.ToString()), json.Text);
        }

        if (plan.Changes is not { } changes)
        {
            return;
        }

        json.Key("changes").Open('{');
        json.Optional("oldValue", OldValue(plan));
        json.Key("movedOperations").Number(changes.MovedOperations);
        Named("moved", changes.Jobs.Where(change => change.MovedOperations > 0).Select(change => Name(change.Job)));
        Named("becameLate", changes.Jobs.Where(BecameLate).Select(change => Name(change.Job)));
        Named("saved", changes.Jobs.Where(IsSaved).Select(change => Name(change.Job)));
        Named("new", changes.Jobs.Where(IsNew).Select(change => Name(change.Job)));
        Named("dropped", changes.Dropped);
        json.Key("againstWritten").Open('{');
        json.Optional("oldValue", WrittenValue(plan));
        Named("becameLate", changes.AgainstWritten.Where(BecameLate).Select(change => Name(change.Job)));
        Named("later", changes.AgainstWritten.Where(IsLater).Select(change => Name(change.Job)));
        json.Close();
        json.Objects("jobs", changes.Jobs, change =>
        {
            json.Key("name").Text(Name(change.Job));
            json.Optional("oldCompletion", change.OldCompletion);
            json.Key("completion").Number(change.Completion);
            json.Key("movedOperations").Number(change.MovedOperations);
        });
        json.Close();
    }

    private static decimal? OldValue(Plan plan) =>
        plan.Replan is { DelayedIsValid: true, Delayed: { } delayed } replan ? plan.Goal.ValuesOf(delayed, replan.Start)[0] : null;

    /// <summary>The old plan's operations at their written times, to be judged by today's due dates.</summary>
    private static Schedule Written(Plan plan) => new(plan.Problem, plan.Replan!.Written);

    /// <summary>Written times do not tell what is still to come, and a job that they lack would seem very early.</summary>
    private static bool IsTold(Plan plan, Objective objective) => objective is not (Objective.TotalSetup or Objective.MovedOperations)
        && !(objective is Objective.EarlinessTardiness or Objective.MaxLateness && plan.Changes!.AgainstWritten.Any(IsNew));

    private static decimal? WrittenValue(Plan plan) => plan.Replan!.Written.Count > 0 && plan.Goal.Ranks[0].All(term => IsTold(plan, term.Objective))
        ? plan.Goal.ValuesOf(Written(plan))[0]
        : null;

    private static string WonBack(Plan plan, decimal delayed, bool hasNew) => $"the old order as it would now run{(hasNew ? ", with new jobs last" : "")}"
        + (delayed > plan.Value ? $"; re-planning won back {PlanSummary.OfGoal(plan, "", plan.Problem.Shop.Grid.Snap(delayed - plan.Value), "").Lead}" : "");

    private static Fact? Any(Fact count) => count.Value is > 0m ? count : null;

    private static bool IsLater(JobChange change) => change.Completion > change.OldCompletion;

    private static bool IsNew(JobChange change) => change.OldCompletion is null;

    private static bool BecameLate(JobChange change) => change is { OldCompletion: not null, WasLate: false, IsLate: true };

    private static bool IsSaved(JobChange change) => change is { WasLate: true, IsLate: false };

    private static string Words(JobChange change) => IsNew(change) ? (change.IsLate ? "new, late" : "new")
        : (change.MovedOperations > 0 ? "moved" : change.Completion > change.OldCompletion ? "later" : "earlier")
            + (BecameLate(change) ? ", became late" : IsSaved(change) ? ", saved" : "");

    private static string Names(Plan plan, IEnumerable<int> jobs) => Names([.. jobs.Select(job => plan.Problem.Jobs[job].Name)]);

    /// <summary>The word tells jobs that have numbers for names from the count beside them.</summary>
    private static string Names(IReadOnlyList<string> names) => names.Count == 0 ? "" : (names.Count == 1 ? "job " : "jobs ") + Wording.List(names);
}
