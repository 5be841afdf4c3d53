namespace FlowShop.Formats.Replanning;

/// <summary>The problem that an old plan was made for, seen from today's, which may have another start, other hours and other machines.</summary>
internal sealed class EarlierShop(Problem then, Problem today)
{
    private readonly decimal scale = then.TimeUnit is { } was && today.TimeUnit is { } unit ? Tables.Amount.Seconds(was) / Tables.Amount.Seconds(unit) : 1;
    private readonly decimal offset = WorkCalendar.Of(then) is { } old
        && WorkCalendar.Of(today) is { } present ? present.ToTime(old.Start, today.TimeUnit!.Value) : 0;
    private readonly Dictionary<string, Job> jobs = then.Definition.Jobs.ToDictionary(job => job.Name);

    public Problem Problem => then;

    public decimal Length(decimal time) => scale == 1 ? time : today.Shop.Grid.Settle(Math.Round(time * scale, TimeGrid.WrittenDecimals));

    public decimal Moment(decimal time) => offset == 0 ? Length(time) : today.Shop.Grid.Snap(Length(time) + offset);

    /// <summary>A job as it was, with today's clock and the earlier machines.</summary>
    public Job? JobOf(string name) => jobs.GetValueOrDefault(name) is not { } job ? null : Rounding.MapWork(job, Length) with
    {
        Release = job.Release > 0 ? Math.Max(0, Moment(job.Release)) : 0,
        Due = job.Due is { } due ? Moment(due) : null,
        Deadline = job.Deadline is { } deadline ? Moment(deadline) : null,
    };

    /// <summary>The open time that a machine had between two of today's times, by the old plan; null if it had no such machine.</summary>
    public decimal? Open(Station station, decimal from, decimal to) => Like(station) is { } old ? Length(old.Open(Earlier(from), Earlier(to))) : null;

    /// <summary>A machine that keeps the old plan's hours until a time, and today's from then on. Other shifts say nothing of the past.</summary>
    /// <param name="station">Today's machine.</param>
    /// <param name="until">The time.</param>
    /// <param name="start">Today's input says nothing of downtime before this, so there the old plan's holds.</param>
    public Station Worked(Station station, decimal until, decimal start)
    {
        if (Like(station) is not { } old || (scale == 1 && offset == 0 && start == 0 && old.Hours.IsSameAs(station.Hours)))
        {
            return station;
        }

        TimeInterval Today(TimeInterval span) => new(Moment(span.From), Moment(span.To));
        TimeInterval[] closed = [.. old.Hours.Closed(0, Earlier(until)).Select(Today)];
        Timetable hours = station.Hours.With([new(0, until)], closed);
        TimeInterval[] down = [.. old.Rules.Downtime.Select(Today).Where(each => each.From < start)
            .Select(each => each with { To = Math.Min(start, each.To) })];
        Timetable table = hours.With([], [.. down, .. station.Rules.Downtime]);
        return station with { Hours = hours, Timetable = table.IsAlwaysOpen ? null : table };
    }

    private decimal Earlier(decimal time) => then.Shop.Grid.Snap((time - offset) / scale);

    /// <summary>A single machine is the first of the stage that it has become.</summary>
    private Station? Like(Station station) => then.Shop.Stations.SelectMany(stage => stage).FirstOrDefault(old => old.Name == station.Name)
        ?? Array.Find(then.Shop.Stations, stage => stage[0].Stage.Name == station.Stage.Name && station.Unit == 0)?[0];
}
