using System.Globalization;

namespace FlowShop;

/// <summary>A stretch of work, in ticks from its day's midnight. A night shift ends past 24 hours.</summary>
internal readonly record struct Shift(long From, long To)
{
    public long Length => To - From;

    public override string ToString() => $"{Hour(From)}–{Hour(To > TimeSpan.TicksPerDay ? To - TimeSpan.TicksPerDay : To)}";

    private static string Hour(long ticks) =>
        string.Create(CultureInfo.InvariantCulture, $"{ticks / TimeSpan.TicksPerHour:00}:{ticks / TimeSpan.TicksPerMinute % 60:00}");
}

/// <summary>The shifts of each day of the week. Days are <see cref="DateOnly.DayNumber"/>s, and day 0 is a Monday.</summary>
internal sealed class WorkWeek
{
    private readonly Shift[][] days;

    public WorkWeek(IEnumerable<IEnumerable<Shift>> fromMonday)
    {
        days = [.. fromMonday.Select(shifts => shifts.OrderBy(shift => shift.From).ToArray())];
        for (int day = 0; day < 7; day++)
        {
            LongestDay = Math.Max(LongestDay, WorkOn(day));
            RefuseOverlaps(day);
        }
    }

    public static IReadOnlyList<string> DayNames { get; } = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

    public long LongestDay { get; }

    public bool IsAlwaysOpen => Enumerable.Range(0, 7).Sum(WorkOn) == 7 * TimeSpan.TicksPerDay;

    public Shift[] ShiftsOn(int day) => days[day % 7];

    public long WorkOn(int day) => ShiftsOn(day).Sum(shift => shift.Length);

    public override string ToString()
    {
        var runs = new List<string>();
        for (int first = 0, last = 0; first < 7; first = ++last)
        {
            while (last < 6 && days[last + 1].SequenceEqual(days[first]))
            {
                last++;
            }

            string when = last - first == 6 ? "every day" : first == last ? DayNames[first][..3] : $"{DayNames[first][..3]}–{DayNames[last][..3]}";
            if (days[first].Length > 0)
            {
                runs.Add($"{when} {(WorkOn(first) == TimeSpan.TicksPerDay && days[first][0].From == 0 ? "around the clock" : string.Join(", ", days[first]))}");
            }
        }

        return runs.Count == 0 ? "no regular shifts" : string.Join("; ", runs);
    }

    private void RefuseOverlaps(int day)
    {
        Shift[] shifts = days[day];
        for (int index = 0; index < shifts.Length; index++)
        {
            bool isLast = index == shifts.Length - 1;
            Shift? next = isLast ? ShiftsOn(day + 1).Cast<Shift?>().FirstOrDefault() : shifts[index + 1];
            if (next?.From + (isLast ? TimeSpan.TicksPerDay : 0) < shifts[index].To)
            {
                throw new FlowShopException($"The shift {shifts[index]} on {DayNames[day]} overlaps the shift {next}.");
            }
        }
    }
}
