namespace FlowShop.Tests.Explaining;

public class AccountTests
{
    /// <summary>Valid plans of random plants, from random orders.</summary>
    internal static IEnumerable<(int Seed, Schedule Plan)> Plans(int count, int jobs = 5)
    {
        for (int seed = 0; seed < count; seed++)
        {
            var random = new Random(seed);
            Problem problem = RandomPlants.Create(seed, jobs, machines: 3, RandomPlants.Mix(random));
            var begun = problem.Started.DistinctBy(each => each.Job).ToDictionary(each => each.Job, each => each.Factory);
            int[] Dealt(int factory) => [.. Enumerable.Range(0, jobs).Where(job => begun.GetValueOrDefault(job, job % problem.Factories) == factory)];
            MachineOrders Line(int factory) =>
                MachineOrders.FromMachines(Enumerable.Range(0, seed % 2 == 0 ? 1 : 3).Select(_ => Dealt(factory).OrderBy(_ => random.Next())));
            Schedule? Drawn(int _) => Schedule.FromOrders(problem, MachineOrders.FromFactories(Enumerable.Range(0, problem.Factories).Select(Line)));
            if (Enumerable.Range(0, 20).Select(Drawn).FirstOrDefault(plan => plan is not null) is { } found)
            {
                yield return (seed, found);
            }
        }
    }

    [Fact]
    public void The_parts_add_up_and_a_rule_explains_every_wait_of_an_earliest_schedule()
    {
        HashSet<TimeCause> seen = [];
        foreach ((int seed, Schedule plan) in Plans(1500))
        {
            var explanation = Explanation.Of(plan);
            foreach (JobAccount account in Enumerable.Range(0, plan.Problem.Jobs.Count).Select(explanation.AccountOf))
            {
                Assert.Equal((seed, plan.Completion(account.Job)), (seed, account.Parts.Sum(part => part.Time)));
                Assert.True(account.Parts.All(part => part is { Time: > 0, Cause: not TimeCause.Slack } && part.OtherJob != account.Job), $"Seed {seed}");
                if ((plan.Problem.Constraints & (Constraints.Batches | Constraints.Progress | Constraints.Units)) == 0)
                {
                    Assert.Equal(plan.Problem.Jobs[account.Job].Times.Sum(), account.Parts.Where(part => part.Cause == TimeCause.Work).Sum(part => part.Time));
                }

                seen.UnionWith(account.Parts.Select(part => part.Cause));
            }
        }

        Assert.Equal([TimeCause.Slack], Enum.GetValues<TimeCause>().Except(seen));
    }

    [Fact]
    public void The_completion_in_an_empty_shop_is_that_of_a_problem_with_only_this_job()
    {
        const Constraints bounded = Constraints.Precedence | Constraints.Progress | Constraints.Units;
        int compared = 0;
        foreach ((int seed, Schedule plan) in Plans(600).Where(each => (each.Plan.Problem.Constraints & bounded) == 0))
        {
            // The other jobs stay in the problem, for their families, and are released when all is over.
            const int job = 2;
            Job[] jobs = [.. plan.Problem.Jobs.Select((each, index) => each with { Deadline = null, Release = index == job ? each.Release : 5000 })];
            var alone = new Problem(plan.Problem.Definition with
            {
                Jobs = jobs,
                Machines = [.. plan.Problem.Machines.Select(machine => machine with { MaxIdle = null })],
            });
            if (Schedule.FromOrders(alone, MachineOrders.FromPermutation([job, 0, 1, 3, 4])) is { } timed)
            {
                Assert.Equal((seed, Math.Min(plan.Completion(job), timed.Completion(job))), (seed, Explanation.Of(plan).AccountOf(job).CompletionAlone));
                compared++;
            }
        }

        Assert.InRange(compared, 100, 600);
    }

    [Fact]
    public void Each_wait_goes_to_its_cause()
    {
        // On Press, A runs until 9.5. The changeover pauses for the downtime, so B starts at 14.5.
        var problem = new Problem(
            [
                new() { Name = "A", Family = "red", Times = [4, 5] },
                new() { Name = "B", Family = "white", Times = [2, 6], Release = 1, Due = 9 },
                new() { Name = "C", Family = "white", Times = [1, 1], After = ["B"], Due = 13 },
            ],
            [
                new() { Name = "Cut", MinWait = 0.5m },
                new()
                {
                    Name = "Press",
                    Downtime = [new(11.5m, 13.5m)],
                    FamilySetups = new Dictionary<string, IReadOnlyDictionary<string, decimal>> { ["red"] = new Dictionary<string, decimal> { ["white"] = 3 } },
                },
            ]);
        var explanation = Explanation.Of(Schedule.FromOrders(problem, MachineOrders.FromPermutation([0, 1, 2]))!);
        JobAccount b = explanation.AccountOf(1), c = explanation.AccountOf(2);
        StageLoad press = explanation.Bottleneck;

        Assert.Equal(
            [
                (TimeCause.Release, 0, null, 1), (TimeCause.Queue, 0, 0, 3), (TimeCause.Work, 0, null, 2), (TimeCause.MinWait, 1, null, 0.5m),
                (TimeCause.Queue, 1, 0, 3), (TimeCause.Changeover, 1, null, 3), (TimeCause.Closed, 1, null, 2), (TimeCause.Work, 1, (int?)null, 6m),
            ],
            b.Parts.Select(part => (part.Cause, part.Machine, part.OtherJob, part.Time)));
        Assert.Equal((20.5m, 9.5m, true), (b.Completion, b.CompletionAlone, b.IsLateAlone));
        Assert.Equal((TimeCause.Predecessor, 1, 20.5m), (c.Parts[0].Cause, c.Parts[0].OtherJob, c.Parts[0].Time));
        Assert.Equal((14m, true), (c.CompletionAlone, c.IsLateAlone));
        Assert.Equal((1, 12m, 3m, 21m), (press.Machine, press.Work, press.Setup, press.Open));
    }

    [Fact]
    public void A_start_that_no_rule_delays_is_slack()
    {
        JobAccount account = Explanation.Of(new(Problem.FromTimes([[2, 3]]), [new(0, 0, 0.25m, 2.25m), new(0, 1, 4, 7)])).AccountOf(0);

        Assert.Equal([0.25m, 1.75m], account.Parts.Where(part => part.Cause == TimeCause.Slack).Select(part => part.Time));
        Assert.Equal(5, account.CompletionAlone);
    }

    [Fact]
    public void The_shares_of_every_goal_add_up_to_its_value()
    {
        Goal[] goals =
        [
            .. Enum.GetValues<Objective>().Select(Goal.Of),
            Goal.Parse("late-jobs,2.5*makespan+3*total-setup,max-lateness+moved-operations"),
            Goal.FromCost("squares", (job, end) => job * end * end),
        ];
        foreach ((int seed, Schedule plan) in Plans(200))
        {
            MachineOrders earlier = MachineOrders.FromFactories(Enumerable.Range(0, plan.Orders.Factories).Select(factory =>
                MachineOrders.FromPermutation(plan.Orders.JobOrder(factory).Reverse())));
            foreach (Goal goal in goals)
            {
                var explanation = Explanation.Of(plan, new() { Goal = goal, Start = earlier });
                IEnumerable<decimal?> sums =
                    goal.Ranks.Select(decimal? (_, rank) => explanation.Shares.Where(share => share.Rank == rank).Sum(share => share.Amount));
                Assert.True(goal.ValuesOf(plan, earlier).SequenceEqual(sums), $"Seed {seed}, {goal}");
            }
        }
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Problem problem = Problem.FromTimes([[2, 3]]);
        Schedule plan = Schedule.FromOrders(problem, MachineOrders.FromPermutation([0]))!;
        static void Refused(string words, Action act) => Assert.Contains(words, Assert.Throws<FlowShopException>(act).Message, StringComparison.Ordinal);

        Refused("before the job ends", () => Explanation.Of(new(problem, [new(0, 0, 0, 2), new(0, 1, 1, 4)])));
        Refused("needs a due date", () => Explanation.Of(plan, new() { Objective = Objective.LateJobs }));
        Refused("Job index 1 is out of range", () => Explanation.Of(plan).AccountOf(1));
        Refused("Cannot freeze 2", () => Explanation.Of(plan, new() { Freeze = 2 }).TryChanges());
    }
}
