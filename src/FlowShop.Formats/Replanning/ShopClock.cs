using FlowShop.Formats.Calendars;
using FlowShop.Formats.Cells;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Replanning;

/// <summary>Turns dates and amounts with a unit into the problem's time, and back into words.</summary>
/// <param name="problem">The problem.</param>
/// <param name="numbers">What plain numbers count, if not the problem's own time.</param>
internal sealed class ShopClock(Problem problem, WorkingTime? numbers = null)
{
    private const int Decimals = 4;

    private readonly WorkCalendar? calendar = WorkCalendar.Of(problem);

    /// <summary>A moment as it is typed: a date and time, the word "now", or an amount after the start.</summary>
    public decimal Parse(string text, Message what, bool isStart = true)
    {
        Message place = $"{what} {Wording.Quote(text)}";
        DateTime? clock = text.Trim().Equals("now", StringComparison.OrdinalIgnoreCase)
            ? new DateTime(DateTime.Now.Ticks / TimeSpan.TicksPerMinute * TimeSpan.TicksPerMinute)
            : CalendarText.Clock(text);
        return clock is { } date ? Time(date, place)
            : Amount.Parse(new Cell(text.Trim())) is { } amount && !(amount.IsClock && calendar is not null) ? Time(amount, place, isStart)
            : throw new FlowShopException(
                $"{place} is not a moment. Write a date and time, as in \"2027-03-02 10:00\", or the time since the start, as in 480.");
    }

    public decimal Time(DateTime clock, Message place) => calendar?.ToTime(clock, problem.TimeUnit!.Value) ?? throw ReadingOptions.NeedsStart(place).Asked();

    /// <summary>The moment at an amount after the start.</summary>
    public decimal Time(Amount amount, Message place, bool isStart) =>
        Length(amount, place) is var number && numbers is null ? number : isStart ? numbers!.Start(number) : numbers!.End(number);

    /// <summary>When a span that begins at a time is over. It counts what plain numbers do.</summary>
    public decimal After(decimal time, Amount span, Message place) =>
        Length(span, place) is var length && numbers is null ? time + length : numbers!.After(time, length);

    /// <summary>A length of work, in the problem's unit.</summary>
    public decimal Length(Amount amount, Message place)
    {
        if (amount.Value < 0 || !Numbers.Fits(amount.Value))
        {
            throw new FlowShopException($"{place} is {(amount.Value < 0 ? "negative" : "past the limit of 2^62")}.");
        }

        if (amount.Unit is not { } unit || unit == problem.TimeUnit)
        {
            return amount.Value;
        }

        decimal Seconds(TimeUnit each) =>
            each == TimeUnit.Days && numbers?.IsWall == false ? (decimal)CalendarWords.WorkingDay(calendar!.Hours).TotalSeconds : Amount.Seconds(each);
        return problem.TimeUnit is { } own
            ? Figures.Trim(Math.Round(amount.Value * Seconds(unit) / Seconds(own), problem.Shop.Grid.InNinths ? TimeGrid.WrittenDecimals : Decimals))
            : throw new Question($"{place} has a unit, but the jobs' times have none.", "time-unit").Asked();
    }

    public DateTime? ClockOf(decimal time) => calendar?.TryDateOf(time, problem.TimeUnit!.Value);

    /// <summary>A time as it would be typed.</summary>
    public string Typed(decimal time) => ClockOf(time) is { } clock ? CalendarText.Typed(clock) : Figures.Text(time);

    public string Text(decimal time) => ClockOf(time) is { } clock ? CalendarText.Long(clock) : Figures.Text(time);
}
