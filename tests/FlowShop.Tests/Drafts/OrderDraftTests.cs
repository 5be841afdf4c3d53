using FlowShop.Drafts;
using FlowShop.Evaluation;
using FlowShop.Kernels;
using FlowShop.Solving;

namespace FlowShop.Tests.Drafts;

public class OrderDraftTests
{
    private static readonly long[] Scales = [20, 20, 3, 3_000, 9_000, 1_000_000, 100_000_000_000];

    public static TheoryData<Objective> Objectives => [.. Enum.GetValues<Objective>()];

    [Theory]
    [MemberData(nameof(Objectives))]
    public void A_line_with_maximum_idle_times_prices_as_plain_timing_does(Objective objective)
    {
        foreach ((int seed, DraftFactory drafts) in Cases(objective, 80, Constraints.MaxIdle))
        {
            PermutationDraft draft = OrderDrafts.Line(drafts, 0);
            DraftChecks.Walk(drafts, draft, seed, steps: 4);
            DraftChecks.Neighbourhoods(drafts, draft);
        }
    }

    [Fact]
    public void A_line_of_rigid_and_free_machines_prices_as_plain_timing_does()
    {
        foreach ((int seed, DraftFactory other) in Cases(Objective.Makespan, 120))
        {
            Problem loose = RandomProblems.Create(seed, other.Shop.Jobs, other.Shop.Machines, Constraints.MinIdle | Constraints.MaxIdle | Constraints.MinWait, Scales[seed % Scales.Length]);
            var problem = new Problem(loose.Jobs, loose.Machines.Select((machine, index) =>
                index == 0 || index == loose.Machines.Count - 1 || (machine.MaxIdle is null && seed % 3 > 0) ? machine : machine with { MaxIdle = machine.MinIdle }));
            Assert.True(RigidLanes.Suits(problem.Shop, Objective.Makespan));
            DraftFactory drafts = other with { Shop = problem.Shop };
            DraftChecks.Walk(drafts, OrderDrafts.Line(drafts, 0), seed, steps: 6);
        }
    }

    [Fact]
    public void Swaps_on_equal_machine_orders_are_chosen_as_in_a_permutation()
    {
        foreach ((_, DraftFactory drafts) in Cases(Objective.TotalTardiness, 20))
        {
            (Draft passing, Draft plain) = (OrderDrafts.Passing(drafts), new PlainDraft(drafts.Shop, drafts.Objective, drafts.Frozen[0]));
            Array.ForEach(drafts.MovableJobs(), passing.Append);
            plain.Load(passing.ToOrders());
            Assert.Equal(plain.PriceAdjacentSwaps(default), passing.PriceAdjacentSwaps(default));
            Assert.Equal(plain.FindImprovingSwap(3, 1), passing.FindImprovingSwap(3, 1));
            DraftChecks.AssertValue(drafts, passing);
        }
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void One_order_per_machine_keeps_its_true_value(Objective objective)
    {
        foreach ((int seed, DraftFactory drafts) in Cases(objective, 80))
        {
            DraftChecks.Walk(drafts, OrderDrafts.Passing(drafts), seed, steps: 10);
        }
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void The_best_place_is_that_of_timing_every_place(Objective objective)
    {
        foreach ((int seed, DraftFactory drafts) in Cases(objective, 120))
        {
            OrderDraft draft = OrderDrafts.PassingEverywhere(drafts);
            var random = new Random(seed);
            int[] movable = drafts.MovableJobs();
            random.Shuffle(movable);
            int[][] rows = new int[drafts.Shop.Machines][];
            for (int machine = 0; machine < rows.Length; machine++)
            {
                // Shuffles a few neighbours, so that some cuts remain.
                int from = random.Next(movable.Length);
                random.Shuffle(movable.AsSpan(from, Math.Min(random.Next(5), movable.Length - from)));
                rows[machine] = [.. drafts.Frozen[0], .. movable];
            }

            draft.Load(MachineOrders.FromMachines(rows));
            draft.Remove(movable[0]);
            Assert.Equal(BestByTiming(drafts, draft, movable[0], straight: false), draft.Price(movable[0], default));
            Assert.Equal(BestByTiming(drafts, draft, movable[0], straight: true), draft.Price(movable[0], new Choice(Straight: true)));
        }
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void Every_vector_width_makes_the_same_choices(Objective objective)
    {
        foreach ((int seed, DraftFactory drafts) in Cases(objective, 16))
        {
            string Walk(VectorWidth width)
            {
                OrderDraft draft = OrderDrafts.Passing(drafts with { Width = width });
                var choice = new Choice(TieBreak.Random, new Rng(seed));
                Array.ForEach(drafts.MovableJobs(), job => draft.InsertBest(job, choice));
                return string.Join('/', Enumerable.Range(0, drafts.Shop.Machines).Select(machine => string.Join(' ', draft.Row(machine).ToArray())));
            }

            Assert.Single(VectorWidths.Runnable.Select(Walk).Distinct());
        }
    }

    [Fact]
    public void Orders_that_leave_out_skipping_jobs_load()
    {
        for (int seed = 0; seed < 50; seed++)
        {
            Problem problem = RandomProblems.Create(seed, 8, 4, Constraints.SkippedMachines | Constraints.Setups);
            var random = new Random(seed);
            int[][] rows = [.. Enumerable.Range(0, 4).Select(machine =>
                RandomProblems.Order(random, 8).OrderBy(job => Math.Min(job, 2)).Where(job => !problem.Shop.Skips(job, machine)).ToArray())];
            DraftFactory drafts = DraftChecks.Factory(problem, Objective.TotalCompletion, VectorWidths.Best, frozen: 2);
            OrderDraft draft = OrderDrafts.Passing(drafts);
            draft.Load(MachineOrders.FromMachines(rows));
            Assert.Equal(Timing.ValueOf(problem.Shop, Objective.TotalCompletion, MachineOrders.FromMachines(rows)), draft.Value);
            DraftChecks.AssertValue(drafts, draft);
        }
    }

    [Fact]
    public void A_shop_too_large_to_price_everywhere_still_offers_the_vacated_position()
    {
        DraftFactory drafts = DraftChecks.Factory(RandomProblems.Create(1, 3000, 20, Constraints.MaxIdle | Constraints.MinIdle), Objective.TotalCompletion, VectorWidths.Best);
        foreach (Draft draft in new Draft[] { OrderDrafts.Line(drafts, 0), OrderDrafts.Passing(drafts) })
        {
            Array.ForEach(drafts.MovableJobs(), draft.Append);
            long before = draft.Value;
            draft.Remove(1501);
            draft.InsertBest(1501, default);
            Assert.True(draft.Value <= before);
            DraftChecks.AssertValue(drafts, draft);
        }
    }

    private static IEnumerable<(int Seed, DraftFactory Drafts)> Cases(Objective objective, int count, Constraints always = Constraints.None)
    {
        VectorWidth[] widths = [.. VectorWidths.Runnable];
        for (int seed = 0; seed < count; seed++)
        {
            var random = new Random(seed + (1000 * (int)objective));
            int jobs = 1 + random.Next(seed % 5 == 0 ? 45 : 14);
            Constraints mix = always | (seed % 6 == 0 ? Constraints.None : RandomProblems.Mix(random, nonPermutation: true));
            Problem problem = RandomProblems.Create(random.Next(), jobs, 1 + random.Next(7), mix, Scales[random.Next(Scales.Length)]);
            yield return (seed, DraftChecks.Factory(problem, objective, widths[seed % widths.Length], frozen: random.Next(3) == 0 ? random.Next(jobs) : 0));
        }
    }

    private static Placement BestByTiming(DraftFactory drafts, OrderDraft draft, int job, bool straight)
    {
        Shop shop = drafts.Shop;
        bool plain = shop.Constraints == Constraints.None;
        int first = plain && drafts.Objective != Objective.EarlinessTardiness ? 1 : 0, last = shop.Machines - (plain && drafts.Objective == Objective.Makespan ? 3 : 2);
        var places = new List<Placement>();
        foreach ((Passing passing, int shift) in new[] { (Passing.None, 0), (Passing.Anticipated, -1), (Passing.Delayed, 1) }.Take(straight ? 1 : 3))
        {
            for (int position = draft.Frozen + Math.Max(0, -shift); position + Math.Max(0, shift) <= draft.Frozen + draft.Length; position++)
            {
                for (int split = shift == 0 ? 0 : first; split <= (shift == 0 ? 0 : last); split++)
                {
                    var orders = MachineOrders.FromMachines(Enumerable.Range(0, shop.Machines).Select(machine =>
                    {
                        List<int> row = [.. draft.Row(machine)];
                        row.Insert(position + (machine > split ? shift : 0), job);
                        return row;
                    }));
                    places.Add(new Placement(Timing.ValueOf(shop, drafts.Objective, orders), position, passing, split));
                }
            }
        }

        return places.MinBy(place => place.Value);
    }
}
