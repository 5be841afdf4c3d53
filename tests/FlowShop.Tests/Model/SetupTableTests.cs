namespace FlowShop.Tests.Model;

public class SetupTableTests
{
    [Theory]
    [InlineData(20)]
    [InlineData(15_000)]
    public void Families_cost_only_the_pairs_that_are_listed(int families)
    {
        // A ring: only the change to the next family takes time, so the way back round it takes none.
        Dictionary<string, IReadOnlyDictionary<string, decimal>> ring = Enumerable.Range(0, families).ToDictionary(
            from => $"F{from}", IReadOnlyDictionary<string, decimal> (from) => new Dictionary<string, decimal> { [$"F{(from + 1) % families}"] = 7 });
        var jobs = Enumerable.Range(0, families).Select(job => new Job { Times = [2, 1], Family = $"F{job}" });
        var problem = new Problem(jobs, [new() { FamilySetups = ring }, new()]);
        decimal? Makespan(IEnumerable<int> order) => Schedule.FromOrders(problem, MachineOrders.FromPermutation(order))!.ValueOf(Objective.Makespan);

        Assert.Equal((9 * families) - 7 + 1, Makespan(Enumerable.Range(0, families)));
        Assert.Equal((2 * families) + 1, Makespan(Enumerable.Range(0, families).Reverse()));
        Assert.Equal((2 * families) + 1, Solver.Solve(problem, new() { Algorithm = "anneal", Iterations = 0, Threads = 1 }).LowerBound);
    }

    [Fact]
    public void A_listed_table_bounds_the_changeovers_as_a_square_one_does()
    {
        IReadOnlyDictionary<string, decimal> To(params (string, decimal)[] pairs) => pairs.ToDictionary();
        long[] Least(int others)
        {
            var rows = new Dictionary<string, IReadOnlyDictionary<string, decimal>> { ["a"] = To(("b", 4), ("c", 9)), ["b"] = To(("c", 6)), ["c"] = To() };
            Enumerable.Range(0, others).ToList().ForEach(family => rows[$"F{family}"] = To(("b", 5), ("c", 8)));
            Shop shop = new Problem(rows.Keys.Select(family => new Job { Times = [1], Family = family }), [new() { FamilySetups = rows }]).Shop;
            return [.. Enumerable.Range(0, 3).Select(new Bounds.SetupFloor(shop.Setups[0]!).Before)];
        }

        Assert.Equal([0, 0, 6], Least(others: 0));
        Assert.Equal([0, 0, 6], Least(others: 500));
    }
}
