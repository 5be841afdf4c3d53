using FlowShop.Benchmarking;

namespace FlowShop.Cli.Tests;

public sealed class OwnProgramTests : IDisposable
{
    /// <summary>Job A before B takes 6, and B before A 9.</summary>
    private const string TwoJobs = """{"format":"flowshop-problem/1","jobs":[{"name":"A","times":[1,4]},{"name":"B","times":[4,1]}]}""";

    private readonly Scratch scratch = new();

    private string Results => scratch.PathOf("runs.csv");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_python_example_is_timed_checked_and_compared()
    {
        string example = Path.Combine(Needs.Root, "examples", "own_solver.py");
        string command = $"mine='{Needs.Program("python3")}' '{example}' {{problem}} {{seed}} {{seconds}} {{objective}}";
        string[] campaign =
            ["bench", "ta001..ta002", "--time", "0.2", "--grace", "120", "--algorithm", "neh", "--command", command, "--save-orders", "--results", Results];

        string report = Cli.Run(campaign).Succeeds().Out, saved = File.ReadAllText(Results);

        Assert.Matches(@"\nall +(neh +mine|mine +neh) ", report);
        Assert.Equal(2, ResultsFile.Read(Results).Count(run => run.Configuration == "mine"));
        Assert.All(ResultsFile.Read(Results).Where(run => run.Configuration == "mine"), run =>
        {
            Problem problem = Taillard.Instance(Taillard.Number(run.Instance)!.Value);
            Assert.Equal(LongestPath.Value(problem, Objective.Makespan, OrderText.Parse(run.Outcome.Order)), run.Outcome.Value);
            Assert.True(run.Outcome.Seconds >= 0.2 && !run.IsImported);
        });
        Assert.Equal((report, saved), (Cli.Run(campaign).Out, File.ReadAllText(Results)));
    }

    [Fact]
    public void The_arguments_arrive_as_text_with_the_run_filled_in()
    {
        string seen = scratch.PathOf("seen"), script = $"cp \"$1\" '{seen}.json'; printf '%s\\n' \"$@\" > '{seen}'; echo A B";

        RunRecord run = Run(
            script, "{problem} s={seed} {seconds} {objective} '$(x); *' \"it's\" {other} '' a\\b", "--seed", "7", "--objective", "total-completion");

        string[] lines = File.ReadAllLines(seen);
        Assert.Equal(["s=7", "1", "total-completion", "$(x); *", "it's", "{other}", "", "a\\b"], lines[1..]);
        Assert.False(Directory.Exists(Path.GetDirectoryName(lines[0])));
        Assert.Equal(11, run.Outcome.Value);
        Cli.Run("check", seen + ".json", "A B").Succeeds();
    }

    [Theory]
    [InlineData("echo 2 1; echo chatter >&2", 9)]
    [InlineData("echo '[1, 2]'", 6)]
    [InlineData("printf 'job,machine,start,end\\nA,M1,0,1\\nA,M2,1,5\\nB,M1,1,5\\nB,M2,7,8\\n'", 8)]
    [InlineData("""
        echo '{"value":1,"operations":[{"job":"A","machine":"M1","start":0,"end":1},{"job":"A","machine":"M2","start":1,"end":5},
        {"job":"B","machine":"M1","start":1,"end":5},{"job":"B","machine":"M2","start":5,"end":6}]}'
        """, 6)]
    public void Any_answer_that_check_reads_gets_our_value(string script, int value) => Assert.Equal(value, Run(script).Outcome.Value);

    [Theory]
    [InlineData("echo A B; echo first >&2; echo out of luck >&2; exit 3", "exit status 3. It last said: out of luck")]
    [InlineData("kill -9 $$", "signal 9")]
    [InlineData("true", "printed no order")]
    [InlineData("echo A", "\"B\"")]
    [InlineData("echo 0 1", "numbered from 1")]
    [InlineData("echo 'A B | B A'", "--non-permutation")]
    [InlineData("printf 'job,machine,start,end\\nA,M1,0,1\\nA,M2,1,5\\nB,M1,0,4\\nB,M2,5,6\\n'", "The schedule is invalid")]
    [InlineData("yes", "more than 256 MB")]
    public void A_bad_run_fails_with_its_cause(string script, string cause)
    {
        RunRecord run = Run(script);

        Assert.Null(run.Outcome.Value);
        Assert.Contains(cause, run.Outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_answer_that_comes_too_late_does_not_count() =>
        Assert.Contains(
            "overran its time limit of 0.1 s", Run("echo A B; sleep 600", "", "--time", "0.1", "--grace", "0.1").Outcome.Error, StringComparison.Ordinal);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Its_children_are_ended_even_those_whose_parent_has_gone(bool interrupted)
    {
        Needs.Program("setsid");
        string ids = scratch.PathOf("ids"), ready = scratch.PathOf("ready");
        string[] campaign = Campaign(
            $"sleep 600 & echo $! >> '{ids}'; (timeout 600 sleep 600 & echo $! >> '{ids}'); touch '{ready}'; echo A B; {(interrupted ? "wait" : "")}", "");
        Timer? watch = null;

        Cli.Outcome outcome = Cli.RunWith("", campaign, terminal => watch = new(_ =>
        {
            if (interrupted && File.Exists(ready))
            {
                terminal.Interrupt();
            }
        }, null, 0, 20));

        watch!.Dispose();
        Assert.Equal((interrupted ? 130 : 0, interrupted ? 0 : 1), (outcome.Status, ResultsFile.Read(Results).Count));
        Assert.Equal([true, true], File.ReadLines(ids).Select(id => SpinWait.SpinUntil(() => HasEnded(id), TimeSpan.FromMinutes(1))));
    }

    [Fact]
    public void A_campaign_file_runs_its_commands_from_its_folder_and_only_with_consent()
    {
        Needs.Program("sh");
        scratch.Write("two.json", TwoJobs);
        scratch.Write("my solver.sh", "touch ran; echo \"$1\"");
        string file = scratch.Write("study.json", """
            { "format": "flowshop-campaign/1", "instances": "two.json", "algorithm": "neh", "objective": "total-completion", "grace": 120, "configurations": [
              {}, { "name": "list", "command": ["sh", "my solver.sh", "B A", "{problem}"] }, { "command": "line=sh 'my solver.sh' A,B {problem}" } ] }
            """);

        Cli.Run("bench", file).IsRefused("sh 'my solver.sh' 'B A'", "--allow-commands");
        Assert.Contains("line: sh 'my solver.sh' A,B {problem}", Cli.Run("bench", file, "--dry-run").Succeeds().Out, StringComparison.Ordinal);
        Cli.Run("bench", file, "--configuration", "neh").Succeeds();
        Assert.False(File.Exists(scratch.PathOf("ran")));
        Cli.Run("bench", file, "--allow-commands", "--command", "flag=echo B A", "--grace", "120", "--results", Results).Succeeds();

        Assert.Equal(["neh 11", "list 14", "line 11", "flag 14"], ResultsFile.Read(Results).Select(run => $"{run.Configuration} {run.Outcome.Value}"));
    }

    [Theory]
    [InlineData("has no name", "--command", "python3 mine.py {problem}")]
    [InlineData("has no name", "--command", "mine --depth=2")]
    [InlineData("names no program", "--command", "mine=")]
    [InlineData("does not close it", "--command", "mine=echo 'A")]
    [InlineData("no program \"./no-such-solver\"", "--command", "mine=./no-such-solver {problem}")]
    [InlineData("Two configurations", "--command", "neh=echo", "--algorithm", "neh")]
    [InlineData("among its arguments", "--command", "mine=echo", "--set", "depth=2")]
    [InlineData("due date", "--command", "mine=echo", "--objective", "total-tardiness")]
    public void A_bad_command_is_refused_before_any_run(string message, params string[] args)
    {
        Cli.Run(["bench", "ta001", .. args, "--results", Results]).IsRefused(message);

        Assert.False(File.Exists(Results));
    }

    [Fact]
    public void A_script_that_names_no_interpreter_is_not_handed_to_a_shell()
    {
        string script = scratch.Write("mine.py", "print(1)");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        Cli.Run("bench", "ta001", "--command", $"mine='{script}' {{problem}}").IsRefused("#!");
    }

    /// <summary>One that nobody has waited for yet is still listed, in the state Z.</summary>
    private static bool HasEnded(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Contains(") Z", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return true;
        }
    }

    private string[] Campaign(string script, string arguments, params string[] flags) =>
    [
        "bench", scratch.Write("two.json", TwoJobs), "--command", $"mine='{Needs.Program("sh")}' '{scratch.Write("solver.sh", script)}' {arguments}",
        "--results", Results, .. flags.Contains("--grace") ? flags : [.. flags, "--grace", "120"],
    ];

    private RunRecord Run(string script, string arguments = "{problem}", params string[] flags)
    {
        Cli.Outcome outcome = Cli.Run(Campaign(script, arguments, flags));
        RunRecord run = Assert.Single(ResultsFile.Read(Results));
        Assert.Equal(run.Outcome.Value is null ? 1 : 0, outcome.Status);
        return run;
    }
}
