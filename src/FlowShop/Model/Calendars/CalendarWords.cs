using System.Globalization;

namespace FlowShop;

/// <summary>Shifts, days of the week and holidays as they are typed, the same in every culture.</summary>
internal static class CalendarWords
{
    /// <summary>The shifts of a machine that is open only in its extra hours.</summary>
    public const string NoShifts = "none";

    private const int MostHolidays = 100_000;

    public static bool HasNoShifts(string? shifts) => NoShifts.Equals(shifts?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>A day of work: the longest working day of these hours or, if they have no shifts, of the shop's.</summary>
    public static TimeSpan WorkingDay(WorkingHours? hours, WorkingHours? shop = null) =>
        HasNoShifts(hours?.Shifts) ? WorkingDay(shop) : new(Week(hours?.Shifts, hours?.WorkDays).LongestDay);

    public static WorkWeek Week(string? shifts, string? workDays)
    {
        int[] open = string.IsNullOrWhiteSpace(workDays) ? [0, 1, 2, 3, 4, 5, 6] : [.. Items(workDays).SelectMany(Days)];
        List<Shift>[] week = [.. Enumerable.Range(0, 7).Select(_ => new List<Shift>())];

        if (HasNoShifts(shifts))
        {
            return new(week);
        }

        // Hours apply to the days named just before them, or else to all.
        int[] named = open;
        bool afterHours = true;
        foreach (string item in Items(string.IsNullOrWhiteSpace(shifts) ? "0-24" : shifts))
        {
            bool isHours = char.IsAsciiDigit(item[0]);
            if (isHours)
            {
                Shift shift = Hours(item);
                Array.ForEach([.. named.Distinct()], day => week[day].Add(shift));
            }
            else
            {
                named = [.. afterHours ? [] : named, .. Days(item)];
                if (named.Except(open).ToArray() is [int closed, ..])
                {
                    throw new FlowShopException($"The shifts give hours for {WorkWeek.DayNames[closed]}, which is not among the working days \"{workDays}\".");
                }
            }

            afterHours = isHours;
        }

        return !afterHours ? throw new FlowShopException($"The shifts \"{shifts}\" end with days that have no hours. Write them as in mon-fri 8:00-16:00.")
            : Array.TrueForAll(week, day => day.Count == 0)
                ? throw new FlowShopException("The calendar has no working hours. Name at least one working day and one shift.")
            : new WorkWeek(week);
    }

    /// <summary>The day numbers of the dates and ranges, in order and each once.</summary>
    public static int[] Holidays(string? text)
    {
        var days = new SortedSet<int>();
        long listed = 0;
        foreach (string item in Items(text ?? ""))
        {
            string[] ends = item.Split("..", 2);
            (int first, int last) = (Date(ends[0]), Date(ends[^1]));
            if (last < first)
            {
                throw new FlowShopException($"The holidays \"{item}\" end before they begin.");
            }

            listed += last - first + 1;
            if (listed > MostHolidays)
            {
                throw new FlowShopException(Invariant($"The holidays, up to \"{item}\", are past the limit of {MostHolidays:N0} days."));
            }

            days.UnionWith(Enumerable.Range(first, last - first + 1));
        }

        return [.. days];
    }

    public static string[] Items(string text) =>
        string.Join('-', text.Split(['-', '–'], StringSplitOptions.TrimEntries)).Split(
            [',', ';', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static int Date(string text) => DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
        ? date.DayNumber
        : throw new FlowShopException($"The holiday \"{text}\" is not a date. Write 2027-05-01, or a range as 2027-08-02..2027-08-13.");

    /// <summary>A day, or a range that may run over the weekend.</summary>
    private static IEnumerable<int> Days(string item)
    {
        static int Day(string name) =>
            Enumerable.Range(0, 7).FirstOrDefault(day => name.Length >= 2 && WorkWeek.DayNames[day].StartsWith(name, StringComparison.OrdinalIgnoreCase), -1);

        string[] ends = item.Split('-', 2);
        (int first, int last) = (Day(ends[0]), Day(ends[^1]));
        return first >= 0 && last >= 0
            ? Enumerable.Range(first, ((last - first + 7) % 7) + 1).Select(day => day % 7)
            : throw new FlowShopException($"\"{item}\" is not a day of the week. Write days as in mon-fri or mon,wed,sat.");
    }

    private static Shift Hours(string item)
    {
        static long? Hour(string text) => text is "24" or "24:00" ? TimeSpan.TicksPerDay
            : TimeOnly.TryParseExact(text, ["H:mm", "%H"], CultureInfo.InvariantCulture, DateTimeStyles.None, out TimeOnly time) ? time.Ticks
            : null;

        return item.Split('-') is [string first, string second] && Hour(first) is long from and < TimeSpan.TicksPerDay && Hour(second) is { } to
            ? new Shift(from, to > from ? to : to + TimeSpan.TicksPerDay)
            : throw new FlowShopException($"\"{item}\" is not a shift. Write its hours on the 24-hour clock, as in 6:00-14:00 or 22-6.");
    }
}
