using System.Text.Json;

namespace FlowShop.Cli.Tests;

public sealed class CheckTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string orders;

    public CheckTests() => orders = scratch.Write("orders.csv", "Job,Cut,Sew,Paint\nA,3,4,1\nB,1,3,2\n");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", 12)]
    [InlineData("--objective total-completion", 20)]
    [InlineData("--objective total-completion --no-idle", 22)]
    [InlineData("--min-idle 2", 14)]
    [InlineData("--min-wait 1", 14)]
    public void A_typed_order_is_valued(string flags, int value)
    {
        JsonElement json = Cli.Run(["check", orders, "A, B", "--json", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Succeeds().Json;

        Assert.Equal((true, value), (json.GetProperty("valid").GetBoolean(), json.GetProperty("value").GetInt32()));
    }

    [Fact]
    public void Late_starts_are_valid_and_count()
    {
        string plan = scratch.Write("plan.csv", "job,machine,start,end\nA,Cut,0,3\nB,Cut,3,4\nA,Sew,3,7\nB,Sew,7,10\nA,Paint,7,8\nB,Paint,20,22\n");
        string summary = Cli.Run("check", orders, plan, "--output", scratch.PathOf("plan.html")).Succeeds().Out;

        Assert.Matches(@"\nMakespan +22\n\nThe schedule is valid.\n$", summary);
        Assert.Contains("B on Paint: 20 to 22", File.ReadAllText(scratch.PathOf("plan.html")));
    }

    [Theory]
    [InlineData("job,machine,start,end\nA,Cut,0,3\nB,Cut,2,3\nA,Sew,3,7\nB,Sew,7,10\nA,Paint,7,8\nB,Paint,10,12\n", "overlap")]
    [InlineData("job,machine,start,end\nA,Cut,0,3\n", "missing-operation")]
    [InlineData("{\"operations\": []}", "missing-operation")]
    [InlineData("A", "missing-operation")]
    [InlineData("A B A", "extra-operation")]
    [InlineData("A B | B A | B A", "permutation")]
    public void An_invalid_schedule_exits_with_1_and_writes_no_file(string schedule, string kind)
    {
        Cli.Outcome json = Cli.RunWith(schedule, ["check", orders, "-", "--json", "--output", scratch.PathOf("plan.svg")]);
        Cli.Outcome text = Cli.RunWith(schedule, ["check", orders, "-"]);
        JsonElement first = json.Json.GetProperty("violations")[0];

        Assert.Equal((1, 1, false, kind), (json.Status, text.Status, json.Json.GetProperty("valid").GetBoolean(), first.GetProperty("kind").GetString()));
        Assert.Contains(first.GetProperty("message").GetString()!, text.Out);
        Assert.False(File.Exists(scratch.PathOf("plan.svg")));
    }

    [Fact]
    public void Passing_is_valid_when_it_is_allowed() =>
        Assert.Equal(12, Cli.Run("check", orders, "A B | B A | B A", "--non-permutation", "--json").Succeeds().Json.GetProperty("value").GetInt32());

    [Fact]
    public void Orders_that_cannot_be_timed_are_invalid()
    {
        Cli.Outcome outcome = Cli.Run("check", orders, "A B | B A | B A", "--non-permutation", "--no-wait");

        Assert.Equal(1, outcome.Status);
        Assert.Contains("No timing", outcome.Out);
    }

    [Fact]
    public void What_does_not_belong_to_the_problem_is_bad_input()
    {
        Cli.Run("check", orders, "A, Z").IsRefused("no job \"Z\"");
        Cli.Run("check", orders, "A, B", "--objective", "max-lateness").IsRefused("due date");
        Cli.Run("check", orders).IsRefused("SCHEDULE is missing", "flowshop check --help");
    }
}
