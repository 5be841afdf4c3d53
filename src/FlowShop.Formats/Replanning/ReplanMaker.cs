using FlowShop.Formats.Handovers;

namespace FlowShop.Formats.Replanning;

/// <summary>Makes a re-plan from its inputs: works out the past, ends the week if that is asked for, and puts the past into the problem.</summary>
/// <param name="input">Today's input.</param>
/// <param name="given">The old plan, if there is one.</param>
/// <param name="now">The time now.</param>
/// <param name="notes">What was assumed so far.</param>
internal sealed class ReplanMaker(ReadResult input, OldPlan? given, decimal now, List<Message> notes)
{
    /// <summary>When today's input starts. Its problem starts with the old plan, and gives back what the past does not need.</summary>
    public decimal Start { get; init; }

    public decimal? FreezeUntil { get; init; }

    public bool CarriesOver { get; init; }

    /// <summary>For an old plan that is itself under check, the limits that it has lost.</summary>
    public IReadOnlyList<LostLimit>? Lost { get; init; }

    public Replan With(IReadOnlyList<Actual> actuals, Yields yields)
    {
        OldPlan old = given ?? OldPlan.None;

        // A problem that brings its own past keeps it just as it is.
        if (now == input.Problem.Definition.Now && actuals.Count == 0 && !CarriesOver && Start == 0 && Lost is null or [])
        {
            return new(input.Problem, input.Problem.Jobs.Count, Lost is null ? given : null, FreezeUntil, notes) { Input = input, Diary = old.Diary };
        }

        (Problem problem, HashSet<(int, int)> shortened) = yields.Apply();
        HashSet<int> completed = [.. old.Gone.Index().Where(job => input.Completed.Contains(job.Item.Name)).Select(job => problem.Jobs.Count + job.Index)];
        var history = new History(problem, old, actuals, now, shortened, Start);

        // No machine is still at work on an order that is completed.
        Actual[] ended = [.. history.Begun.Where(fact => fact.End > now && completed.Contains(fact.Job) && !history.IsReported(fact))
            .Select(fact => new Actual("", fact.Job, fact.Machine, WorkState.Done) { Start = fact.Start, End = now })];
        history = ended.Length == 0 ? history : new(problem, old, [.. actuals, .. ended], now, shortened, Start);
        var facts = Facts.Of(history);
        PastNotes.Describe(history, facts, problem, old, notes);
        Diary diary = Diarist.Update(problem, old, history, facts, completed, now) with { Carried = input.CarriedNames, Yields = [.. yields.All] };
        notes.AddRange(CarriesOver ? [] : Diarist.Abandoned(diary, old.Diary, input.Unplanned));
        (old, Week? week) = (old with { Diary = diary }, null);
        if (CarriesOver)
        {
            (problem, old, facts, week) = new CarryOver(input, problem, old, facts, now).Close(notes);
        }

        notes.AddRange(Yields.Notes(old.Diary.Yields, problem));
        CarriedOrders.Require(old.Diary.Carried, input, old.Shop, old.Source);
        ProblemDefinition definition = new PastProblem(problem, old, now, input.Changeovers, notes).With(facts);
        definition = definition with { Lost = [.. (Lost ?? []).Where(limit => PlantValidation.HasOwner(limit, definition))] };
        decimal unused = definition.Started.Concat(definition.StartedChangeovers).Select(fact => fact.Start).Append(now).Append(Start).Min();
        decimal Moved(decimal time) => problem.Shop.Grid.Snap(time - unused);
        old = unused == 0 ? old : old with
        {
            Steps = [.. old.Steps.Select(step => step with { At = step.At with { Start = Moved(step.At.Start), End = Moved(step.At.End) } })],
            Diary = old.Diary.Mapped(Moved, length => length),
        };
        if (unused < Start && !CarriesOver && old.Diary.Since is null)
        {
            notes.Add($"Work began before the start that was given, so the plan starts at {new ShopClock(problem).Text(unused)}.");
        }

        OldPlan? plan = given is null || Lost is not null ? null : old;
        return new(new(Origin.Moved(definition, unused)), problem.Jobs.Count, plan, FreezeUntil - unused, notes)
        {
            Input = input,
            Diary = old.Diary,
            Week = week,
        };
    }
}
