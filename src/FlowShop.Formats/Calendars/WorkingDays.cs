namespace FlowShop.Formats.Calendars;

/// <summary>The length of a long plan in working days.</summary>
internal static class WorkingDays
{
    /// <summary>
    /// Each day counts with the share of its shifts that lies between the start and the end of the plan. The shifts are the shop's or,
    /// where the shop never closes, those of the machine that works on the most days. Null for a plan of a week or less that is not
    /// counted in days, and where every day is a working day in full.
    /// </summary>
    public static decimal? Of(Plan plan)
    {
        if (plan.Calendar is not { } calendar || plan.DateOf(plan.Makespan) is not { } end
            || (plan.Problem.TimeUnit != TimeUnit.Days && end - calendar.Start <= TimeSpan.FromDays(7)))
        {
            return null;
        }

        IEnumerable<WorkingHours?> kept = calendar.HasPauses ? [calendar.Hours] : plan.Resources.Select(each => each.Station.Rules.Calendar).Distinct();
        return kept.Where(hours => new WorkCalendar(calendar.Start, hours).HasPauses).Max(hours => Between(calendar.Start, end, hours)) is > 0 and var days
            ? Figures.Trim(Math.Round(days, 1))
            : null;
    }

    private static decimal? Between(DateTime start, DateTime end, WorkingHours? hours)
    {
        WorkWeek week = CalendarWords.Week(hours?.Shifts, hours?.WorkDays);
        int first = Math.Max(0, DateOnly.FromDateTime(start).DayNumber - 1);
        long Within(int day) => week.ShiftsOn(day).Sum(shift =>
            Math.Max(0, Math.Min(end.Ticks - (day * TimeSpan.TicksPerDay), shift.To) - Math.Max(start.Ticks - (day * TimeSpan.TicksPerDay), shift.From)));
        return Enumerable.Range(first, DateOnly.FromDateTime(end).DayNumber - first + 1).Except(CalendarWords.Holidays(hours?.Holidays))
            .Where(day => week.WorkOn(day) > 0).Sum(day => (decimal)Within(day) / week.WorkOn(day));
    }
}
