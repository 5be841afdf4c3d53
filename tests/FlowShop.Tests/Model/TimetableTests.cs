namespace FlowShop.Tests.Model;

public class TimetableTests
{
    [Fact]
    public void Questions_in_any_order_get_the_answers_of_counting_hour_by_hour()
    {
        const int hours = 24 * 21;
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            TimeInterval[] Some() => [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(hours)).Select(at => new TimeInterval(at, at + 9))];
            (TimeInterval[] extra, TimeInterval[] down, bool hasShifts) = (Some(), Some(), seed % 4 > 0);
            WorkingHours? calendar = hasShifts ? new() { Shifts = "0-12,13-24", WorkDays = "mon-fri" } : null;
            Timetable table = Timetable.Of(calendar, new DateTime(2027, 3, 1), new(TimeUnit.Hours)).With(extra, down);
            bool IsOpen(int hour) => !down.Any(each => each.From <= hour && hour < each.To)
                && (!hasShifts || (hour / 24 % 7 < 5 && hour % 24 != 12) || extra.Any(each => each.From <= hour && hour < each.To));
            for (int question = 0, at = 1; question < 300; question++)
            {
                at = Math.Clamp(question % 8 == 0 ? random.Next(hours) : at + random.Next(-2, 3), 1, hours);
                int length = random.Next(30);
                int? closes = Enumerable.Range(at, 2 * hours).Where(hour => !IsOpen(hour)).Select(hour => (int?)hour).FirstOrDefault();

                Assert.Equal(IsOpen(at), table.IsOpenAt(at));
                Assert.Equal(Enumerable.Range(at, length).Count(IsOpen), table.Open(at, at + length));
                Assert.Equal(IsOpen(at - 1), table.IsOpenUntil(at));
                Assert.Equal(closes, table.OpenUntil(at));
            }
        }
    }
}
