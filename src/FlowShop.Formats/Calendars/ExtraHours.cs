namespace FlowShop.Formats.Calendars;

/// <summary>Turns shifts that hold between two dates into intervals of extra hours.</summary>
internal static class ExtraHours
{
    /// <summary>Shifts that are given from a date on, without a last one, hold for this many days.</summary>
    public const int OpenEndedDays = 366;

    private const int MostDays = 3660;

    /// <param name="shifts">Such as <c>14-22</c>, which holds on the machine's working days, or <c>sat 7-12</c>.</param>
    /// <param name="first">The first day. If it is also the last, the shifts hold on it whatever day it is.</param>
    /// <param name="last">The last day; null for a year.</param>
    /// <param name="own">The machine's hours, which give its working days and holidays.</param>
    /// <param name="shop">The shop's hours, which give them where the machine has no shifts.</param>
    /// <exception cref="FlowShopException">The shifts are not understood, or hold on none of the days.</exception>
    public static List<(DateTime From, DateTime To)> Of(string shifts, DateOnly first, DateOnly? last, WorkingHours? own, WorkingHours? shop)
    {
        int days = (last?.DayNumber - first.DayNumber + 1) ?? OpenEndedDays;
        if (days is < 1 or > MostDays || first.Year >= DateOnly.MaxValue.Year - 11)
        {
            throw new FlowShopException(days < 1 ? "The extra hours end before they begin." : Invariant($"Extra hours hold for at most {MostDays:N0} days."));
        }

        WorkingHours? usual = own is null || CalendarWords.HasNoShifts(own.Shifts) ? (own?.WorkDays is null ? shop : own) : own;
        shifts = TypedShifts.Shifts(shifts)!;
        WorkWeek week = CalendarWords.Week(shifts, null);
        WorkWeek working = CalendarWords.Week(CalendarWords.HasNoShifts(usual?.Shifts) ? null : usual?.Shifts, usual?.WorkDays);
        HashSet<int> holidays = [.. CalendarWords.Holidays(own?.Holidays ?? usual?.Holidays)];
        bool namesDays = shifts.Any(char.IsLetter);
        List<(DateTime, DateTime)> intervals =
        [
            .. from day in Enumerable.Range(first.DayNumber, days)
               where days == 1 || (!holidays.Contains(day) && (namesDays || working.WorkOn(day) > 0))
               let midnight = DateOnly.FromDayNumber(day).ToDateTime(default)
               from shift in week.ShiftsOn(day)
               select (midnight.AddTicks(shift.From), midnight.AddTicks(shift.To)),
        ];
        return intervals.Count > 0 ? intervals
            : throw new FlowShopException($"The shifts {Wording.Quote(shifts)} fall on no working day between these dates. Name their days, as in sat 7-12.");
    }
}
