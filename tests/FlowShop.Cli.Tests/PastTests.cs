using System.Text.Json;

namespace FlowShop.Cli.Tests;

/// <summary>A re-plan neither loses nor invents anything of the past.</summary>
public sealed class PastTests : IDisposable
{
    private const string Three = "Order,Mix (min),Fill (min)\nA,20,60\nB,30,60\nC,40,60\n";

    private readonly Desk desk = new();

    public static TheoryData<string> Formats => ["json", "csv", "xlsx"];

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("45")]
    [InlineData("59")]
    public void What_was_done_of_a_changeover_stays_done(string now)
    {
        desk.Orders("""
            { "machines": [{ "name": "Saw" }, { "name": "Spray", "setFor": "oak", "familySetups": { "oak": { "ash": 40 } } }],
              "jobs": [{ "name": "A", "family": "ash", "times": [60, 15], "deadline": 75 }] }
            """);
        desk.Solve("old.json");
        Assert.Equal("A Saw 0-60, A Spray 60-75", Desk.Operations(desk.Solve("new.json", "--start", desk["old.json"], "--now", now)));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_goal_the_calendar_and_a_breakdown_are_taken_over_until_a_flag_says_otherwise(string format)
    {
        desk.Orders(Three);
        desk.Solve($"0.{format}", [.. Desk.Monday, "--shifts", "6-14", "--objective", "total-completion"]);
        desk.Solve($"1.{format}", "--start", desk[$"0.{format}"], "--now", "2027-03-01 07:00", "--downtime", "Fill=2027-03-01 7:00..13:00");
        string[] later = ["--start", desk[$"1.{format}"], "--now", "2027-03-01 10:00"];
        Cli.Outcome kept = desk.Solve("2.json", later);
        Assert.EndsWith("A Fill 20-440, B Fill 440-1460, C Fill 1460-1520", Desk.Operations(kept), StringComparison.Ordinal);
        Assert.Equal("total-completion", kept.Json.GetProperty("objective").GetString());
        Assert.Matches("Taken over from .*shifts .*downtime", kept.Error);

        Assert.EndsWith("A Fill 20-320, B Fill 320-380, C Fill 380-440",
            Desk.Operations(desk.Solve("2.json", [.. later, "--downtime", "Fill=2027-03-01 7:00..11:00"])), StringComparison.Ordinal);
        Assert.Equal("makespan", desk.Solve("2.json", [.. later, "--objective", "makespan"]).Json.GetProperty("objective").GetString());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_longer_shift_moves_no_finished_work_and_a_second_machine_is_not_down_with_the_first(string format)
    {
        desk.Orders("Order,Mix (min),Fill (min)\nA,100,100\nB,110,110\nC,120,120\n");
        Cli.Run(["check", desk["orders.csv"], "A B C", .. Desk.Monday, "--shifts", "6-10", "--output", desk[$"0.{format}"]]).Succeeds();
        desk.Solve($"1.{format}", "--start", desk[$"0.{format}"], "--now", "2027-03-02 06:30", "--downtime", "Fill=2027-03-02 6:30..20:00");
        Assert.Equal(
            "A Mix 0-100, B Mix 100-210, C Mix 210-1530, A Fill 1 100-200, B Fill 1 210-2330, C Fill 2 1530-1650",
            Desk.Operations(desk.Solve("2.json", "--start", desk[$"1.{format}"], "--now", "2027-03-02 07:00", "--shifts", "6-22", "--stage", "Fill=2")));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_breakdown_gives_a_plan_that_names_each_hold_time_and_deadline_that_is_lost(string format)
    {
        // Either of B and C could still be on time, but not both.
        desk.Orders("Order,Mix (min),Fill (min),Hard deadline\nA,10,50,\nB,10,50,175\nC,10,50,180\nMax wait (min),100,,\n");
        desk.Write("0.csv", "job,machine,start,end\nA,Mix,0,10\nB,Mix,10,20\nC,Mix,20,30\nA,Fill,10,60\nB,Fill,60,110\nC,Fill,110,160\n");
        Cli.Outcome plan = desk.Solve($"1.{format}", "--start", desk["0.csv"], "--now", "40", "--downtime", "Fill=40..80");
        Assert.EndsWith("A Fill 10-100, B Fill 100-150, C Fill 150-200", Desk.Operations(plan), StringComparison.Ordinal);
        Assert.Equal(
            [
                "Job \"C\" misses its deadline at 180, which now counts as its due date.",
                "Job \"C\" waits too long after machine \"Mix\": its maximum wait ends at 130, and goes on at 150.",
            ],
            plan.Json.GetProperty("lost").EnumerateArray().Select(each => each.GetString()));
    }

    [Fact]
    public void Work_that_overruns_keeps_its_end_in_the_next_replan()
    {
        desk.Orders("Job,Kiln (h)\nA,4\n");
        desk.Solve("0.json", [.. Desk.Monday, "--clock-time"]);
        desk.Solve("1.json", "--start", desk["0.json"], "--now", "5", "--actuals", desk.Write("floor.csv", "Job,Machine,Time left\nA,Kiln,3\n"));
        Assert.Equal("A Kiln 0-8", Desk.Operations(desk.Solve("2.json", "--start", desk["1.json"], "--now", "6")));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Later_steps_take_the_time_of_what_was_made_also_in_the_next_replan(string format)
    {
        desk.Orders("Order,Qty,Mix (min/pc),Fill (min/pc),Seal (min/order)\nA,50,2,3,7\n");
        desk.Solve("0.json");
        string floor = desk.Write("floor.csv", "Order,Machine,Status,Quantity done\nA,Mix,done,40\n");
        const string shorter = "A Mix 0-100, A Fill 100-220, A Seal 220-227";
        Assert.Equal(shorter, Desk.Operations(desk.Solve($"1.{format}", "--start", desk["0.json"], "--now", "100", "--actuals", floor)));
        desk.Try("1.html", "--start", desk[$"1.{format}"]).Succeeds();
        Assert.Equal(2, File.ReadAllText(desk["1.html"]).Split("<td>40 pieces from Mix</td>").Length - 1);
        Assert.Equal(shorter, Desk.Operations(desk.Solve("2.json", "--start", desk[$"1.{format}"], "--now", "110")));
    }

    [Fact]
    public void Changes_are_told_against_the_plan_that_the_floor_has_and_then_against_the_old_order()
    {
        desk.Orders("Order,Mix (min),Due\nA,10,100\nB,50,200\nC,10,75\nD,10,80\n");
        Cli.Run("check", desk["orders.csv"], "A B C D", "--output", desk["0.json"]).Succeeds();
        JsonElement changes = desk.Solve("1.json", "--start", desk["0.json"], "--now", "5", "--downtime", "Mix=5..60").Json.GetProperty("changes");
        JsonElement told = changes.GetProperty("againstWritten");
        Assert.Equal((0, "[\"D\"]"), (told.GetProperty("oldValue").GetInt32(), told.GetProperty("becameLate").GetRawText()));
        Assert.Equal((105, "[\"C\"]"), (changes.GetProperty("oldValue").GetInt32(), changes.GetProperty("saved").GetRawText()));
    }

    [Fact]
    public void A_plan_whose_header_is_in_capitals_and_whose_rows_are_sorted_still_passes_on_its_shifts()
    {
        desk.Orders(Three);
        Cli.Outcome first = desk.Solve("0.csv", [.. Desk.Monday, "--shifts", "6-8"]);
        string[] lines = File.ReadAllLines(desk["0.csv"]);
        File.WriteAllLines(desk["0.csv"], [lines[0].ToUpperInvariant(), .. lines.Skip(1).OrderDescending(StringComparer.Ordinal)]);
        Assert.Equal(Desk.Operations(first), Desk.Operations(desk.Solve("1.json", "--start", desk["0.csv"], "--now", "10")));
    }

    [Theory]
    [InlineData("part 1 of 1", "part 1 of 2")]
    [InlineData("settings", "setting")]
    [InlineData("}|", "}")]
    public void A_damaged_handover_is_refused_and_never_half_used(string from, string to)
    {
        desk.Orders(Three);
        desk.Solve("0.csv", Desk.Monday);
        desk.Write("0.csv", File.ReadAllText(desk["0.csv"]).Replace(from, to, StringComparison.Ordinal));
        desk.Try("1.json", "--start", desk["0.csv"], "--now", "10").IsRefused("0.csv", "damaged");
    }

    [Fact]
    public void A_plan_of_a_sheet_is_checked_against_that_sheet_as_JSON_and_so_is_each_saved_suggestion()
    {
        desk.Orders("Order,Colour,Mix (min),Fill (min),Due\nA,red,20,60,90\nB,white,30,60,200\n");
        string washes = desk.Write("washes.csv", "Mix,red,white\nred,0,45\nwhite,5,0\n");
        string[] shop = [.. Desk.Monday, "--shifts", "6-14", "--join", washes, "--stage", "Fill=2", "--downtime", "Mix=10..90"];
        desk.Solve("0.json", shop);
        Cli.Run("check", desk.Write("shop.json", Cli.Run(["show", desk["orders.csv"], .. shop, "--json"]).Succeeds().Out), desk["0.json"]).Succeeds();

        string folder = Directory.CreateDirectory(desk["advice"]).FullName;
        Assert.Matches(@"\d\. Do without the downtime", Cli.Run("explain", desk["orders.csv"], desk["0.json"], "--iterations", "5", "--save", folder)
            .Succeeds().Out);
        Assert.All(Directory.GetFiles(folder, "*-plan.json"), plan =>
            Cli.Run("check", plan.Replace("-plan", "-problem", StringComparison.Ordinal), plan).Succeeds());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_replan_that_was_stored_without_a_handover_is_planned_on_with_its_past(string format)
    {
        string problem = Released.PathOf("calendars/working.problem.json");
        static string[] Done(JsonElement plan) => [.. plan.GetProperty("operations").EnumerateArray()
            .Where(each => each.TryGetProperty("state", out JsonElement state) && state.GetString() == "done")
            .Select(each => string.Join(' ', ((string[])["job", "machine", "startsAt", "endsAt"]).Select(key => each.GetProperty(key))))];
        string[] stored = Done(JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Released.PathOf("calendars/replan.json"))));
        string[] start = ["--start", Released.PathOf($"calendars/replan.{format}"), "--now", "2027-03-08 11:00", "--output", desk["next.json"]];
        JsonElement next = Cli.Run(["solve", problem, .. start, "--non-permutation", "--iterations", "5", "--json"]).Succeeds().Json;
        Assert.NotEmpty(stored);
        Assert.Empty(stored.Except(Done(next)));
        Cli.Run("check", problem, desk["next.json"], "--non-permutation").Succeeds();
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_second_machine_can_be_given_up_only_until_it_has_worked(string format)
    {
        desk.Orders("Order,Mix (min),Fill (min)\nA,10,60\nB,20,60\n");
        Cli.Run("check", desk["orders.csv"], "A B", "--stage", "Fill=2", "--output", desk[$"0.{format}"]).Succeeds();
        string[] single = ["--start", desk[$"0.{format}"], "--settings", "none"];
        Assert.EndsWith("A Fill 10-70, B Fill 70-130", Desk.Operations(desk.Solve("1.json", [.. single, "--now", "20"])), StringComparison.Ordinal);
        desk.Try("1.json", [.. single, "--now", "40"]).IsRefused("\"B\"", "a machine that is gone");
    }

    [Fact]
    public void Downtime_that_is_given_late_does_not_pass_over_recorded_work_in_silence()
    {
        desk.Orders(Three);
        Cli.Run("check", desk["orders.csv"], "A B C", "--output", desk["0.json"]).Succeeds();
        desk.Solve("1.json", "--start", desk["0.json"], "--now", "100");
        Assert.Contains("warning: Work that is recorded as done lies in new downtime: \"A\" on \"Fill\".",
            desk.Solve("2.json", "--start", desk["1.json"], "--now", "110", "--downtime", "Fill=30..50").Error, StringComparison.Ordinal);
        Assert.DoesNotContain("warning", desk.Solve("3.json", "--start", desk["2.json"], "--now", "120").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_wait_that_was_too_long_is_named_although_the_next_step_has_begun()
    {
        desk.Orders("Order,Mix (min),Fill (min)\nA,10,50\nMax wait (min),20,\n");
        desk.Solve("0.json");
        Assert.Equal(
            "Job \"A\" waited too long after machine \"Mix\": its maximum wait ended at 30, and it went on at 45.",
            desk.Solve("1.json", "--start", desk["0.json"], "--now", "60", "--downtime", "Fill=5..45").Json.GetProperty("lost").EnumerateArray().Single()
                .GetString());
    }

    [Fact]
    public void A_saved_plan_passes_its_progress_its_downtime_and_its_calendar_on_to_a_sheet()
    {
        desk.Orders(Three);
        string Packed(string text) => Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(text));
        string old = Cli.Run(["check", desk["orders.csv"], "A B C", .. Desk.Monday, "--json"]).Succeeds().Out;
        string saved = desk.Write("week.flowshop", $$"""
            { "format": "flowshop-project/1", "name": "week", "work": { "source": { "name": "orders.csv", "content": "{{Packed(Three)}}" },
              "shop": { "start-at": "2027-03-01T06:00" }, "numbers": {},
              "edits": { "downtime": [{ "machine": "Fill", "from": "2027-03-01T07:00", "to": "2027-03-01T13:00" }] },
              "progress": { "now": "2027-03-01T07:00", "plan": { "name": "old", "content": "{{Packed(old)}}" } } } }
            """);
        Assert.EndsWith("A Fill 20-440, B Fill 440-500, C Fill 500-560",
            Desk.Operations(desk.Solve("1.json", "--start", saved, "--now", "2027-03-01 12:00")), StringComparison.Ordinal);

        desk.Orders("Order,Mix (min),Fill (min)\nD,5,5\n");
        Assert.Contains("1 finished order left for the history, and 2 orders go on",
            desk.Solve("2.json", "--start", saved, "--carry-over", "--start-at", "2027-03-01 13:30").Error, StringComparison.Ordinal);
        Cli.Run("solve", saved, "--carry-over").IsRefused("the new week's sheet");
    }
}
