using static FlowShop.Formats.Tests.Reading.Sheets;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>Changeover rules and calendars as plants write them.</summary>
public class PlantTableTests
{
    private const string Paint = "Order,Colour,Paint|A,white,10|B,black,5|C,red,5", Line = "Order,Cut (min),Pack (min)|A,100,200|B,50,80";
    private const string Sauces = "Order,Allergen,Format,Mix,Fill|A,nuts,1L,10,10|B,none,1L,5,5|C,none,2L,5,5";
    private const string Allergens = "allergen: From/To,nuts,none|nuts,0,45|none,10,0", Formats = "format: From/To,1L,2L|1L,0,20|2L,20,0";

    [Theory]
    [InlineData("From,To,Minutes|*,*,5|any,white,30|black,any,20", "0 5 5/30 0 20/30 5 0")]
    [InlineData("From,To,Minutes|ALL,ALL,12|white,other,5|(all),white,30", "0 5 5/30 0 12/30 12 0")]
    [InlineData("From,To,Minutes|any,any,5|black,white,not allowed", "0 5 5/X 0 5/5 5 0")]
    [InlineData("From,To,Minutes,Allowed|any,any,5,yes|black,white,30,no", "0 5 5/X 0 5/5 5 0")]
    [InlineData("To \\ From,white,black,red|white,0,50,40|black,5,0,6|red,7,forbidden,0", "0 5 7/50 0 X/40 6 0")]
    [InlineData("From/To\tWHITE\tBläck\tＲｅｄ\tRemark|white\t0\t1\t2\tdry wipe|black\t3\t0\t4\t|red\t5\t6\t0\t", "0 1 2/3 0 4/5 6 0")]
    [InlineData("A \\ De;white;black;red|white;0;prohibido;35|black;10;0;12|red;15;30;0", "0 10 15/X 0 30/35 12 0")]
    [InlineData("From,To,Minutes,Both directions|black,white,50,yes|any,any,10,", "0 50 10/50 0 10/10 10 0")]
    [InlineData("From,To,Minutes|black,\"white, red\",50|any,any,10", "0 10 10/50 0 50/10 10 0")]
    public void Rules_become_the_changeovers_of_every_pair(string table, string expected) => Assert.Equal(expected, Setups(Read(Paint, "", $"co: {table}"), 0));

    [Fact]
    public void A_title_may_give_the_unit_and_a_blank_label_is_no_rule()
    {
        const string orders = "Order,Colour,Paint (min)|A,white,10|B,black,5";
        Assert.Equal("0 60/180 0", Setups(Read(orders, "", "co: Changeover in hours|,white,black|white,0,1|black,3,0"), 0));
        Input.Refused(() => Read(orders, "", "co: From,To,Time|white,black,5|,white,30"), "row 3", "write \"any\"");
    }

    [Fact]
    public void A_cross_is_asked_about_and_a_forbidden_pair_is_kept_apart_in_every_form()
    {
        const string table = "co: From/To,white,black,red|white,0,1,50|black,X,0,50|red,50,50,0";
        Assert.Equal("unlisted-changeover forbidden", Picks(() => Read(Paint, "", table)));
        Problem problem = Read(Paint, "yes yes", table).Problem, again = Input.Read(ProblemWriter.ToJson(problem)).Problem;
        Assert.Equal(Machine.Forbidden, again.Setup(0, 1, 0));
        Assert.Equal(71, Solver.Solve(again, new() { Iterations = 10, Threads = 1 }).Value);
        Conflict conflict = Conflict.Of(again, MachineOrders.FromPermutation([1, 0, 2]))!;
        Assert.Equal("machine \"Paint\" forbids the changeover from \"black\" to \"white\"", conflict.ToString());
    }

    [Theory]
    [InlineData("", "0 45 45/10 0 20/20 20 0")]
    [InlineData("changeovers sum", "0 45 65/10 0 20/30 20 0")]
    public void Of_two_attributes_on_one_machine_the_longer_counts_unless_they_add_up(string flags, string expected) =>
        Assert.Equal(expected, Setups(Read(Sauces, flags, Allergens, Formats), 1));

    [Fact]
    public void Machines_may_go_by_different_attributes()
    {
        ReadResult read = Read(
            Sauces, "", "changeovers: Machine,Attribute,From,To,Minutes|Mix,Allergen,nuts,any,45|Mix,Allergen,none,any,10|Fill,Format,any,any,20");
        Assert.Equal(("0 45 45/10 0 0/10 0 0", "0 0 20/0 0 20/20 20 0"), (Setups(read, 0), Setups(read, 1)));
    }

    [Theory]
    [InlineData("cal: Resource,Date,Shift,Start,End|Cut,2027-06-07,Early,06:00,14:00|Cut,2027-06-08,Early,06:00,14:00", "")]
    [InlineData("availability: Machine;From;To|CUT;2027-06-07 06:00;2027-06-07 14:00|cut;2027-06-08 06:00;2027-06-08 14:00", "")]
    [InlineData("calendar: Machine,Start,End,Available|Cut,2027-06-07 06:00,2027-06-08 14:00,yes|Cut,2027-06-07 14:00,2027-06-08 06:00,no", "")]
    [InlineData("x: Machine,From,To|Cut,2027-06-07 06:00,2027-06-07 14:00|Cut,2027-06-08 06:00,2027-06-08 14:00", "sheet-role x=shifts")]
    [InlineData("capacity: Machine,Date,Hours|Cut,2027-06-07,8|Cut,2027-06-08,8", "sheet-role capacity=shifts")]
    [InlineData("hours: Machine,Mon,Tue,Wed,Thu,Fri,Sat,Sun|Cut,6-14,6.00-14.00,-,-,-,closed,", "")]
    [InlineData("hours: Machine,Mon,Tue,Wed,Thu,Fri,Sat,Sun|Cut,8,8,0,0,0,0,0", "")]
    [InlineData("hours: Work center,Weekday,From,To|cut,Monday,6:00,14:00|CUT,Tuesday,6:00,14:00", "")]
    [InlineData("plan: Machine,2027-06-07,2027-06-08,2027-06-09|Cut,6-14,6-14,closed", "")]
    [InlineData("roster: Machine,2027-06-07,2027-06-08,2027-06-09|Cut,8,8,0", "")]
    [InlineData("machines: Machine,Buffer,Shift start,Shift end,Working days|Cut,3,06:00,14:00,mon-tue", "")]
    [InlineData("calendar: Name,Machine,Day of Week,Work from,Work to|Early,Cut,Mon-Tue,6,9.5|Late,Cut,Mon-Tue,9.5,14|Lunch,Cut,Mon-Tue,14,15", "")]
    public void A_calendar_is_never_downtime(string file, string picks)
    {
        if (picks.Length > 0)
        {
            Assert.Equal(picks, Picks(() => Read(Line, Start, file)));
        }

        Problem problem = Read(Line, $"{Start};{picks}", file).Problem;
        Assert.Equal([new(480, 1440), new(1920, 4000)], problem.Closed(0, 0, 0, 4000).Select(closed => closed with { To = Math.Min(closed.To, 4000) }));
        Assert.Empty(problem.Closed(1, 0, 0, 4000));
    }

    [Fact]
    public void Downtime_on_a_day_of_the_week_comes_back() => Assert.Equal(
        [new(3000, 3120), new(13_080, 13_200)],
        Read(Line, Start, "maintenance: Machine,Weekday,From,To|Cut,Wednesday,08:00,10:00").Problem.Closed(0, 0, 0, 20_000));

    [Fact]
    public void Shifts_that_have_only_names_are_refused() =>
        Input.Refused(() => Read(Line, Start, "shifts: Machine,Date,Shift|Cut,2027-06-07,Early|Cut,2027-06-08,Late"), "row 2", "has no hours");

    [Fact]
    public void A_full_stop_makes_no_second_stage() => Assert.Equal(
        2, Assert.Single(Read("Order,Old,New|A,1,2", "", "machines: Machine,Stage|Old,Fill.|New,Fill").Problem.Machines).Units!.Count);

    [Theory]
    [InlineData("8-13 y 15-18", "08:00–13:00, 15:00–18:00")]
    [InlineData("8-5", "08:00–17:00")]
    [InlineData("8-12, 1-5", "08:00–12:00, 13:00–17:00")]
    [InlineData("6.30-14.30", "06:30–14:30")]
    [InlineData("9am to 5:30pm", "09:00–17:30")]
    [InlineData("22-6", "22:00–06:00")]
    [InlineData("06-02", "06:00–02:00")]
    public void Shifts_are_read_as_they_are_said(string typed, string meant) =>
        Assert.Contains(meant, WorkCalendar.Parse("2027-03-01", typed).ToString(), StringComparison.Ordinal);

    [Theory]
    [InlineData("8 Mar 2027")]
    [InlineData("March 8, 2027")]
    [InlineData("08.03.2027")]
    public void So_are_holidays(string typed) => Assert.Equal(new DateTime(2027, 3, 9, 8, 0, 0), WorkCalendar.Parse("2027-03-08", "8-16", null, typed).Start);

    private static string Setups(ReadResult read, int machine) =>
        Input.Setups(read.Problem, machine).Replace(FormattableString.Invariant($"{Machine.Forbidden}"), "X", StringComparison.Ordinal);
}
