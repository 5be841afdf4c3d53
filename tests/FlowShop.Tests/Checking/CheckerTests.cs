namespace FlowShop.Tests.Checking;

public class CheckerTests
{
    private static readonly Job[] Jobs = [new() { Name = "A", Times = [2, 3] }, new() { Name = "B", Times = [1, 2] }];

    // A runs 0–2 and 4–7; B runs 3–4 and 8–10. So machine 1 idles 1, and the jobs wait 2 and 4.
    private static readonly Operation[] Valid = [new(0, 0, 0, 2), new(1, 0, 3, 4), new(0, 1, 4, 7), new(1, 1, 8, 10)];

    [Fact]
    public void A_schedule_with_slack_is_valid_and_valued_as_given()
    {
        var tight = new Machine { MinIdle = 1, MaxIdle = 1, MinWait = 2, MaxWait = 4, Buffer = 1 };
        var schedule = new Schedule(new Problem(Jobs, [tight, new()]), Valid.Reverse());

        Assert.Empty(Checker.Check(schedule));
        Assert.Equal(Valid, schedule.Operations);
        Assert.Equal(
            (10, 17, null), (schedule.ValueOf(Objective.Makespan), schedule.ValueOf(Objective.TotalCompletion), schedule.ValueOf(Objective.MaxLateness)));
    }

    [Fact]
    public void Each_kind_of_fault_is_found_alone_and_names_a_job()
    {
        static Problem With(Machine first) => new(Jobs, [first, new()]);
        Problem plain = With(new());
        var twoUnits = new Machine { Units = [new() { Name = "P" }, new() { Name = "Q" }] };
        (ViolationKind Kind, Problem Problem, Operation[] Operations)[] faults =
        [
            (ViolationKind.MissingOperation, plain, Valid[..3]),
            (ViolationKind.ExtraOperation, plain, [.. Valid, new(1, 1, 10, 12)]),
            (ViolationKind.ExtraOperation, new([Jobs[0], Jobs[1] with { Times = [1, null] }]), Valid),
            (ViolationKind.Duration, plain, [.. Valid[..3], new(1, 1, 8, 9)]),
            (ViolationKind.Release, new([Jobs[0], Jobs[1] with { Release = 3.5m }]), Valid),
            (ViolationKind.Release, plain, [new(0, 0, -1, 1), .. Valid[1..]]),
            (ViolationKind.Availability, With(new() { AvailableFrom = 1 }), Valid),
            (ViolationKind.Precedence, plain, [.. Valid[..2], new(0, 1, 1, 4), Valid[3]]),
            (ViolationKind.Overlap, plain, [.. Valid[..3], new(1, 1, 6, 8)]),
            (ViolationKind.Setup, With(new() { Setups = [[0, 2], [0, 0]] }), Valid),
            (ViolationKind.MinIdle, With(new() { MinIdle = 1, Setups = [[0, 1], [0, 0]] }), Valid),
            (ViolationKind.MaxIdle, With(new() { MaxIdle = 0, Setups = [[0, 0], [1, 0]] }), Valid),
            (ViolationKind.MinWait, With(new() { MinWait = 3 }), Valid),
            (ViolationKind.MaxWait, With(new() { MaxWait = 3 }), Valid),
            (ViolationKind.Buffer, With(new() { Buffer = 0 }), Valid),
            (ViolationKind.Factory, new(Jobs, factories: 2), [.. Valid[..3], Valid[3] with { Factory = 1 }]),
            (ViolationKind.Unit, new([Jobs[0], Jobs[1] with { UnitTimes = new Dictionary<string, decimal> { ["Q"] = 1 } }], [twoUnits, new()]), Valid),
            (ViolationKind.Downtime, With(new() { Downtime = [new(3, 4)] }), Valid),
            (ViolationKind.Deadline, new([Jobs[0], Jobs[1] with { Deadline = 9 }]), Valid),
            (ViolationKind.Predecessor, new([Jobs[0], Jobs[1] with { After = ["A"] }]), Valid),
            (ViolationKind.Progress, new(new ProblemDefinition { Jobs = Jobs, Now = 1 }), Valid),
            (ViolationKind.ForbiddenChangeover, With(new() { Setups = [[0, Machine.Forbidden], [0, 0]] }), Valid),
            (ViolationKind.Permutation, plain, [.. Valid[..2], new(1, 1, 4, 6), new(0, 1, 6, 9)]),
        ];

        foreach (var (kind, problem, operations) in faults)
        {
            var violation = Assert.Single(Checker.Check(new Schedule(problem, operations)));
            Assert.Equal(kind, violation.Kind);
            Assert.Matches("Job \"[AB]\"", violation.Message);
        }

        Assert.Equal(Enum.GetValues<ViolationKind>(), faults.Select(fault => fault.Kind).Distinct().Order());
        Assert.Empty(Checker.Check(new Schedule(plain, faults[^1].Operations), nonPermutation: true));
    }

    [Fact]
    public void Orders_that_agree_pair_by_pair_but_form_a_cycle_are_no_permutation()
    {
        var problem = new Problem([new Job { Times = [1, null, 1] }, new Job { Times = [1, 1, null] }, new Job { Times = [null, 1, 1] }]);

        Assert.Empty(Checker.Check(Schedule.FromOrders(problem, MachineOrders.FromMachines([[0, 1], [1, 2], [0, 2]]))!));
        Assert.Equal(
            ViolationKind.Permutation, Assert.Single(Checker.Check(Schedule.FromOrders(problem, MachineOrders.FromMachines([[0, 1], [1, 2], [2, 0]]))!)).Kind);
    }

    [Fact]
    public void A_blank_skips_the_machine_and_a_zero_queues_for_it()
    {
        decimal Best(decimal? second) =>
            Solver.Solve(new Problem([new Job { Times = [1, 10] }, new Job { Times = [2, second] }]),
                new() { Objective = Objective.TotalCompletion, Iterations = 5 }).Value;

        Assert.Equal((14, 15), (Best(null), Best(0)));
    }
}
