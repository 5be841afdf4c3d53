using System.Globalization;
using System.Text.RegularExpressions;
using FlowShop.Runtime;

namespace FlowShop.Tests.Solving;

/// <summary>Each rule of a plant, and mixes of rules and goals, against the referee. <c>FLOWSHOP_MIXES</c> sets how many mixes each part tries.</summary>
public partial class PlantTests
{
    public static readonly int Mixes = int.Parse(Environment.GetEnvironmentVariable("FLOWSHOP_MIXES") ?? "24", CultureInfo.InvariantCulture);

    private static readonly string[] Goals =
    [
        .. Enum.GetValues<Objective>().Select(objective => objective.Name()),
        "late-jobs,makespan", "total-tardiness+2.5*total-setup", "0.5*makespan+max-lateness,total-setup,total-completion", "makespan,moved-operations",
    ];

    public static TheoryData<Constraints> Rules => [.. RandomPlants.Kinds];

    public static TheoryData<int> Parts => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(Rules))]
    public void Each_rule_is_timed_checked_and_solved_as_the_referee_says(Constraints rule)
    {
        for (int seed = 0; seed < Goals.Length; seed++)
        {
            Settle(seed, rule);
        }
    }

    [Theory]
    [MemberData(nameof(Parts))]
    public void So_are_mixes(int part)
    {
        for (int seed = part; seed < 4 * Mixes; seed += 4)
        {
            Settle(seed, RandomPlants.Mix(new Random(~seed)));
        }
    }

    [Theory]
    [MemberData(nameof(Parts))]
    public void So_are_mixes_that_forbid_changeovers(int part)
    {
        for (int seed = part; seed < 2 * Mixes; seed += 4)
        {
            Settle(seed, RandomPlants.Mix(new Random(seed)) | Constraints.ForbiddenChangeovers);
        }
    }

    [Theory]
    [MemberData(nameof(Parts))]
    public void So_are_mixes_in_which_changeovers_have_begun(int part)
    {
        for (int seed = part; seed < 3 * Mixes; seed += 4)
        {
            Constraints rules = RandomPlants.Mix(new Random(seed + 1_000_000)) | Constraints.Progress | Constraints.Setups;
            Settle(seed, rules.HasFlag(Constraints.MaxIdle) ? rules & ~Constraints.Factories : rules, withChangeovers: true);
        }
    }

    [Fact]
    public void Frozen_operations_keep_their_places_and_their_jobs_later_ones_do_not()
    {
        int freed = 0;
        for (int seed = 0; seed < 2 * Mixes; seed++)
        {
            Constraints rules = RandomPlants.Mix(new Random(seed)) & ~(Constraints.Deadlines | Constraints.MaxIdle | Constraints.MaxWait);
            Problem problem = RandomPlants.Create(seed, 8, 3, rules);
            var options = new SolverOptions { Objective = Objective.TotalTardiness, NonPermutation = true, Iterations = 6, Threads = 1 };
            if (TrySolve(problem, options with { Objective = Objective.Makespan }, $"Seed {seed}") is not Result { Schedule: var old })
            {
                continue;
            }

            decimal until = old.Operations.Select(each => each.Start).Order().ElementAt(old.Operations.Count / 3);
            Operation[] held = [.. old.Operations.Where(each => each.Start < until)];
            options = options with { Start = old.Orders, FrozenOperations = [.. held.Select(each => (each.Job, each.Machine))] };
            var next = (Result)TrySolve(problem, options, $"Seed {seed}, frozen");
            Assert.True(!held.Except(next.Schedule.Operations).Any(), $"Seed {seed}, {rules}");
            freed += held.Count(each => !Places(old, each.Job).SequenceEqual(Places(next.Schedule, each.Job)));
        }

        Assert.True(freed > Mixes / 2, $"{freed}");
    }

    [Theory]
    [MemberData(nameof(Parts))]
    public void Searches_on_larger_shops_return_checked_plans_that_keep_their_freeze(int part)
    {
        int solved = 0;
        for (int seed = part; seed < 2 * Mixes; seed += 4)
        {
            var random = new Random(seed);
            Problem problem = RandomPlants.Create(seed, 14, 4, RandomPlants.Mix(random) & ~Constraints.Deadlines);
            var options = new SolverOptions { Goal = Goal.Parse(Goals[seed % 7]), NonPermutation = seed % 3 == 0, Iterations = 6, Threads = 1 + (seed % 2) };
            if (TrySolve(problem, options with { Algorithm = seed % 5 == 0 ? "ig" : "auto" }, $"Seed {seed}") is not Result first)
            {
                continue;
            }

            var again = (Result)TrySolve(problem, options with { Start = first.Schedule.Orders, Freeze = 3, Seed = 2 }, $"Seed {seed}, frozen");
            Assert.True(again.Value <= first.Value && again.StartValue == first.Value, $"Seed {seed}");
            foreach (int job in Enumerable.Range(0, problem.Factories).SelectMany(factory => first.Schedule.Orders.JobOrder(factory).Take(3)))
            {
                Assert.Equal(Places(first.Schedule, job), Places(again.Schedule, job));
            }

            solved++;
        }

        Assert.True(solved > Mixes / 4);
    }

    [Theory]
    [InlineData("makespan")]
    [InlineData("total-tardiness")]
    public void A_long_line_keeps_colours_apart_that_may_only_get_darker_or_go_back_by_one(string goal)
    {
        var random = new Random(1);
        string[] shades = [.. Enumerable.Range(0, 6).Select(shade => $"shade {shade}")];
        var washes = shades.Index().ToDictionary(from => from.Item, IReadOnlyDictionary<string, decimal> (from) =>
            shades.Index().ToDictionary(to => to.Item, to => to.Index < from.Index - 1 ? Machine.Forbidden : to == from ? 0 : 4));
        var problem = new Problem(
            Enumerable.Range(0, 60).Select(job => new Job { Times = [random.Next(1, 30), random.Next(1, 30)], Family = shades[job % 6], Due = 15 * job }),
            [new() { FamilySetups = washes }, new()]);
        Result result = Solver.Solve(problem, new() { Goal = Goal.Parse(goal), Iterations = 20, Threads = 1 });
        int[] order = [.. result.Schedule.Orders.JobOrder().Select(job => job % 6)];
        Assert.All(order.Zip(order.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 1));
    }

    [Fact]
    public void A_long_order_on_a_short_budget_is_improved_for_every_goal_or_has_its_conflict()
    {
        const Constraints sketched = Support.Forward | Constraints.Downtime | Constraints.InitialSetups | Constraints.Progress;
        int improved = 0;
        for (int seed = 0; seed < Mixes; seed++)
        {
            Constraints rules = (RandomPlants.Mix(new Random(seed)) & sketched) | Constraints.Downtime | (seed % 5 == 0 ? Constraints.Deadlines : 0);
            Problem problem = RandomPlants.Create(seed, 40, 3, rules | Constraints.Setups);
            var options = new SolverOptions { Goal = Goal.Parse(Goals.Where(goal => !goal.Contains("moved")).ElementAt(seed % 10)), Threads = 1 + (seed % 2) };
            object first = TrySolve(problem, options with { Iterations = 0 }, $"Seed {seed}");
            object last = TrySolve(problem, options with { Iterations = 12 }, $"Seed {seed}");
            Assert.True(last is Result || (rules.HasFlag(Constraints.Deadlines) && first is Conflict), $"Seed {seed}");
            improved += (first, last) is (Result before, Result after) && after.Value < before.Value ? 1 : 0;
        }

        Assert.True(improved > Mixes / 2, $"{improved}");
    }

    [GeneratedRegex("its deadline|waits too long|stands too long")]
    private static partial Regex Lost();

    private static IEnumerable<(int, int, int, int)> Places(Schedule schedule, int job) =>
        from seat in schedule.Operations.GroupBy(each => (each.Factory, each.Machine, each.Unit))
        from each in seat.Index()
        where each.Item.Job == job
        select (seat.Key.Factory, seat.Key.Machine, seat.Key.Unit, each.Index);

    private static object TrySolve(Problem problem, SolverOptions options, string name)
    {
        try
        {
            return Solver.Solve(problem, options);
        }
        catch (NoScheduleException error)
        {
            return error.Conflict;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(name, error);
        }
    }

    private static void Settle(int seed, Constraints rules, bool withChangeovers = false)
    {
        bool passing = seed % 2 == 1 || rules.HasFlag(Constraints.Units), wide = rules.HasFlag(Constraints.Factories) || rules.HasFlag(Constraints.Units);
        Problem problem = RandomPlants.Create(seed, passing || wide ? 3 : 4, passing && wide ? 2 : 3, rules);
        problem = withChangeovers ? RandomPlants.WithBegunChangeovers(problem, seed) : problem;
        (var referee, string name, var random) = (new PlantReferee(problem), $"Seed {seed}, {rules}", new Random(seed));
        (Operation[] Plan, Operation[]? Timed)[] plans = [.. referee.Plans(passing).Select(plan => (plan, referee.Timed(plan)))];
        foreach (var (plan, timed) in plans.Where((_, index) => index % (1 + (plans.Length / 24)) == 0))
        {
            Compare(problem, referee.Orders(plan), timed, name, random);
        }

        var goal = Goal.Parse(Goals[seed % Goals.Length]);
        Operation[] earlier = plans[random.Next(plans.Length)].Plan;
        decimal[] ValuesOf(Operation[] timed) =>
            [.. goal.Ranks.Select(terms => terms.Sum(term => term.Weight * referee.Value(timed, term.Objective, earlier)))];
        decimal[]? best = plans.Select(each => each.Timed).OfType<Operation[]>().Select(ValuesOf)
            .Min(Comparer<decimal[]>.Create((one, other) => one.AsSpan().SequenceCompareTo(other)));
        var options = new SolverOptions
        {
            Goal = goal,
            NonPermutation = passing,
            Algorithm = seed % 4 < 2 ? "exact" : "auto",
            Start = goal.ToString().Contains("moved", StringComparison.Ordinal) ? referee.Orders(earlier) : null,
            Iterations = 2000,
            Threads = 1,
        };
        object outcome = TrySolve(problem, options, name);
        if (best is null && outcome is Result salvaged)
        {
            // Only a past excuses a broken limit, and then the plan names it.
            Assert.True(problem.Definition.Now > 0 && Checker.Check(salvaged.Schedule, passing) is [], name);
            IReadOnlyList<Violation> broken = Checker.Check(new Schedule(problem, salvaged.Schedule.Operations), passing);
            Assert.NotEmpty(broken);
            Assert.All(broken, each => Assert.Contains(salvaged.Schedule.Problem.Definition.Lost, lost => lost.Kind == each.Kind));
            Assert.True(salvaged.Notes.Count(note => Lost().IsMatch(note)) >= broken.DistinctBy(each => each.Kind).Count(), name);
            return;
        }

        if (best is null)
        {
            if (problem.Definition.Now > 0)
            {
                var lifted = new PlantReferee(Past.WithAllLost(problem));
                Assert.True(lifted.Plans(passing).All(plan => lifted.Timed(plan) is null), $"{name}: the past alone has left no schedule");
            }

            Assert.True(outcome is Conflict { IsProved: true, Limits.Count: > 0 }, name);
            Assert.NotEmpty(Checker.Check(((Conflict)outcome).Closest, passing));
            var clash = new PlantReferee(Only(problem, ((Conflict)outcome).Limits));
            Assert.True(clash.Plans(passing).All(plan => clash.Timed(plan) is null), name);
            return;
        }

        Assert.True(outcome is Result { Status: Status.Optimal } result && result.Values.SequenceEqual(best), $"{name}, {goal}: not {string.Join(", ", best)}");
        foreach (string algorithm in (string[])(passing ? ["neh", "ig"] : ["neh", "ig", "anneal"]))
        {
            var other = options with { Algorithm = algorithm, Iterations = 3 };
            if (Catalogue.Find(algorithm).Supports(Objective.Makespan, passing, problem.Constraints) && TrySolve(problem, other, name) is Result found)
            {
                Assert.True(found.LowerBound <= best[0] && best[0] <= found.Value, $"{name}, {goal}, {algorithm}");
            }
        }
    }

    /// <summary>The timing equals the referee's, and the checker passes that but no operation that is a step earlier.</summary>
    private static void Compare(Problem problem, MachineOrders orders, Operation[]? timed, string name, Random random)
    {
        Schedule? schedule = Schedule.FromOrders(problem, orders);
        Assert.True((schedule is null) == (timed is null), $"{name}: {(timed is null ? "timed" : "not timed")}");
        if (timed is null)
        {
            Assert.True(Conflict.Of(problem, orders) is { IsProved: true } conflict && Checker.Check(conflict.Closest, nonPermutation: true).Count > 0, name);
            return;
        }

        Assert.True(schedule!.Operations.ToHashSet().SetEquals(timed), $"{name}: {string.Join(" ", schedule.Operations.Except(timed))}");
        Assert.True(Checker.Check(schedule, nonPermutation: true) is [], $"{name}: {string.Join(" ", Checker.Check(schedule, nonPermutation: true))}");
        Assert.NotEmpty(Measures.Of(schedule).CriticalPath);
        int index = random.Next(timed.Length);
        if (timed[index] is var moved && moved.End > moved.Start && timed.All(other => other.End > other.Start || other.Machine != moved.Machine))
        {
            Operation[] earlier = [.. timed];
            earlier[index] = moved with { Start = moved.Start - 1, End = moved.End - 1 };
            Assert.True(Checker.Check(new Schedule(problem, earlier), nonPermutation: true).Count > 0, $"{name}: {moved}");
        }
    }

    /// <summary>The problem with only these of its upper limits and predecessors.</summary>
    private static Problem Only(Problem problem, IReadOnlyList<ConflictLimit> limits)
    {
        bool Has(ViolationKind kind, string name) => limits.Any(limit => limit.Kind == kind && (limit.Job ?? limit.Machine) == name);
        return new(problem.Definition with
        {
            Jobs = [.. problem.Jobs.Select(job => (Has(ViolationKind.Predecessor, job.Name) ? job : job with { After = [], Behind = [] }) with
            {
                Deadline = Has(ViolationKind.Deadline, job.Name) ? job.Deadline : null,
            })],
            Machines = [.. problem.Machines.Select(machine => machine with
            {
                MaxWait = Has(ViolationKind.MaxWait, machine.Name) ? machine.MaxWait : null,
                MaxIdle = Has(ViolationKind.MaxIdle, machine.Name) ? machine.MaxIdle : null,
                Buffer = Has(ViolationKind.Buffer, machine.Name) ? machine.Buffer : null,
            })],
        });
    }
}
