using System.Text.Json;

namespace FlowShop.Cli.Tests;

/// <summary>The old plan cuts A from 0 to 10 and B from 10 to 20. At 5, a rush order is due at 20.</summary>
public sealed class FreezeTests : IDisposable
{
    private readonly Desk desk = new();

    public FreezeTests()
    {
        const string orders = "Order,Cut (min),Sand (min),Paint (min),Due\nA,10,500,100,2000\nB,10,,400,2000\n";
        desk.Orders(orders);
        Cli.Run("check", desk["orders.csv"], "A B", "--output", desk["0.json"]).Succeeds();
        desk.Orders(orders + "Rush,10,,10,20\n");
    }

    public void Dispose() => desk.Dispose();

    [Fact]
    public void A_short_freeze_does_not_hold_a_rush_order_behind_the_later_steps_of_frozen_jobs() =>
        Assert.Contains("Rush Cut 20-30, A Sand 10-510, Rush Paint 30-40", Desk.Operations(Replan()), StringComparison.Ordinal);

    [Fact]
    public void What_a_breakdown_delays_past_the_span_is_free() =>
        Assert.StartsWith("A Cut 0-105, Rush Cut 105-115, B Cut", Desk.Operations(Replan("--downtime", "Cut=5..100")), StringComparison.Ordinal);

    [Theory]
    [InlineData("", false)]
    [InlineData("--freeze-for 10", false)]
    [InlineData("--freeze-for 1", true)]
    [InlineData("--freeze 0", true)]
    public void Trials_keep_the_plans_freeze_unless_a_flag_gives_another(string flags, bool helps)
    {
        Replan();
        string[] given = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        JsonElement remedies = Cli.Run(["explain", desk["orders.csv"], desk["1.json"], "Rush", "--iterations", "5", "--json", .. given])
            .Succeeds().Json.GetProperty("advice").GetProperty("remedies");
        Assert.Equal(helps, remedies.EnumerateArray().Any(each =>
            each.GetProperty("kind").GetString() is "job-first" or "more-search" && each.GetProperty("helps").GetBoolean()));
    }

    private Cli.Outcome Replan(params string[] flags) => desk.Solve("1.json", ["--start", desk["0.json"], "--now", "5", "--freeze-for", "10", .. flags]);
}
