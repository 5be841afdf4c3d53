using System.Text.Json;

namespace FlowShop.Cli.Tests;

public sealed class ReplanTests : IDisposable
{
    private const string Orders = "Job,Cut (min),Print (min),Due\nA,60,100,400\nB,60,100,400\nC,60,100,400\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("xlsx")]
    [InlineData("csv")]
    [InlineData("json")]
    public void A_replan_is_checked_and_planned_on_from_its_own_file(string format)
    {
        string[] shop = [scratch.Write("orders.csv", Orders), "--start-at", "2027-03-01 06:00", "--json"];
        (string monday, string tuesday) = (scratch.PathOf($"monday.{format}"), scratch.PathOf($"tuesday.{format}"));
        Cli.Run(["check", .. shop, "A B C", "--output", monday]).Succeeds();
        scratch.Write("orders.csv", Orders + "Rush,10,10,200\n");
        string[] past = ["--now", "2027-03-01 08:10", "--actuals", scratch.Write("floor.csv", "Job,Machine,Time left\nA,Print,70\n")];

        JsonElement plan = Cli.Run(["solve", .. shop, .. past, "--start", monday, "--objective", "total-tardiness", "--output", tuesday]).Succeeds().Json;
        Assert.Equal((130, 20), (plan.GetProperty("now").GetInt32(), plan.GetProperty("value").GetInt32()));
        Assert.Equal(20, Cli.Run(["check", .. shop, tuesday]).Succeeds().Json.GetProperty("value").GetInt32());
        Cli.Run(["check", .. shop, .. past, tuesday, "--start", monday]).Succeeds();
        Assert.Equal(1, Cli.Run(["check", .. shop, tuesday, "--start", monday, "--now", "130"]).Status);

        JsonElement next = Cli.Run(["solve", .. shop, "--start", tuesday, "--now", "250"]).Succeeds().Json;
        Assert.Equal(("total-tardiness", 20), (next.GetProperty("objective").GetString(), next.GetProperty("value").GetInt32()));
        Cli.Run(["solve", .. shop, "--start", tuesday, "--now", "100"]).IsRefused("before", "was made");
    }

    [Fact]
    public void Flags_that_lack_what_they_need_are_refused()
    {
        string orders = scratch.Write("orders.csv", Orders), floor = scratch.Write("floor.csv", "Job,Machine,Status\nA,Cut,done\n");
        Cli.Run("solve", orders, "--actuals", floor).IsRefused("--now");
        Cli.Run("solve", orders, "--now", "2027-03-01 08:00").IsRefused("--start-at");
        Cli.Run("solve", orders, "--now", "70", "--freeze-for", "1h").IsRefused("--start");
        Cli.Run("solve", orders, "--now", "70", "--start", "A B C", "--freeze-for", "1h", "--freeze", "1").IsRefused("either");
    }

    [Fact]
    public void A_plan_with_passing_can_be_frozen_at_every_count()
    {
        (string shop, string plan) = (Needs.Shared("inputs/plant/passing-freeze.csv"), scratch.PathOf("plan.json"));
        string[] solve = ["solve", shop, "--non-permutation", "--iterations", "20", "--threads", "1", "--json"];
        Assert.False(Cli.Run([.. solve, "--output", plan]).Succeeds().Json.GetProperty("permutation").GetBoolean());
        for (int count = 1; count <= 7; count++)
        {
            Assert.Equal(count, Cli.Run([.. solve, "--start", plan, "--freeze", $"{count}"]).Succeeds().Json.GetProperty("frozen").GetArrayLength());
        }
    }
}
