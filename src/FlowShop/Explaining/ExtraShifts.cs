namespace FlowShop.Explaining;

/// <summary>Longer working days, and one more working day in the week: for a stage, and for the whole shop.</summary>
internal static class ExtraShifts
{
    private const long Day = TimeSpan.TicksPerDay, ShiftLength = 8 * TimeSpan.TicksPerHour;

    public static IEnumerable<Proposal> For(Problem problem, IEnumerable<int> stages)
    {
        if (problem.Definition is not { StartAt: not null, TimeUnit: { } unit } definition)
        {
            yield break;
        }

        IEnumerable<WorkingHours> HoursOf(int? machine) => problem.Shop.Stations.Where((_, index) => index == (machine ?? index))
            .SelectMany(stage => stage).Select(station => station.Rules.Calendar ?? definition.Calendar).OfType<WorkingHours>().Distinct();
        Proposal? Propose(int? machine, ChangeKind way)
        {
            string[] words = [.. HoursOf(machine).Select(hours => Extend(hours, way)).OfType<Extension>().GroupBy(more => more.Words, more => more.Hours)
                .Select(same => same.Key + (same.First() is null ? "" : $" ({string.Join(" or ", same.Distinct())})"))];
            string? name = machine is { } one ? problem.Machines[one].Name : null;
            string text = $"Work {string.Join(" or ", words)} {(name is null ? "in the whole shop" : $"on {name}")}";
            return words.Length == 0 ? null : new(RemedyKind.ExtraShift, text, new(way, name));
        }

        // Where times are days, a day of work is the longest working day, and a longer one would do no more.
        ChangeKind[] ways = unit == TimeUnit.Days ? [ChangeKind.OneMoreDay] : [ChangeKind.LongerDays, ChangeKind.OneMoreDay];
        IEnumerable<Proposal?> ofStages = problem.Machines.Count > 1
            ? stages.Select(stage => ways.Select(way => Propose(stage, way)).FirstOrDefault(change => change is not null))
            : [];
        foreach (Proposal change in ofStages.Concat(ways.Select(way => Propose(null, way))).OfType<Proposal>())
        {
            yield return change;
        }
    }

    /// <summary>The hours with longer days or one more day, if they have room for that.</summary>
    public static WorkingHours? Longer(WorkingHours? hours, ChangeKind way) =>
        hours is not null && Extend(hours, way) is { } more ? Written(more.Days, hours) : hours;

    private static Extension? Extend(WorkingHours hours, ChangeKind way) =>
        way == ChangeKind.LongerDays ? LongerDays(WeekOf(hours)) : OneMoreDay(WeekOf(hours));

    private static WorkWeek WeekOf(WorkingHours hours) => CalendarWords.Week(hours.Shifts, hours.WorkDays);

    private static Shift[][] DaysOf(WorkWeek week) => [.. Enumerable.Range(0, 7).Select(day => week.ShiftsOn(day).ToArray())];

    /// <summary>When the next day's work begins, counted from this day's midnight.</summary>
    private static long NextBegins(WorkWeek week, int day) => week.ShiftsOn(day + 1) is [var next, ..] ? next.From + Day : 2 * Day;

    private static Extension? LongerDays(WorkWeek week)
    {
        (Shift[][] days, long most) = (DaysOf(week), 0);
        foreach ((int day, Shift[] shifts) in days.Index().Where(day => day.Item.Length > 0))
        {
            long end = Math.Min(shifts[^1].To + ShiftLength, Math.Min(shifts[0].From + Day, NextBegins(week, day)));
            most = Math.Max(most, end - shifts[^1].To);
            shifts[^1] = shifts[^1] with { To = Math.Max(end, shifts[^1].To) };
        }

        return most == 0 ? null : new(days, Invariant($"a further shift of {(double)most / TimeSpan.TicksPerHour:0.##} hours each working day"));
    }

    /// <summary>The first free day after a working day gets that day's shifts.</summary>
    private static Extension? OneMoreDay(WorkWeek week)
    {
        Shift[][] days = DaysOf(week);
        foreach (int day in Enumerable.Range(1, 7).Where(day => days[day % 7] is [] && days[day - 1] is [.., var last] && last.To <= NextBegins(week, day)))
        {
            days[day % 7] = days[day - 1];
            return new(days, $"{WorkWeek.DayNames[day % 7]}s too", string.Join(", ", days[day - 1]));
        }

        return null;
    }

    private static WorkingHours Written(Shift[][] days, WorkingHours old) => old with
    {
        WorkDays = null,
        Shifts = string.Join(", ", days.Index().Where(day => day.Item.Length > 0)
            .Select(day => $"{WorkWeek.DayNames[day.Index][..3].ToLowerInvariant()} {string.Join(',', day.Item).Replace('–', '-')}")),
    };

    private sealed record Extension(Shift[][] Days, string Words, string? Hours = null);
}
