namespace FlowShop;

/// <summary>Turns plain numbers, which count only the time in which a shop is open, into a problem's time on the wall.</summary>
internal sealed class WorkingTime
{
    private readonly TimeGrid grid;
    private readonly Timetable table;
    private readonly decimal offset;

    /// <param name="hours">The hours that the numbers count. Without any, or without shifts, they count every hour.</param>
    /// <param name="from">The date from which they count.</param>
    /// <param name="start">The date of the problem's time 0.</param>
    /// <param name="unit">The unit of both.</param>
    public WorkingTime(WorkingHours? hours, DateTime from, DateTime start, TimeUnit unit)
    {
        grid = new(unit);
        table = Timetable.Of(hours, from, grid) is { Weekly.IsNever: false } open ? open : Timetable.Of(null, from, grid);
        offset = grid.TimeOf(from - start);
    }

    /// <summary>Whether every number is the time itself.</summary>
    public bool IsWall => table.IsAlwaysOpen && offset == 0;

    /// <summary>Whether it has been asked for a moment.</summary>
    public bool HasCounted { get; private set; }

    /// <summary>The working time of a problem's own shop; null if it has no dates.</summary>
    public static WorkingTime? Of(ProblemDefinition problem) =>
        problem is { StartAt: { } start, TimeUnit: { } unit } ? new(problem.Calendar, start, start, unit) : null;

    /// <summary>When something begins at this number: after a pause that is due then.</summary>
    /// <param name="number">The number.</param>
    /// <param name="evenAtZero">Whether that holds for 0 too. As a release, that sets no limit.</param>
    public decimal Start(decimal number, bool evenAtZero) =>
        number < 0 || (number == 0 && !evenAtZero) ? number : Math.Max(0, Moment(number, table.StartAfter));

    /// <inheritdoc cref="Start(decimal, bool)"/>
    public decimal Start(decimal number) => Start(number, evenAtZero: false);

    /// <summary>When something is over at this number: before such a pause.</summary>
    public decimal End(decimal number) => Moment(number, table.EndAfter);

    /// <summary>When a span of working time that begins at a time is over.</summary>
    public decimal After(decimal time, decimal span) => FromOrigin(table.EndAfter(time - offset, table.OpenTimeOf(span)));

    /// <summary>The working time up to a time.</summary>
    public decimal NumberOf(decimal time) => table.WorkIn(table.Open(0, time - offset));

    /// <summary>The open time that work of this length takes.</summary>
    public decimal OpenTimeOf(decimal work) => table.OpenTimeOf(work);

    /// <summary>The problem whose moments are such numbers, with its moments on the wall.</summary>
    public ProblemDefinition OnTheWall(ProblemDefinition problem) => Moments.Map(problem, Start, End) with { ClockTime = true };

    /// <summary>The same for a schedule of a problem without dates, which gets this start and these hours.</summary>
    public Schedule OnTheWall(Schedule schedule, DateTime start, WorkingHours? hours) => new(
        new Problem(OnTheWall(schedule.Problem.Definition with { StartAt = start, Calendar = hours })),
        from operation in schedule.Operations
        let begins = Start(operation.Start, evenAtZero: true)
        select operation with { Start = begins, End = Math.Max(begins, End(operation.End)) });

    private decimal Moment(decimal number, Func<decimal, decimal, decimal?> after)
    {
        HasCounted = true;
        return IsWall ? number : FromOrigin(after(0, table.OpenTimeOf(number)));
    }

    private decimal FromOrigin(decimal? time) => grid.Snap(time!.Value + offset);
}
