using FlowShop.Engines.General;
using FlowShop.Engines.JobOrder;
using FlowShop.Engines.Sequences;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Tests.Solving;

namespace FlowShop.Tests.Sequences;

/// <summary>The search on sequences by itself, with no tree behind it, against the general timing and the referee.</summary>
public class SequenceTests
{
    private const Constraints Untimed = Constraints.MaxIdle | Constraints.Buffers;

    private static readonly string[] Goals =
    [
        .. Enum.GetValues<Objective>().Select(objective => objective.Name()),
        "late-jobs,makespan", "total-tardiness+2.5*total-setup", "0.5*makespan+max-lateness,total-setup,total-completion", "makespan,moved-operations",
    ];

    [Theory]
    [MemberData(nameof(PlantTests.Rules), MemberType = typeof(PlantTests))]
    public void Every_priced_move_under_each_rule_has_the_times_and_the_value_of_the_general_timing(Constraints rule)
    {
        Constraints rules = (rule & ~Untimed) | Constraints.Setups;
        int compared = Enumerable.Range(0, 2 * Goals.Length).Sum(seed => Check(seed, Roomy(RandomPlants.Create(seed, 12, 3, rules))).Compared);
        Assert.True(compared > 1000, $"{compared}");
    }

    [Theory]
    [MemberData(nameof(PlantTests.Parts), MemberType = typeof(PlantTests))]
    public void So_has_every_move_under_mixes_of_rules(int part)
    {
        SelfCheck[] checks =
        [
            .. from seed in Enumerable.Range(0, 2 * PlantTests.Mixes).Select(index => part + (4 * index))
               let rules = RandomPlants.Mix(new Random(seed)) & ~Untimed
               select Check(seed / 4, Roomy(RandomPlants.Create(seed, 5 + (seed % 23), 1 + (seed % 5), rules | (seed % 3 == 0 ? Constraints.Units : 0)))),
        ];
        Assert.True(checks.Count(check => check.Compared > 0) > checks.Length / 2);

        // A maximum wait over a night can hold itself up, which is valid but not the earliest timing.
        Assert.InRange(checks.Sum(check => check.Loose), 0, checks.Sum(check => check.Compared) / 20);
    }

    [Fact]
    public void So_has_every_move_where_the_past_or_a_freeze_ties_jobs_to_their_factories()
    {
        Problem Tied(int seed) => RandomPlants.Create(seed, 14, 3, Constraints.Factories | (seed % 5 == 0 ? Constraints.Setups : Constraints.Progress));
        Assert.True(Enumerable.Range(0, 4 * Goals.Length).Sum(seed => Check(seed, Tied(seed)).Compared) > 1000);
    }

    [Fact]
    public void So_has_every_move_where_only_loads_count()
    {
        for (int seed = 0; seed < 24; seed++)
        {
            Constraints rules = RandomPlants.Mix(new Random(seed)) & (Constraints.InitialSetups | Constraints.LateMachines | Constraints.Progress);
            Run run = Begin(RandomPlants.Create(seed, 15, 1, rules | Constraints.Units | Constraints.Setups), Goal.Parse("makespan"), true, freeze: seed % 3);
            Assert.True(SequenceSetting.CountsOnlyLoads(run));
            Assert.NotEqual(0, Walk(run, iterations: 2).Compared);
        }
    }

    [Fact]
    public void A_leader_prices_and_keeps_the_moves_of_its_scouts_on_a_plan_that_has_changed_since()
    {
        (int led, int compared) = (0, 0);
        for (int seed = 0; seed < 2 * Goals.Length; seed++)
        {
            Constraints rules = (RandomPlants.Mix(new Random(seed)) & ~(Untimed | Constraints.Factories | Constraints.MaxWait)) | Constraints.Units;
            Run run = Begin(Roomy(RandomPlants.Create(seed, 20, 3, rules)), Goal.Parse(Goals[seed % Goals.Length]), passing: true, freeze: seed % 3);
            var setting = new SequenceSetting(run, new FrozenOperations(run), new JobKinds(run.Shop));
            Role[] roles = setting is { IsExact: true, Free.Length: > 0 } ? new Party(setting).Form(threads: 3) : [];
            var leader = new CountedRole(roles.FirstOrDefault());
            SequenceWalk[] walks = [.. roles.Select((role, index) =>
                new SequenceWalk(run.Lead, setting, run.Best!.Orders, index == 0 ? leader : role) { SelfCheck = new(setting) })];
            for (int turn = 0; turn < 3 * walks.Length; turn++)
            {
                walks[turn % walks.Length].Iterate(3 * setting.Heat, progress: 0);
            }

            Assert.All(walks, walk => Assert.Equal(walk.BestValue, walk.Best().Value));
            (led, compared) = (led + leader.Kept, compared + walks.Sum(walk => walk.SelfCheck!.Compared));
        }

        Assert.True(led > 50 && compared > 1000, $"{led} moves kept, {compared} compared");
    }

    [Fact]
    public void Threads_share_a_large_plan_under_a_time_limit_and_walk_alone_where_the_result_must_repeat()
    {
        Problem problem = RandomPlants.Create(1, 120, 3, Constraints.Units | Constraints.Setups);
        int Alone(SolverOptions options)
        {
            var run = new Run(new Request(problem, options with { NonPermutation = true, Threads = 5 }), System.Diagnostics.Stopwatch.GetTimestamp());
            new GeneralEngine(run).Construct();
            return Party.Roles(new(run, new FrozenOperations(run), new JobKinds(run.Shop))).Count(role => role.GetType() == typeof(Role));
        }

        Assert.Equal((1, 5), (Alone(new() { TimeLimit = TimeSpan.FromMinutes(1) }), Alone(new() { Iterations = 10 })));
        Result result = Solver.Solve(problem, new() { Objective = Objective.TotalTardiness, TimeLimit = TimeSpan.FromSeconds(0.5), Threads = 3 });
        Assert.Empty(Checker.Check(result.Schedule, nonPermutation: true));
    }

    [Fact]
    public void A_search_that_begins_by_due_dates_and_has_no_time_still_keeps_a_deadline_that_a_simple_order_keeps()
    {
        var problem = new Problem(
            [new() { Times = [10, 1], Due = 1 }, new() { Times = [5, 1], Due = 6, Deadline = 6 }],
            [new(), new() { Units = [new() { Name = "P" }, new() { Name = "Q" }] }]);
        var options = new SolverOptions { Objective = Objective.TotalTardiness, NonPermutation = true, TimeLimit = TimeSpan.FromMinutes(1) };
        var run = new Run(new Request(problem, options), System.Diagnostics.Stopwatch.GetTimestamp());
        var engine = new GeneralEngine(run);
        engine.Construct();
        Assert.True(run.Best!.Value >= RankObjective.Broken);

        run.Stop(StopReason.TimeLimit);
        engine.TrySolve(exact: false);
        Assert.Equal(15, run.Best.Value);
    }

    [Fact]
    public void The_quick_tables_answer_as_the_calendar_does_within_their_span_and_past_it()
    {
        Openings?[] calendars = [null, .. Enumerable.Range(0, 30).SelectMany(seed =>
            RandomPlants.Create(seed, 4, 3, Constraints.Downtime).Shop.Plant.Stations.Select(station => station.Openings)).OfType<Openings>()];
        Assert.True(calendars.Length > 30);
        foreach ((int index, Openings? hours) in calendars.Index())
        {
            var quick = new QuickHours(hours, span: 100L << (index % 12));
            long[] times = [-1, .. Enumerable.Range(0, 3000).Select(step => step < 1000 ? step : step * 37L), 1L << 40];
            Assert.Equal(times.Select(time => hours?.WorkAt(time) ?? time), times.Select(quick.WorkAt));
            Assert.Equal(times.Select(work => hours?.StartAt(work) ?? work), times.Select(quick.StartAt));
        }
    }

    [Fact]
    public void The_self_check_names_a_move_whose_value_or_times_are_wrong()
    {
        Run run = Begin(RandomPlants.Create(1, 6, 2, Constraints.Setups), Goal.Parse("makespan"), passing: true, freeze: 0);
        var setting = new SequenceSetting(run, new FrozenOperations(run), new JobKinds(run.Shop));
        (var plan, var evaluator, var rows) = (new SequencePlan(setting), new PlanEvaluator(run), new Arrangement(run.Shop));
        long value = evaluator.Value(rows.Load(run.Best!.Orders));
        plan.Load(evaluator.Timing);
        Assert.Contains("ends at", Assert.Throws<InvalidOperationException>(() => new SelfCheck(setting).Compare(plan, rows, value)).Message);

        new Retiming(run.Shop, plan, isExact: true).Load(evaluator.Timing);
        new SelfCheck(setting).Compare(plan, rows, value);
        Assert.Contains($"not {value}", Assert.Throws<InvalidOperationException>(() => new SelfCheck(setting).Compare(plan, rows, value - 1)).Message);
    }

    [Theory]
    [MemberData(nameof(PlantTests.Parts), MemberType = typeof(PlantTests))]
    public void It_finds_the_optimum_of_nearly_all_small_plants_under_any_rules_and_never_less(int part)
    {
        (int solvable, int found) = (0, 0);
        for (int seed = part; seed < 4 * PlantTests.Mixes; seed += 4)
        {
            Constraints rules = RandomPlants.Mix(new Random(~seed));
            bool passing = seed % 3 > 0 || rules.HasFlag(Constraints.Units), wide = (rules & (Constraints.Factories | Constraints.Units)) != 0;
            Problem problem = RandomPlants.Create(seed, passing || wide ? 3 : 4, passing && wide ? 2 : 3, rules);
            (var referee, var objective) = (new PlantReferee(problem), Enum.GetValues<Objective>()[seed % 7]);
            if (referee.Plans(passing).Select(referee.Timed).OfType<Operation[]>().Min(timed => (decimal?)referee.Value(timed, objective, [])) is { } least)
            {
                Run run = Begin(problem, Goal.Of(objective), passing, freeze: 0);
                SequenceSearch.Anneal(new GeneralEngine(run), new FrozenOperations(run), keepsShape: false, until: 1);
                decimal? value = Schedule.FromOrders(problem, run.Best!.Orders)?.ValueOf(objective);
                Assert.False(value < least, $"Seed {seed}");
                (solvable, found) = (solvable + 1, found + (value == least ? 1 : 0));
            }
        }

        Assert.True(solvable > PlantTests.Mixes / 2 && found >= 0.9 * solvable, $"{found} of {solvable}");
    }

    /// <summary>The search's own timing takes no very short waits, and no predecessors without work on both sides.</summary>
    private static Problem Roomy(Problem problem) => new(problem.Definition with
    {
        Machines = [.. problem.Machines.Select(machine => machine with { MaxWait = machine.MaxWait + 2 })],
        Jobs = [.. problem.Jobs.Select(job => job.After.Count + job.Behind.Count == 0 ? job : job with
        {
            Times = [.. job.Times.Select(time => time + 1)],
            UnitTimes = job.UnitTimes?.ToDictionary(unit => unit.Key, unit => unit.Value + 1),
        })],
    });

    private static SelfCheck Check(int seed, Problem problem) =>
        Walk(Begin(problem, Goal.Parse(Goals[seed % Goals.Length]), passing: seed / Goals.Length % 2 == 0, freeze: seed % 5 == 0 ? 2 : 0), iterations: 2);

    /// <summary>A run with a first schedule, for the goal's last rank. The earlier ranks are held to that schedule's values.</summary>
    private static Run Begin(Problem problem, Goal goal, bool passing, int freeze)
    {
        var options = new SolverOptions { NonPermutation = passing, Iterations = 20, Threads = 1 };
        var first = new Run(new Request(problem, options), began: 0);
        new GeneralEngine(first).Construct();
        MachineOrders start = first.Best!.Orders;
        freeze = Math.Min(freeze, Enumerable.Range(0, start.Factories).Max(factory => start.JobOrder(factory).Count));
        List<long> caps = [];
        while (true)
        {
            var run = new Run(new Request(problem, options with { Goal = goal, Start = start, Freeze = freeze }, [.. caps]), began: 0);
            WarmStart.Offer(new GeneralEngine(run));
            caps.Add(Math.Min(run.Best!.Value, 1000));
            if (caps.Count == goal.Ranks.Count)
            {
                return run;
            }
        }
    }

    private static SelfCheck Walk(Run run, int iterations)
    {
        var setting = new SequenceSetting(run, new FrozenOperations(run), new JobKinds(run.Shop));
        var check = new SelfCheck(setting);
        if (setting is { IsExact: true, Free.Length: > 0 })
        {
            var walk = new SequenceWalk(run.Lead, setting, run.Best!.Orders, new Role()) { SelfCheck = check };
            for (int iteration = 0; iteration < iterations; iteration++)
            {
                walk.Iterate(10 * setting.Heat, progress: iteration);
                Assert.True(run.Options.NonPermutation || walk.Orders.IsPermutation);
                walk.Adopt(walk.Orders);
            }

            Assert.True(check.Loose > 0 || walk.Best().Value == walk.BestValue);
        }

        return check;
    }

    /// <summary>Counts the moves that a leader was handed and has kept.</summary>
    private sealed class CountedRole(Role? leader) : Role
    {
        private bool isReceived;

        public int Kept { get; private set; }

        public override double? Receive(SequencePlan plan, Retiming timing)
        {
            double? allowance = leader!.Receive(plan, timing);
            isReceived = allowance is not null;
            return allowance;
        }

        public override void Keep(double change) => Kept += isReceived ? 1 : 0;
    }
}
