using System.Globalization;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Reads dates as people type them. One date such as 25/12/2027 shows the order of day and month for the rest.</summary>
internal sealed class DateStyle
{
    private static readonly string[] Months =
    [
        "jan ene sty gen oca янв", "feb fev lut sub фев", "mar mrz mrt мар",
            "apr abr avr kwi nis апр", "may mai maj mei mag мая май", "jun juin cze giu haz июн",
        "jul juil lip lug tem июл", "aug ago aou sie agu авг", "sep set wrz eyl сен",
            "oct out okt paz ott eki окт", "nov lis kas ноя", "dec dic dez gru des ara дек",
    ];

    private static readonly string[] Clocks = ["H:mm", "H:mm:ss", "H:mm:ss.FFFFFFF", "h:mm tt", "h:mm:ss tt", "h:mmtt"];

    private readonly Sheet sheet;
    private readonly DateOrder? order;

    public DateStyle(Sheet sheet, IEnumerable<Cell> cells, DateOrder? given)
    {
        this.sheet = sheet;
        bool dayFirst = false, monthFirst = false;
        foreach (Cell cell in cells)
        {
            (DateTime? byDay, DateTime? byMonth, _) = Readings(cell.Text);
            dayFirst |= byDay is not null && byMonth is null;
            monthFirst |= byMonth is not null && byDay is null;
        }

        order = given ?? (dayFirst == monthFirst ? null : dayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst);
    }

    /// <summary>The date of a text that has one reading only.</summary>
    public static DateTime? Certain(string text) =>
        Readings(text) is var (byDay, byMonth, _) && (byDay ?? byMonth) == (byMonth ?? byDay) ? byDay ?? byMonth : null;

    public static bool IsDate(Cell cell) => Readings(cell.Text) is not (null, null, _);

    /// <summary>Whether a number such as 46448 would be a date of these decades, as a spreadsheet counts them.</summary>
    public static bool IsSerial(Cell cell) => cell.Text is ['4' or '5', _, _, _, _, ..] && NumberStyle.Either(cell.Text) is >= 43_000 and < 55_000;

    /// <summary>The date that a spreadsheet counts with this number of days, to the nearest second.</summary>
    public static DateTime OfSerial(decimal days)
    {
        DateTime date = DateTime.FromOADate((double)days).AddSeconds(0.5);
        return date.AddTicks(-(date.Ticks % TimeSpan.TicksPerSecond));
    }

    /// <summary>Whether a number such as 20270301 would be a date of this century.</summary>
    public static bool IsCompact(Cell cell) => cell.Text is ['2', '0', _, _, _, _, _, _] text && Day(text[..4], text[4..6], text[6..]) is not null;

    /// <summary>The cell's date, and whether it has a time of day; null if it holds no date.</summary>
    /// <exception cref="AmbiguousInputException">It has two readings, and nothing shows which is meant.</exception>
    public (DateTime Date, bool HasClock)? Date(Cell cell, int row)
    {
        (DateTime? byDay, DateTime? byMonth, bool clock) = Readings(cell.Text);
        if (byDay is not null && byMonth is not null && byDay != byMonth && order is null)
        {
            throw new Question(
                $"{sheet.Place}, row {row}: {Wording.Quote(cell.Text)} may be {byDay:d MMMM} or {byMonth:d MMMM}.", "date-order", "day-first", "month-first")
                .PickingFirst().Asked();
        }

        return (order == DateOrder.MonthFirst ? byMonth ?? byDay : byDay ?? byMonth) is { } date ? (date, clock) : null;
    }

    /// <summary>The date with the day first and with the month first; the two are equal where the form leaves no doubt.</summary>
    private static (DateTime? DayFirst, DateTime? MonthFirst, bool HasClock) Readings(string text)
    {
        if (text.Length is < 6 or > 60)
        {
            return default;
        }

        TimeOnly time = default;
        int colon = text.IndexOf(':', StringComparison.Ordinal), split = colon < 0 ? text.Length : text.AsSpan(0, colon).LastIndexOfAny(' ', 'T');
        if (split < 0 || (colon >= 0
            && !TimeOnly.TryParseExact(text[(split + 1)..].Replace('\u202F', ' '), Clocks, CultureInfo.InvariantCulture, DateTimeStyles.None, out time)))
        {
            return default;
        }

        List<string> parts = Vocabulary.Words(text[..split]).FindAll(word =>
            word is not ("de" or "st" or "nd" or "rd" or "th" or "r" or "г" or "年" or "月" or "日"));
        if (parts is [[not (>= '0' and <= '9'), ..], _, _, _])
        {
            // The day of the week.
            parts.RemoveAt(0);
        }

        DateTime? On(string year, string month, string day) => Day(year, month, day)?.Add(time.ToTimeSpan());
        (DateTime? first, DateTime? second) = parts switch
        {
            [[>= '0' and <= '9', _, _, _] year, var month, var day] => (On(year, month, day), On(year, month, day)),
            [[not (>= '0' and <= '9'), ..] month, var day, var year] => (On(year, month, day), On(year, month, day)),
            [var day, var month, var year] when !char.IsAsciiDigit(month[0]) || text.AsSpan(0, split).Contains('.') =>
                (On(year, month, day), On(year, month, day)),
            [var left, var right, var year] => (On(year, right, left), On(year, left, right)),
            _ => (null, null),
        };
        return (first, second, colon >= 0);
    }

    private static DateTime? Day(string year, string month, string day)
    {
        int named = Array.FindIndex(Months, names => names.Split(' ').Any(name => month.StartsWith(name, StringComparison.Ordinal))) + 1;
        string text = $"{(year.Length == 2 ? "20" : "")}{year}-{(named > 0 ? Invariant($"{named}") : month)}-{day}";
        return DateTime.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date)
            && date.Year is >= 1900 and < 9999 ? date : null;
    }
}
