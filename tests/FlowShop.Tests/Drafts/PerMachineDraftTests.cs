using FlowShop.Drafts;
using FlowShop.Engines.Lines.IdleLimits;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

public class PerMachineDraftTests
{
    private static readonly long[] Scales = [20, 20, 3, 3_000, 9_000, 1_000_000, 100_000_000_000];

    public static TheoryData<Objective> Objectives => [.. RandomProblems.Objectives];

    [Theory]
    [MemberData(nameof(Objectives))]
    public void A_line_with_maximum_idle_times_prices_as_plain_timing_does(Objective objective)
    {
        foreach ((int seed, DraftSpec spec) in Cases(objective, 80, Constraints.MaxIdle))
        {
            PermutationDraft draft = new MaxIdleDraft(spec.Shop, spec.Objective, spec.Frozen[0], spec.Width);
            DraftChecks.Walk(spec, draft, seed, steps: 4);
            DraftChecks.Neighbourhoods(spec, draft);
        }
    }

    [Fact]
    public void A_line_of_rigid_and_free_machines_prices_as_plain_timing_does()
    {
        foreach ((int seed, DraftSpec other) in Cases(Objective.Makespan, 120))
        {
            Problem loose = RandomProblems.Create(
                seed, other.Shop.Jobs, other.Shop.Machines, Constraints.MinIdle | Constraints.MaxIdle | Constraints.MinWait, Scales[seed % Scales.Length]);
            var problem = new Problem(loose.Jobs, loose.Machines.Select((machine, index) =>
                index == 0 || index == loose.Machines.Count - 1 || (machine.MaxIdle is null && seed % 3 > 0)
                    ? machine
                    : machine with { MaxIdle = machine.MinIdle }));
            Assert.True(NoIdleKernel.Suits(problem.Shop, Objective.Makespan));
            DraftSpec spec = other with { Shop = problem.Shop };
            DraftChecks.Walk(spec, new MaxIdleDraft(spec.Shop, spec.Objective, spec.Frozen[0], spec.Width), seed, steps: 6);
        }
    }

    [Fact]
    public void Swaps_on_equal_machine_orders_are_chosen_as_in_a_permutation()
    {
        foreach ((_, DraftSpec spec) in Cases(Objective.TotalTardiness, 20))
        {
            (Draft passing, Draft plain) = (new PerMachineDraft(spec), new PlainDraft(spec.Shop, spec.Objective, spec.Frozen[0]));
            Array.ForEach(spec.MovableJobs(), passing.Append);
            plain.Load(passing.ToOrders());
            Assert.Equal(plain.PriceAdjacentSwaps(default), passing.PriceAdjacentSwaps(default));
            Assert.Equal(plain.FindImprovingSwap(3, 1), passing.FindImprovingSwap(3, 1));
            DraftChecks.AssertValue(spec, passing);
        }
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void One_order_per_machine_keeps_its_true_value(Objective objective)
    {
        foreach ((int seed, DraftSpec spec) in Cases(objective, 80))
        {
            DraftChecks.Walk(spec, new PerMachineDraft(spec), seed, steps: 10);
        }
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void The_best_place_is_that_of_timing_every_place(Objective objective)
    {
        foreach ((int seed, DraftSpec spec) in Cases(objective, 120))
        {
            PerMachineDraft draft = new PerMachineDraft(spec, PerMachineDraft.Everywhere);
            var random = new Random(seed);
            int[] movable = spec.MovableJobs();
            random.Shuffle(movable);
            int[][] rows = new int[spec.Shop.Machines][];
            for (int machine = 0; machine < rows.Length; machine++)
            {
                // Shuffles a few neighbours, so that some cuts remain.
                int from = random.Next(movable.Length);
                random.Shuffle(movable.AsSpan(from, Math.Min(random.Next(5), movable.Length - from)));
                rows[machine] = [.. spec.Frozen[0], .. movable];
            }

            draft.Load(MachineOrders.FromMachines(rows));
            draft.Remove(movable[0]);
            Assert.Equal(BestByTiming(spec, draft, movable[0], straight: false), draft.Price(movable[0], default));
            Assert.Equal(BestByTiming(spec, draft, movable[0], straight: true), draft.Price(movable[0], new Choice(Straight: true)));
        }
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void Every_vector_width_makes_the_same_choices(Objective objective)
    {
        foreach ((int seed, DraftSpec spec) in Cases(objective, 16))
        {
            string Walk(VectorWidth width)
            {
                PerMachineDraft draft = new PerMachineDraft(spec with { Width = width });
                var choice = new Choice(TieBreak.Random, new Rng(seed));
                Array.ForEach(spec.MovableJobs(), job => draft.InsertBest(job, choice));
                return string.Join('/', Enumerable.Range(0, spec.Shop.Machines).Select(machine => string.Join(' ', draft.Row(machine).ToArray())));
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
            DraftSpec spec = DraftChecks.Factory(problem, Objective.TotalCompletion, VectorWidths.Best, frozen: 2);
            PerMachineDraft draft = new PerMachineDraft(spec);
            draft.Load(MachineOrders.FromMachines(rows));
            Assert.Equal(Timing.ValueOf(problem.Shop, Objective.TotalCompletion, MachineOrders.FromMachines(rows)), draft.Value);
            DraftChecks.AssertValue(spec, draft);
        }
    }

    [Fact]
    public void A_shop_too_large_to_price_everywhere_still_offers_the_vacated_position()
    {
        DraftSpec spec = DraftChecks.Factory(
            RandomProblems.Create(1, 3000, 20, Constraints.MaxIdle | Constraints.MinIdle), Objective.TotalCompletion, VectorWidths.Best);
        foreach (Draft draft in new Draft[] { new MaxIdleDraft(spec.Shop, spec.Objective, spec.Frozen[0], spec.Width), new PerMachineDraft(spec) })
        {
            Array.ForEach(spec.MovableJobs(), draft.Append);
            long before = draft.Value;
            draft.Remove(1501);
            draft.InsertBest(1501, default);
            Assert.True(draft.Value <= before);
            DraftChecks.AssertValue(spec, draft);
        }
    }

    private static IEnumerable<(int Seed, DraftSpec Drafts)> Cases(Objective objective, int count, Constraints always = Constraints.None)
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

    private static Placement BestByTiming(DraftSpec spec, PerMachineDraft draft, int job, bool straight)
    {
        Shop shop = spec.Shop;
        bool plain = shop.Constraints == Constraints.None;
        int first = plain && spec.Objective != Objective.EarlinessTardiness
            ? 1
            : 0, last = shop.Machines - (plain && spec.Objective == Objective.Makespan ? 3 : 2);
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
                    places.Add(new Placement(Timing.ValueOf(shop, spec.Objective, orders), position, passing, split));
                }
            }
        }

        return places.MinBy(place => place.Value);
    }
}
