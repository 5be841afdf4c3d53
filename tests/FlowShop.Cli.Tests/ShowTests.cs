using System.Text.Json;

namespace FlowShop.Cli.Tests;

public sealed class ShowTests : IDisposable
{
    private const string Table = "Job,Cut,Sew,Ship\nA,3,4.5,7\nB,1,,4\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_table_is_shown_as_it_was_understood()
    {
        string shown = Cli.RunWith(Table, ["show", "-", "--column", "due=Ship", "--no-idle"]).Succeeds().Out;

        Assert.Contains("2 jobs × 2 machines", shown);
        Assert.Contains("\nJob  Cut  Sew  Due\nA      3  4.5    7\nB      1    –    4\n\nMachine  Max idle\nCut             0\n", shown);
        Assert.Contains("job=Job, time=Cut … Sew, due=Ship", shown);
        Assert.Contains("max-idle, skipped-machines", shown);
    }

    [Fact]
    public void The_rules_of_the_example_plant_are_shown()
    {
        string works = Path.Combine(Needs.Root, "examples", "print-works");
        string shown = Cli.Run(
        [
            "show", $"{works}.csv", "--join", $"{works}-machines.csv", "--join", $"{works}-downtime.csv", "--join", $"{works}-changeovers.csv",
            "--start-at", "2027-04-05T07:00", "--shifts", "7-17", "--work-days", "mon-fri",
        ]).Succeeds().Out;

        Assert.Matches(
            "Job +Plates +Offset +Digital +Varnish +Trim +Bind 1 +Bind 2 +Due +Deadline +Weight +Family +After +Batches", shown);
        Assert.Matches("\nOffset +Print +0 +by family +spot\n", shown);
        Assert.Matches("\nOffset +Tue 2027-04-06 08:00 +Tue 2027-04-06 12:00\n", shown);
        Assert.Contains("Offset: Mon–Fri 06:00–22:00", shown);
    }

    [Theory]
    [InlineData("--no-idle", "maxIdle", 0)]
    [InlineData("--min-idle 1.5", "minIdle", 1.5)]
    [InlineData("--max-idle 2", "maxIdle", 2)]
    [InlineData("--no-wait", "maxWait", 0)]
    [InlineData("--min-wait 3", "minWait", 3)]
    [InlineData("--max-wait 4", "maxWait", 4)]
    [InlineData("--blocking", "buffer", 0)]
    [InlineData("--buffer 5", "buffer", 5)]
    public void Each_constraint_flag_reaches_the_machines(string flags, string key, double value)
    {
        JsonElement machine = Cli.Run(["show", "ta001", "--json", .. flags.Split(' ')]).Succeeds().Json.GetProperty("machines")[0];

        Assert.Equal([(key, value)], machine.EnumerateObject().Where(pair => pair.Name != "name").Select(pair => (pair.Name, pair.Value.GetDouble())));
    }

    [Theory]
    [InlineData("1 2 3\n4 5 6\n", "--rows jobs", "2 jobs × 3 machines")]
    [InlineData("1 2 3\n4 5 6\n", "--rows machines", "3 jobs × 2 machines")]
    [InlineData("1,2,3\n4,5,6\n7,8,9\n", "--rows jobs --header yes", "2 jobs")]
    [InlineData("Job;Cut;Sew\nA;1,250;3\n", "--decimal comma", " 1.25 ")]
    [InlineData("Job;Cut;Sew\nA;1,250;3\n", "--decimal point", " 1250 ")]
    [InlineData("Job,Cut,Due\nA,1,01/02/2027 10:00\n", "--time-unit hours --start-at 2027-01-01 --date-order day-first", "Mon 2027-02-01 10:00")]
    [InlineData("Job,Cut,Due\nA,1,01/02/2027 10:00\n", "--time-unit days --start-at 2027-01-01T10:00 --date-order month-first", "1  Sat 2027-01-02 10:00")]
    [InlineData(Table, "--factories 2 --time-unit seconds", "2 factories, times in seconds")]
    public void Each_reading_flag_reaches_the_reader(string input, string flags, string expected) =>
        Assert.Contains(expected, Cli.RunWith(input, ["show", "-", .. flags.Split(' ')]).Succeeds().Out);

    [Fact]
    public void A_second_table_gives_the_setups()
    {
        string setups = scratch.Write("setups.csv", ",A,B\nA,0,10\nB,20,0\n"), problem = scratch.Write("p.csv", "Job,Cut,Sew\nA,1,1\nB,1,1\n");
        int Value(string order) => Cli.Run("check", problem, order, "--setups", $"Cut={setups}", "--json").Succeeds().Json.GetProperty("value").GetInt32();

        Assert.Equal((13, 23), (Value("A B"), Value("B A")));
    }

    [Fact]
    public void Json_reads_back_as_the_same_problem()
    {
        string json = Cli.Run("show", "ta001", "--buffer", "2", "--json").Succeeds().Out;

        Assert.Equal(json, Cli.RunWith(json, ["show", "-", "--json"]).Succeeds().Out);
    }

    [Fact]
    public void An_ambiguous_file_names_the_flag_that_settles_it() => Cli.RunWith("5 7 2\n3 4 9\n8 1 6\n", ["show", "-"]).IsRefused("--rows");
}
