using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Replanning;

/// <summary>The operations and the changeovers that have begun, each in the order of their starts. Jobs are numbered as in <see cref="PlannedStep"/>.</summary>
internal sealed record Facts(Operation[] Work, Operation[] Changeovers)
{
    public static Facts Of(History history) =>
        new([.. history.Begun.OrderBy(fact => (fact.Start, fact.End))], [.. history.Changeovers.OrderBy(fact => fact.Start)]);

    /// <summary>For each machine that has any, what has left it as it is now: its last operation, or a changeover after that.</summary>
    public IEnumerable<Operation> Last => Work.Concat(Changeovers).GroupBy(History.SeatOf).Select(seat => seat.OrderBy(fact => (fact.Start, fact.End)).Last());
}

/// <summary>Puts facts into a problem.</summary>
internal sealed class PastProblem(Problem problem, OldPlan old, decimal now, Changeovers changeovers, List<Message> notes)
{
    private readonly int count = problem.Jobs.Count;

    /// <summary>
    /// The problem with this past. Its jobs keep their numbers. Behind them stand those that it has lost but that still hold a machine,
    /// because they run on it or left it set up.
    /// </summary>
    public ProblemDefinition With(Facts facts)
    {
        ProblemDefinition definition = problem.Definition;
        List<Job> jobs = [.. definition.Jobs];
        Operation[] strays = [.. facts.Work.Where(fact => fact.Job < count && jobs[fact.Job].Times[fact.Machine] is null)];
        PastNotes.Add(notes, "Work that has begun is kept although its job now skips that machine", strays, problem, old);
        foreach (Operation fact in strays)
        {
            jobs[fact.Job] = jobs[fact.Job] with { Times = [.. jobs[fact.Job].Times.Select((time, machine) => machine == fact.Machine ? 0 : time)] };
        }

        Operation[] holds = [.. facts.Last.Where(LeavesSetup).Concat(facts.Work.Where(fact => fact.End > now)).Where(fact => fact.Job >= count)];
        HashSet<int> holding = [.. holds.Select(fact => fact.Job)];

        // A job is in a problem only with an operation, so one that a machine was just being set up for gets the rest of that time.
        Operation[] work = [.. facts.Work, .. holds.Where(hold => !Array.Exists(facts.Work, fact => fact.Job == hold.Job))
            .DistinctBy(hold => (hold.Job, hold.Machine))
            .GroupBy(hold => hold.Job).SelectMany(job => job.Where(hold => hold.Factory == job.First().Factory))
            .Select(hold => hold with { Start = Math.Min(now, hold.End) })];
        Job[] remnants = [.. work.Where(fact => holding.Contains(fact.Job)).GroupBy(fact => fact.Job).OrderBy(job => job.Key)
            .Select(job => Remnant(job, holds))];
        if (remnants.Length > 0)
        {
            notes.Add("Jobs that are no longer in the problem keep only the work that has begun, since a machine runs them or is set up for them: "
                + $"{Wording.QuoteAll(remnants.Select(job => job.Name))}.");
        }

        StartedOperation[] Kept(Operation[] all) => [.. all.Where(fact => fact.Job < count || holding.Contains(fact.Job)).Select(Started)];
        definition = remnants.Length == 0 ? definition with { Jobs = jobs } : (definition with { Jobs = jobs }).With(_ => true, remnants);
        definition = definition with { Now = now, Started = Kept(work), StartedChangeovers = Kept(facts.Changeovers), Lost = [] };
        if (old.Diary.SetFor.Count > 0)
        {
            definition = definition with { Machines = [.. definition.Machines!.Select(SetUp)] };
        }

        return remnants.Length + old.Diary.SetFor.Count == 0 ? definition : changeovers.Fill(definition, count, notes);
    }

    private Machine SetUp(Machine stage) => stage.Units is null ? stage with { SetFor = old.Diary.SetFor.GetValueOrDefault(stage.Name) ?? stage.SetFor }
        : stage with
        {
            Units = [.. stage.Units.Select((unit, index) => unit with
            {
                SetFor = old.Diary.SetFor.GetValueOrDefault(unit.Name) ?? (index == 0 ? old.Diary.SetFor.GetValueOrDefault(stage.Name) : null) ?? unit.SetFor,
            })],
        };

    private Station StationOf(Operation fact) => problem.Shop.Stations[fact.Machine][fact.Unit];

    private bool LeavesSetup(Operation fact) => StationOf(fact).HasSetups;

    private StartedOperation Started(Operation fact) =>
        new(old.NameOf(fact.Job, problem), problem.Machines[fact.Machine].Name, Math.Max(0, fact.Start), Math.Max(0, fact.End))
        {
            Unit = problem.Machines[fact.Machine].Units is null ? null : StationOf(fact).Name,
            Factory = fact.Factory,
        };

    /// <summary>What is left of a job that is gone. It costs nothing.</summary>
    private Job Remnant(IGrouping<int, Operation> facts, Operation[] holds)
    {
        GoneJob gone = old.Gone[facts.Key - count];
        Operation[] own = [.. facts, .. holds.Where(hold => hold.Job == facts.Key)];
        string? family = gone.Order?.Family ?? changeovers.FamilyOf(gone.Labels)
            ?? gone.Labels.FirstOrDefault(label => own.Any(fact => StationOf(fact).Rules.FamilySetups?.ContainsKey(label) == true));
        if (own.Any(fact =>
            (family is null || StationOf(fact).Rules.Setups is not null) && LeavesSetup(fact) && !changeovers.Covers(new(fact.Machine, fact.Unit))))
        {
            notes.Add(MessageCode.MissingChangeover,
                $"Neither the problem nor {old.Source} gives the changeovers after job {Wording.Quote(gone.Name)}, so none is counted. "
                + "Keep a finished job in the problem until its machines have gone on to others.");
        }

        changeovers.Likes.TryAdd(gone.Name, CarryOver.OwnName(gone.Name));
        return new()
        {
            Name = gone.Name,
            Family = family,
            Weight = 0,
            Times = [.. Enumerable.Range(0, problem.Machines.Count).Select(machine => facts.Any(fact => fact.Machine == machine) ? 0 : (decimal?)null)],
        };
    }
}
