namespace FlowShop.Formats.Tests;

public sealed class TypedDateTests
{
    [Theory]
    [InlineData("08.03.2027", 1)]
    [InlineData("8.3.27; 2027-03-09", 2)]
    [InlineData("08.03.2027-10.03.2027", 3)]
    [InlineData("08.03.2027..10.03.2027, 15/03/2027", 4)]
    public void Holidays_are_dates_as_people_type_them(string holidays, int closed) => Assert.Equal(
        new DateTime(2027, 4, 1).AddDays(closed),
        Calendars.WorkCalendarTests.Worked(WorkCalendar.Parse("01.03.2027", holidays: holidays), TimeUnit.Hours, 24 * 31)[0].End);

    [Fact]
    public void A_holiday_with_two_readings_is_refused() => Assert.Contains(
        "two readings", Assert.Throws<FlowShopException>(() => WorkCalendar.Parse("2027-03-01", holidays: "08/03/2027")).Message, StringComparison.Ordinal);
}
