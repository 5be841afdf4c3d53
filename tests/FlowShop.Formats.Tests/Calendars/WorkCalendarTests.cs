using System.Globalization;
using FlowShop.Formats.Tests.Writing;

namespace FlowShop.Formats.Tests.Calendars;

public class WorkCalendarTests
{
    /// <summary>When each of some jobs starts and ends on one machine.</summary>
    internal static (DateTime Start, DateTime End)[] Worked(WorkCalendar calendar, TimeUnit unit, params decimal[] times)
    {
        var problem = new Problem(new ProblemDefinition
        {
            Jobs = [.. times.Select(time => new Job { Times = [time] })],
            StartAt = calendar.Start,
            TimeUnit = unit,
            Calendar = calendar.Hours,
        });
        return [.. Schedule.FromOrders(problem, MachineOrders.FromPermutation(Enumerable.Range(0, times.Length)))!.Operations
            .Select(each => (calendar.DateOf(each.Start, unit), calendar.DateOf(each.End, unit)))];
    }

    [Theory]
    [InlineData(4, "2027-03-05 13:00", "2027-03-05 12:00")]
    [InlineData(4.5, "2027-03-05 13:30", "2027-03-05 13:30")]
    [InlineData(8, "2027-03-08 08:00", "2027-03-05 17:00")]
    public void Work_starts_after_a_pause_and_ends_before_it(double hours, string start, string end)
    {
        (DateTime Start, DateTime End)[] jobs = Worked(Plans.Office, TimeUnit.Hours, (decimal)hours, 1);
        Assert.Equal((At("2027-03-05 08:00"), At(end), At(start)), (jobs[0].Start, jobs[0].End, jobs[1].Start));
    }

    [Theory]
    [InlineData("6-14, 22-6", null, null, "2027-03-05 06:00")]
    [InlineData("22-6", null, null, "2027-03-05 22:00")]
    [InlineData("7-15", "mon-thu", "2027-03-08", "2027-03-09 07:00")]
    [InlineData(null, null, null, "2027-03-05 00:00")]
    public void A_start_without_a_time_is_that_of_the_first_shift(string? shifts, string? days, string? holidays, string start) =>
        Assert.Equal(At(start), WorkCalendar.Parse("2027-03-05", shifts, days, holidays).Start);

    [Fact]
    public void Clock_times_agree_with_a_walk_through_every_quarter_hour()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            // Two shifts a day in quarter hours, of which the second may run past midnight.
            var random = new Random(seed);
            int first = random.Next(48), pause = first + random.Next(1, 24), second = pause + random.Next(8), last = second + random.Next(1, 60);
            DayOfWeek[] days = [.. Enum.GetValues<DayOfWeek>().Where(day => (int)day == seed % 7 || random.Next(3) > 0)];
            DateTime start = At("2027-02-20 00:00").AddMinutes(15 * random.Next(1000));
            DateTime[] holidays = [.. Enumerable.Range(0, 4).Select(_ => start.Date.AddDays(random.Next(-2, 15)))];
            static string Hour(int quarter) => FormattableString.Invariant($"{quarter / 4 % 24:00}:{quarter % 4 * 15:00}");
            WorkCalendar calendar = WorkCalendar.Parse(
                start.ToString("s", CultureInfo.InvariantCulture),
                $"{Hour(first)}-{Hour(pause)},{Hour(second)}-{Hour(last)}",
                string.Join(',', days),
                string.Join(',', holidays.Select(day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture))));
            bool InShiftOf(DateTime day, DateTime clock) => days.Contains(day.DayOfWeek) && !holidays.Contains(day)
                && (int)(clock - day).TotalMinutes / 15 is int quarter && ((quarter >= first && quarter < pause) || (quarter >= second && quarter < last));

            (DateTime, DateTime)[] open =
            [
                .. Enumerable.Range(0, 20 * 96).Select(quarter => start.AddMinutes(15 * quarter))
                    .Where(clock => InShiftOf(clock.Date, clock) || InShiftOf(clock.Date.AddDays(-1), clock)).Select(clock => (clock, clock.AddMinutes(15))),
            ];
            Assert.Equal(open, Worked(calendar, TimeUnit.Minutes, [.. open.Select(_ => 15m)]));
            Assert.Equal(open, Worked(calendar, TimeUnit.Hours, [.. open.Select(_ => 0.25m)]));
        }
    }

    [Fact]
    public void A_day_is_the_longest_working_day()
    {
        WorkCalendar calendar = WorkCalendar.Parse("2027-03-04", "mon - thu 8-16, fri 8-12", holidays: "2027-03-08..2027-03-09");

        Assert.Equal(At("2027-03-10 12:00"), Worked(calendar, TimeUnit.Days, 2)[0].End);
        Assert.Equal("from Thu 2027-03-04 08:00; Mon–Thu 08:00–16:00; Fri 08:00–12:00; 2 holidays", calendar.ToString());
    }

    [Theory]
    [InlineData(TimeUnit.Minutes)]
    [InlineData(TimeUnit.Hours)]
    [InlineData(TimeUnit.Days)]
    public void A_time_that_is_no_exact_decimal_comes_back_to_the_second(TimeUnit unit)
    {
        WorkCalendar calendar = WorkCalendar.Parse("2027-03-05");
        for (DateTime clock = calendar.Start; clock < calendar.Start.AddDays(1); clock = clock.AddSeconds(97))
        {
            Assert.Equal(clock, calendar.DateOf(calendar.ToTime(clock, unit), unit));
        }
    }

    [Theory]
    [InlineData("01/03/2027", null, null, null, "\"01/03/2027\" is not a date and time")]
    [InlineData("2027-02-30", null, null, null, "is not a date and time")]
    [InlineData("2027-03-01", "8-25", null, null, "\"8-25\" is not a shift")]
    [InlineData("2027-03-01", "8-13,12-17", null, null, "08:00–13:00 on Monday overlaps the shift 12:00–17:00")]
    [InlineData("2027-03-01", "22-7,6-14", null, null, "22:00–07:00 on Monday overlaps the shift 06:00–14:00")]
    [InlineData("2027-03-01", "8-16 sat", null, null, "days that have no hours")]
    [InlineData("2027-03-01", null, ",", null, "no working hours")]
    [InlineData("2027-03-01", "mon-fri 8-16, sat 8-12", "mon-fri", null, "Saturday")]
    [InlineData("2027-03-01", null, "mon-fry", null, "\"mon-fry\" is not a day of the week")]
    [InlineData("2027-03-01", null, null, "1 May", "\"1\" is not a date")]
    [InlineData("2027-03-01", null, null, "2027-05-02..2027-05-01", "end before they begin")]
    [InlineData("2027-03-01", null, null, "2027-01-01..9999-01-01", "past the limit")]
    public void Bad_text_is_named(string start, string? shifts, string? days, string? holidays, string expected) =>
        Assert.Contains(expected, Assert.Throws<FlowShopException>(() => WorkCalendar.Parse(start, shifts, days, holidays)).Message);

    private static DateTime At(string text) => DateTime.Parse(text, CultureInfo.InvariantCulture);
}
