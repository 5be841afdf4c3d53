namespace FlowShop.Benchmarking.Tests;

/// <summary>Ready-made parts for tests.</summary>
internal static class Given
{
    public static Configuration Neh { get; } = new() { Name = "neh", Algorithm = "neh", Budget = new() { Iterations = 0 } };

    public static string Sample(string name) => Path.Combine(Needs.Root, "tests", "FlowShop.Benchmarking.Tests", "Samples", name);

    public static BenchInstance Builtin(int number) => new(Taillard.Instance(number).Name!, Taillard.Instance(number));

    /// <summary>A saved run of one second, on an instance whose reference is 100.</summary>
    public static RunRecord Run(string instance, string algorithm, decimal? value, long seed = 1, int jobs = 20, params Step[] history) => new()
    {
        Instance = instance,
        Problem = "00ff",
        Size = (jobs, 5),
        Configuration = algorithm,
        Settings = new(algorithm, "", "makespan", false, "1 s", 1),
        Seed = seed,
        Reference = new(100, "table"),
        Outcome = new() { Value = value, Seconds = 1, History = history, Error = value is null ? "It broke." : "", Finished = "2027-01-04T09:00:00Z" },
    };

    public static void Refused(Action action, params string[] words)
    {
        string message = Assert.ThrowsAny<FlowShopException>(action).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }
}
