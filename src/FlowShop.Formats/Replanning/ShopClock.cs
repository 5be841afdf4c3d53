using FlowShop.Formats.Calendars;
using FlowShop.Formats.Cells;
using FlowShop.Formats.Schedules;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Replanning;

/// <summary>Turns dates and amounts with a unit into the problem's time, and back into words.</summary>
internal sealed class ShopClock(Problem problem, WorkCalendar? calendar)
{
    private const int Decimals = 4;

    public WorkCalendar? Calendar => problem.TimeUnit is null ? null : calendar;

    /// <summary>A moment as it is typed: a date and time, the word "now", or an amount after the start.</summary>
    public decimal Parse(string text, string what)
    {
        string place = $"{what} {Wording.Quote(text)}";
        DateTime? clock = text.Trim().Equals("now", StringComparison.OrdinalIgnoreCase)
            ? new DateTime(DateTime.Now.Ticks / TimeSpan.TicksPerMinute * TimeSpan.TicksPerMinute)
            : CalendarText.Clock(text);
        return clock is { } date ? Time(date, place)
            : Amount.Parse(new Cell(text.Trim())) is { } amount && !(amount.IsClock && Calendar is not null) ? Length(amount, place)
            : throw new FlowShopException(
                $"{place} is not a moment. Write a date and time, as in \"2027-03-02 10:00\", or the time since the start, as in 480.");
    }

    public decimal Time(DateTime clock, string place) => Calendar?.ToTime(clock, problem.TimeUnit!.Value) ?? throw new AmbiguousInputException(
        $"{place} is a date. Say when the plan starts with --start-at, as in --start-at 2027-03-01T06:00.", "start-at");

    /// <summary>A time of a stored plan. The clock holds where the two differ, since the plan may have had another start or other shifts.</summary>
    public decimal Time(Moment moment, Func<string> place)
    {
        if (moment.Clock is not { } clock || (Calendar is null && moment.Time is not null))
        {
            return moment.Time is { } time && Numbers.Fits(time) ? time : throw new FlowShopException($"{place()} is missing, or past the limit of 2^62.");
        }

        // A spreadsheet drops the seconds when it saves a table as text.
        decimal worked = Time(clock, Calendar is null ? place() : ""), minute = (decimal)TimeSpan.TicksPerMinute / Calendar!.TicksOf(problem.TimeUnit!.Value);
        return moment.Time is { } given && given > worked - minute && given < worked + minute ? given : worked;
    }

    public decimal Length(Amount amount, string place)
    {
        if (amount.Value < 0 || !Numbers.Fits(amount.Value))
        {
            throw new FlowShopException($"{place} is {(amount.Value < 0 ? "negative" : "past the limit of 2^62")}.");
        }

        if (amount.Unit is not { } unit || unit == problem.TimeUnit)
        {
            return amount.Value;
        }

        decimal Seconds(TimeUnit each) => Calendar is null ? Amount.Seconds(each) : Calendar.TicksOf(each) / TimeSpan.TicksPerSecond;
        return problem.TimeUnit is { } own
            ? Figures.Trim(Math.Round(amount.Value * Seconds(unit) / Seconds(own), Decimals))
            : throw new AmbiguousInputException($"{place} has a unit, but the jobs' times have none. Give it with --time-unit.", "time-unit");
    }

    public DateTime? ClockOf(decimal time) =>
        Calendar is { } on && (time == 0 || on.Reaches(time, problem.TimeUnit!.Value)) ? on.StartOf(time, problem.TimeUnit!.Value) : null;

    public string Text(decimal time) => ClockOf(time) is { } clock ? CalendarText.Long(clock) : Figures.Text(time);
}
