using System.IO.Compression;
using System.Text;
using System.Text.Json;
using FlowShop.Formats;

namespace FlowShop.Cli.Tests;

/// <summary>The goal and the rule on passing where no flag gives them, and what the outputs say of both.</summary>
public sealed class DefaultGoalTests : IDisposable
{
    /// <summary>Shelf first ends all at 48, with Rush 4 late. Rush first ends all at 84, with nobody late.</summary>
    private const string Dated = "Job,Cut,Weld,Due\nShelf,4,40,500\nRush,40,4,44\n";

    /// <summary>Both are on time only if Gate is cut first and Bar is packed first. With one order, Gate is at best 15 late.</summary>
    private const string Skipping = "Job,Cut,Coat,Pack,Release,Due\nGate,5,90,5,0,100\nBar,5,,5,10,30\n";

    private const string Scope = "plans in which every operation starts as early as it can";

    private readonly Scratch scratch = new();

    public static TheoryData<string> Algorithms => [.. Catalogue.Algorithms.Select(algorithm => algorithm.Name)];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_table_with_due_dates_is_solved_to_meet_them()
    {
        Assert.Equal(("total-tardiness,makespan", 0, false), Solved(Dated));
        Assert.Equal(("makespan", 48, false), Solved(Dated, "--objective", "makespan"));
        Assert.Equal(("makespan", 48, false), Solved("Job,Cut,Weld\nShelf,4,40\nRush,40,4\n"));
    }

    [Fact]
    public void Jobs_that_skip_machines_may_pass_unless_that_is_forbidden()
    {
        Assert.Equal(("total-tardiness,makespan", 0, true), Solved(Skipping));
        Assert.Equal(("total-tardiness,makespan", 15, false), Solved(Skipping, "--permutation"));
        Cli.Run("solve", scratch.Write("week.csv", Skipping), "--permutation", "--non-permutation").IsRefused("either --permutation or");
    }

    [Fact]
    public void One_order_names_the_job_that_passing_would_save()
    {
        string error = Cli.Run("solve", scratch.Write("week.csv", Skipping), "--permutation", "--iterations", "50").Succeeds().Error;
        Assert.Matches("Job \"Gate\" is late, but can be on time if jobs pass(?s:.*)--non-permutation", error);

        // Here another order would save Rush, and passing has nothing to add.
        Assert.DoesNotContain("can be on time", Cli.Run("solve", scratch.Write("week.csv", Dated), "--objective", "makespan").Succeeds().Error);
    }

    [Fact]
    public void Json_has_the_defaults_that_it_states_and_no_others()
    {
        string stated = ProblemWriter.ToJson(ProblemReader.Read(scratch.Write("week.csv", Skipping)).Problem);
        string silent = string.Join('\n', stated.Split('\n').Where(line => !line.Contains("\"goal\"") && !line.Contains("\"passing\"")));

        Assert.Equal(("total-tardiness,makespan", 0, true), Solved(stated));
        Assert.Equal(("makespan", 105, false), Solved(silent));
        Cli.Run("solve", scratch.Write("bad.json", stated.Replace("total-tardiness,", "soon,")))
            .IsRefused("bad.json", "\"goal\"", "\"soon\" is not an objective");
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void The_defaults_never_make_an_algorithm_refuse(string algorithm)
    {
        foreach (string sheet in (string[])[Dated, Skipping])
        {
            string[] solve = ["solve", scratch.Write("week.csv", sheet), "--algorithm", algorithm, "--iterations", "5", "--threads", "1"];
            if (Cli.Run([.. solve, "--objective", "makespan", "--permutation"]).Status == 0)
            {
                Cli.Run([.. solve, "--output", scratch.PathOf("plan.json")]).Succeeds();
                Cli.Run("check", solve[1], scratch.PathOf("plan.json")).Succeeds();
            }
        }
    }

    [Fact]
    public void An_algorithm_that_gives_up_a_default_says_so()
    {
        JsonElement plan = Cli.Run("solve", scratch.Write("week.csv", Skipping), "--algorithm", "hyper", "--iterations", "5", "--json").Succeeds().Json;
        string[] notes = [.. plan.GetProperty("notes").EnumerateArray().Select(note => note.GetString()!)];

        Assert.Equal("total-tardiness", plan.GetProperty("objective").GetString());
        Assert.Contains(notes, note => note.EndsWith("so the goal is total-tardiness.", StringComparison.Ordinal));
        Assert.Contains(notes, note => note.EndsWith("so all machines keep one order.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    [InlineData("plan.txt")]
    public void Check_and_explain_take_what_solve_writes_under_the_same_defaults(string name)
    {
        string sheet = scratch.Write("week.csv", Skipping);
        string plan = scratch.PathOf(name);
        if (name.EndsWith(".txt", StringComparison.Ordinal))
        {
            scratch.Write(name, Cli.Run("solve", sheet).Succeeds().Out);
        }
        else
        {
            Cli.Run("solve", sheet, "--output", plan).Succeeds();
        }

        Assert.Equal([0, 100], Cli.Run("check", sheet, plan, "--json").Succeeds().Json.GetProperty("values").EnumerateArray().Select(each => each.GetInt32()));
        Assert.Contains("Total tardiness: 0", Cli.Run("explain", sheet, plan, "--no-trials").Succeeds().Out);
        Assert.Equal(1, Cli.Run("check", sheet, plan, "--permutation").Status);
        Assert.Equal(1, Cli.Run("explain", sheet, plan, "--permutation").Status);
    }

    [Theory]
    [InlineData("makespan", "makespan")]
    [InlineData("late-jobs,moved-operations", "late-jobs")]
    [InlineData("my own cost", "total-tardiness,makespan")]
    public void Check_judges_by_the_goal_that_a_schedule_names_as_far_as_it_can(string named, string judged)
    {
        string sheet = scratch.Write("week.csv", Dated);
        string plan = scratch.Write("plan.json", Cli.Run("solve", sheet, "--json").Succeeds().Out.Replace("total-tardiness,makespan", named));

        Assert.Equal(judged, Cli.Run("check", sheet, plan, "--json").Succeeds().Json.GetProperty("objective").GetString());
    }

    [Fact]
    public void A_re_plan_keeps_the_defaults()
    {
        string old = scratch.PathOf("old.json");
        Solved(Skipping, "--output", old);

        Assert.Equal(("total-tardiness,makespan", 0, true), Solved(Skipping, "--start", old, "--now", "3"));
    }

    [Theory]
    [InlineData("", "makespan", 105, false)]
    [InlineData(""", "search": {"seed": 2}""", "makespan", 105, false)]
    [InlineData(""", "search": {"objective": "total-tardiness", "nonPermutation": false}""", "total-tardiness", 15, false)]
    [InlineData(""", "search": {"objective": null, "nonPermutation": null}""", "total-tardiness,makespan", 0, true)]
    public void A_saved_plan_has_the_sheet_s_defaults_only_where_it_says_that_nothing_was_chosen(string search, string goal, int value, bool passing)
    {
        string content = Convert.ToBase64String(Encoding.UTF8.GetBytes(Skipping));
        string saved =
            $$$"""{"format": "flowshop-project/1", "name": "Week", "work": {"source": {"name": "week.csv", "content": "{{{content}}}"}{{{search}}} }}""";

        Assert.Equal((goal, value, passing), Solved(saved));
        Assert.Equal(value, Solver.Solve(ProblemReader.Read(scratch.Write("week.flowshop", saved)).Problem).Value);
    }

    [Fact]
    public void Every_summary_begins_with_the_goal()
    {
        const string goal = "Meet the due dates, then finish everything soonest";
        Dictionary<string, string> outputs = Outputs(Dated);

        Assert.Equal($"Goal: {goal}", outputs["text"].Split('\n')[2]);
        Assert.All((string[])["html", "xlsx"], format => Assert.Contains(goal, outputs[format].Split("Total tardiness")[0]));
    }

    [Fact]
    public void Late_jobs_is_a_count_and_a_weighted_figure_says_so()
    {
        Dictionary<string, string> outputs = Outputs("Job,Cut,Weld,Due,Weight\nA,4,4,1,7\nB,4,4,99,1\n", "--objective", "late-jobs");

        Assert.Matches(@"\nWeight of late jobs +7 \(weighted\)\n", outputs["text"]);
        Assert.Matches(@"\nTotal tardiness +49 \(weighted\)\n", outputs["text"]);
        Assert.Matches("^Late jobs +1 of 2$", Assert.Single(outputs["text"].Split('\n'), line => line.StartsWith("Late jobs", StringComparison.Ordinal)));
        Assert.Contains("Weight of late jobs (weighted) 7", outputs["svg"]);
        Assert.Contains("\"lateJobCount\": 1,", outputs["json"]);
    }

    [Fact]
    public void A_status_for_earliness_says_which_plans_it_speaks_of()
    {
        Dictionary<string, string> outputs = Outputs(Dated, "--objective", "earliness-tardiness");

        Assert.Matches($@"Lower bound +\d+ \(only among {Scope}", outputs["text"]);
        Assert.Matches($@"Status +optimal \(only among {Scope.Replace(" ", @"\s+")}", outputs["text"]);
        Assert.Contains($"\"statusScope\": \"{Scope}\"", outputs["json"]);
        Assert.All((string[])["html", "xlsx", "svg"], format => Assert.Contains(Scope, outputs[format]));
        Assert.All(Outputs(Dated).Values, text => Assert.DoesNotContain(Scope, text));
    }

    private (string Goal, int Value, bool Passing) Solved(string problem, params string[] flags)
    {
        JsonElement plan = Cli.Run(["solve", scratch.Write("week.txt", problem), "--json", .. flags]).Succeeds().Json;
        Assert.Equal("optimal", plan.GetProperty("status").GetString());
        return (plan.GetProperty("objective").GetString()!, plan.GetProperty("value").GetInt32(), plan.GetProperty("passingAllowed").GetBoolean());
    }

    /// <summary>The text of each format. That of the workbook is its texts, in the order of their first use.</summary>
    private Dictionary<string, string> Outputs(string sheet, params string[] flags)
    {
        string[] formats = ["json", "html", "svg", "xlsx"];
        string[] files = [.. formats.SelectMany(format => (string[])["--output", scratch.PathOf($"plan.{format}")])];
        string text = Cli.Run(["solve", scratch.Write("week.csv", sheet), .. flags, .. files]).Succeeds().Out;
        Dictionary<string, string> outputs = formats.ToDictionary(format => format, format => File.ReadAllText(scratch.PathOf($"plan.{format}")));
        using ZipArchive book = ZipFile.OpenRead(scratch.PathOf("plan.xlsx"));
        using var texts = new StreamReader(book.GetEntry("xl/sharedStrings.xml")!.Open());
        outputs["xlsx"] = texts.ReadToEnd();
        outputs["text"] = text;
        return outputs;
    }
}
