using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Replanning;

/// <summary>Puts a history into a problem, and says what was assumed.</summary>
internal sealed class PastProblem(Problem problem, OldPlan old, decimal now, Changeovers changeovers, List<Message> notes)
{
    private readonly int count = problem.Jobs.Count;

    /// <summary>
    /// The problem with this past. Its jobs keep their numbers. Behind them stand those that it has lost but that still hold a machine,
    /// because they run on it or left it set up.
    /// </summary>
    public Problem With(History history)
    {
        Operation[] begun = [.. history.Begun.OrderBy(fact => (fact.Start, fact.End))];
        Describe(history, begun);
        ProblemDefinition definition = problem.Definition;
        List<Job> jobs = [.. definition.Jobs];
        Operation[] strays = [.. begun.Where(fact => fact.Job < count && jobs[fact.Job].Times[fact.Machine] is null)];
        Note("Work that has begun is kept although its job now skips that machine", strays);
        foreach (Operation fact in strays)
        {
            jobs[fact.Job] = jobs[fact.Job] with { Times = [.. jobs[fact.Job].Times.Select((time, machine) => machine == fact.Machine ? 0 : time)] };
        }

        HashSet<int> holding = [.. begun.GroupBy(History.SeatOf).Select(seat => seat.Last()).Where(LeavesSetup)
            .Concat(begun.Where(fact => fact.End > now)).Select(fact => fact.Job).Where(job => job >= count)];
        jobs.AddRange(begun.Where(fact => holding.Contains(fact.Job)).GroupBy(fact => fact.Job).OrderBy(facts => facts.Key).Select(Remnant));
        if (holding.Count > 0)
        {
            notes.Add("Jobs that are no longer in the problem keep only the work that has begun, since a machine runs them or is set up for them: "
                + $"{Wording.QuoteAll(jobs.Skip(count).Select(job => job.Name))}.");
        }

        definition = definition with
        {
            Jobs = jobs,
            Machines = holding.Count == 0 ? definition.Machines : [.. definition.Machines!.Select(machine => machine with
            {
                Setups = Widened(machine.Setups, jobs.Count),
                Units = machine.Units?.Select(unit => unit with { Setups = Widened(unit.Setups, jobs.Count) }).ToArray(),
            })],
            Now = now,
            Started = [.. begun.Where(fact => fact.Job < count || holding.Contains(fact.Job)).Select(Started)],
        };
        return new(holding.Count == 0 ? definition : changeovers.Fill(definition, count, notes));
    }

    private static decimal[][]? Widened(IReadOnlyList<IReadOnlyList<decimal>>? setups, int jobs) => setups is null ? null
        : [.. Enumerable.Range(0, jobs).Select(decimal[] (from) =>
            from < setups.Count ? [.. setups[from], .. new decimal[jobs - setups.Count]] : new decimal[jobs])];

    private string Name(int job) => job < count ? problem.Jobs[job].Name : old.Gone[job - count].Name;

    private Station StationOf(Operation fact) => problem.Shop.Stations[fact.Machine][fact.Unit];

    private bool LeavesSetup(Operation fact) => StationOf(fact).Rules is not { Setups: null, FamilySetups: null };

    private StartedOperation Started(Operation fact) => new(Name(fact.Job), problem.Machines[fact.Machine].Name, Math.Max(0, fact.Start), Math.Max(0, fact.End))
    {
        Unit = problem.Machines[fact.Machine].Units is null ? null : StationOf(fact).Name,
        Factory = fact.Factory,
    };

    /// <summary>What is left of a job that is gone. It costs nothing.</summary>
    private Job Remnant(IGrouping<int, Operation> facts)
    {
        GoneJob gone = old.Gone[facts.Key - count];
        string? family = changeovers.FamilyOf(gone.Labels)
            ?? gone.Labels.FirstOrDefault(label => facts.Any(fact => StationOf(fact).Rules.FamilySetups?.ContainsKey(label) == true));
        if (family is null && facts.Any(fact => LeavesSetup(fact) && !changeovers.Covers(new(fact.Machine, fact.Unit))))
        {
            notes.Add(MessageCode.MissingChangeover,
                $"Neither the problem nor {old.Source} gives the changeovers after job {Wording.Quote(gone.Name)}, so none is counted. "
                + "Keep a finished job in the problem until its machines have gone on to others.");
        }

        return new()
        {
            Name = gone.Name,
            Family = family,
            Weight = 0,
            Times = [.. Enumerable.Range(0, problem.Machines.Count).Select(machine => facts.Any(fact => fact.Machine == machine) ? 0 : (decimal?)null)],
        };
    }

    private void Describe(History history, Operation[] begun)
    {
        IEnumerable<Operation> Overlapping(IEnumerable<Operation> facts) => facts.Zip(facts.Skip(1))
            .Where(pair => pair.Second.Start < pair.First.End && (history.IsReported(pair.First) || history.IsReported(pair.Second)))
            .Where(pair => pair.First.Job != pair.Second.Job || !history.MayOverlap(pair.First.Job, pair.First.Machine, pair.Second.Machine))
            .SelectMany(pair => (Operation[])[pair.First, pair.Second]);

        Note("Running work pauses for downtime", history.Paused);
        Note("Steps that the actuals skip were taken as done, since a later one has begun", history.Skipped);
        Note("Work that was planned before now, but was held up and is not reported, was taken as not begun", history.HeldUp.Where(held => held.Job < count));
        Note("Running work that is overdue was taken to end now; give its time or quantity left", history.Overdue);
        Note("Actuals that overlap were kept as given", begun.GroupBy(History.SeatOf).SelectMany(Overlapping)
            .Concat(begun.GroupBy(fact => fact.Job)
                .SelectMany(job => Overlapping([.. job.OrderBy(fact => fact.Machine)]))).Distinct());
        if (Array.Exists(begun, fact => fact.Start < 0))
        {
            notes.Add($"Work before the start of this plan is shown at its start. To keep its times, keep the earlier plan's {new Flag("start-at")}.");
        }
    }

    private void Note(string what, IEnumerable<Operation> operations)
    {
        if (operations.Select(each => $"{Wording.Quote(Name(each.Job))} on {Wording.Quote(StationOf(each).Name)}").ToArray() is { Length: > 0 } names)
        {
            notes.Add($"{what}: {Wording.List(names)}.");
        }
    }
}
