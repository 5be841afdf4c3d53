using FlowShop.Drafts;
using FlowShop.Engines.Lines.Makespan;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

public class PseudoJobDraftTests
{
    [Theory]
    [MemberData(nameof(Lanes.Widths), MemberType = typeof(Lanes))]
    public void The_worked_example_of_Benavides_and_Ritt_comes_out_number_for_number(int width)
    {
        var draft = new PseudoJobDraft(Examples.SixBySix.Shop, [], (VectorWidth)width);
        draft.Load(MachineOrders.FromPermutation([4, 3, 1, 0]));

        Assert.Equal(
            ["44 41 40 40 39", "46 43 41 / 41 40 40 / 43 40 40 / 40 39 38", "46 46 46 / 42 41 41 / 42 42 42 / 44 44 44"],
            InsertWithTable(draft, 2));
        Assert.Equal("5 4 2 1[1,4] 3 1[5,6]", Describe(draft));
        Assert.Equal(
            [
                "43 42 41 43 46 48 44",
                "45 47 45 / 46 46 46 / 44 46 46 / 47 47 - / 51 51 51 / - - -",
                "45 48 46 / 42 40 44 / 46 46 45 / 49 48 - / 50 47 47 / - - -",
            ],
            InsertWithTable(draft, 5));
        Assert.Equal("5 6[1,3] 4 6[4,6] 2 1[1,4] 3 1[5,6]", Describe(draft));
        Assert.Equal(40, draft.Value);
    }

    [Theory]
    [MemberData(nameof(Lanes.WidthsAndTimes), MemberType = typeof(Lanes))]
    public void Values_equal_plain_timing_after_random_removals_and_insertions(int width, long longest)
    {
        foreach (int jobs in Lanes.Lengths)
        {
            var problem = RandomProblems.Create(jobs, jobs, 1 + (jobs * 5 % 13), longest: longest);
            var spec = DraftChecks.Factory(problem, Objective.Makespan, (VectorWidth)width, frozen: jobs % 3 == 0 ? jobs / 3 : 0);
            DraftChecks.Walk(spec, Assert.IsType<PseudoJobDraft>(spec.Engine().Passing()), jobs, steps: 40);
        }
    }

    [Theory]
    [MemberData(nameof(Lanes.Widths), MemberType = typeof(Lanes))]
    public void Every_place_is_priced_exactly_in_any_schedule(int width)
    {
        int passes = 0;
        for (int seed = 0; seed < 30; seed++)
        {
            var (spec, draft) = Tangled(seed, (VectorWidth)width);
            var trial = (PseudoJobDraft)draft.Clone();
            for (int job = 0; job < 3; job++)
            {
                draft.Remove(job);
                DraftChecks.AssertValue(spec, draft);
            }

            long[] straight = new long[draft.Length + 1];
            draft.Kernel.PriceAll(0, 0, straight);
            long best = draft.Price(0, default)!.Value.Value;
            List<Placement> places = [.. straight.Select((value, gap) => new Placement(value, gap)), .. PassingPlaces(draft, draft.Length, spec.Shop.Machines)];
            foreach (var place in places)
            {
                trial.CopyFrom(draft);
                trial.Insert(0, place);
                Assert.Equal(Timing.ValueOf(spec.Shop, Objective.Makespan, trial.ToOrders()), place.Value);
            }

            Assert.Equal(places.Min(place => place.Value), best);
            passes += places.Count - straight.Length;
        }

        Assert.True(passes > 1000);
    }

    [Theory]
    [MemberData(nameof(Lanes.Widths), MemberType = typeof(Lanes))]
    public void An_exchange_of_neighbours_gains_at_least_what_it_promises(int width)
    {
        int exchanges = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            var (spec, draft) = Tangled(seed, (VectorWidth)width);
            for (var rng = new Rng(seed); draft.PriceAdjacentSwaps(new Choice(TieBreak.Random, rng)) is { } swap; exchanges++)
            {
                Assert.True(swap.Value < draft.Value);
                draft.SwapAdjacent(swap);
                DraftChecks.AssertValue(spec, draft);
                Assert.True(draft.Value <= swap.Value, $"seed {seed}: promised {swap.Value}, got {draft.Value}");
            }
        }

        Assert.True(exchanges > 200);
    }

    [Fact]
    public void The_best_exchange_in_a_permutation_is_the_best_that_plain_timing_finds()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            const int jobs = 7, machines = 6;
            var shop = RandomProblems.Create(seed, jobs, machines).Shop;
            int[] order = [.. Enumerable.Range(0, jobs)];
            var draft = new PseudoJobDraft(shop, [], VectorWidths.Best);
            draft.Load(MachineOrders.FromPermutation(order));
            long best = (
                from slot in Enumerable.Range(0, jobs - 1)
                let swapped = (int[])[.. order[..slot], slot + 1, slot, .. order[(slot + 2)..]]
                from range in new (int First, int Last)[] { (0, 5), (0, 1), (0, 2), (0, 3), (2, 5), (3, 5), (4, 5) }
                select Timing.ValueOf(shop, Objective.Makespan, MachineOrders.FromMachines(
                    Enumerable.Range(0, machines).Select(machine => machine >= range.First && machine <= range.Last ? swapped : order)))).Min();

            Assert.Equal(best < draft.Value ? best : null, draft.PriceAdjacentSwaps(default)?.Value);
        }
    }

    /// <summary>A schedule whose order changes by a few random moves at each machine.</summary>
    private static (DraftSpec Drafts, PseudoJobDraft Draft) Tangled(int seed, VectorWidth width)
    {
        var random = new Random(seed);
        var problem = RandomProblems.Create(seed, 5 + random.Next(12), 4 + random.Next(6));
        var order = RandomProblems.Order(random, problem.Jobs.Count).ToList();
        var orders = MachineOrders.FromMachines(problem.Machines.Select(_ =>
        {
            for (int moves = random.Next(4); moves > 0; moves--)
            {
                int from = random.Next(order.Count), job = order[from];
                order.RemoveAt(from);
                order.Insert(Math.Clamp(from + random.Next(-3, 4), 0, order.Count), job);
            }

            return order;
        }));
        var spec = DraftChecks.Factory(problem, Objective.Makespan, width);
        var draft = (PseudoJobDraft)spec.Engine().Passing();
        draft.Load(orders);
        Assert.All(Enumerable.Range(0, problem.Machines.Count), machine => Assert.Equal(orders.OnMachine(machine), draft.ToOrders().OnMachine(machine)));
        DraftChecks.AssertValue(spec, draft);
        return (spec, draft);
    }

    private static IEnumerable<Placement> PassingPlaces(PseudoJobDraft draft, int positions, int machines) =>
        from position in Enumerable.Range(0, positions)
        from passing in new[] { Passing.Anticipated, Passing.Delayed }
        from machine in Enumerable.Range(1, machines - 3)
        where Allows(draft, position, machine)
        select new Placement(draft.Kernel.PassingValue(position, passing, machine), position, passing, machine);

    private static bool Allows(PseudoJobDraft draft, int position, int machine) =>
        draft.Ranges[position].Contains(machine) && draft.Ranges[position].Contains(machine + 1);

    private static string[] InsertWithTable(PseudoJobDraft draft, int job)
    {
        long[] straight = new long[draft.Length + 1];
        draft.Kernel.PriceAll(job, 0, straight);
        var best = draft.Price(job, default)!.Value;
        string Row(Passing passing) => string.Join(" / ", Enumerable.Range(0, draft.Length).Select(position =>
            string.Join(' ', Enumerable.Range(1, 3).Select(machine =>
                Allows(draft, position, machine) ? $"{draft.Kernel.PassingValue(position, passing, machine)}" : "-"))));
        string[] table = [string.Join(' ', straight), Row(Passing.Anticipated), Row(Passing.Delayed)];
        draft.Insert(job, best);
        return table;
    }

    private static string Describe(PseudoJobDraft draft) => string.Join(' ', draft.Jobs.ToArray().Zip(draft.Ranges.ToArray(), (job, range) =>
        range == new MachineRange(0, 5) ? $"{job + 1}" : $"{job + 1}[{range.First + 1},{range.Last + 1}]"));
}
