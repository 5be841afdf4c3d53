namespace FlowShop.Tests.Explaining;

public class AdviceTests
{
    private static readonly SolverOptions Quick = new() { Iterations = 3, Threads = 1 };

    [Fact]
    public void A_further_day_is_named_once_for_machines_with_different_hours()
    {
        var problem = new Problem(new ProblemDefinition
        {
            Jobs = [new() { Times = [3, 4] }],
            Machines = [new(), new() { Calendar = new() { Shifts = "6-22", WorkDays = "mon-fri" } }],
            Calendar = new() { Shifts = "7-17", WorkDays = "mon-fri" },
            StartAt = new DateTime(2027, 3, 1),
            TimeUnit = TimeUnit.Hours,
        });
        Advice advice = Explanation.Of(Schedule.FromOrders(problem, MachineOrders.FromPermutation([0]))!, new() { Iterations = 1, Threads = 1 }).TryChanges();
        Assert.Contains("Work Saturdays too (07:00–17:00 or 06:00–22:00) in the whole shop", advice.Remedies.Select(remedy => remedy.Description));
    }

    [Fact]
    public void Each_change_gives_the_value_that_it_promised()
    {
        string[] goals = ["makespan", "total-tardiness", "late-jobs,total-setup", "earliness-tardiness", "total-completion+2*moved-operations", "max-lateness"];
        HashSet<RemedyKind> helped = [];
        foreach ((int seed, Schedule plan) in AccountTests.Plans(120, jobs: 4).Where(each => !each.Plan.Problem.Machines.Any(stage => stage.Buffer > 0)))
        {
            (Goal goal, int? job) = (Goal.Parse(goals[seed % goals.Length]), seed % 5 < 2 ? seed % 4 : null);
            var explanation = Explanation.Of(plan, Quick with { Goal = goal });
            Advice advice = explanation.TryChanges(job);
            Assert.True(advice.Baseline[0] <= explanation.Values[0], $"Seed {seed}");
            foreach (Remedy remedy in advice.Remedies)
            {
                Schedule applied = Schedule.FromOrders(new(remedy.Schedule.Problem.Definition), remedy.Schedule.Orders)!;
                IReadOnlyList<decimal> before = remedy.Kind == RemedyKind.MoreSearch || remedy.KeepsOrders ? explanation.Values : advice.Baseline;
                Assert.Empty(Checker.Check(applied, nonPermutation: true));
                Assert.Equal(remedy.Values, goal.ValuesOf(applied, plan.Orders).Select(value => value!.Value));
                Assert.True(before.Zip(remedy.Values, decimal.Subtract).SequenceEqual(remedy.OwnGains), $"Seed {seed}: {remedy.Description}");
                Assert.Equal(explanation.Values.Zip(remedy.Values, decimal.Subtract), remedy.Gains);
                Assert.Equal(Enumerable.Range(0, 4).Where(each => applied.Lateness(each) > 0 && plan.Lateness(each) <= 0), remedy.NewlyLate);
                helped.UnionWith(remedy.Helps ? [remedy.Kind] : []);
            }

            Assert.Equal(advice.Remedies.OrderByDescending(remedy => job is null ? remedy.OwnGains[0] : remedy.Helps ? 1 : 0), advice.Remedies);
        }

        Assert.Equal(Enum.GetValues<RemedyKind>(), helped.Order());
    }

    [Fact]
    public void A_change_is_not_credited_with_what_search_alone_gains()
    {
        // The order is the worst of two, and the buffer is too large ever to fill.
        var problem = new Problem([new() { Times = [9, 1] }, new() { Times = [1, 9] }], [new() { Buffer = 5 }, new()]);
        Advice advice = Explanation.Of(Schedule.FromOrders(problem, MachineOrders.FromPermutation([0, 1]))!, Quick).TryChanges();

        Assert.Equal([11], advice.Baseline);
        Assert.Equal((RemedyKind.MoreSearch, 8), (advice.Remedies[0].Kind, advice.Remedies[0].Gains[0]));
        Assert.Equal(
            [(8, 0, false), (8, 0, false)],
            advice.Remedies.Where(remedy => remedy.Kind == RemedyKind.LimitLifted).Select(remedy => (remedy.Gains[0], remedy.OwnGains[0], remedy.Helps)));
    }

    [Fact]
    public void A_change_helps_a_job_that_the_goal_would_put_last()
    {
        // The least total completion puts the long job last, with a second machine too.
        Schedule plan = Schedule.FromOrders(Problem.FromTimes([[2], [9], [2], [2], [2], [2]]), MachineOrders.FromPermutation(Enumerable.Range(0, 6)))!;
        Advice advice = Explanation.Of(plan, Quick with { Objective = Objective.TotalCompletion }).TryChanges(1);
        Remedy second = advice.Remedies.Single(remedy => remedy.Kind == RemedyKind.ExtraMachine);

        Assert.Equal((true, 2, 9), (second.KeepsOrders, second.JobGain, second.Schedule.Completion(1)));
    }

    [Theory]
    [InlineData(0, new[] { 2, 3, 0, 1 }, 6, new[] { 0, 1 })]
    [InlineData(1, new[] { 0, 2, 3, 1 }, 4, new[] { 1 })]
    public void A_job_goes_first_behind_frozen_jobs_and_its_predecessor(int frozen, int[] order, int gain, int[] late)
    {
        var problem = new Problem([
            new() { Times = [2], Due = 2, Weight = 9 }, new() { Times = [4], Due = 6, Weight = 9 },
            new() { Name = "Part", Times = [1] }, new() { Times = [1], Due = 4, After = ["Part"] }]);
        Schedule plan = Schedule.FromOrders(problem, MachineOrders.FromPermutation([0, 1, 2, 3]))!;
        Advice advice = Explanation.Of(plan, Quick with { Objective = Objective.TotalTardiness, Freeze = frozen }).TryChanges(3);
        Remedy first = advice.Remedies.Single(remedy => remedy.Kind == RemedyKind.JobFirst);

        Assert.Equal(order, first.Schedule.Orders.JobOrder());
        Assert.Equal(gain, first.JobGain);
        Assert.Equal(late, first.NewlyLate);
    }

    [Fact]
    public void An_extra_shift_leaves_dates_where_they_are()
    {
        // From a Friday: due on Monday at 10, and 20 hours of work that end on Tuesday at 10.
        var problem = new Problem(new ProblemDefinition
        {
            Jobs = [new() { Times = [20], Due = 12 }],
            TimeUnit = TimeUnit.Hours,
            StartAt = new DateTime(2027, 3, 5, 6, 0, 0),
            Calendar = new() { Shifts = "6-14", WorkDays = "mon-fri" },
        });
        Schedule plan = Schedule.FromOrders(problem, MachineOrders.FromPermutation([0]))!;
        Advice advice = Explanation.Of(plan, Quick with { Objective = Objective.TotalTardiness }).TryChanges(0);

        Assert.Equal(
            [
                ("Work a further shift of 8 hours each working day in the whole shop", 76m, 24m, 24m),
                ("Work Saturdays too (06:00–14:00) in the whole shop", 76m, 24m, 24m),
            ],
            advice.Remedies.Where(remedy => remedy.Helps).Select(remedy =>
                (remedy.Description, remedy.Schedule.Problem.Jobs[0].Due!.Value, remedy.Gains[0], remedy.JobGain!.Value)));
    }

    [Fact]
    public void Cancelled_trials_say_what_was_not_tried()
    {
        Schedule plan = Schedule.FromOrders(Taillard.Instance(21), MachineOrders.FromPermutation(Enumerable.Range(0, 20)))!;
        Advice advice = Explanation.Of(plan, new() { TimeLimit = Timeout.InfiniteTimeSpan }).TryChanges(3, new(canceled: true));

        Assert.DoesNotContain(advice.Remedies, remedy => remedy.Kind != RemedyKind.MoreSearch);
        Assert.Contains("Put J4 first: not tried, since the trials were stopped.", advice.Notes);
    }
}
