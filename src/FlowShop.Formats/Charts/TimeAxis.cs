using System.Globalization;
using FlowShop.Formats.Calendars;

namespace FlowShop.Formats.Charts;

/// <summary>A stretch of time laid across a chart. With a calendar it is labelled by the clock. Hours in which all are closed take no room.</summary>
internal sealed class TimeAxis(Plan plan, OpenPeriods periods, decimal from, decimal to, double left)
{
    public const double Right = Canvas.Width - Canvas.Margin - 16;

    private const int MostPauses = 60;

    private static readonly int[] ClockSteps = [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 7200, 14_400, 21_600];

    private readonly decimal first = periods.Fold(from), length = periods.Fold(to) - periods.Fold(from);

    public decimal From => from;

    public decimal To => to;

    public double Left => left;

    /// <summary>The room that the labels take above the plot.</summary>
    public double Height => plan.Calendar is null ? 20 : 36;

    /// <summary>Pixels per unit of time.</summary>
    public double Scale => length > 0 ? (Right - left) / (double)length : 0;

    /// <summary>The least of 1, 2 and 5 times a power of ten that is at least this.</summary>
    public static decimal RoundStep(double least)
    {
        decimal power = 1e-27m;
        while ((double)power * 5 < least && power < 1e27m)
        {
            power *= 10;
        }

        return Figures.Trim(power * ((double)power >= least ? 1 : (double)power * 2 >= least ? 2 : 5));
    }

    /// <summary>Round values from one end to the other, at least this far apart.</summary>
    public static IEnumerable<decimal> RoundValues(double first, double last, double leastStep)
    {
        decimal step = RoundStep(leastStep);
        for (decimal value = Math.Ceiling((decimal)first / step) * step; (double)value <= last; value += step)
        {
            yield return value;
        }
    }

    /// <summary>Where a time lies; one outside the stretch lies on its edge.</summary>
    public double X(decimal time) => left + ((double)(periods.Fold(Math.Clamp(time, from, to)) - first) * Scale);

    public bool Meets(decimal start, decimal end) => start <= to && end >= from;

    /// <summary>Whether some of the room is for a time in which these hours are closed.</summary>
    public bool Shows(Timetable hours) => (double)(length - hours.Open(from, to)) * Scale >= 0.4;

    /// <summary>Draws the labels above <paramref name="top"/>, and grid lines from there down.</summary>
    public void Draw(Canvas canvas, double top, double bottom)
    {
        double room = Math.Max(70, Canvas.TextWidth(Figures.Text(Math.Round(to)), 11) + 30);
        IEnumerable<(decimal Time, string Label)> ticks = plan.Calendar is { } calendar
            ? Hours(calendar, plan.Problem.TimeUnit!.Value)
            : RoundValues((double)from, (double)to, room / Scale).Select(time => (time, Figures.Text(time)));
        foreach ((decimal time, string label) in Spaced(ticks, 40))
        {
            canvas.Line(X(time), top - 3, X(time), bottom, new Pen(Palette.Grid));
            canvas.Text(Math.Min(X(time), Canvas.Width - 2 - (Canvas.TextWidth(label, 11) / 2)), top - 11, label, Font.Quiet with { Anchor = "middle" });
        }

        foreach ((decimal time, string label) in Spaced(Days(), 112))
        {
            canvas.Line(X(time), top - 3, X(time), bottom, new Pen(Palette.Grid));
            canvas.Line(X(time), top - 34, X(time), top - 20, new Pen(Palette.Muted));

            // At the right edge there is room only for the day and the month.
            bool fits = X(time) + Canvas.TextWidth(label, 11) <= Canvas.Width;
            canvas.Text(X(time) + (fits ? 4 : 2), top - 27, fits ? label : label[4..^5], new Font(fits ? 11 : 10, Bold: true));
        }
    }

    /// <summary>The times at which the shop closes; none if they are too many to tell apart.</summary>
    public decimal[] Pauses() =>
        periods.Gaps.Where(gap => gap.From > from && gap.To < to).Select(gap => gap.From).ToArray() is { Length: <= MostPauses } few ? few : [];

    private IEnumerable<(decimal Time, string Label)> Spaced(IEnumerable<(decimal Time, string Label)> ticks, double room)
    {
        double last = double.MinValue;
        foreach (var tick in ticks.Where(tick => Meets(tick.Time, tick.Time) && X(tick.Time) - last >= room))
        {
            last = X(tick.Time);
            yield return tick;
        }
    }

    /// <summary>Round clock times at which the shop is open; none if days are too narrow to divide.</summary>
    private IEnumerable<(decimal Time, string Label)> Hours(WorkCalendar calendar, TimeUnit unit)
    {
        double pixelsPerSecond = Scale / new TimeGrid(unit).UnitSeconds;
        long step = Array.Find(ClockSteps, seconds => seconds * pixelsPerSecond >= 52) * TimeSpan.TicksPerSecond;
        DateTime clock = calendar.DateOf(from, unit), end = calendar.DateOf(to, unit);
        while (step > 0 && (clock = new DateTime((clock.Ticks + step - 1) / step * step)) <= end)
        {
            decimal time = calendar.ToTime(clock, unit), shown = periods.NextShown(time);
            if (shown == time)
            {
                yield return (time, clock.ToString(step < TimeSpan.TicksPerMinute ? "HH:mm:ss" : "HH:mm", CultureInfo.InvariantCulture));
            }

            clock = shown > to ? end.AddTicks(1) : new(Math.Max(clock.Ticks + 1, calendar.DateOf(shown, unit).Ticks));
        }
    }

    /// <summary>Where each date's work begins, and the date at the left edge unless the next one would be crowded out.</summary>
    private IEnumerable<(decimal Time, string Label)> Days()
    {
        if (plan.Calendar is not { } calendar)
        {
            yield break;
        }

        TimeUnit unit = plan.Problem.TimeUnit!.Value;
        int stride = 1 + ((calendar.DateOf(to, unit) - calendar.DateOf(from, unit)).Days / 1000);
        decimal begin = periods.NextShown(from);
        for (decimal time = begin, next; time < to; time = next)
        {
            DateTime clock = calendar.DateOf(time, unit);
            next = (DateTime.MaxValue - clock).Days <= stride ? to : periods.NextShown(calendar.ToTime(clock.Date.AddDays(stride), unit));
            if (time > begin || next >= to || from == 0 || X(next) - left >= 112)
            {
                yield return (time, clock.ToString("ddd d MMM yyyy", CultureInfo.InvariantCulture));
            }
        }
    }
}
