namespace FlowShop.Cli.Tests;

public sealed class BenchTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Results => scratch.PathOf("runs.csv");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void It_saves_a_row_per_run_and_prints_the_deviation_per_size()
    {
        string table = scratch.Write("best.csv", "instance,upper_bound\nta001,1000\nta002,1300\n");

        string report = Bench("ta001..ta002", "--algorithm", "neh", "--seeds", "2", "--best-known", table).Succeeds().Out;

        Assert.StartsWith("instance,algorithm,seed,value,seconds,", File.ReadAllText(Results), StringComparison.Ordinal);
        Assert.Equal(["ta001,neh,1,1286", "ta002,neh,1,1365", "ta001,neh,2,1286", "ta002,neh,2,1365"], Rows(Results));
        Assert.Matches(@"20x5 +neh +2 +4 +5\.000 +16\.800 +[0-9.]+ +16\.800 +28\.600", report);
        Assert.Equal(report.Split('\n')[1..], Bench().Succeeds().Out.Split('\n')[1..]);
    }

    [Fact]
    public void A_killed_campaign_resumes_with_no_run_lost_or_doubled()
    {
        string[] campaign = ["bench", "ta021..ta024", "--algorithm", "ig", "--seeds", "15", "--iterations", "400", "--results"];
        using (var child = Child.Tool("FlowShop.Cli", [.. campaign, Results]))
        {
            child.Await(() => File.Exists(Results) && Rows(Results).Length >= 3);
        }

        string before = File.ReadAllText(Results);
        File.AppendAllText(Results, "ta024,ig,15,22");
        Cli.Run([.. campaign, Results, "--parallel", "2"]).Succeeds();
        Cli.Run([.. campaign, scratch.PathOf("whole.csv")]).Succeeds();

        Assert.StartsWith(before[..before.LastIndexOf('\n')], File.ReadAllText(Results), StringComparison.Ordinal);
        Assert.Equal(Rows(scratch.PathOf("whole.csv")).Order(), Rows(Results).Order());
        Assert.Equal(60, Rows(Results).Length);
    }

    [Fact]
    public void Other_settings_are_run_anew_and_reported_on_their_own()
    {
        string[][] variants = [["--iterations", "1"], ["--iterations", "2"], ["--iterations", "1", "--set", "removals=2"], ["--iterations", "1", "--no-wait"], ["--iterations", "1"]];

        Assert.All(variants, variant => Assert.Contains("\n1 run.\n", Bench(["ta011", "--algorithm", "ig", .. variant]).Succeeds().Out, StringComparison.Ordinal));

        Assert.Equal(4, Rows(Results).Length);
    }

    [Fact]
    public void A_failed_run_is_reported_and_run_again_only_on_request()
    {
        string[] campaign = ["ta001..ta002", "--algorithm", "neh"];
        Bench(campaign).Succeeds();
        File.WriteAllText(Results, File.ReadAllText(Results).Replace("ta001,neh,1,1286,", "ta001,neh,1,,", StringComparison.Ordinal));

        Cli.Outcome again = Bench(campaign);
        Bench([.. campaign, "--retry-failed"]).Succeeds();

        Assert.Equal(1, again.Status);
        Assert.Contains("2 runs, of which 1 failed", again.Out, StringComparison.Ordinal);
        Assert.Equal(["ta002,neh,1,1365", "ta001,neh,1,1286"], Rows(Results));
    }

    [Fact]
    public void An_interrupted_run_is_not_saved()
    {
        using var delay = new CancellationTokenSource();
        Cli.Outcome outcome = Cli.RunWith("", ["bench", "ta051", "--algorithm", "ig", "--time", "600", "--results", Results], terminal =>
        {
            delay.Token.Register(terminal.Interrupt);
            delay.CancelAfter(500);
        });

        Assert.Equal(130, outcome.Status);
        Assert.Contains("Incomplete: 1 run not done", outcome.Out, StringComparison.Ordinal);
        Assert.Empty(Rows(Results));
    }

    [Fact]
    public void Flags_cut_a_campaign_file_down()
    {
        string data = Directory.CreateDirectory(scratch.PathOf("data")).FullName;
        scratch.Write("data/own.txt", "3 2\n1 2 3\n4 5 6\n");
        string file = scratch.Write("study.json", """
            { "format": "flowshop-campaign/1", "instances": ["own.txt", "ta001..ta040"], "seeds": 10, "algorithm": "ig",
              "configurations": [{ "name": "short", "budget": { "timeFactor": 45 } }, { "name": "long", "budget": { "timeFactorM2": 30 } }] }
            """);
        string DryRun(params string[] flags) => Bench([file, "--data", data, "--dry-run", .. flags]).Succeeds().Out;

        Assert.Contains("41 instances. 820 runs to do", DryRun(), StringComparison.Ordinal);
        Assert.Equal(
            "short: ig, makespan, 4.5nm ms, 1 thread\n3 instances. 6 runs to do, with time limits that add up to 6.3 s.\n",
            DryRun("--budget-scale", "0.1", "--seeds", "2", "--per-size", "1", "--max-jobs", "20", "--configuration", "sh*", "--only", "ta*"));
        Assert.Equal("short: ig, makespan, 7 iterations, 1 thread\n1 instance. 10 runs to do.\n", DryRun("ta120", "--iterations", "7"));
        Assert.False(File.Exists(Results));
    }

    [Theory]
    [InlineData("nowhere.txt", "ta001", "nowhere.txt")]
    [InlineData("\"colour\"", "ta001", "--algorithm", "neh,ig", "--set", "colour=red")]
    [InlineData("\"0\"", "ta001", "--algorithm", "neh,ig", "--set", "removals=2,0")]
    [InlineData("one form", "ta001", "--time", "1", "--time-factor", "1")]
    [InlineData("due date", "ta001", "--objective", "total-tardiness")]
    [InlineData(".html", "ta001", "--output", "report.pdf")]
    [InlineData("no flag --sedes", "ta001", "--sedes", "3")]
    public void Bad_input_is_refused_before_any_run(string message, params string[] args)
    {
        Bench(args).IsRefused(message);

        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_report_never_replaces_the_results() => Bench("ta001", "--output", Results).IsRefused("would replace the results");

    [Fact]
    public void Tuning_prints_the_winner_as_flags_and_replays_from_its_results()
    {
        // lr keeps the best of its x tries, and makes one by default at this size.
        string[] tuning = ["tune", "ta021..ta030", "--algorithm", "lr", "--objective", "total-completion", "--parameter", "x=1,20", "--runs", "60", "--results", Results];

        string winner = Cli.Run(tuning).Succeeds().Out, saved = File.ReadAllText(Results);

        Assert.Equal("--set x=20\n", winner);
        Assert.InRange(Rows(Results).Length, 15, 60);
        Assert.Equal((winner, saved), (Cli.Run(tuning).Out, File.ReadAllText(Results)));
    }

    [Fact]
    public void The_manuals_runner_for_irace_prints_only_the_cost_though_the_input_brings_a_note()
    {
        string manual = File.ReadAllText(Path.Combine(Needs.Root, "docs", "experiments.md")),
            recipe = manual[manual.IndexOf("#!/bin/sh", StringComparison.Ordinal)..];
        string runner = scratch.Write("target-runner", $"flowshop() {{ dotnet '{typeof(App).Assembly.Location}' \"$@\"; }}\n" + recipe.Split("```")[0]);
        string problem = scratch.Write("twins.csv", "Job,Saw,Paint\nA,1,4\nA,4,1\n");
        Assert.Contains("note:", Cli.Run("solve", problem, "--json").Error, StringComparison.Ordinal);

        using Child good = new(Needs.Program("sh"), runner, "1", "1", "7", problem, "--set", "removals=1"),
            bad = new("sh", runner, "1", "1", "7", "nowhere.csv");

        Assert.Equal(("6", ""), (good.Ends().Out.Trim(), good.Error));
        Assert.Contains("nowhere.csv", bad.Ends(1).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("no parameter \"colour\"", "--parameter", "colour")]
    [InlineData("cannot be \"0\"", "--parameter", "removals=0..8")]
    [InlineData("given twice", "--parameter", "removals", "--set", "removals=2")]
    [InlineData("at least 24 runs", "--parameter", "removals", "--runs", "5")]
    public void A_bad_tuning_is_refused(string message, params string[] args) => Cli.Run(["tune", "ta001", .. args]).IsRefused(message);

    /// <summary>Instance, algorithm, seed and value.</summary>
    private static string[] Rows(string path) => [.. File.ReadLines(path).Skip(1).Select(line => string.Join(',', line.Split(',').Take(4)))];

    private Cli.Outcome Bench(params string[] args) => Cli.Run(["bench", .. args, "--results", Results]);
}
