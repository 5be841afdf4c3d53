namespace FlowShop.Benchmarking.Tests;

public sealed class FingerprintTests
{
    private static readonly ProblemDefinition Basis = new()
    {
        Jobs = [new() { Times = [2, 1.5m], Family = "red" }, new() { Times = [3, 4], Family = "white" }],
        Machines = [new(), new() { FamilySetups = Changeover(5) }],
    };

    /// <summary>The fields that no value of a schedule depends on. A run has its own goal and rule on passing.</summary>
    private static readonly string[] Labels =
    [
        "ProblemDefinition.Name", "ProblemDefinition.TimeUnit", "Job.Name", "Job.Details", "Machine.Name", "MachineUnit.Name",
        "ProblemDefinition.Goal", "ProblemDefinition.Passing", "Job.EndOfDay",
    ];

    /// <summary>For every other field, the basis with that field changed.</summary>
    private static readonly Dictionary<string, ProblemDefinition> Changes = new()
    {
        ["ProblemDefinition.Jobs"] = Basis with { Jobs = [Basis.Jobs[1], Basis.Jobs[0]] },
        ["ProblemDefinition.Machines"] = Basis with { Machines = null },
        ["ProblemDefinition.Factories"] = Basis with { Factories = 2 },
        ["ProblemDefinition.Precision"] = Basis with { Precision = 0 },
        ["Job.Times"] = WithJob(job => job with { Times = [2, null] }),
        ["Job.Release"] = WithJob(job => job with { Release = 1 }),
        ["Job.Due"] = WithJob(job => job with { Due = 0 }),
        ["Job.Weight"] = WithJob(job => job with { Weight = 2 }),
        ["Job.Family"] = Basis with { Jobs = [Basis.Jobs[0] with { Family = "white" }, Basis.Jobs[1] with { Family = "red" }] },
        ["Machine.MinIdle"] = WithMachine(new() { MinIdle = 1 }),
        ["Machine.MaxIdle"] = WithMachine(new() { MaxIdle = 1 }),
        ["Machine.MinWait"] = WithMachine(new() { MinWait = 1 }),
        ["Machine.MaxWait"] = WithMachine(new() { MaxWait = 1 }),
        ["Machine.Buffer"] = WithMachine(new() { Buffer = 1 }),
        ["Machine.Setups"] = WithMachine(new() { Setups = [[0, 1], [2, 0]] }),
        ["Machine.FamilySetups"] = WithMachine(new() { FamilySetups = Changeover(1) }),
        ["Machine.AvailableFrom"] = WithMachine(new() { AvailableFrom = 1 }),
        ["ProblemDefinition.Now"] = Basis with { Now = 1 },
        ["ProblemDefinition.ClockTime"] = OnTheWall(new() { Shifts = "6-14" }),
        ["ProblemDefinition.Calendar"] = OnTheWall(new() { Shifts = "6-15" }),
        ["ProblemDefinition.StartAt"] = OnTheWall(new() { Shifts = "6-14" }) with { StartAt = new DateTime(2027, 3, 2) },
        ["WorkingHours.Shifts"] = OnTheWall(new() { Shifts = "6-16" }),
        ["WorkingHours.WorkDays"] = OnTheWall(new() { Shifts = "6-14", WorkDays = "mon-fri" }),
        ["WorkingHours.Holidays"] = OnTheWall(new() { Shifts = "6-14", Holidays = "2027-03-02" }),
        ["ProblemDefinition.Started"] = WithPast(started => started),
        ["StartedOperation.Job"] = WithPast(started => started with { Job = "J2" }),
        ["StartedOperation.Machine"] = WithPast(started => started with { Machine = "M2", Unit = null }),
        ["StartedOperation.Unit"] = WithPast(started => started with { Unit = "M1 2" }),
        ["StartedOperation.Factory"] = WithPast(started => started with { Factory = 1 }),
        ["StartedOperation.Start"] = WithPast(started => started with { Start = 1 }),
        ["StartedOperation.End"] = WithPast(started => started with { End = 3 }),
        ["ProblemDefinition.StartedChangeovers"] = Basis with { Now = 1, StartedChangeovers = [new("J2", "M2", 0, 5)] },
        ["ProblemDefinition.Lost"] = WithLost(new(ViolationKind.MaxWait, "J1", "M1")),
        ["LostLimit.Kind"] = WithLost(new(ViolationKind.Deadline, "J1", "M1")),
        ["LostLimit.Job"] = WithLost(new(ViolationKind.Deadline, "J2", "M1")),
        ["LostLimit.Machine"] = WithLost(new(ViolationKind.MaxIdle, null, "M2")),
        ["LostLimit.Factory"] = WithLost(new(ViolationKind.MaxIdle, null, "M2") { Factory = 1 }),
        ["Job.Deadline"] = WithJob(job => job with { Deadline = 9 }),
        ["Job.After"] = WithJob(job => job with { After = ["J2"] }),
        ["Job.Behind"] = WithJob(job => job with { Behind = ["J2"] }),
        ["Job.Batches"] = WithJob(job => job with { Batches = 2 }),
        ["Job.UnitTimes"] =
            WithUnit(new()) with { Jobs = [Basis.Jobs[0] with { UnitTimes = new Dictionary<string, decimal> { ["M1 1"] = 2 } }, Basis.Jobs[1]] },
        ["Machine.Units"] = WithUnit(new()),
        ["Machine.Downtime"] = WithMachine(new() { Downtime = [new(1, 3)] }),
        ["TimeInterval.From"] = WithMachine(new() { Downtime = [new(2, 3)] }),
        ["TimeInterval.To"] = WithMachine(new() { Downtime = [new(1, 4)] }),
        ["Machine.Interruptible"] = WithMachine(new() { Downtime = [new(1, 3)], Interruptible = false }),
        ["Machine.Whole"] = WithJob(job => job with { Batches = 2 }) with { Machines = [new() { Whole = true }, Basis.Machines![1]] },
        ["Machine.SetFor"] = Basis with { Machines = [new(), Basis.Machines![1] with { SetFor = "red" }] },
        ["Machine.Calendar"] = OnTheWall(new() { Shifts = "6-14" }) with { Machines = [new() { Calendar = new() }, Basis.Machines[1]] },
        ["Machine.ExtraHours"] = OnTheWall(new() { Shifts = "6-14" }) with { Machines = [new() { ExtraHours = [new(14, 16)] }, Basis.Machines[1]] },
        ["MachineUnit.ExtraHours"] = OnTheWall(new() { Shifts = "6-14" }) with { Machines = WithUnit(new() { ExtraHours = [new(14, 16)] }).Machines },
        ["MachineUnit.AvailableFrom"] = WithUnit(new() { AvailableFrom = 1 }),
        ["MachineUnit.Setups"] = WithUnit(new() { Setups = [[0, 1], [2, 0]] }),
        ["MachineUnit.FamilySetups"] = WithUnit(new() { FamilySetups = Changeover(1) }),
        ["MachineUnit.SetFor"] = WithUnit(new() { SetFor = "red" }),
        ["MachineUnit.MinIdle"] = WithUnit(new() { MinIdle = 1 }),
        ["MachineUnit.MaxIdle"] = WithUnit(new() { MaxIdle = 1 }),
        ["MachineUnit.Interruptible"] = WithUnit(new() { Interruptible = false }),
        ["MachineUnit.Downtime"] = WithUnit(new() { Downtime = [new(1, 3)] }),
        ["MachineUnit.Calendar"] = OnTheWall(new() { Shifts = "6-14" }) with { Machines = WithUnit(new() { Calendar = new() }).Machines },
    };

    [Fact]
    public void Every_field_of_a_problem_is_a_label_or_changes_the_fingerprint()
    {
        Assert.Empty(Fields(typeof(ProblemDefinition), []).Except(Labels).Except(Changes.Keys));
        Assert.Distinct(Changes.Values.Append(Basis).Select(Of));
    }

    [Fact]
    public void Labels_and_trailing_zeros_do_not_count() =>
        Assert.Equal(Of(Basis), Of(WithJob(job => job with { Name = "A", Times = [2.00m, 1.50m] }) with { Name = "Week 9", TimeUnit = TimeUnit.Hours }));

    [Fact]
    public void A_problem_s_goal_and_passing_do_not_count_and_do_not_reach_a_run()
    {
        ProblemDefinition preferring = Basis with { Goal = Goal.Parse("total-completion,makespan"), Passing = true };
        Assert.Equal(Of(Basis), Of(preferring));
        Assert.True(new BenchInstance("week", new(preferring)).Problem.Definition is { Goal: null, Passing: null });
    }

    /// <summary>The settable properties of a type of the model, and of those that they lead to.</summary>
    private static IEnumerable<string> Fields(Type type, HashSet<Type> seen) =>
        type.HasElementType ? Fields(type.GetElementType()!, seen)
        : type.Assembly != typeof(Problem).Assembly ? type.GenericTypeArguments.SelectMany(argument => Fields(argument, seen))
        : !seen.Add(type) ? []
        : type.GetProperties().Where(property => property.CanWrite).SelectMany(property => $"{type.Name}.{property.Name}" is var name && Labels.Contains(name)
            ? [name]
            : Fields(property.PropertyType, seen).Prepend(name));

    private static string Of(ProblemDefinition definition) => Fingerprint.Of(new Problem(definition));

    private static ProblemDefinition WithJob(Func<Job, Job> change) => Basis with { Jobs = [change(Basis.Jobs[0]), Basis.Jobs[1]] };

    private static ProblemDefinition WithMachine(Machine machine) => Basis with { Machines = [machine, Basis.Machines![1]] };

    private static ProblemDefinition WithUnit(MachineUnit unit) => WithMachine(new() { Units = [unit, new()] });

    private static ProblemDefinition OnTheWall(WorkingHours hours) =>
        Basis with { ClockTime = true, StartAt = new DateTime(2027, 3, 1), TimeUnit = TimeUnit.Hours, Calendar = hours };

    private static ProblemDefinition WithPast(Func<StartedOperation, StartedOperation> change) =>
        WithUnit(new()) with { Factories = 2, Now = 1, Started = [change(new("J1", "M1", 0, 2) { Unit = "M1 1" })] };

    private static ProblemDefinition WithLost(LostLimit limit) => WithPast(started => started) with { Lost = [limit] };

    private static Dictionary<string, IReadOnlyDictionary<string, decimal>> Changeover(decimal time) =>
        new() { ["red"] = new Dictionary<string, decimal> { ["white"] = time } };
}
