using System.Globalization;
using FlowShop.Formats;

namespace FlowShop.Benchmarking.Tests;

public class RaceTests
{
    private static readonly Dimension[] Space = [new("depth", [], 1, 20, IsInteger: true), new("heat", [], 0, 2), new("move", ["swap", "insert", "flip", "none"])];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public async Task Racing_finds_a_planted_best_setting_under_noise_and_within_its_budget(int seed)
    {
        int runs = 0;
        var noise = new Random(seed);
        double Cost(Candidate candidate, int step)
        {
            runs++;
            double loss = candidate.Values.Count == 0 ? 5
                : Math.Abs(Number(candidate, "depth") - 7) + (5 * Math.Abs(Number(candidate, "heat") - 0.4)) + (candidate.Values["move"] == "insert" ? 0 : 3);
            return (1000 * (1 + (step % 7))) + loss + (2 * noise.NextDouble());
        }

        Candidate winner = await WinnerAsync(Space, _ => true, Cost, seed, runs: 2000);

        Assert.Equal("insert", winner.Values["move"]);
        Assert.InRange(Number(winner, "depth"), 7, 7);
        Assert.InRange(Number(winner, "heat"), 0.25, 0.55);
        Assert.InRange(runs, 1500, 2000);
    }

    [Fact]
    public async Task The_defaults_win_when_nothing_beats_them() =>
        Assert.Empty((await WinnerAsync(Space, _ => true, (candidate, _) => candidate.Values.Count, seed: 1, runs: 300)).Values);

    [Fact]
    public async Task A_setting_that_the_solver_refuses_is_never_run()
    {
        static bool Allows(Candidate candidate) => candidate.Values.GetValueOrDefault("move") is "swap" or "flip";
        static double Cost(Candidate candidate, int step)
        {
            Assert.True(Allows(candidate));
            return candidate.Values["move"] == "flip" ? 1 : 2;
        }

        Assert.Equal("move=flip", (await WinnerAsync(Space[2..], Allows, Cost, seed: 1, runs: 200)).ToString());
    }

    [Fact]
    public void Only_what_is_significantly_worse_drops_out()
    {
        Assert.Equal([true, true, false], IteratedRace.Keep([[1, 2, 9], [2, 1, 9], [1, 2, 9], [2, 1, 9], [1, 2, 9]]));
        Assert.Equal([true, true, true], IteratedRace.Keep([[1, 2, 3], [3, 1, 2], [2, 3, 1], [1, 2, 3], [1, 3, 2]]));

        // Five wins in a row have a chance of 1/16, and six of 1/32.
        Assert.Equal([true, true], IteratedRace.Keep([.. Enumerable.Repeat<double[]>([1, 2], 5)]));
        Assert.Equal([true, false], IteratedRace.Keep([.. Enumerable.Repeat<double[]>([1, 2], 6)]));
    }

    [Fact]
    public void Of_two_settings_the_one_that_the_test_finds_worse_drops_out_though_it_wins_more_often()
    {
        // The first wins 21 times by a hair and loses 20 times by much.
        double[][] costs = [.. Enumerable.Range(1, 41).Select(step => new double[] { step <= 21 ? 1000 - step : 1500 + step, 1000 })];

        Assert.Equal([false, true], IteratedRace.Keep(costs));
        Assert.Equal([true, false], IteratedRace.Keep([.. costs.Select(pair => new[] { pair[1], pair[0] })]));
    }

    [Fact]
    public void Draws_cover_a_range_and_stay_in_it()
    {
        var random = new Random(1);
        string[] Draws(Dimension dimension) => [.. Enumerable.Range(0, 1000).Select(_ => dimension.Draw(random, null, 0.5, 0))];

        Assert.Equal(["2", "3", "4"], Draws(new("n", [], 2, 4, IsInteger: true)).Distinct().Order(StringComparer.Ordinal));
        Assert.All(Draws(new("x", [], 0.1234, 0.1236)), value => Assert.InRange(Figures.Parse(value)!.Value, 0.1234m, 0.1236m));
        Assert.InRange(Draws(new("n", [], 1, 1_000_000, IsInteger: true)).Count(value => value.Length <= 3), 400, 600);
    }

    private static double Number(Candidate candidate, string name) => double.Parse(candidate.Values[name], CultureInfo.InvariantCulture);

    private static async Task<Candidate> WinnerAsync(Dimension[] space, Func<Candidate, bool> allows, Func<Candidate, int, double> cost, int seed, int runs)
    {
        var race = new IteratedRace(space, allows, (candidates, step) => Task.FromResult(candidates.Select(candidate => cost(candidate, step)).ToArray()), seed);
        return (await race.RunAsync(runs).LastAsync()).Survivors[0];
    }
}
