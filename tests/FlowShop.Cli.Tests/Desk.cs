using System.Text.Json;

namespace FlowShop.Cli.Tests;

/// <summary>A planner's folder, in which each solve reads orders.csv and writes a named plan.</summary>
internal sealed class Desk : IDisposable
{
    public static readonly string[] Monday = ["--start-at", "2027-03-01 06:00"];

    private readonly Scratch scratch = new();

    public string this[string name] => scratch.PathOf(name);

    /// <summary>Each operation as "job machine start-end", in the order of the machines.</summary>
    public static string Operations(Cli.Outcome plan) => string.Join(", ", plan.Json.GetProperty("operations").EnumerateArray().Select(each =>
        $"{each.GetProperty("job")} {(each.TryGetProperty("unit", out JsonElement unit) ? unit : each.GetProperty("machine"))} "
        + $"{each.GetProperty("start")}-{each.GetProperty("end")}"));

    public string Write(string name, string text) => scratch.Write(name, text);

    public void Orders(string text) => Write("orders.csv", text);

    public Cli.Outcome Try(string plan, params string[] flags) =>
        Cli.Run(["solve", this["orders.csv"], .. flags, "--iterations", "50", "--threads", "1", "--json", "--output", this[plan]]);

    /// <summary>Solves, and asserts that the written plan passes its check with no flag given.</summary>
    public Cli.Outcome Solve(string plan, params string[] flags)
    {
        Cli.Outcome solved = Try(plan, flags).Succeeds();
        Cli.Run("check", this["orders.csv"], this[plan]).Succeeds();
        return solved;
    }

    public void Dispose() => scratch.Dispose();
}
