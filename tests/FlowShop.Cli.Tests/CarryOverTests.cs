using System.Text.Json;

namespace FlowShop.Cli.Tests;

/// <summary>In the first week, A runs from 0 to 200, and B from 100 on Mix and from 200 to 500 on Fill, where it is due at 400.</summary>
public sealed class CarryOverTests : IDisposable
{
    private const string Header = "Order,Colour,Qty,Mix (min/pc),Fill (min/pc),Due\n";
    private const string First = "A,red,100,1,1,2027-03-01 10:00\nB,red,100,1,3,2027-03-01 12:40\n";

    private static readonly string[] AtNoon = ["--carry-over", "--start-at", "2027-03-01 12:00"];

    private readonly Desk desk = new();

    public CarryOverTests()
    {
        desk.Orders(Header + First);
        string washes = desk.Write("washes.csv", "Mix,red,white\nred,0,45\nwhite,5,0\n");
        Cli.Run(["check", desk["orders.csv"], "A B", .. Desk.Monday, "--join", washes, .. PastTests.Formats.SelectMany(format =>
            (string[])["--output", desk[$"0.{format.Data}"]])]).Succeeds();
    }

    public void Dispose() => desk.Dispose();

    [Theory]
    [MemberData(nameof(PastTests.Formats), MemberType = typeof(PastTests))]
    public void Unfinished_orders_go_on_beside_the_new_ones_and_a_machine_keeps_its_setup(string format)
    {
        desk.Orders(Header + "C,white,10,1,1,2027-03-02\n");
        Cli.Outcome plan = desk.Solve($"1.{format}", ["--start", desk[$"0.{format}"], .. AtNoon]);
        Assert.Equal(
            ["B 07:40-09:20", "C 12:45-12:55", "B 09:20-14:20", "C 14:20-14:30"],
            plan.Json.GetProperty("operations").EnumerateArray()
                .Select(each => $"{each.GetProperty("job")} {Clock(each, "startsAt")}-{Clock(each, "endsAt")}"));
        Assert.Equal(100, plan.Json.GetProperty("value").GetInt32());

        // The carried order is in no sheet, and still lasts through the week.
        Assert.Equal(Desk.Operations(plan), Desk.Operations(desk.Solve("2.json", "--start", desk[$"1.{format}"], "--now", "2027-03-01 12:30")));
    }

    [Fact]
    public void Without_the_flag_an_order_that_has_begun_and_is_missing_gets_a_warning()
    {
        desk.Orders(Header + "C,white,10,1,1,2027-03-02\n");
        Assert.Matches(
            "warning: Orders that have begun are missing.*\"B\".*--carry-over", desk.Solve("1.json", "--start", desk["0.json"], "--now", "150").Error);
    }

    [Theory]
    [InlineData("2027-03-08 10:00", "by-due-date", 2)]
    [InlineData("2027-03-01 10:00", "by-due-date", 0)]
    [InlineData("2027-03-01 10:00", "new", 2)]
    [InlineData("2027-03-08 10:00", "finished", 0)]
    public void An_order_with_a_finished_ones_name_is_a_question_and_a_new_one_has_its_whole_time(string due, string answer, int operations)
    {
        string floor = desk.Write("floor.csv", "Order,Machine,Status,Quantity done\nA,Mix,done,50\n");
        desk.Solve("1.json", "--start", desk["0.json"], "--now", "100", "--actuals", floor);
        desk.Orders(Header + $"A,red,100,1,1,{due}\n");
        desk.Try("2.json", ["--start", desk["1.json"], .. AtNoon]).IsRefused("\"A\"", "--repeated-orders");
        Assert.False(File.Exists(desk["orders.history.json"]));

        Cli.Outcome plan = desk.Solve("2.json", ["--start", desk["1.json"], .. AtNoon, "--repeated-orders", answer]);
        Assert.Equal(Enumerable.Repeat(100, operations), plan.Json.GetProperty("operations").EnumerateArray()
            .Where(each => each.GetProperty("job").GetString() == "A")
            .Select(each => each.GetProperty("end").GetInt32() - each.GetProperty("start").GetInt32()));
        Assert.Equal(Desk.Operations(plan), Desk.Operations(desk.Solve("3.json", "--start", desk["2.json"], "--now", "2027-03-01 12:10")));
    }

    [Fact]
    public void The_history_has_each_week_once_with_its_share_on_time_and_its_actual_times()
    {
        desk.Orders(Header + "C,white,10,1,1,2027-03-02\n");
        string[] next = ["--start", desk["0.json"], "--carry-over", "--start-at", "2027-03-01 16:00"];
        desk.Solve("1.json", next);
        desk.Solve("1.json", [.. next, "--actuals", desk.Write("floor.csv", "Order,Machine,End\nB,Fill,2027-03-01 15:20\n")]);

        string[] lines = Cli.Run("history", desk["orders.history.json"], "--output", desk["history.xlsx"]).Succeeds().Out.Split('\n');
        Assert.Matches(@"^Mon 2027-03-01 06:00 +Mon 2027-03-01 16:00 +2 +1 +50.0 % +0 +0$", lines[1]);
        Assert.Matches(@"Fill +2 +400 +460 +minutes +115.0 %$", lines[5]);
        Assert.True(File.Exists(desk["history.xlsx"]));
    }

    [Fact]
    public void A_file_that_is_no_history_is_left_as_it_is_and_nothing_is_planned()
    {
        desk.Orders(Header + "C,white,10,1,1,2027-03-02\n");
        string other = desk.Write("notes.json", "{ \"weeks\": 3 }");
        desk.Try("1.json", ["--start", desk["0.json"], .. AtNoon, "--history", other]).IsRefused("notes.json", "not a history");
        Assert.Equal("{ \"weeks\": 3 }", File.ReadAllText(other));
        desk.Try("1.json", "--carry-over", "--now", "5").IsRefused("--start");
        desk.Try("1.json", "--carry-over", "--start", desk["0.json"]).IsRefused("when the new week starts");
    }

    [Fact]
    public void The_new_sheet_may_wait_for_old_orders_and_leave_a_machine_blank_all_week()
    {
        desk.Orders(Header.Replace("Due", "Due,After", StringComparison.Ordinal) + "C,red,10,1,,2027-03-02,B\nD,red,10,1,,2027-03-02,A\n");
        Cli.Outcome plan = desk.Solve("1.json", ["--start", desk["0.json"], .. AtNoon]);
        Assert.Equal(
            ["B 07:40", "D 12:00", "C 14:20", "B 09:20"],
            plan.Json.GetProperty("operations").EnumerateArray().Select(each => $"{each.GetProperty("job")} {Clock(each, "startsAt")}"));
        Assert.Equal(Desk.Operations(plan), Desk.Operations(desk.Solve("2.json", "--start", desk["1.json"], "--now", "2027-03-01 12:30")));
    }

    [Theory]
    [InlineData("06:50")]
    [InlineData("08:00")]
    [InlineData("12:00")]
    public void An_order_that_the_sheet_calls_completed_ahead_of_its_plan_frees_its_machines_and_enters_the_history(string time)
    {
        desk.Orders(Header.Replace("Due", "Due,Status", StringComparison.Ordinal)
            + "A,red,100,1,1,2027-03-01 10:00,open\nB,red,100,1,3,2027-03-01 12:40,Completed\nC,red,1,1,1,2027-03-02,open\nD,red,1,1,1,2027-03-09,cancelled\n");
        Cli.Outcome plan = desk.Solve("1.json", "--start", desk["0.json"], "--now", $"2027-03-01 {time}");
        Assert.DoesNotContain(plan.Json.GetProperty("operations").EnumerateArray(), each =>
            each.GetProperty("job").GetString() == "B" && each.GetProperty("end").GetInt32() > plan.Json.GetProperty("now").GetInt32());

        desk.Orders(Header + "E,red,1,1,1,2027-03-09\n");
        desk.Solve("2.json", "--start", desk["1.json"], "--carry-over", "--start-at", "2027-03-08 06:00");
        JsonElement orders = Cli.Run("history", desk["orders.history.json"], "--json").Succeeds().Json.GetProperty("weeks")[0].GetProperty("orders");
        Assert.Equal(["A", "B", "C"], orders.EnumerateArray().Select(order => order.GetProperty("name").GetString()).Order());
        JsonElement completed = orders.EnumerateArray().Single(order => order.GetProperty("name").GetString() == "B");
        Assert.Equal($"2027-03-01 {time}", completed.GetProperty("end").GetString());
    }

    private static string Clock(JsonElement operation, string key) => operation.GetProperty(key).GetString()![11..16];

}
