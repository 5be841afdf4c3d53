using System.Globalization;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Replanning;

/// <summary>What every output says of a plan's past, its freeze and what it changes.</summary>
internal static class ChangeSummary
{
    public const string Title = "Changes", Against = "Changes against the old plan as it would now run";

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

        if (plan.Frozen.Count > 0)
        {
            yield return new("Frozen jobs", (decimal)plan.Frozen.Count, Names(plan, plan.Frozen));
        }
    }

    public static IEnumerable<Fact> Facts(Plan plan)
    {
        if (plan.Changes is not { } changes)
        {
            yield break;
        }

        Fact Jobs(string label, Func<JobChange, bool> which) =>
            new(label, (decimal)changes.Jobs.Count(which), Names(plan, changes.Jobs.Where(which).Select(change => change.Job)));

        yield return OldValue(plan) is { } value
            ? PlanSummary.OfGoal(plan, "Old plan", value, "as it would now run" + (changes.Jobs.Any(IsNew) ? ", with new jobs last" : ""))
            : new("Old plan", "would now break a limit");
        yield return Jobs("Moved jobs", change => change.MovedOperations > 0);
        Fact[] others =
        [
            Jobs("Became late", BecameLate), Jobs("Saved", IsSaved), Jobs("New jobs", IsNew),
            new("Dropped jobs", (decimal)changes.Dropped.Count, Names(changes.Dropped)),
        ];
        foreach (Fact fact in others.Where((fact, index) => fact.Value is > 0m || (index < 2 && plan.HasDueDates)))
        {
            yield return fact;
        }
    }

    /// <summary>The changed jobs, those that matter most first; null if there are none.</summary>
    public static PlanTable? Table(Plan plan, int most = int.MaxValue)
    {
        object? At(decimal? time) => time is { } end ? plan.DateOf(end) ?? (object)end : null;
        return plan.Changes is not { Jobs.Count: > 0 } changes ? null : PlanTable.Of(
            changes.Jobs.OrderByDescending(change =>
                (BecameLate(change), IsNew(change), IsSaved(change), change.MovedOperations > 0, Math.Abs(change.Completion - change.OldCompletion ?? 0)))
                .Take(most),
            new("Job", change => plan.Problem.Jobs[change.Job].Name),
            new("Change", Words),
            new("Would end", change => At(change.OldCompletion)),
            new("Now ends", change => At(change.Completion)),
            new("Later by", change => change.OldCompletion is { } old ? plan.Span(plan.Problem.Shop.Grid.Snap(change.Completion - old)) : null),
            new("Lateness", change => plan.Span(plan.Schedule.Lateness(change.Job)), plan.HasDueDates),
            new("Moved operations", change => (decimal)change.MovedOperations));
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
        if (plan.Frozen.Count > 0)
        {
            json.Optional("freeze", plan.Result?.Options.Freeze);
            Named("frozen", plan.Frozen.Select(Name));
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
