namespace FlowShop.Formats.Schedules;

/// <summary>
/// Puts the numbers and dates of a given schedule on its problem's clock. The numbers count the time on the wall, or the shop's working
/// time. Where the schedule does not say which, they count the one under which more of its operations agree with their dates and lengths.
/// </summary>
internal sealed class PlanClock
{
    private readonly Problem problem;
    private readonly WorkCalendar? calendar;
    private readonly WorkingTime? working;

    // Whether the problem has no dates of its own, so that its times are the calendar's working time.
    private readonly bool undated;

    // Numbers on the wall may count from the midnight before a start that had no time of day. This is the number of the problem's time 0.
    private readonly decimal origin;

    /// <param name="given">The schedule.</param>
    /// <param name="other">A calendar for the dates of a schedule whose problem has none.</param>
    public PlanClock(GivenSchedule given, WorkCalendar? other = null)
    {
        problem = given.Problem;
        undated = WorkCalendar.Of(problem) is null;
        calendar = undated ? other : WorkCalendar.Of(problem);
        working = calendar is not null && problem.TimeUnit is { } unit ? new(calendar.Hours, calendar.Start, calendar.Start, unit) : null;
        if (!undated && given.Operations.FirstOrDefault(each => each.Start is (not null, not null)).Start is ({ } number, { } date) && Numbers.Fits(number)
            && calendar!.TryDateOf(Wall(date) - number, problem.TimeUnit!.Value) is { TimeOfDay.Ticks: 0 } midnight && midnight < calendar.Start)
        {
            origin = -Wall(midnight);
        }

        CountsWorkingTime = working is not null
            && (!given.ClockTime ?? (undated || (!working.IsWall && Misfits(given, inWorkingTime: true) < Misfits(given, inWorkingTime: false))));
    }

    /// <summary>Whether the numbers count a calendar's working time.</summary>
    public bool CountsWorkingTime { get; }

    public bool HasDates => calendar is not null;

    /// <summary>The time that a number stands for.</summary>
    public decimal TimeOf(decimal number, bool isStart) => TimeOf(number, isStart, CountsWorkingTime);

    /// <summary>The time of a date.</summary>
    public decimal TimeOf(DateTime clock) => undated ? working!.NumberOf(Wall(clock)) : Wall(clock);

    /// <summary>The number that the schedule would have for a date.</summary>
    public decimal NumberOf(DateTime clock) => NumberOf(clock, CountsWorkingTime);

    /// <summary>The time of a moment that has a number and a date; null if those two differ.</summary>
    public decimal? Agreed(decimal number, DateTime clock, bool isStart)
    {
        if (!Agree(number, clock, CountsWorkingTime))
        {
            return null;
        }

        // A number with fewer decimals than a minute has in this unit stands for its date.
        decimal time = TimeOf(number, isStart);
        return problem.Shop.Grid.InNinths && !decimal.IsInteger(problem.Shop.InTicks(time)) && calendar!.TryDateOf(time, problem.TimeUnit!.Value) == clock
            ? Wall(clock)
            : time;
    }

    private decimal Wall(DateTime clock) => calendar!.ToTime(clock, problem.TimeUnit!.Value);

    private decimal NumberOf(DateTime clock, bool inWorkingTime) => inWorkingTime ? working!.NumberOf(Wall(clock)) : Wall(clock) + origin;

    private decimal TimeOf(decimal number, bool isStart, bool inWorkingTime) =>
        working is null || !Numbers.Fits(number) ? number
        : inWorkingTime == undated ? (origin == 0 ? number : problem.Shop.Grid.Snap(number - origin))
        : undated ? working.NumberOf(number)
        : isStart ? working.Start(number, evenAtZero: true)
        : working.End(number);

    /// <summary>A spreadsheet drops the seconds when it saves a table as text.</summary>
    private bool Agree(decimal number, DateTime clock, bool inWorkingTime)
    {
        decimal minute = new TimeGrid(problem.TimeUnit).TimeOf(TimeSpan.FromMinutes(1)), dated = NumberOf(clock, inWorkingTime);
        return number > dated - minute && number < dated + (minute / (inWorkingTime ? working!.OpenTimeOf(1) : 1));
    }

    private int Misfits(GivenSchedule given, bool inWorkingTime) => given.Operations.Count(each =>
    {
        if (each.Start.Time is not { } number || each.Machine is not { } machine || !Numbers.Fits(number))
        {
            return false;
        }

        Station station = problem.Shop.Stations[machine][each.Unit ?? 0];
        decimal start = TimeOf(number, isStart: true, inWorkingTime);
        return each.Start.Clock is { } clock
            ? !Agree(number, clock, inWorkingTime) || (each.End is ({ } last, { } ends) && !Agree(last, ends, inWorkingTime))
            : !station.Hours.IsOpenAt(start) || (each.End.Time is { } end
                && station.Open(start, TimeOf(end, isStart: false, inWorkingTime)) != station.TimeOf(problem.Jobs[each.Job]));
    });
}
