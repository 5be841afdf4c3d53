using FlowShop.Bounds;

namespace FlowShop.Tests.Trees;

public class AssignmentTests
{
    [Fact]
    public void The_least_sum_is_that_of_brute_force_and_no_regret_is_overstated()
    {
        (var random, var assignment) = (new Random(4), new Assignment(6));
        for (int trial = 0; trial < 300; trial++)
        {
            int[] rows = [.. Enumerable.Range(0, 1 + (trial % 6))];
            Array.ForEach(rows, row => Array.ForEach(rows, column => assignment[row, column] = random.Next(trial % 2 == 0 ? 4 : 1000)));
            (int[] Columns, long Sum)[] all = [.. BruteForce.Permutations(rows).Select(columns => (columns, rows.Sum(row => assignment[row, columns[row]])))];
            long least = assignment.Least(rows.Length);

            Assert.Equal(all.Min(each => each.Sum), least);
            Assert.All(rows, row => Assert.InRange(assignment.Regret(row, 0), 0, all.Where(each => each.Columns[row] == 0).Min(each => each.Sum) - least));
        }
    }
}
