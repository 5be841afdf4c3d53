using System.Globalization;
using System.Text;
using FlowShop.Formats.Replanning;
using FlowShop.Formats.Tests.Reading;
using FlowShop.Formats.Tests.Writing;

namespace FlowShop.Formats.Tests.Replanning;

/// <summary>Re-plans of random plants, each from the file that the last one wrote.</summary>
public class WeekTests
{
    /// <summary><c>FLOWSHOP_WEEKS</c> sets how many shops are tried.</summary>
    private static readonly int Seeds = int.Parse(Environment.GetEnvironmentVariable("FLOWSHOP_WEEKS") ?? "27", CultureInfo.InvariantCulture);

    private static readonly ResultFormat[] Formats = [ResultFormat.Json, ResultFormat.Csv, ResultFormat.Xlsx];

    private static readonly string[] Goals = ["makespan", "total-tardiness", "late-jobs,total-completion", "total-completion+2*total-setup"];

    public static TheoryData<int> Parts => [0, 1, 2];

    [Theory]
    [MemberData(nameof(Parts))]
    public void Over_five_days_of_trouble_the_past_never_moves_and_every_plan_passes_its_check(int part)
    {
        int days = 0;
        for (int seed = part; seed < Seeds; seed += 3)
        {
            days += Week(seed);
        }

        // A shop may have no schedule to begin with.
        Assert.True(days > Seeds, $"{days}");
    }

    [Theory]
    [MemberData(nameof(Parts))]
    public void With_nothing_changed_a_replan_at_any_moment_keeps_the_value_and_the_old_plan_passes_its_check(int part)
    {
        int moments = 0;
        for (int seed = part; seed < 3 * Seeds; seed += 3)
        {
            var random = new Random(seed);
            Constraints rules = (RandomPlants.Mix(random) | (seed % 4 > 0 ? Constraints.Setups : 0)) & ~Constraints.Progress;
            ReadResult input = Input.Read(ProblemWriter.ToJson(WithinFamilies(RandomPlants.Create(seed, 6, 3, rules), seed % 3)));
            var options = new SolverOptions { Goal = Goal.Parse(Goals[seed % 3]), NonPermutation = seed % 5 < 2, Iterations = 3, Threads = 1 };
            if (Solve(input.Problem, options) is not { } first)
            {
                continue;
            }

            (Plan plan, decimal end) = (new(first) { Calendar = input.Calendar }, first.Schedule.Operations.Max(each => each.End));
            foreach (decimal now in Enumerable.Range(0, 5).Select(_ => random.Next(2 * (int)end + 3) / 2m).Order())
            {
                (TableSource file, string place) = (File(plan, Formats[random.Next(3)]), $"Seed {seed}, {rules}, at {now}");
                Replan replan = Replan.Read(input, new() { Now = Figures.Text(now), OldPlan = file });
                IReadOnlyList<Violation> broken = Checker.Check(new Schedule(replan.Problem, plan.Schedule.Operations), first.Options.NonPermutation);
                Assert.True(broken is [], $"{place}, {file.Name}: {string.Join(' ', broken)}");

                Result? result = Solve(replan.Problem, options with { Start = replan.Start, Iterations = 1 });
                Assert.True(result?.Value <= plan.Value, $"{place}, {file.Name}: {result?.Value} after {plan.Value}");
                Assert.Empty(result!.Schedule.Problem.Definition.Lost);
                AssertPastStays(plan.Schedule, result.Schedule, now, [.. input.Problem.Jobs.Select(job => job.Name)], place);
                plan = new(result) { Calendar = input.Calendar, Replan = replan };
                moments++;
            }
        }

        Assert.True(moments > 3 * Seeds, $"{moments}");
    }

    [Fact]
    public void A_replan_is_the_best_of_all_orders_behind_its_past()
    {
        int compared = 0;
        for (int seed = 0; seed < 16; seed++)
        {
            var random = new Random(seed);
            Problem problem = Plant(seed, 4, 2, random);
            var options = new SolverOptions { Objective = Objective.TotalCompletion, NonPermutation = seed % 2 == 0, Iterations = 200, Threads = 1 };
            if (Solve(problem, options with { Iterations = 0 }) is not { } first)
            {
                continue;
            }

            decimal now = 1 + Math.Floor(first.Schedule.Operations.Max(each => each.Start) / 3);
            Replan replan = Replan.From(new(Broken(problem.Definition, now, random)), first.Schedule, now);
            var referee = new PlantReferee(replan.Problem);
            decimal? best = referee.Plans(first.Options.NonPermutation).Select(referee.Timed).OfType<Operation[]>()
                .Min(timed => new Schedule(replan.Problem, timed).ValueOf(Objective.TotalCompletion));
            Assert.True(best is null || best == Solve(replan.Problem, options with { Start = replan.Start })?.Value, $"Seed {seed}");
            compared += best is null ? 0 : 1;
        }

        Assert.InRange(compared, 11, 16);
    }

    /// <summary>The days that had a schedule.</summary>
    private static int Week(int seed)
    {
        var random = new Random(seed);
        ProblemDefinition shop = Plant(seed, 10, 3, random).Definition;
        var options = new SolverOptions { Goal = Goal.Parse(Goals[seed % Goals.Length]), NonPermutation = seed % 5 < 2, Iterations = 3, Threads = 1 };
        if (Solve(new(shop), options) is not { } first)
        {
            return 0;
        }

        (Plan plan, decimal now) = (new(first) { Calendar = WorkCalendar.Of(first.Schedule.Problem) }, 0);
        for (int day = 0; day < 5; day++)
        {
            string place = $"Seed {seed}, day {day}";
            Schedule old = plan.Schedule;
            now += 1 + random.Next((int)old.Operations.Max(each => each.End) / 5 + 1);
            ProblemDefinition broken = Broken(shop, now, random);
            shop = Changed(broken, day, random);
            Operation[] late = [.. old.Operations.Where(each => each.Start < now && each.End > now && random.Next(2) == 0)];
            string actuals = "Job,Machine,Time left\n"
                + string.Concat(late.Select(each => $"{Name(old, each).Job},{Name(old, each).Machine},{2 + random.Next(6)}\n"));

            ReadResult input = Input.Read(ProblemWriter.ToJson(new(shop)));
            var trouble = new ReplanOptions
            {
                Now = $"{now}",
                OldPlan = File(plan, Formats[(seed + day) % 3]),
                Actuals = [new("actuals.csv", Encoding.UTF8.GetBytes(actuals))],
                FreezeFor = day % 2 == 0 ? null : "3",
            };
            Replan replan = Replan.Read(input, trouble);

            // Under tight limits on waits and idle times, a rush order may need a longer search to find any place.
            SolverOptions onward = options with { Start = replan.Start, FrozenOperations = replan.FrozenOperations };
            Result? result = Solve(replan.Problem, onward) ?? Solve(replan.Problem, onward with { Iterations = 2000 });
            if (result is null)
            {
                // Other orders may leave none, but the breakdown and the delays alone never do.
                Replan alone = Replan.Read(Input.Read(ProblemWriter.ToJson(new(broken))), trouble);
                Result? saved = Solve(alone.Problem, options with { Start = alone.Start, FrozenOperations = alone.FrozenOperations });
                Assert.True(saved is not null, $"{place}: no schedule");
                return day;
            }

            plan = new(result) { Calendar = input.Calendar, Replan = replan };
            AssertPastStays(old, result.Schedule, now, [.. shop.Jobs.Select(job => job.Name)], place);
            Assert.Equal(Goal.Of(Objective.MovedOperations).ValuesOf(result.Schedule, replan.Start)[0], replan.ChangesIn(result.Schedule)!.MovedOperations);
            Assert.True(Checker.Check(replan.Delayed!, true).Count > 0 || result.Value <= options.Goal.ValuesOf(replan.Delayed!)[0], place);

            // The check has only the day's orders and the file.
            TableSource stored = File(plan, Formats[(seed + day + 1) % 3]);
            Problem again = ReplanReader.Read(input, new(), StoredPlan.Of(stored, null), asStored: true)!.Problem;
            Schedule read = ScheduleReader.Read(again, new MemoryStream(stored.Content.ToArray()), stored.Name, input.Calendar).Schedule;
            Assert.True(Checker.Check(read, options.NonPermutation) is [], $"{place}: {string.Join(' ', Checker.Check(read, options.NonPermutation))}");
            Assert.Equal(replan.Problem.Definition.Started.ToHashSet(), again.Definition.Started.ToHashSet());
        }

        return 5;
    }

    private static void AssertPastStays(Schedule old, Schedule next, decimal now, HashSet<string> jobs, string place)
    {
        var after = next.Operations.ToDictionary(each => Name(next, each));
        foreach (Operation was in old.Operations.Where(each => jobs.Contains(Name(old, each).Job)))
        {
            Operation stays = after[Name(old, was)];
            bool holds = was.Start >= now ? stays.Start >= now
                : (stays.Start, stays.Unit, stays.Factory) == (was.Start, was.Unit, was.Factory) && (was.End > now || stays.End == was.End);
            Assert.True(holds, $"{place}: {was} became {stays}");
        }
    }

    private static Problem Plant(int seed, int jobs, int machines, Random random) =>
        RandomPlants.Create(seed, jobs, machines, RandomPlants.Mix(random) & ~(Constraints.Progress | Constraints.Deadlines));

    /// <summary>The problem with a changeover between two jobs of one family too.</summary>
    private static Problem WithinFamilies(Problem problem, decimal time) => new(problem.Definition with
    {
        Machines = [.. problem.Machines.Select(machine => machine with
        {
            FamilySetups = machine.FamilySetups?.ToDictionary(from => from.Key, IReadOnlyDictionary<string, decimal> (from) =>
                from.Value.ToDictionary(to => to.Key, to => to.Key == from.Key ? time : to.Value)),
        })],
    });

    private static ProblemDefinition Broken(ProblemDefinition shop, decimal now, Random random)
    {
        (int down, TimeInterval repair) = (random.Next(shop.Machines!.Count), new(now, now + 1 + random.Next(6)));
        Machine[] machines = [.. shop.Machines];
        machines[down] = machines[down] with { Downtime = [.. machines[down].Downtime, repair] };
        return shop with { Machines = machines };
    }

    /// <summary>One order is rushed in, one grows, and on some days one is cancelled.</summary>
    private static ProblemDefinition Changed(ProblemDefinition shop, int day, Random random)
    {
        List<Job> jobs = [.. shop.Jobs];
        int grown = random.Next(jobs.Count);

        // Work that may not pause could outgrow its shift.
        jobs[grown] = jobs[grown] with { Times = [.. jobs[grown].Times.Select((time, machine) => time + (shop.Machines![machine].Interruptible ? 1 : 0))] };
        Job cancelled = jobs[random.Next(jobs.Count)];
        if (day % 2 == 1 && !jobs.Exists(job => job.After.Concat(job.Behind).Contains(cancelled.Name)) && jobs.Count(job => job.Family == cancelled.Family) > 1)
        {
            jobs.Remove(cancelled);
        }

        jobs.Insert(random.Next(jobs.Count), jobs[random.Next(jobs.Count)] with { Name = $"Rush {day}", After = [], Behind = [], Due = 5, Weight = 3 });
        return shop with { Jobs = jobs };
    }

    private static (string Job, string Machine) Name(Schedule schedule, Operation operation) =>
        (schedule.Problem.Jobs[operation.Job].Name, schedule.Problem.Machines[operation.Machine].Name);

    private static TableSource File(Plan plan, ResultFormat format) => new($"plan.{format}", plan.Bytes(format).ToArray());

    private static Result? Solve(Problem problem, SolverOptions options)
    {
        try
        {
            return Solver.Solve(problem, options);
        }
        catch (NoScheduleException)
        {
            return null;
        }
    }
}
