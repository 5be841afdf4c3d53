using FlowShop.Engines.Lines.Factories;
using FlowShop.Engines.Lines.NoWait;
using FlowShop.Engines.Lines.SetupsBlocking;
using FlowShop.Runtime;
using FlowShop.Tests.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Tests.Search;

public class ConstrainedSearchTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void The_run_descent_finds_every_gaining_exchange_of_runs_in_a_short_order(int frozen)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            Problem problem = RandomProblems.Create(seed, 4 + (seed % 9), 4, Constraints.Setups | Constraints.LateMachines).NoWait();
            var spec = DraftChecks.Factory(problem, Objective.Makespan, VectorWidths.Best, frozen);
            var draft = (NoWaitDraft)spec.Engine().Line();
            Array.ForEach(spec.MovableJobs()[(seed % 2)..], draft.Append);
            Worker worker = WorkerFor(problem, Objective.Makespan);
            var likely = new LikelySuccessors(draft.Distances, worker);

            // A descent skips nodes that failed before, so only a new one that gains nothing shows a local optimum.
            for (long before = long.MaxValue; draft.Value < before;)
            {
                before = draft.Value;
                new RunDescent(draft, likely, worker).Improve();
                Assert.True(draft.Value <= before);
            }

            DraftChecks.AssertValue(spec, draft);
            int[] order = draft.Order.ToArray(), cuts = [.. Enumerable.Range(frozen, order.Length + 1 - frozen)];
            Assert.All(
                from low in cuts
                from middle in cuts
                from high in cuts
                where low < middle && middle < high
                select (int[])[.. order[..low], .. order[middle..high], .. order[low..middle], .. order[high..]],
                moved => Assert.True(Timing.ValueOf(problem.Shop, Objective.Makespan, MachineOrders.Wrap(moved)) >= draft.Value));
        }
    }

    [Fact]
    public void The_prices_of_successors_make_a_best_assignment_of_cheapest_arcs()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Problem problem = RandomProblems.Create(seed, 5, 4).NoWait();
            var likely = new LikelySuccessors(new NoWaitDistances(problem.Shop), WorkerFor(problem, Objective.Makespan));
            int[] nodes = [0, 1, 2, 3, 4, 5];
            Assert.Contains(BruteForce.Permutations(nodes), next =>
                nodes.All(node => next[node] != node && likely.Cost(node, next[node]) == likely.Of(node)[0].Cost));
        }
    }

    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.MaxLateness)]
    public void The_factory_descent_relieves_a_factory_that_has_all_the_jobs(Objective objective)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            Problem problem = RandomProblems.Create(seed, 12, 3, Constraints.Factories | (seed % 2 == 0 ? Constraints.Setups : Constraints.None));

            // With late and close due dates, every lateness is negative and the last job's is the greatest.
            problem = new Problem(problem.Jobs.Select((job, index) => job with { Due = 1000 + (index % 3) }), problem.Machines, problem.Factories);
            var spec = DraftChecks.Factory(problem, objective, VectorWidths.Best, frozen: 1);
            var draft = (FactoriesDraft)spec.Engine().Permutation();
            draft.Load(MachineOrders.FromPermutation(Enumerable.Range(0, 12)));
            long before = draft.Value;
            new FactoryDescent(draft, WorkerFor(problem, objective), default).Improve();
            Assert.True(draft.Value < before && draft.Line(0).Length < 11);
            DraftChecks.AssertValue(spec, draft);

            Array.ForEach(spec.MovableJobs(), draft.Remove);
            Assert.Equal(0, draft.Length);
        }
    }

    [Theory]
    [MemberData(nameof(Lanes.WidthsAndTimes), MemberType = typeof(Lanes))]
    public void A_profile_beam_of_one_takes_the_job_that_wastes_least_less_its_credit(int width, long longest)
    {
        foreach (bool blocks in new[] { false, true })
        {
            Problem problem = RandomProblems.Create(width, 35, 5, Constraints.Setups | Constraints.LateMachines, longest);
            problem = blocks ? problem.Blocking() : problem;
            double[] credits = [.. Enumerable.Range(0, 35).Select(job => (double)(job % 4 * longest))];
            int[] open = [.. Enumerable.Range(2, 31)];
            Profile profile =
                ProfileKernel.Makers(SetupBlockingShop.Of(problem.Shop, new(Objective.Makespan, false, problem.Constraints))!, (VectorWidth)width)()
                .Build(new([0, 1], open, open.Length, [33, 34], credits), 1, WorkerFor(problem, Objective.Makespan))!;

            var timing = new Timing(problem.Shop);
            List<int> order = [0, 1];
            double Score(int job)
            {
                timing.Run([.. order, job]);
                return Enumerable.Range(0, 5).Sum(machine =>
                    blocks && machine < 4 ? timing.Start(job, machine + 1) : timing.End(job, machine)) - problem.Shop.TotalTime(job) - credits[job];
            }

            while (order.Count < 33)
            {
                order.Add(open.Except(order).MinBy(Score));
            }

            Assert.Equal(order[2..], profile.Jobs);
            Assert.Equal(Timing.ValueOf(problem.Shop, Objective.Makespan, MachineOrders.Wrap([.. order, 33, 34])), profile.Makespan);
        }
    }

    [Fact]
    public void A_mirrored_shop_gives_the_reversed_order_the_same_makespan()
    {
        Problem flowing = RandomProblems.Create(1, 9, 5, Constraints.Setups | Constraints.MinWait);
        foreach (Problem problem in new[] { flowing, flowing.Blocking() })
        {
            SetupBlockingShop folded = SetupBlockingShop.Of(problem.Shop, new(Objective.Makespan, false, problem.Constraints))!;
            Profile profile = ProfileKernel.Makers(folded.Mirrored(), VectorWidths.Best)()
                .Build(new([], [.. Enumerable.Range(0, 9)], 9, [], new double[9]), 20, WorkerFor(problem, Objective.Makespan))!;
            Assert.Equal(
                Timing.ValueOf(problem.Shop, Objective.Makespan, MachineOrders.FromPermutation(profile.Jobs.Reverse())), profile.Makespan + folded.Offset);
        }
    }

    private static Worker WorkerFor(Problem problem, Objective objective) =>
        new Run(new Request(problem, new() { Objective = objective, Iterations = 1, Threads = 1 }), 0).Lead;
}
