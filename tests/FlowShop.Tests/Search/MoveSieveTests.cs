using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Tests.Search;

public class MoveSieveTests
{
    [Fact]
    public void Moves_that_pass_are_all_kept_and_a_few_of_those_that_never_do()
    {
        (var sieve, var good, var bad) = (new MoveSieve(new Rng(1)), Move.Shift(0, 1, 9), Move.Shift(0, 8, 90));
        (int keptGood, int keptBad) = (0, 0);
        for (int draw = -20_000; draw < 10_000; draw++)
        {
            if (sieve.Keeps(good, addedBatches: 0))
            {
                sieve.Reward(good, addedBatches: 0, change: 2);
                keptGood += draw < 0 ? 0 : 1;
            }

            keptBad += sieve.Keeps(bad, addedBatches: 0) && draw >= 0 ? 1 : 0;
        }

        Assert.Equal(10_000, keptGood);
        Assert.InRange(keptBad, 300, 1000);
    }

    [Fact]
    public void The_batches_that_a_move_adds_are_those_that_a_count_finds()
    {
        var random = new Random(1);
        Job[] jobs = [.. Enumerable.Range(0, 30).Select(job => new Job { Family = $"F{job % 3}", Times = [1] })];
        Dictionary<string, IReadOnlyDictionary<string, decimal>> setups = new() { ["F0"] = new Dictionary<string, decimal> { ["F1"] = 1, ["F2"] = 2 } };
        var drawer = new MoveDrawer(new JobKinds(new Problem(jobs, [new() { FamilySetups = setups }]).Shop), new Rng(1), frozen: 0);
        int[] order = RandomProblems.Order(random, jobs.Length);
        int Borders() => Enumerable.Range(6, 19).Count(position => order[position] % 3 != order[position - 1] % 3);
        drawer.Focus(order, 5, 25);
        for (int step = 0; step < 1000; step++)
        {
            Move move = drawer.Draw();
            int expected = Borders() + drawer.AddedBatches(move);
            move.Apply(order, new int[order.Length]);
            drawer.Apply(move);

            Assert.Equal(expected, Borders());
        }
    }
}
