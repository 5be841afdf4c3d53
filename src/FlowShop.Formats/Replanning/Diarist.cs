using FlowShop.Formats.Handovers;

namespace FlowShop.Formats.Replanning;

/// <summary>Brings a plan's diary up to now.</summary>
internal static class Diarist
{
    /// <summary>The old plan's diary with all that has begun, and with the orders that have left the sheet since they did.</summary>
    /// <param name="problem">Today's problem.</param>
    /// <param name="old">The old plan.</param>
    /// <param name="history">How the past was worked out.</param>
    /// <param name="facts">What has begun.</param>
    /// <param name="completed">The old plan's orders that the sheet calls completed.</param>
    /// <param name="now">The time now.</param>
    public static Diary Update(Problem problem, OldPlan old, History history, Facts facts, IReadOnlySet<int> completed, decimal now)
    {
        Dictionary<(string, string), DoneWork> known = old.Diary.Work.DistinctBy(work => (work.Job, work.Machine))
            .ToDictionary(work => (work.Job, work.Machine));
        DoneWork Entry(Operation fact)
        {
            (Station station, string job) = (history.StationOf(fact), old.NameOf(fact.Job, problem));
            DoneWork? was = known.GetValueOrDefault((job, station.Stage.Name));
            decimal actual = was is not null && (was.Start, was.End) == (fact.Start, fact.End) ? was.Actual : station.Open(fact.Start, fact.End);
            string? unit = station.Stage.Units is null ? null : station.Name;
            return new(job, station.Stage.Name, fact.Start, fact.End, was?.Planned ?? history.PlannedWork(fact), actual, unit, fact.Factory);
        }

        ILookup<int, PlannedStep> steps = old.Steps.ToLookup(step => step.At.Job);
        FormerOrder Former(int job)
        {
            GoneJob gone = old.Gone[job - problem.Jobs.Count];
            FormerOrder order = gone.Order ?? new(gone.Name);
            int left = order.Left + steps[job].Count(step => !history.HasBegun(job, step.At.Machine));
            return left > 0 && completed.Contains(job) ? order with { Left = 0, Done = now } : order with { Left = left };
        }

        IEnumerable<int> ended = old.Gone.Index().Where(job => job.Item.Order?.Done is not null).Select(job => problem.Jobs.Count + job.Index).Union(completed);
        return old.Diary with
        {
            Work = Array.ConvertAll(facts.Work, Entry),
            Former = [.. facts.Work.Concat(facts.Last).Select(fact => fact.Job).Where(job => job >= problem.Jobs.Count).Union(ended).Select(Former)],
        };
    }

    /// <summary>A warning for the orders that have just left the sheet half made.</summary>
    public static IEnumerable<Message> Abandoned(Diary diary, Diary before, IReadOnlySet<string> cancelled)
    {
        HashSet<string> begun = [.. diary.Work.Select(work => work.Job)];
        string[] names = [.. diary.Former.Where(order => order.Left > 0).Select(order => order.Name).Where(begun.Contains)
            .Except(before.Former.Select(order => order.Name)).Except(cancelled)];
        var remedy = new Phrase("If they are to go on, keep them in the sheet or give --carry-over", "If they are to go on, keep them in the sheet");
        return names.Length == 0 ? [] : [Message.Of(MessageCode.LeftOut,
            $"Orders that have begun are missing from the sheet, so the rest of their work is not planned: {Wording.QuoteAll(names)}. {remedy}.")];
    }
}
