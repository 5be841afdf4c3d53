using System.Globalization;
using FlowShop.Baselines;
using FlowShop.Drafts;
using FlowShop.Engines;
using FlowShop.Engines.JobOrder;
using FlowShop.Engines.Lines.IdleLimits;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Tests.Search;

public class TimeCouplingTests
{
    private const Constraints Couplings = Constraints.MinIdle | Constraints.MaxIdle;

    [Fact]
    public void The_first_worked_example_has_its_published_completion_times() => Assert.Equal(
        [2, 4, 7, 9, 13, 7, 11, 13, 15, 17, 19, 21, 24, 25, 27],
        Schedule.FromOrders(CoupledExamples.First, CoupledExamples.FirstOrders)!.Operations.Select(operation => (int)operation.End));

    [Fact]
    public void The_second_worked_example_has_its_published_completion_times_and_blocks()
    {
        Schedule schedule = Schedule.FromOrders(CoupledExamples.Second, CoupledExamples.SecondOrders)!;
        Assert.Equal([2, 4, 9, 12, 16, 7, 10, 14, 16, 18, 11, 15, 19, 23, 26], schedule.Operations.Select(operation => (int)operation.End));
        Assert.Equal([(4, false), (3, true), (5, false)], Measures.Of(schedule).CriticalPath.Select(block => (block.Operations.Count, block.Backward)));

        TimedRows timed = Timed(CoupledExamples.NewRun(CoupledExamples.Second), CoupledExamples.SecondOrders);
        Assert.Equal(26, timed.Value);
        Assert.Equal([new(2, 0, 4), new(1, 2, 0), new PathBlock(0, 0, 3)], timed.CriticalBlocks().ToArray());
    }

    [Theory]
    [InlineData("Block", 16)]
    [InlineData("Adjacent", 12)]
    [InlineData("Swap", 30)]
    public void The_second_worked_example_has_its_published_numbers_of_moves(string kind, int moves)
    {
        Run run = CoupledExamples.NewRun(CoupledExamples.Second);
        Assert.Equal(moves, AllMoves(new TailedSwaps(Timed(run, CoupledExamples.SecondOrders), VectorWidths.Best), Enum.Parse<SwapKind>(kind), run).Count);
    }

    [Fact]
    public void Reordering_the_inner_operations_of_a_block_never_shortens_the_schedule()
    {
        int reordered = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            Problem problem = RandomProblems.Create(seed, 4 + random.Next(8), 1 + random.Next(5), Couplings);
            int[][] rows = [.. problem.Machines.Select(_ => RandomProblems.Order(random, problem.Jobs.Count))];
            TimedRows timed = Timed(CoupledExamples.NewRun(problem), MachineOrders.FromMachines(rows));
            decimal before = LongestPath.Value(problem, Objective.Makespan, MachineOrders.FromMachines(rows))!.Value;
            foreach (PathBlock block in timed.CriticalBlocks().ToArray().Where(block => block.Last - block.First > 2))
            {
                random.Shuffle(rows[block.Machine].AsSpan((block.First + 1)..block.Last));
                reordered++;
            }

            Assert.True(LongestPath.Value(problem, Objective.Makespan, MachineOrders.FromMachines(rows)) >= before, $"Seed {seed}");
        }

        Assert.True(reordered > 300);
    }

    [Fact]
    public void Every_swap_priced_from_heads_and_tails_equals_plain_timing()
    {
        VectorWidth[] widths = [.. VectorWidths.Runnable];
        for (int seed = 0; seed < 160; seed++)
        {
            (Run run, MachineOrders orders) = RandomCase(seed, without: Constraints.Setups);
            TimedRows timed = Timed(run, orders);
            var swaps = new TailedSwaps(timed, widths[seed % widths.Length]);
            List<RowSwap> all = [], adjacent = [], block = [];
            foreach (int machine in Enumerable.Range(0, run.Shop.Machines))
            {
                int[] places = [.. Enumerable.Range(0, run.Shop.Jobs).Where(position => !run.Shop.Skips(timed.Rows[machine][position], machine))];
                PathBlock critical = timed.CriticalBlocks().ToArray().FirstOrDefault(candidate => candidate.Machine == machine);
                bool Inner(int index) => index > critical.First && index < critical.Last;
                for (int first = places.Count(position => position < timed.Frozen); first < places.Length; first++)
                {
                    for (int second = first + 1; second < places.Length; second++)
                    {
                        int[][] rows = [.. timed.Rows.Select(row => row.ToArray())];
                        (rows[machine][places[first]], rows[machine][places[second]]) = (rows[machine][places[second]], rows[machine][places[first]]);
                        all.Add(new RowSwap(Timing.ValueOf(run.Shop, run.Objective, MachineOrders.FromMachines(rows)), machine, places[first], places[second]));
                        adjacent.AddRange(second == first + 1 ? [all[^1]] : []);
                        block.AddRange(Inner(first) != Inner(second) ? [all[^1]] : []);
                    }
                }
            }

            Assert.Equal(all.OrderBy(swap => swap.Value), AllMoves(swaps, SwapKind.Swap, run));
            Assert.Equal(adjacent.OrderBy(swap => swap.Value), AllMoves(swaps, SwapKind.Adjacent, run));
            Assert.Equal(block.OrderBy(swap => swap.Value), AllMoves(swaps, SwapKind.Block, run));

            var slow = new TimedSwaps(new RowsValuer(EngineChoice.For(run)));
            MachineRows.Copy(timed.Rows, slow.Rows);
            Assert.Equal(adjacent.OrderBy(swap => swap.Value), AllMoves(slow, SwapKind.Adjacent, run));
        }
    }

    [Fact]
    public void A_tabu_move_is_allowed_again_after_its_tenure_or_if_it_beats_the_best()
    {
        var tabu = new TabuList(tenure: 2) { Aspiration = 10 };
        RowSwap[] swaps = [new(10, 0, 1, 2), new(10, 1, 1, 2), new(10, 0, 1, 3)];
        Array.ForEach(swaps, swap => tabu.Add(swap));
        Assert.Equal([true, false, false], swaps.Select(swap => tabu.Allows(swap)));
        Assert.True(tabu.Allows(swaps[2] with { Value = 9 }));
    }

    [Fact]
    public void The_block_end_descent_ends_where_none_of_its_moves_gains()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            (Run run, MachineOrders orders) = RandomCase(seed, without: Constraints.None);
            PerMachineDraft draft = new PerMachineDraft(run.Spec);
            draft.Load(orders);
            long before = draft.Value;
            new BlockEndDescent(draft, run.Lead).Improve();
            Drafts.DraftChecks.AssertValue(run.Spec, draft);
            Assert.True(draft.Value <= before);

            TimedRows timed = Timed(run, draft.ToOrders());
            foreach (PathBlock block in timed.CriticalBlocks().ToArray().Where(block => block.Last > block.First))
            {
                OperationStep[] steps = timed.Graph.StepsOf(block.Machine).ToArray();
                foreach (int index in new[] { block.First, block.Last - 1 }.Where(index => steps[index].Position >= timed.Frozen))
                {
                    int last = run.Shop.Machines - 1;
                    foreach ((int from, int to) in Enumerable.Range(0, last + 1).Select(end =>
                        end < block.Machine ? (end, last) : (0, end)).Append((block.Machine, block.Machine)).Append((block.Machine, last)))
                    {
                        (int ahead, int behind) = (steps[index].Job, steps[index + 1].Job);
                        var moved = MachineOrders.FromMachines(
                            timed.Rows.Select((row, machine) => machine < from || machine > to || row.IndexOf(ahead) > row.IndexOf(behind)
                            ? row
                            : row.Select(job => job == ahead ? behind : job == behind ? ahead : job)));
                        Assert.True(Timing.ValueOf(run.Shop, run.Objective, moved) >= draft.Value, $"Seed {seed}");
                    }
                }
            }
        }
    }

    [Fact]
    public void Every_shift_on_a_run_of_machines_equals_plain_timing()
    {
        VectorWidth[] widths = [.. VectorWidths.Runnable];
        for (int seed = 0; seed < 200; seed++)
        {
            (Run run, MachineOrders orders) = RandomCase(seed, without: Constraints.None);
            (TimedRows timed, Random random) = (Timed(run, orders), new Random(seed));
            var lanes = ShiftKernel.Create(timed, widths[seed % widths.Length], InsertionKernel.Narrowest(timed.Graph));
            (int job, int first) = (random.Next(run.Shop.Jobs), random.Next(run.Shop.Machines));
            int[] targets = [.. Enumerable.Range(0, 1 + random.Next(lanes.Count)).Select(_ => random.Next(run.Shop.Jobs))];
            long[] values = new long[run.Shop.Machines * targets.Length];
            Assert.True(lanes.Price(job, first, targets, values, targets.Length));
            for (int index = first * targets.Length; index < values.Length; index++)
            {
                (int last, int target) = (index / targets.Length, targets[index % targets.Length]);
                var moved = MachineOrders.FromMachines(timed.Rows.Select((row, machine) => machine < first || machine > last
                    ? row
                    : [.. row.Except([job]).Take(target), job, .. row.Except([job]).Skip(target)]));
                Assert.Equal(Timing.ValueOf(run.Shop, run.Objective, moved), values[index]);
            }
        }
    }

    [Fact]
    public void The_block_shift_descent_never_worsens_and_chooses_the_same_on_every_width()
    {
        int improved = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            (Run given, MachineOrders orders) = RandomCase(seed, without: Constraints.None, longest: seed % 2 == 0 ? 6000 : null);
            long Descend(VectorWidth width)
            {
                var run = new Run(new Request(given.Request.Problem, given.Options) { Width = width }, 0);
                PerMachineDraft draft = new PerMachineDraft(run.Spec);
                draft.Load(orders);
                new BlockShiftDescent(draft, run.Lead).Improve();
                Drafts.DraftChecks.AssertValue(run.Spec, draft);
                return draft.Value;
            }

            (long before, long after) = (Timing.ValueOf(given.Shop, given.Objective, orders), Assert.Single(VectorWidths.Runnable.Select(Descend).Distinct()));
            Assert.True(after <= before);
            improved += after < before ? 1 : 0;
        }

        Assert.True(improved > 30);
    }

    [Fact]
    public void Order_crossover_keeps_a_stretch_and_fills_in_from_behind_it()
    {
        int[] child = new int[8];
        GeneticSearch.OrderCrossover([0, 1, 2, 3, 4, 5, 6, 7], [7, 5, 3, 1, 6, 4, 2, 0], 2, 4, child, new bool[8]);
        Assert.Equal([1, 6, 2, 3, 4, 0, 7, 5], child);
    }

    [Theory]
    [InlineData("tabu", true, "neighbourhood", "block")]
    [InlineData("tabu", true, "neighbourhood", "adjacent")]
    [InlineData("tabu", true, "neighbourhood", "swap")]
    [InlineData("tabu", false, "start", "random")]
    [InlineData("nfs-ig", true, "removals", "3")]
    public void Each_search_finds_the_optimum_of_tiny_shops(string algorithm, bool nonPermutation, string parameter, string value)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            Problem problem = RandomProblems.Create(seed, nonPermutation ? 3 : 5, 4, Couplings);
            Result result = Solver.Solve(problem, new()
            {
                Algorithm = algorithm,
                NonPermutation = nonPermutation,
                Parameters = new Dictionary<string, string> { [parameter] = value },
                Iterations = 600,
                Threads = 1,
            });
            Assert.Equal(BruteForce.Optimum(problem, Objective.Makespan, nonPermutation), result.Value);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Evolution_beats_as_many_random_individuals(bool nonPermutation)
    {
        decimal Solve(int population, int generations) => Solver.Solve(RandomProblems.Create(1, 25, 4, Couplings), new()
        {
            Algorithm = "ga",
            Objective = Objective.TotalCompletion,
            NonPermutation = nonPermutation,
            Parameters = new Dictionary<string, string> { ["population"] = population.ToString(CultureInfo.InvariantCulture) },
            Iterations = generations,
            Threads = 1,
        }).Value;

        Assert.True(Solve(51, 100) < 0.95m * Solve(51 * 101, 0));
    }

    [Fact]
    public void Nfs_lets_a_job_pass_where_that_pays_and_is_neh_without_passing()
    {
        var options = new SolverOptions { Algorithm = "nfs", NonPermutation = true, Iterations = 0 };
        Assert.Equal(10, Solver.Solve(Examples.TwoByFour, options).Value);
        Assert.Equal(1286, Solver.Solve(Taillard.Instance(1), options with { Parameters = new Dictionary<string, string> { ["passing"] = "0" } }).Value);
    }

    [Theory]
    [InlineData("nfs", false, Objective.Makespan, Constraints.None, "permutation schedules")]
    [InlineData("nfs-ig", true, Objective.TotalTardiness, Constraints.None, "total-tardiness")]
    [InlineData("ga", false, Objective.Makespan, Constraints.Factories, "several factories")]
    [InlineData("tabu", true, Objective.Makespan, Constraints.Setups, "neighbourhood=block with setups")]
    [InlineData("tabu", false, Objective.Makespan, Constraints.None, "neighbourhood=block with permutation schedules")]
    [InlineData("tabu", true, Objective.TotalCompletion, Constraints.None, "neighbourhood=block with objective total-completion")]
    public void What_an_algorithm_lacks_is_refused_by_name(string algorithm, bool nonPermutation, Objective objective, Constraints constraints, string words)
    {
        var options = new SolverOptions
        {
            Algorithm = algorithm,
            NonPermutation = nonPermutation,
            Objective = objective,
            Parameters = algorithm == "tabu" ? new Dictionary<string, string> { ["neighbourhood"] = "block" } : null,
        };
        Assert.Contains(words, Assert.Throws<FlowShopException>(() => Solver.Validate(RandomProblems.Create(1, 5, 6, constraints), options)).Message);
    }

    [Fact]
    public void A_population_too_large_for_the_memory_limit_is_cut_with_a_note() => Assert.Contains(
        "The population was cut to 8 to fit the memory limit.",
        Solver.Solve(Taillard.Instance(1), new() { Algorithm = "ga", NonPermutation = true, Iterations = 2, Threads = 1, MemoryLimit = 9000 }).Notes);

    internal static (Run Run, MachineOrders Orders) RandomCase(int seed, Constraints without, long? longest = null)
    {
        var random = new Random(seed);
        int jobs = 1 + random.Next(seed % 10 == 0 ? 22 : 9), frozen = random.Next(3) == 0 ? random.Next(jobs) : 0;
        Constraints mix = (RandomProblems.Mix(random, nonPermutation: true) | (seed % 2 == 0 ? Couplings : 0)) & ~without;
        Problem problem = RandomProblems.Create(seed, jobs, 1 + random.Next(5), mix, longest ?? (seed % 3 == 0 ? 100_000_000_000 : seed % 3 == 1 ? 20 : 3));
        var orders = MachineOrders.FromMachines(problem.Machines.Select(_ => RandomProblems.Order(random, jobs).OrderBy(job => Math.Min(job, frozen))));
        return (CoupledExamples.NewRun(problem, random.Next(2) == 0 ? Objective.Makespan : Objective.MaxLateness, frozen), orders);
    }

    private static TimedRows Timed(Run run, MachineOrders orders)
    {
        var timed = new TimedRows(run.Spec);
        MachineRows.Fill(timed.Rows, orders, run.Spec.Frozen[0]);
        timed.Update();
        return timed;
    }

    /// <summary>The whole neighbourhood, best first, drawn out by making each best move tabu in turn.</summary>
    private static List<RowSwap> AllMoves(SwapNeighbourhood swaps, SwapKind kind, Run run)
    {
        (List<RowSwap> moves, TabuList tabu) = ([], new TabuList(int.MaxValue));
        while (swaps.Best(kind, tabu, run.Lead) is { } swap)
        {
            moves.Add(swap);
            tabu.Add(swap);
        }

        return moves;
    }
}
