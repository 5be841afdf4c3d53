using System.Globalization;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Calendars;

/// <summary>Dates as they are typed and printed, the same in every culture.</summary>
internal static class CalendarText
{
    private static readonly string[] ClockFormats = ["yyyy-M-d", "yyyy-M-d H:mm", "yyyy-M-d H:mm:ss", "yyyy-M-d'T'H:mm", "yyyy-M-d'T'H:mm:ss"];

    public static DateTime? Clock(string text) =>
        DateTime.TryParseExact(text, ClockFormats, CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out DateTime clock) ? clock
            : DateStyle.Certain(text.Trim());

    /// <summary>Whether a date as it is typed has a time of day.</summary>
    public static bool HasTime(string text) => text.Contains(':', StringComparison.Ordinal);

    /// <summary>For people: Mon 2027-03-01.</summary>
    public static string Long(DateOnly day) => day.ToString("ddd yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>For files: 2027-03-01 06:00:00.</summary>
    public static string Exact(DateTime clock) => clock.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>A date and time as a person would type it.</summary>
    public static string Typed(DateTime clock) => clock.Second == 0 ? Exact(clock)[..^3] : Exact(clock);

    /// <summary>For people: Mon 2027-03-01 06:00, with seconds if there are any.</summary>
    public static string Long(DateTime clock) =>
        clock.ToString(clock.Second == 0 ? "ddd yyyy-MM-dd HH:mm" : "ddd yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>Holidays as people type them, in the words that the library reads.</summary>
    public static string? Holidays(string? text)
    {
        const int mostWords = 7;
        static string[] Ends(string item) =>
            // A hyphen parts a range too, where the dates have none of their own.
            item.Split('-') is [string first, _] hyphened && !item.Contains("..", StringComparison.Ordinal) && Clock(first) is not null ? hyphened
            : item.Split("..", 2, StringSplitOptions.TrimEntries);

        // A date such as 8 Mar 2027 is several words.
        List<string> items = [];
        string[] words = CalendarWords.Items(text ?? "");
        for (int first = 0, taken; first < words.Length; first += taken)
        {
            taken = Enumerable.Range(1, Math.Min(mostWords, words.Length - first))
                .FirstOrDefault(count => Ends(string.Join(' ', words, first, count)).All(end => Clock(end) is not null), 1);
            items.Add(string.Join("..", Ends(string.Join(' ', words, first, taken)).Select(Date)));
        }

        return text is null ? null : string.Join(',', items);
    }

    /// <summary>The hours that a person typed, in the words that the library reads.</summary>
    /// <exception cref="FlowShopException">Some text is not understood, or shifts overlap.</exception>
    public static WorkingHours Typed(string? shifts, string? workDays, string? holidays) =>
        Checked(new() { Shifts = TypedShifts.Shifts(shifts), WorkDays = workDays, Holidays = holidays });

    /// <summary>The hours in the words that the library reads.</summary>
    /// <exception cref="FlowShopException">Some text is not understood, or shifts overlap.</exception>
    public static WorkingHours Checked(WorkingHours hours)
    {
        hours = hours with { Holidays = Holidays(hours.Holidays) };
        _ = (CalendarWords.Week(hours.Shifts, hours.WorkDays), CalendarWords.Holidays(hours.Holidays));
        return hours;
    }

    /// <summary>The hours, with what they leave unset taken from others.</summary>
    public static WorkingHours? Over(this WorkingHours? hours, WorkingHours? others) => hours is null || others is null ? hours ?? others
        : new() { Shifts = hours.Shifts ?? others.Shifts, WorkDays = hours.WorkDays ?? others.WorkDays, Holidays = hours.Holidays ?? others.Holidays };

    /// <summary>For people: Mon–Fri 06:00–14:00; 2 holidays.</summary>
    public static string Words(WorkingHours? hours) => CalendarWords.Week(hours?.Shifts, hours?.WorkDays)
        + (CalendarWords.Holidays(hours?.Holidays).Length is int count and > 0 ? $"; {Figures.Count(count, "holiday")}" : "");

    private static string Date(string text) => !HasTime(text) && Clock(text) is { } date
        ? date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        : throw new FlowShopException(
            $"The holiday \"{text}\" {(DateStyle.IsDate(new(text)) && Clock(text) is null ? "has two readings" : "is not a date")}. "
            + "Write 2027-05-01 or 01.05.2027, or a range as 2027-08-02..2027-08-13.");
}
