using FlowShop.Drafts;
using FlowShop.Engines;
using FlowShop.Engines.General;
using FlowShop.Engines.JobOrder;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

/// <summary>The move kernels of the general family, on every width, against the general timing and the schedule's own decimals.</summary>
public class GoalKernelTests
{
    private const Constraints ReachingBack = Constraints.MaxIdle | Constraints.Buffers;

    private static readonly string[] Goals =
    [
        "total-setup", "late-jobs", "makespan", "total-tardiness+2.5*total-setup", "late-jobs,makespan", "earliness-tardiness+3*late-jobs",
        "0.5*makespan+max-lateness,total-setup,total-completion", "total-tardiness", "total-setup,max-lateness",
    ];

    public static TheoryData<Constraints, bool> Lines =>
    [
        (Constraints.Setups, false),
        (Support.Forward | Constraints.Deadlines, false),
        (Support.Forward | Constraints.Deadlines, true),
        (Support.Forward | Constraints.MaxWait, false),
        (Constraints.Setups | Constraints.Buffers | Constraints.MaxWait | Constraints.Deadlines, false),
    ];

    public static TheoryData<Constraints> Rules => [.. RandomPlants.Kinds.Where(kind => (kind & (Shop.PlantRules | Constraints.Factories)) != 0)];

    [Theory]
    [MemberData(nameof(Lines))]
    public void Every_goal_is_priced_on_a_line(Constraints mix, bool passing)
    {
        Assert.True(Enumerable.Range(0, Goals.Length).Sum(seed => Compare(seed, mix, passing)) > 20);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Every_goal_is_priced_under_each_rule_of_a_plant(Constraints rule)
    {
        Assert.True(Enumerable.Range(0, Goals.Length).Sum(seed => Compare(seed, rule | Constraints.Setups)) > 20);
    }

    [Theory]
    [InlineData(Constraints.None, ReachingBack)]
    [InlineData(Constraints.Downtime, ReachingBack)]
    [InlineData(Constraints.Downtime | Constraints.Units, ReachingBack)]
    [InlineData(Constraints.Progress | Constraints.Precedence, ReachingBack)]
    [InlineData(Constraints.Downtime | Constraints.Buffers, Constraints.MaxIdle | Constraints.Progress | Constraints.Batches)]
    [InlineData(Constraints.MaxIdle, ~(Support.Forward | Constraints.MaxIdle | Constraints.Downtime | Constraints.InitialSetups | Constraints.Deadlines))]
    public void And_under_mixes(Constraints always, Constraints never)
    {
        int valid = Enumerable.Range(0, Solving.PlantTests.Mixes * 2).Sum(seed => Compare(seed, (RandomPlants.Mix(new Random(seed)) | always) & ~never));
        Assert.True(valid > 5 * Solving.PlantTests.Mixes);
    }

    [Fact]
    public void An_order_past_the_ceiling_is_left_to_the_general_timing()
    {
        // Each job of the second half comes after one of the first. Right behind it, the whole line waits.
        var problem = new Problem(new ProblemDefinition
        {
            Jobs = [.. Enumerable.Range(0, 60).Select(job =>
                new Job { Name = $"J{job}", Times = [.. Enumerable.Repeat<decimal?>(1, 12)], After = job >= 30 ? [$"J{job - 30}"] : [] })],
            Machines = [.. Enumerable.Repeat(new Machine { MinWait = 100 }, 12)],
        });
        var run = new Run(new Request(problem, new() { Threads = 1 }), began: 0);
        MovePricer pricer = EngineChoice.For(run).Moves();
        int[] slow = [.. Enumerable.Range(0, 30).SelectMany(job => new[] { job, job + 30 })];
        decimal? makespan = Schedule.FromOrders(problem, MachineOrders.FromPermutation(slow))!.ValueOf(Objective.Makespan);
        Assert.True(makespan > 30 * 1100);
        Assert.IsNotType<TimedPricer>(pricer);
        Assert.Equal(makespan, (decimal)pricer.ValueOf(slow));
        Assert.Equal(makespan, Schedule.FromOrders(problem, pricer.ToOrders(slow))!.ValueOf(Objective.Makespan));
    }

    /// <summary>Returns the number of valid schedules that it met.</summary>
    private static int Compare(int seed, Constraints rules, bool passing = false)
    {
        Problem problem = Loosened(RandomPlants.Create(seed, 9 + (seed % 4 * 7), 2 + (seed % 4), rules), scale: seed % 5 == 4 ? 30_000_001 : 1);
        var options = new SolverOptions { Goal = Goal.Parse(Goals[seed % Goals.Length]), NonPermutation = passing, Threads = 1 };
        if (seed % 3 == 2 && !passing && (rules & ReachingBack) == 0)
        {
            options = options with { Start = EngineChoice.For(new Run(new Request(problem, options), began: 0)).Unsearched().Orders, Freeze = 2 };
        }

        // The earlier ranks are held to about what a first order reaches.
        long[] caps = [];
        while (caps.Length < options.Goal.Ranks.Count - 1)
        {
            long reached = new GeneralEngine(new Run(new Request(problem, options, caps), began: 0)).Unsearched().Value;
            caps = [.. caps, reached >= RankObjective.Broken ? 0 : reached + Math.Abs(reached / 8)];
        }

        (long[] Scores, int Valid)[] walks = [.. VectorWidths.Runnable.Select(width =>
            Walk(new Run(new Request(problem, options, caps) { Width = width }, began: 0), passing, $"Seed {seed}, {rules}, {width}"))];
        Assert.All(walks, walk => Assert.Equal(walks[0].Scores, walk.Scores));
        return walks[0].Valid;
    }

    /// <summary>Work that may pause under idle limits, deadlines that some orders keep, and a weight that may need wide lanes.</summary>
    private static Problem Loosened(Problem problem, int scale) => new(problem.Definition with
    {
        Machines = [.. problem.Machines.Select(machine => machine with { Interruptible = machine.Interruptible || problem.Shop.HasAny(Constraints.MaxIdle) })],
        Jobs = [.. problem.Jobs.Select((job, index) =>
            job with { Deadline = index % 3 == 0 ? job.Deadline * 4 : null, Weight = job.Weight + (index == 0 ? scale : 0) })],
    });

    private static (long[] Scores, int Valid) Walk(Run run, bool passing, string name)
    {
        (var family, var rng, int jobs) = (new GeneralEngine(run), new Rng(3), run.Shop.Jobs);
        MovePricer pricer = passing ? family.PassingAnnealing()!.Pricer!(rng) : family.Moves();
        if (pricer is TimedPricer || jobs - family.Fixed < 3)
        {
            Assert.True(!new FrozenOperations(run).AreSettled || jobs - family.Fixed < 3, name);
            return ([], 0);
        }

        MachineOrders first = family.Unsearched().Orders;
        int[] start = pricer.StateOf(first, []) ?? family.OrderOf(first);
        pricer.Load(start, pricer.ValueOf(start));
        (var drawer, List<long> met, int valid) = (new MoveDrawer(family.Kinds, rng, family.Fixed), [], 0);
        for (int window = 0; window < 12; window++)
        {
            valid += Check(run, pricer, name) ? 1 : 0;
            int from = family.Fixed + rng.Next(jobs - family.Fixed - 2), end = window % 4 == 3 ? jobs : from + 2 + rng.Next(jobs - from - 1);
            pricer.Focus(from, end);
            drawer.Focus(pricer.Order, from, end);
            for (int step = 0; step <= window % 3; step++)
            {
                Move[] moves = [.. Enumerable.Range(0, pricer.MovesAtOnce).Select(_ => drawer.Draw())];
                long[] scores = new long[moves.Length], cut = new long[moves.Length];
                pricer.Price(moves, [.. moves.Select(_ => long.MaxValue)], scores);
                if (!passing)
                {
                    // A shortcut that overestimates would show as another score.
                    pricer.Price(moves, scores, cut);
                    Assert.Equal(scores, cut);
                }

                // The best of a few keeps the walk near valid schedules.
                int chosen = Enumerable.Range(0, 3).Select(_ => rng.Next(moves.Length)).MinBy(index => scores[index]);
                if (scores[chosen] < long.MaxValue)
                {
                    pricer.Apply(moves[chosen], scores[chosen]);
                    drawer.Apply(moves[chosen]);
                }

                met.AddRange(scores);
            }
        }

        return ([.. met], valid);
    }

    private static bool Check(Run run, MovePricer pricer, string name)
    {
        Schedule? schedule = Schedule.FromOrders(run.Request.Problem, pricer.ToOrders([.. pricer.State]));
        decimal[] ranks = schedule is null ? []
            : [.. run.Request.Goal.Ranks.Select(terms => terms.Sum(term => term.Weight * schedule.ValueOf(term.Objective)!.Value))];
        bool valid = schedule is not null && run.Aim.Caps.Index().All(cap =>
            ranks[cap.Index] <= new RankObjective(run.Request.Problem.Shop, run.Request.Goal, new long[cap.Index]).ToValue(cap.Item));

        // To close a wait, the general timing may also delay a frozen job.
        if (pricer.Value < RankObjective.Broken || run.Options.Freeze == 0 || !run.Shop.HasAny(Constraints.MaxWait))
        {
            Assert.True(valid == pricer.Value < RankObjective.Broken, $"{name}: {(valid ? "valid" : "broken")}");
            Assert.True(!valid || ranks[^1] == run.Aim.ToValue(pricer.Value), $"{name}: {run.Aim.ToValue(pricer.Value)}, not {ranks.LastOrDefault()}");
        }

        return valid;
    }
}
