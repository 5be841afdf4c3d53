using System.Text.Json;

namespace FlowShop.Cli.Tests;

/// <summary>A problem with dates counts the time on the wall. Each week here begins on a Friday, with one shift from 7 to 15.</summary>
public sealed class OneClockTests : IDisposable
{
    private static readonly string[] Week = ["--start-at", "2027-03-05T07:00", "--shifts", "7-15", "--work-days", "mon-fri"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Work_that_may_not_pause_waits_for_the_next_shift() => Assert.Equal(
        ["Knead 05 07:00 05 13:30", "Bake 08 07:00 08 09:30"], Steps("Order,Knead (min),Bake (min)\nRye,390,150", "--no-pause", "Bake"));

    [Fact]
    public void A_limit_on_a_wait_runs_on_over_the_weekend() => Assert.Equal(
        ["Cook 08 07:00 08 11:00", "Jar 08 11:00 08 12:00"],
        Steps("Order,Cook (h),Jar (h),Release\nJam,4,1,2027-03-05 11:00\nMax wait,2,,", "--no-pause", "Cook"));

    [Fact]
    public void Glue_sets_over_the_weekend() =>
        Assert.Equal(["Glue 05 07:00 05 14:00", "Sand 08 07:00 08 08:00"], Steps("Order,Glue (h),Sand (h)\nChair,7,1\nMin wait,20,"));

    [Theory]
    [InlineData]
    [InlineData("--machine-shifts", "Cut=7-15")]
    [InlineData("--machine-shifts", "Cut=24/7")]
    [InlineData("--extra-hours", "2027-03-06 8:00..12:00")]
    public void No_hours_of_a_machine_move_a_due_date(params string[] flags) => Assert.Equal(
        ["2027-03-08T09:00:00", "2027-03-06T18:30:00", "2027-03-07T23:59:59"],
        Solve("Order,Cut (h),Due\nA,1,10 h\nB,2,2027-03-06 18:30\nC,3,2027-03-07", flags).GetProperty("jobs").EnumerateArray()
            .OrderBy(job => job.GetProperty("name").GetString()).Select(job => job.GetProperty("dueAt").GetString()));

    [Theory]
    [InlineData("Due\nA,1,14:30", "2027-03-05T14:30:00", "--time-alone", "time-of-day")]
    [InlineData("Due\nA,1,14:30", "2027-03-08T13:30:00", "--time-alone", "after-start")]
    [InlineData("Due\nA,1,14:30\nB,1,30:00", "2027-03-08T13:30:00")]
    [InlineData("Due (h)\nA,1,14:30", "2027-03-08T13:30:00")]
    public void A_time_alone_is_a_time_of_day_or_counts_from_the_start(string rest, string due, params string[] flags) =>
        Assert.Equal(due, Solve($"Order,Cut (h),{rest}", flags).GetProperty("jobs")[0].GetProperty("dueAt").GetString());

    [Theory]
    [InlineData("2027-03-08 00:00", "2027-03-08T00:00:00")]
    [InlineData("2027-03-07", "2027-03-07T23:59:59")]
    public void Midnight_is_shown_as_it_was_given_also_through_json(string due, string shown)
    {
        string problem = Cli.Run(["show", scratch.Write("week.csv", $"Order,Cut (h),Due\nA,1,{due}"), "--json", .. Week]).Succeeds().Out;
        Assert.Equal(shown, Cli.RunWith(problem, ["solve", "-", "--json"]).Succeeds().Json.GetProperty("jobs")[0].GetProperty("dueAt").GetString());
    }

    [Fact]
    public void A_schedule_whose_numbers_count_from_the_midnight_before_the_start_is_valid()
    {
        string plan = scratch.Write("plan.csv", "job,machine,start,end,starts_at,ends_at,clock\nA,Cut,7,9,2027-03-05 07:00,2027-03-05 09:00,clock time\n");
        string[] check = ["check", scratch.Write("week.csv", "Order,Cut (h)\nA,2"), plan, "--json", "--start-at", "2027-03-05", "--shifts", "7-15"];
        Assert.Equal(["Cut 05 07:00 05 09:00"], Steps(Cli.Run(check).Succeeds().Json, _ => true));
    }

    [Fact]
    public void A_time_of_day_with_a_point_is_refused()
    {
        string downtime = scratch.Write("downtime.csv", "Machine,Date,From,To\nCut,2027-03-05,13.30,15");
        Cli.Run(["show", scratch.Write("week.csv", "Order,Cut (h)\nA,2"), "--join", downtime, .. Week]).IsRefused("row 2", "13.30", "two readings");
    }

    [Fact]
    public void A_list_of_changeovers_may_be_headed_by_its_unit() => Assert.Equal(
        "Mix 05 08:10 05 08:20",
        Steps("Order,Mix (min),Family\nA,10,nuts\nB,10,plain", "--setups", scratch.Write("washes.csv", "From,To,Hours\nnuts,plain,2\nplain,nuts,1"))[1]);

    [Fact]
    public void A_due_time_without_a_date_is_a_question() =>
        Cli.Run(["solve", scratch.Write("week.csv", "Order,Cut (h),Due\nA,1,14:30"), .. Week]).IsRefused("row 2", "14:30", "--time-alone time-of-day");

    [Theory]
    [InlineData("txt")]
    [InlineData("html")]
    [InlineData("svg")]
    public void A_date_alone_stays_that_date_and_lateness_is_said_in_words(string format)
    {
        string[] output = format == "txt" ? [] : ["--output", scratch.PathOf($"plan.{format}")];
        string text = Cli.Run(["solve", scratch.Write("week.csv", "Order,Cut (h),Due\nA,12,2027-03-05"), .. Week, .. output]).Succeeds().Out;
        text = output is [_, var path] ? File.ReadAllText(path) : text;

        Assert.Contains("2 d 11 h", text, StringComparison.Ordinal);
        Assert.Matches(@"Fri 2027-03-05(?! \d)", text);
        Assert.DoesNotContain("2027-03-06", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Order,Build (days)\nShed,12.5", 12.5)]
    [InlineData("Order,Build (h)\nShed,100", 12.5)]
    [InlineData("Order,Build (days)\nShed,2", 2.0)]
    [InlineData("Order,Build (h)\nShed,16", null)]
    public void A_long_project_gives_its_working_days(string table, double? days) => Assert.Equal(
        days, Solve(table, "--holidays", "2027-03-10").TryGetProperty("workingDays", out JsonElement given) ? given.GetDouble() : null);

    [Theory]
    [InlineData("06 12:00", "--extra-hours", "Cut=2027-03-06 8:00..12:00")]
    [InlineData("05 19:00", "--extra-hours", "2027-03-05.. 15-23")]
    [InlineData("08 08:00", "--extra-hours", "2027-03-05..2027-03-31 sat 7-10")]
    [InlineData("08 09:00", "--extra-hours", "Cut=2027-03-06 8:00..12:00", "--downtime", "Cut=2027-03-06 10:00..13:00")]
    [InlineData("09 04:00", "--machine-shifts", "Cut=none", "--extra-hours", "Cut=2027-03-06 22:00..6:00", "--extra-hours", "Cut=2027-03-09 0:00..9:00")]
    public void Extra_hours_open_a_machine_unless_it_is_down(string end, params string[] flags) =>
        Assert.EndsWith(end, Assert.Single(Steps("Order,Cut (h)\nA,12", flags)), StringComparison.Ordinal);

    [Theory]
    [InlineData("Machine,From,To\nCut,2027-03-06 08:00,2027-03-06 12:00", "06 12:00")]
    [InlineData("Machine,Date,Start,End\n,06.03.2027,8:00,12:00", "06 12:00")]
    [InlineData("Machine,From,To,Shifts\nCut,2027-03-05,,15-23", "05 19:00")]
    public void A_sheet_gives_overtime(string sheet, string end) => Assert.EndsWith(
        end, Assert.Single(Steps("Order,Cut (h)\nA,12", "--join", scratch.Write("overtime.csv", sheet))), StringComparison.Ordinal);

    [Fact]
    public void A_machine_whose_only_hours_are_too_few_has_no_schedule()
    {
        string table = scratch.Write("week.csv", "Order,Cut (h)\nA,3\nB,3");
        Cli.Outcome outcome = Cli.Run(["solve", table, "--machine-shifts", "Cut=none", "--extra-hours", "2027-03-06 8:00..12:00", .. Week]);

        Assert.Equal(1, outcome.Status);
        Assert.Contains("No schedule exists", outcome.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Cut=2027-03-06", "no time of day")]
    [InlineData("Cut=8..12", "plain number")]
    [InlineData("Saw=2027-03-06 8:00..12:00", "Saw")]
    [InlineData("2027-03-06..2027-03-07 8-12", "no working day")]
    [InlineData("2027-03-09..2027-03-08 15-23", "end before they begin")]
    public void Unclear_extra_hours_are_refused(string text, string cause) =>
        Cli.Run(["solve", scratch.Write("week.csv", "Order,Cut (h)\nA,3"), "--extra-hours", text, .. Week]).IsRefused(cause);

    [Fact]
    public void Other_shifts_move_nothing_that_has_happened()
    {
        const string table = "Order,Cut (h),Weld (h)\nA,6,5\nB,7,3\nC,4,4";
        string[] old = Steps(table, "--output", scratch.PathOf("old.json"));
        JsonElement replanned = Cli.Run(
            "solve", scratch.PathOf("week.csv"), "--start", scratch.PathOf("old.json"), "--now", "2027-03-08 10:00", "--json",
            "--start-at", "2027-03-05T07:00", "--shifts", "9-20", "--work-days", "mon-sat").Succeeds().Json;
        string[] done = Steps(replanned, each => each.TryGetProperty("state", out JsonElement state) && state.GetString() == "done");

        Assert.InRange(done.Length, 3, 5);
        Assert.Empty(done.Except(old));
    }

    private static string[] Steps(JsonElement plan, Func<JsonElement, bool> which) =>
    [
        .. plan.GetProperty("operations").EnumerateArray().Where(which).Select(each => FormattableString.Invariant(
            $"{each.GetProperty("machine")} {each.GetProperty("startsAt").GetDateTime():dd HH:mm} {each.GetProperty("endsAt").GetDateTime():dd HH:mm}")),
    ];

    private string[] Steps(string table, params string[] flags) => Steps(Solve(table, flags), _ => true);

    private JsonElement Solve(string table, params string[] flags) =>
        Cli.Run(["solve", scratch.Write("week.csv", table), "--json", "--iterations", "20", "--threads", "1", .. Week, .. flags]).Succeeds().Json;
}
