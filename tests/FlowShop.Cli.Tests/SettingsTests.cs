namespace FlowShop.Cli.Tests;

/// <summary>A planner's first week, and the next.</summary>
public sealed class SettingsTests : IDisposable
{
    private const string Header = "Order,Qty,Fill (pcs/h),Due,Priority\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Questions_come_once_and_the_next_export_needs_nothing_typed()
    {
        string first = scratch.Write("orders-w10.csv", Header + "A,6000,3000,2040-03-06,1\nB,1500,1500,2040-03-05,2");
        string machines = scratch.Write("machines-w10.csv", "Machine,Count\nFill,3");
        Cli.Run("solve", first).IsRefused("2 questions", "1. ", "We would pick --start-at 2040-03-05.", "2. ", "--priority 1-highest", "--yes");
        Cli.Run("solve", first, "--join", machines, "--shifts", "8-5", "--objective", "late-jobs", "--iterations", "1", "--yes", "--save-settings").Succeeds();

        string next = scratch.Write("orders-w11.csv", Header + "C,9000,3000,2040-03-06,1\nD,1500,1500,2040-03-05,2");
        Cli.Run("show", next).IsRefused("orders-w.settings.csv", "machines-w11.csv");
        scratch.Write("machines-w11.csv", "Machine,Count\nFill,2");
        string shown = Cli.Run("show", next).Succeeds().Out;
        Assert.Contains("C, worked out:\n  Fill: 9,000 pieces at 3,000 an hour is 3 h\n", shown);
        Assert.Matches(@"\nFill \(×2\) +4 h +36 h +11 %", shown);
        Assert.Equal("late-jobs", Cli.Run("solve", next, "--iterations", "1", "--json").Succeeds().Json.GetProperty("objective").GetString());
        Cli.Run("show", next, "--settings", "none").IsRefused("2 questions");
    }

    [Fact]
    public void A_plan_of_an_earlier_week_keeps_its_start()
    {
        (string sheet, string old) = FirstWeek();
        var later = Cli.Run("solve", sheet, "--start", old, "--now", "2040-03-12 07:00", "--iterations", "1", "--json").Succeeds().Json;
        Assert.Equal(0, later.GetProperty("lateJobCount").GetInt32());
    }

    [Theory]
    [InlineData("Job,Machine,Start,End,Quantity done\nA,Mix,6:00,7:00,50\nA,Mix,7:20,8:10,50")]
    [InlineData("Order,Work center,Start date,Start time,End date,End time\nA,Mix,2040-03-05,06:00,2040-03-05,08:10")]
    [InlineData("Auftrag;Arbeitsplatz;Iststart;Istende;Gutmenge\nA;Mix;05.03.2040 06:00;05.03.2040 08:10;100")]
    public void Actuals_are_read_as_they_are_booked(string actuals)
    {
        (string sheet, string old) = FirstWeek();
        var plan = Cli.Run("solve", sheet, "--start", old, "--now", "2040-03-05 08:30", "--actuals", scratch.Write("floor.csv", actuals), "--json")
            .Succeeds().Json;
        Assert.Equal("2040-03-05T08:10:00", plan.GetProperty("operations")[0].GetProperty("endsAt").GetString());
    }

    [Fact]
    public void A_forbidden_changeover_that_has_happened_is_a_warning_and_takes_no_time()
    {
        (string sheet, string old) = FirstWeek();
        string floor = scratch.Write("floor.csv", "Job,Machine,Status,Start,End\nB,Mix,done,6:00,7:40\nA,Mix,running,7:50,");
        var plan = Cli.Run("solve", sheet, "--start", old, "--now", "2040-03-05 08:30", "--actuals", floor, "--json").Succeeds().Json;
        Assert.Contains("that changeover is forbidden", Assert.Single(plan.GetProperty("warnings").EnumerateArray()).GetString());
        Assert.False(plan.GetProperty("operations")[1].TryGetProperty("setupStart", out _));
    }

    [Fact]
    public void Warnings_stand_apart_in_the_terminal_and_the_files()
    {
        string sheet = scratch.Write("week.csv", "Order,Qty,Cut (h),Due\nA,5000,1,10\nB,100,2,20"), report = scratch.PathOf("plan.html");
        var outcome = Cli.Run("solve", sheet, "--iterations", "1", "--json", "--output", report).Succeeds();
        Assert.Matches("^(note: .*\n)+warning: The work is far more than the open hours.*\n$", outcome.Error.ReplaceLineEndings("\n"));
        Assert.Contains("26,000 %", Assert.Single(outcome.Json.GetProperty("warnings").EnumerateArray()).GetString());
        Assert.Contains("Warnings", File.ReadAllText(report));
    }

    [Fact]
    public void The_plants_that_were_misread_give_their_optimum()
    {
        string folder = Needs.Shared("inputs/misreads");
        foreach (string[] row in File.ReadLines(Path.Combine(folder, "expected-31-55.csv")).Skip(1).Select(line => line.Split(',')))
        {
            string[] flags = [.. $"{row[0]} {row[1]}".Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => File.Exists(Path.Combine(folder, word)) ? Path.Combine(folder, word) : word)];
            string[] answers = row[0][..2] switch { "35" => ["--unlisted-changeover", "forbidden"], "53" => ["--encoding", "windows-874"], _ => [] };
            var plan = Cli.Run(["solve", .. flags, .. answers, "--objective", row[4], "--permutation", "--json", "--iterations", "2000", "--threads", "1"]);

            // With parallel machines, jobs always may pass.
            plan = plan.Status == 0 ? plan : Cli.Run(["solve", .. flags, "--objective", row[4], "--json", "--iterations", "2000", "--threads", "1"]);
            string[] found = [.. ((string[])["jobCount", "machineCount", "value"]).Select(key => plan.Succeeds().Json.GetProperty(key).ToString())];
            Assert.Equal([row[0], row[2], row[3], row[5]], [row[0], .. found]);
        }
    }

    [Fact]
    public void The_sauce_plant_is_read_after_one_round_of_questions()
    {
        string plant = Path.Combine(Needs.Shared("inputs/plant"), "sauces");
        string[] files = [$"{plant}.csv",
            .. ((string[])["products", "machines", "cleaning", "people"]).SelectMany(name => (string[])["--join", $"{plant}-{name}.csv"])];
        Cli.Run(["show", .. files]).IsRefused("4 questions");
        Assert.Contains("110 jobs × 3 stages with 8 machines", Cli.Run(["show", .. files, "--yes"]).Succeeds().Out);
    }

    private (string Sheet, string Plan) FirstWeek()
    {
        string sheet = scratch.Write("orders.csv", "Order,Colour,Qty,Mix (min/pc),Due\nA,white,100,1,2040-03-05 10:00\nB,black,100,1,2040-03-05 14:00");
        string washes = scratch.Write("washes.csv", "From,To,Time (min)\nblack,white,forbidden\nany,any,10"), plan = scratch.PathOf("old.json");
        Cli.Run("solve", sheet, "--join", washes, "--start-at", "2040-03-05T06:00", "--save-settings", "--output", plan).Succeeds();
        return (sheet, plan);
    }
}
