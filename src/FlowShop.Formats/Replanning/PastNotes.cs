namespace FlowShop.Formats.Replanning;

/// <summary>Says what was assumed about the past.</summary>
internal static class PastNotes
{
    public static void Describe(History history, Facts facts, Problem problem, OldPlan old, List<Message> notes)
    {
        IEnumerable<Operation> Overlapping(IEnumerable<Operation> row) => row.Zip(row.Skip(1))
            .Where(pair => pair.Second.Start < pair.First.End && (history.IsReported(pair.First) || history.IsReported(pair.Second)))
            .Where(pair => pair.First.Job != pair.Second.Job || !history.Planned.MayOverlap(pair.First.Job, pair.First.Machine, pair.Second.Machine))
            .SelectMany(pair => (Operation[])[pair.First, pair.Second]);
        void Note(string what, IEnumerable<Operation> operations) => Add(notes, what, operations, problem, old);

        if (history.Doubted.Count > 0)
        {
            var remedy = new Phrase("or start from a plan that was made before that downtime", "or undo until now is before that downtime");
            notes.Add(MessageCode.Doubtful, $"Work that is recorded as done lies in new downtime: {List(history.Doubted, problem, old)}. "
                + $"If it did not run then, give its actuals, {remedy}.");
        }

        Note("Running work pauses for downtime", history.Paused);
        Note("Steps that the actuals skip were taken as done, since a later one has begun", history.Skipped);
        Note("Work that was planned before now, but was held up and is not reported, was taken as not begun",
            history.HeldUp.Where(held => held.Job < problem.Jobs.Count));
        Note("Running work that is overdue was taken to end now; give its time or quantity left", history.Overdue);
        Note("Changeovers that have begun are finished, and leave their machines set up for these jobs", facts.Last.Intersect(facts.Changeovers));
        Note("Actuals that overlap were kept as given", facts.Work.GroupBy(History.SeatOf).SelectMany(Overlapping)
            .Concat(facts.Work.GroupBy(fact => fact.Job).SelectMany(job => Overlapping([.. job.OrderBy(fact => fact.Machine)]))).Distinct());
        if (Array.Exists(facts.Work, fact => fact.Start < 0))
        {
            notes.Add($"Work before the start of this plan is shown at its start. To keep its times, give an earlier {new Flag("start-at")}.");
        }
    }

    public static void Add(List<Message> notes, string what, IEnumerable<Operation> operations, Problem problem, OldPlan old)
    {
        if (operations.ToArray() is { Length: > 0 } all)
        {
            notes.Add($"{what}: {List(all, problem, old)}.");
        }
    }

    private static string List(IEnumerable<Operation> operations, Problem problem, OldPlan old) => Wording.List([.. operations.Select(each =>
        $"{Wording.Quote(old.NameOf(each.Job, problem))} on {Wording.Quote(problem.Shop.Stations[each.Machine][each.Unit].Name)}")]);
}
