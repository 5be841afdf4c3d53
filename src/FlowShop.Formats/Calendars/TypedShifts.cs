using System.Globalization;
using System.Text.RegularExpressions;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Calendars;

/// <summary>Turns shifts and days as people type them into the words that the library reads.</summary>
internal static partial class TypedShifts
{
    private const int Noon = 12 * 60, Midnight = 24 * 60;

    /// <summary>
    /// Shifts such as <c>6.30-14.30</c>, <c>8 to 5</c> or <c>9am-5pm</c> on the 24-hour clock. An hour up to 12 without a leading zero is in
    /// the afternoon where the morning would come before the hour ahead of it, so <c>8-12, 1-5</c> ends at 17:00 and <c>06-02</c> at night.
    /// </summary>
    public static string? Shifts(string? text)
    {
        if (text is null)
        {
            return null;
        }

        string plain = string.Join(' ', Lexicon.Narrow(text).Split(' ').Select(word => word is "and" or "und" or "y" or "et" or "e" or "&" or "+" ? "," : word))
            .Replace(" ,", ",", StringComparison.Ordinal);
        int last = 0, seen = 0;
        return Shift().Replace(plain, match =>
        {
            // Days between two shifts begin a new list.
            int from = Minutes(match, 0, plain[seen..match.Index].Any(char.IsLetter) ? 0 : last), to = Minutes(match, 1, from);
            last = to <= from ? to + Midnight : to;
            seen = match.Index + match.Length;
            bool isMeant = Plain().IsMatch(match.Value) && from == Minutes(match, 0, 0) && to == Minutes(match, 1, 0);
            return isMeant ? match.Value : Invariant($"{from / 60:00}:{from % 60:00}-{to / 60:00}:{to % 60:00}");
        });
    }

    /// <summary>Whether a cell begins as hours such as 6-14 do, perhaps after their days.</summary>
    public static bool AreIn(string text) => text.Length <= Lexicon.LongestLabel && !DateStyle.IsDate(new(text)) && Shift().IsMatch(Lexicon.Narrow(text));

    /// <summary>Whether a cell says that a machine does not work on a day.</summary>
    public static bool IsOff(string text) => Amount.IsNothing(new(text)) || text == "0" || Vocabulary.Is(text, "days-off");

    /// <summary>Days of the week such as "Mo-Fr" or "Monday, Tuesday" in English; null if the text is anything else.</summary>
    public static string? Days(string text)
    {
        static string? Day(string name) => Vocabulary.Key(name) is { Length: >= 2 } key
            ? WorkWeek.DayNames.FirstOrDefault(day => day.StartsWith(key, StringComparison.OrdinalIgnoreCase))
                ?? WorkWeek.DayNames.FirstOrDefault(day => Lexicon.List(day).Contains(key))
            : null;
        string?[][] ranges = [.. CalendarWords.Items(Lexicon.Narrow(text)).Select(item => Array.ConvertAll(item.Split('-'), Day))];
        return Vocabulary.Is(text, "every-day") ? "mon-sun"
            : ranges.Length > 0 && Array.TrueForAll(ranges, range => range.Length <= 2 && !range.Contains(null))
                ? string.Join(',', ranges.Select(range => string.Join('-', range.Select(day => day![..3].ToLowerInvariant()))))
                : null;
    }

    /// <summary>The minutes since midnight at one end of a shift, which if there is a choice is not before another.</summary>
    private static int Minutes(Match shift, int end, int after)
    {
        string Part(string name) => shift.Groups[name].Captures[end].Value;
        int hour = int.Parse(Part("hour"), CultureInfo.InvariantCulture);
        int minute = Part("minute") is { Length: > 0 } digits ? int.Parse(digits, CultureInfo.InvariantCulture) : 0;
        int time = (hour * 60) + minute;
        return Part("half") is [char half, ..] && hour <= 12 ? (time % Noon) + (half is 'p' or 'P' ? Noon : 0)
            : Part("hour")[0] != '0' && hour < 12 && time < after && time + Noon >= after + end ? time + Noon
            : time;
    }

    /// <summary>A shift that the library reads as it stands.</summary>
    [GeneratedRegex(@"^[0-9][0-9]?(:[0-9][0-9])? ?- ?[0-9][0-9]?(:[0-9][0-9])?$")]
    private static partial Regex Plain();

    // 0630 is an hour and its minutes, and seconds come from a workbook's time cells.
    [GeneratedRegex(
        """
        (?<![0-9:.])(?<hour>[0-9][0-9]?)(?:[:.h]?(?<minute>[0-5][0-9])(?::00)?|h?(?<minute>))(?:\ ?(?<half>[ap])\.?m\b\.?|(?<half>))\s*(?:[-–—~]|to|bis)\s*
        (?<hour>[0-9][0-9]?)(?:[:.h]?(?<minute>[0-5][0-9])(?::00)?|h?(?<minute>))(?:\ ?(?<half>[ap])\.?m\b\.?|(?<half>))(?![0-9:]|\.[0-9])
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Shift();
}
