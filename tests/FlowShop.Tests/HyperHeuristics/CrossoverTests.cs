using FlowShop.HyperHeuristics;
using FlowShop.Runtime;

namespace FlowShop.Tests.HyperHeuristics;

public class CrossoverTests
{
    private static readonly int[] First = [0, 1, 2, 3, 4, 5, 6, 7], Second = [2, 6, 4, 0, 5, 7, 1, 3];

    [Fact]
    public void Worked_examples()
    {
        var crossovers = new Crossovers(8);
        int[] child = new int[8];
        crossovers.Order(First, Second, 3, 6, child);
        Assert.Equal([2, 6, 0, 3, 4, 5, 7, 1], child);
        crossovers.PartiallyMapped(First, Second, 3, 6, child);
        Assert.Equal([2, 6, 7, 3, 4, 5, 1, 0], child);
        crossovers.Order(First, Second, 0, 3, child);
        Assert.Equal([0, 1, 2, 6, 4, 5, 7, 3], child);
    }

    [Fact]
    public void Each_yields_a_permutation_with_its_defining_property()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            int jobs = 1 + random.Next(12), from = random.Next(jobs), until = from + 1 + random.Next(jobs - from);
            int[] first = RandomProblems.Order(random, jobs), second = RandomProblems.Order(random, jobs), child = new int[jobs], kept = first[from..until];
            var crossovers = new Crossovers(jobs);

            crossovers.Order(first, second, from, until, child);
            Assert.Equal(kept, child[from..until]);
            Assert.Equal(second.Except(kept), child[..from].Concat(child[until..]));

            crossovers.PartiallyMapped(first, second, from, until, child);
            Assert.Equal(first.Order(), child.Order());
            Assert.Equal(kept, child[from..until]);
            Assert.All(Enumerable.Range(0, jobs), position =>
                Assert.True((position >= from && position < until) || kept.Contains(second[position]) || child[position] == second[position]));

            crossovers.Order(first, second, 0, from, child);
            Assert.Equal(first[..from].Concat(second.Except(first[..from])), child);

            crossovers.PrecedencePreserving(first, second, new Rng(trial), child);
            Assert.Equal(first.Order(), child.Order());
            Assert.Empty(Precedences(first).Intersect(Precedences(second)).Except(Precedences(child)));
        }
    }

    internal static IEnumerable<(int, int)> Precedences(IReadOnlyList<int> order) =>
        order.SelectMany((job, position) => order.Skip(position + 1).Select(later => (job, later)));
}
