using System.Diagnostics;
using System.Text.Json;

namespace FlowShop.Cli.Tests;

public sealed class SolveTests : IDisposable
{
    // Johnson's rule gives B, A, C with a makespan of 10; as listed it is 12.
    private const string Table = "Job,Cut,Sew,Due\nA,3,4,7\nB,1,3,4\nC,4,2,9\n";

    private readonly Scratch scratch = new();
    private readonly string orders;

    public SolveTests() => orders = scratch.Write("orders.csv", Table);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_summary_gives_the_order_the_value_the_bound_and_the_gain()
    {
        string summary = Solve(orders, "--start", "A B C", "--objective", "makespan").Out;

        Assert.StartsWith("orders: 3 jobs × 2 machines", summary);
        Assert.Contains("\nOrder\n  B, A, C\n", summary);
        Assert.Matches(@"\nMakespan +10\nLower bound +10 \(gap 0 %\)\nStatus +optimal .*\nStart order +12 \(gained 2, or 16.67 %\)\n$", summary);
        Assert.Matches(@"\n2  A +1 +8 +7 +1  late\n", summary);
        Assert.Matches(@"\nLate jobs +2 of 3\n", summary);
    }

    [Fact]
    public void Json_is_all_that_is_printed_and_has_the_promised_keys()
    {
        JsonElement json = Solve("ta001", "--algorithm", "neh", "--seed", "-7", "--json").Json;
        string Value(string key) => json.GetProperty(key).ToString();

        Assert.Equal(
            ["flowshop-schedule/1", "makespan", "True", "1286", "feasible", "finished", "neh", "-7", "1", "20", "5", "1278"],
            ((string[])["format", "objective", "permutation", "value", "status", "stopReason", "algorithm", "seed", "threads", "jobCount",
                "machineCount", "bestKnown"]).Select(Value));
        Assert.InRange(json.GetProperty("lowerBound").GetInt32(), 1200, 1278);
        Assert.Equal(100, json.GetProperty("operations").GetArrayLength());
    }

    [Fact]
    public void A_best_known_value_is_not_quoted_for_a_changed_instance() =>
        Assert.False(Solve("ta001", "--no-wait", "--algorithm", "neh", "--json").Json.TryGetProperty("bestKnown", out _));

    [Theory]
    [InlineData("")]
    [InlineData("--non-permutation")]
    [InlineData("--factories 3 --blocking")]
    [InlineData("--min-idle 1.5 --max-idle 3 --objective total-completion")]
    [InlineData("--time-unit minutes --start-at 2027-03-05T08:00 --shifts 8-12,13-17 --work-days mon-fri --holidays 2027-03-08")]
    public void Whatever_solve_writes_passes_check_and_works_as_a_start(string flags)
    {
        string[] problem = ["ta011", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        string[] files = [scratch.PathOf("plan.json"), scratch.PathOf("plan.csv"), scratch.PathOf("plan.xlsx")];
        string summary = scratch.Write("summary.txt", Solve([.. problem, .. files.SelectMany(file => new[] { "--output", file })]).Out);
        decimal value = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(files[0])).GetProperty("value").GetDecimal();

        foreach (string file in files.Append(summary))
        {
            Assert.Equal(value, Cli.Run(["check", .. problem, file, "--json"]).Succeeds().Json.GetProperty("value").GetDecimal());
            Assert.Equal(value, Solve([.. problem, "--start", file, "--json"]).Json.GetProperty("startValue").GetDecimal());
        }
    }

    [Fact]
    public void Passing_is_explained()
    {
        string summary = Solve(scratch.Write("pass.csv", "Job,M1,M2,M3,M4\nA,1,4,4,1\nB,4,1,1,4\n"), "--non-permutation", "--start", "A B").Out;

        Assert.Contains("\nPassing\n  B passes A after M2\n\nOrder\n  M1: A, B\n  M3: B, A\n", summary);
        Assert.Matches(@"\nMakespan +12\n", summary);
        Assert.Matches(@"\nWithout passing +14 \(passing gained 2, or 14.29 %\)\n", summary);
    }

    [Fact]
    public void Replanning_freezes_drops_and_inserts()
    {
        Cli.Outcome outcome = Solve(orders, "--start", "Done, C, A", "--freeze", "1", "--json");

        Assert.Equal(["C", "B", "A"], outcome.Json.GetProperty("order").EnumerateArray().Select(job => job.GetString()));
        Assert.Contains("dropped: \"Done\"", outcome.Error);
        Assert.Contains("inserted: \"B\"", outcome.Error);
    }

    [Fact]
    public void The_problem_or_the_start_may_come_from_standard_input()
    {
        string[] flags = ["--objective", "makespan", "--iterations", "5", "--json"];
        Assert.Equal(10, Cli.RunWith(Table, ["solve", "-", .. flags]).Succeeds().Json.GetProperty("value").GetInt32());
        Assert.Equal(12, Cli.RunWith("A B C", ["solve", orders, "--start", "-", .. flags]).Succeeds().Json.GetProperty("startValue").GetInt32());
        Cli.RunWith(Table, ["solve", "-", "--start", "-"]).IsRefused("cannot both");
    }

    [Fact]
    public void A_large_summary_is_short_unless_it_is_to_be_full()
    {
        string brief = Solve("ta111", "--algorithm", "neh").Out, full = Solve("ta111", "--algorithm", "neh", "--full").Out;

        Assert.InRange(brief.Split('\n').Length, 40, 80);
        Assert.All(brief.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
        Cli.Run("check", "ta111", scratch.Write("brief.txt", brief)).IsRefused("--full");
        Cli.Run("check", "ta111", scratch.Write("full.txt", full)).Succeeds();
    }

    [Fact]
    public void Names_cannot_drive_the_terminal()
    {
        string problem = scratch.Write("p.json", """{"machines": [{"name": "\u001b]0;x\u0007"}], "jobs": [{"name": "\u001b[2J\u009b\u202e", "times": [1]}]}""");
        Cli.Outcome[] outcomes =
            [Solve(problem), Solve(problem, "--json"), Cli.Run("show", problem), Cli.Run("check", problem, "\u001b[H"), Cli.Run("solve", "\u001b[H"), Cli.Run("\u001b[H")];

        Assert.Contains(@"\u001b[2J\u009b\u202e", outcomes[0].Out);
        Assert.All(outcomes, outcome => Assert.DoesNotContain(
            outcome.Out + outcome.Error, letter => letter == '\u202e' || (char.IsControl(letter) && letter != '\n')));
    }

    [Fact]
    public void Progress_is_shown_only_to_a_person_and_is_wiped()
    {
        string[] args = ["solve", "ta001", "--algorithm", "neh", "--json"];

        Assert.Empty(Cli.Run(args).Error);
        Assert.Matches(@"makespan 1286  bound \d+.*\r\r +\r$", Cli.RunWith("", args, live: true).Succeeds().Error);
    }

    [Theory]
    [InlineData("--time 1,5", "--time cannot be \"1,5\"", "decimal point")]
    [InlineData("--time -1", "--time cannot be \"-1\"")]
    [InlineData("--time NaN", "--time cannot be \"NaN\"")]
    [InlineData("--iterations 2.5", "whole number")]
    [InlineData("--threads 0", "at least 1")]
    [InlineData("--memory 0", "--memory")]
    [InlineData("--objective speed", "\"speed\" is not an objective", "total-tardiness")]
    [InlineData("--algorithm magic", "\"magic\" is not an algorithm")]
    [InlineData("--algorithm ig --set nonsense=1", "nonsense")]
    [InlineData("--set descent", "KEY=VALUE")]
    [InlineData("--set a=1 --set a=2", "twice")]
    [InlineData("--no-idle --max-idle 3", "--no-idle means --max-idle 0")]
    [InlineData("--min-idle 2 --max-idle 1", "Cut")]
    [InlineData("--objective moved-operations", "needs an earlier plan")]
    [InlineData("--rows sideways", "jobs, machines")]
    [InlineData("--freeze 1", "start order")]
    [InlineData("--start A,A", "twice")]
    [InlineData("--start gone.json", "no such file")]
    [InlineData("--start-at 2027-03-01", "--time-unit")]
    [InlineData("--start-at 9999-12-25 --time-unit days", "9999")]
    [InlineData("--shifts 8-16", "with --start-at")]
    [InlineData("--output plan.pdf", ".xlsx")]
    [InlineData("--output no/such/folder/plan.csv", "its folder does not exist")]
    [InlineData("--frobnicate", "--frobnicate", "flowshop solve --help")]
    [InlineData("--time", "--time")]
    public void Bad_input_is_refused_before_the_search(string flags, params string[] words) =>
        Cli.Run(["solve", orders, .. flags.Split(' ')]).IsRefused(words);

    [Fact]
    public void A_mistyped_flag_is_not_taken_for_the_problem()
    {
        Cli.Run("solve", "--jsno", "ta001").IsRefused("There is no flag --jsno");
        Cli.Run("solve", "--json", "--fulll").IsRefused("There is no flag --fulll");
        Cli.Run("solve", "--", "--odd.csv").IsRefused("--odd.csv: there is no such file");
    }

    [Fact]
    public void The_problem_is_never_overwritten()
    {
        Cli.Run("solve", orders, "--output", Path.Combine(scratch.Folder, ".", "orders.csv")).IsRefused("the problem's own file");

        Assert.Equal(Table, File.ReadAllText(orders));
    }

    [Fact]
    public void An_interrupted_solve_still_delivers()
    {
        Cli.Outcome outcome = Cli.RunWith(
            "", ["solve", "ta051", "--time", "600", "--json", "--output", scratch.PathOf("plan.csv")], terminal => terminal.Interrupt()).Succeeds();

        Assert.Equal("cancelled", outcome.Json.GetProperty("stopReason").GetString());
        Cli.Run("check", "ta051", scratch.PathOf("plan.csv")).Succeeds();
    }

    [Fact]
    public async Task A_signal_ends_the_search_of_the_real_program()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no kill command.");

        // The note about the start comes when the command is ready for a signal.
        string[] args = [typeof(App).Assembly.Location, "solve", "ta051", "--time", "600", "--threads", "1", "--start", "J1, Gone", "--json"];
        using Process solve = Process.Start(new ProcessStartInfo("dotnet", args) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        try
        {
            Assert.Contains("Gone", await solve.StandardError.ReadLineAsync());
            using Process kill = Process.Start("sh", ["-c", FormattableString.Invariant($"kill -TERM {solve.Id}")]);
            string json = await solve.StandardOutput.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(2));
            await solve.WaitForExitAsync();

            Assert.Equal((0, "cancelled"), (solve.ExitCode, JsonSerializer.Deserialize<JsonElement>(json).GetProperty("stopReason").GetString()));
        }
        finally
        {
            solve.Kill();
        }
    }

    private static Cli.Outcome Solve(params string[] args) => Cli.Run(["solve", .. args, "--iterations", "20", "--threads", "1"]).Succeeds();
}
