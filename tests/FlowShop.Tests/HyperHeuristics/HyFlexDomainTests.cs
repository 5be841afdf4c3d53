using FlowShop.HyperHeuristics;

namespace FlowShop.Tests.HyperHeuristics;

public class HyFlexDomainTests
{
    [Fact]
    public void The_editions_number_their_heuristics_and_instances()
    {
        HyFlexDomain module = new(), report = new(edition: HyFlexEdition.Report);
        Assert.Equal("MMMMMRRLLLLCCCC", string.Concat(module.Heuristics.Select(heuristic => heuristic.Type.ToString()[0])));
        Assert.Equal([0, 1, 2, 4, 3, 5, 6, 7, 8, 9, 10, 11, 13, 12, 14],
            report.Heuristics.Select(heuristic => module.Heuristics.Single(same => same.Name == heuristic.Name).Id));
        Assert.Equal([3, 5, 6], module.Heuristics.Where(heuristic => heuristic.UsesIntensityOfMutation).Select(heuristic => heuristic.Id));
        Assert.Equal([4, 5, 6], report.Heuristics.Where(heuristic => heuristic.UsesIntensityOfMutation).Select(heuristic => heuristic.Id));
        Assert.Equal([6, 9, 10], module.Heuristics.Where(heuristic => heuristic.UsesDepthOfSearch).Select(heuristic => heuristic.Id));

        Assert.Equal((12, 120), (module.InstanceCount, report.InstanceCount));
        Assert.Equal("ta081 ta082 ta083 ta084 ta085 ta092 ta093 ta111 ta112 ta114 ta101 ta113",
            string.Join(' ', Enumerable.Range(0, 12).Select(id => Load(module, id).Name)));
        Assert.Equal(("ta001", "ta120"), (Load(report, 0).Name, Load(report, 119).Name));
    }

    [Fact]
    public void The_modules_damaged_instance_has_a_name_of_its_own()
    {
        var domain = new HyFlexDomain();
        decimal?[] sound = [.. Load(domain, 10).Jobs.SelectMany(job => job.Times)];
        domain.LoadInstance("ta101-hyflex");
        Assert.Equal(10, sound[^1]);
        Assert.Equal([.. sound[..^1], 1050], domain.Problem!.Jobs.SelectMany(job => job.Times));
    }

    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.TotalCompletion)]
    public void A_callers_own_order_is_valued_and_searched_from_and_a_bad_one_changes_nothing(Objective objective)
    {
        var domain = new HyFlexDomain();
        domain.LoadInstance(Taillard.Instance(1), objective);
        int[] order = [.. Enumerable.Range(0, 20).Reverse()];

        decimal value = domain.SetOrder(1, order);

        Assert.Equal(LongestPath.Value(Taillard.Instance(1), objective, MachineOrders.FromPermutation(order)), value);
        Assert.All<int[]>([[], order[1..], [.. order, 20], [0, .. order[1..]], [-1, .. order[1..]]], bad =>
            Assert.Throws<FlowShopException>(() => domain.SetOrder(1, bad)));
        Assert.Throws<FlowShopException>(() => domain.SetOrder(2, order));
        Assert.Equal(order, domain.GetOrder(1));
        Assert.Equal(value, domain.BestValue);
        Assert.True(domain.ApplyHeuristic(7, 1, 0) < value);
    }

    [Fact]
    public void Parameters_start_at_a_fifth_and_are_clamped()
    {
        var domain = new HyFlexDomain();
        Assert.Equal((0.2, 0.2, 2), (domain.IntensityOfMutation, domain.DepthOfSearch, domain.MemorySize));
        (domain.IntensityOfMutation, domain.DepthOfSearch) = (-3, double.PositiveInfinity);
        Assert.Equal((0, 1), (domain.IntensityOfMutation, domain.DepthOfSearch));
    }

    [Fact]
    public void Memory_and_records_last_until_the_next_load()
    {
        HyFlexDomain domain = Started();
        decimal improved = domain.ApplyHeuristic(7, 0, 1);
        domain.MemorySize = 5;
        domain.CopySolution(1, 4);
        domain.ApplyHeuristic(2, 1, 1);
        domain.ApplyHeuristic(2, 0, 0);
        Assert.Equal((improved, improved), (domain.GetValue(4), domain.BestValue));
        Assert.Equal(domain.GetOrder(4), domain.BestOrder);
        Assert.Equal([0, 0, 2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0], domain.CallCounts);
        Assert.Equal((true, TimeSpan.Zero), (domain.CallTimes[7] > TimeSpan.Zero, domain.CallTimes[8]));

        domain.LoadInstance("ta031");
        Assert.Equal((5, 0), (domain.MemorySize, domain.CallCounts.Sum()));
        Assert.Throws<FlowShopException>(() => domain.GetValue(4));
        Assert.Throws<FlowShopException>(() => domain.BestValue);
    }

    [Fact]
    public void A_seed_repeats()
    {
        Assert.Equal(Trace(Started(5)), Trace(Started(5)));
        Assert.NotEqual(Trace(Started(5)), Trace(Started(6)));
    }

    [Fact]
    public void A_bad_call_is_named_and_changes_nothing()
    {
        HyFlexDomain domain = Started();
        (string Words, Action Call)[] refusals =
        [
            ("no heuristic 15", () => domain.ApplyHeuristic(15, 0, 1)),
            ("no heuristic -1", () => domain.ApplyHeuristic(-1, 0, 0, 1)),
            ("Slot 1 is empty", () => domain.ApplyHeuristic(0, 1, 0)),
            ("Slot 1 is empty", () => domain.ApplyHeuristic(11, 0, 1, 0)),
            ("no slot 2", () => domain.ApplyHeuristic(5, 0, 2)),
            ("no slot -1", () => domain.InitialiseSolution(-1)),
            ("no slot 2", () => domain.CopySolution(0, 2)),
            ("Slot 1 is empty", () => domain.AreEqual(0, 1)),
            ("0 slots", () => domain.MemorySize = 0),
            ("1,000,000", () => domain.MemorySize = int.MaxValue),
            ("depth of search", () => domain.DepthOfSearch = double.NaN),
            ("no instance 12", () => domain.LoadInstance(12)),
            ("no instance \"ta121\"", () => domain.LoadInstance("ta121")),
            ("due date", () => domain.LoadInstance(Taillard.Instance(2), Objective.MaxLateness)),
            ("factories", () => domain.LoadInstance(new Problem(Taillard.Instance(2).Jobs, factories: 2))),
        ];
        Assert.All(refusals, refusal => Assert.Contains(refusal.Words, Assert.Throws<FlowShopException>(refusal.Call).Message, StringComparison.Ordinal));
        Assert.Equal(0, domain.CallCounts.Sum());
        Assert.Equal(Trace(Started()), Trace(domain));
    }

    [Fact]
    public void Without_an_instance_there_are_no_solutions()
    {
        var domain = new HyFlexDomain();
        Action[] calls = [() => domain.InitialiseSolution(0), () => domain.ApplyHeuristic(0, 0, 1), () => domain.GetOrder(0), () => _ = domain.BestValue];
        Assert.All(calls, call => Assert.StartsWith("No instance is loaded", Assert.Throws<FlowShopException>(call).Message, StringComparison.Ordinal));
    }

    [Fact]
    public void Hyper_reports_each_heuristic_and_beats_random_selection_for_as_many_calls()
    {
        var options = new SolverOptions { Algorithm = "hyper", Threads = 1, Iterations = 1500 };
        Result adaptive = Solver.Solve(Taillard.Instance(51), options);
        Result random = Solver.Solve(
            Taillard.Instance(51), options with { Iterations = 3000, Parameters = new Dictionary<string, string> { ["selection"] = "random" } });
        foreach (Result result in new[] { adaptive, random })
        {
            double[] calls = [.. result.Statistics.Where(entry => entry.Key.EndsWith(".calls", StringComparison.Ordinal)).Select(entry => entry.Value)];
            Assert.Equal((15, 3000, true), (calls.Length, calls.Sum(), calls.Min() > 0));
            Assert.True(result.Statistics["7-best-descent.gain"] > 0 && result.Statistics["7-best-descent.seconds"] > 0);
        }

        Assert.True(adaptive.Value < random.Value, $"{adaptive.Value} against {random.Value}");
    }

    private static Problem Load(HyFlexDomain domain, int id)
    {
        domain.LoadInstance(id);
        return domain.Problem!;
    }

    private static HyFlexDomain Started(long seed = 1)
    {
        var domain = new HyFlexDomain(seed);
        domain.LoadInstance("ta011");
        domain.InitialiseSolution(0);
        return domain;
    }

    /// <summary>Values that depend on the domain's whole state, through to the next instance.</summary>
    private static decimal[] Trace(HyFlexDomain domain)
    {
        decimal[] values = [domain.InitialiseSolution(1), .. domain.Heuristics.Select(heuristic => domain.ApplyHeuristic(heuristic.Id, 0, 1, 0))];
        domain.LoadInstance("ta021");
        return [.. values, domain.InitialiseSolution(0)];
    }
}
