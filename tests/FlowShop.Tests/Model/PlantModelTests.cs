namespace FlowShop.Tests.Model;

/// <summary>Worked cases of calendars, the past and goals, and what is refused.</summary>
public class PlantModelTests
{
    private static readonly DateTime Friday = new(2027, 3, 5, 6, 0, 0);

    public static TheoryData<string, Func<Problem>> Refused => new()
    {
        { "each job waits for the next: \"A\", \"B\", \"A\"", () => new([Job("A") with { After = ["B"] }, Job("B") with { Behind = ["A"] }]) },
        { "the predecessor \"Z\", but no job", () => new([Job("A") with { After = ["Z"] }]) },
        { "Machine \"M1\": the downtime from 5 to 3 ends before", () => new([Job("A")], [new() { Downtime = [new(5, 3)] }]) },
        { "Stage \"M1\" has 0 machines", () => new([Job("A")], [new() { Units = [] }]) },
        { "the limit of 100", () => new([Job("A")], [new() { Units = new MachineUnit[101] }]) },
        { "the name \"X\" is taken", () => new([Job("A")], [new() { Units = [new() { Name = "X" }, new() { Name = "X" }] }]) },
        { "a time on \"Y\", which is not a machine", () => new([Job("A") with { UnitTimes = new Dictionary<string, decimal> { ["Y"] = 1 } }]) },
        { "0 transfer batches", () => new([Job("A") with { Batches = 0 }]) },
        { "need the start of the plan", () => new([Job("A")], [new() { Calendar = new() }]) },
        { "Machine \"M1\": \"25-26\"", () => OnTheWall([Job("A")], new Machine { Calendar = new() { Shifts = "25-26" } }) },
        { "takes 9 and may not pause", () => OnTheWall([Job("A", 9)], new Machine { Calendar = new() { Shifts = "6-14" }, Interruptible = false }) },
        { "operation 1 (job \"A\" on \"M1\"): it ends at 1, before", () => new(new ProblemDefinition { Jobs = [Job("A")], Now = 3, Started = [new("A", "M1", 2, 1)] }) },
        { "it starts at 4, after now (3)", () => new(new ProblemDefinition { Jobs = [Job("A")], Now = 3, Started = [new("A", "M1", 4, 5)] }) },
    };

    [Theory]
    [MemberData(nameof(Refused), DisableDiscoveryEnumeration = true)]
    public void Bad_input_names_the_place_and_the_cause(string words, Func<Problem> make) =>
        Assert.Contains(words, Assert.Throws<FlowShopException>(make).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("6-14", null, 8, 0, 8)]
    [InlineData("6-14", null, 9, 0, 73)]
    [InlineData("6-14", "2027-03-08", 9, 0, 97)]
    [InlineData("22-6", null, 8, 16, 24)]
    [InlineData("22-6", null, 10, 16, 90)]
    [InlineData("6:20-14", null, 1, 0.333333333, 1.333333333)]
    [InlineData("6-14", null, 4000, 0, (99 * 168) + 152)]
    public void Work_pauses_outside_the_shifts_and_ends_the_moment_it_is_done(string shifts, string? holidays, decimal time, decimal start, decimal end)
    {
        var problem = OnTheWall([Job("A", time)], new Machine { Calendar = new() { Shifts = shifts, WorkDays = "mon-fri", Holidays = holidays } });

        Assert.Equal(new Operation(0, 0, start, end), Solver.Solve(problem).Schedule.Operations.Single());
        Assert.Equal(end, problem.EndOfWork(0, 0, start, time));
    }

    [Fact]
    public void A_day_of_work_is_a_working_day_and_a_day_of_waiting_runs_on_over_the_weekend()
    {
        var hours = new WorkingHours { Shifts = "6-12", WorkDays = "mon-fri" };
        var pour = OnTheWall([Job("A", 1, 2)], new Machine { Calendar = hours, MinWait = 2 }, new Machine { Calendar = hours });

        var result = Solver.Solve(new(pour.Definition with { TimeUnit = TimeUnit.Days }));

        Assert.Equal([new(0, 0, 0, 0.25m), new(0, 1, 3, 4.25m)], result.Schedule.Operations);
    }

    [Fact]
    public void Overlapping_downtimes_are_merged() =>
        Assert.Equal([new(1, 7), new(8, 9)], new Problem([Job("A")], [new() { Downtime = [new(8, 9), new(3, 7), new(1, 4)] }]).Closed(0, 0, 0, 20));

    [Fact]
    public void The_past_drops_the_limits_that_it_has_broken_and_says_so()
    {
        var problem = new Problem(new ProblemDefinition
        {
            Jobs = [Job("A", 2, 2) with { Deadline = 5 }, Job("B", 2, 2)],
            Machines = [new() { MaxWait = 1, MaxIdle = 1 }, new()],
            Now = 10,
            Started = [new("A", "M1", 0, 2)],
        });

        var result = Solver.Solve(problem, new() { Objective = Objective.TotalTardiness });

        Assert.Equal(7, result.Value);
        Assert.Collection(
            result.Notes.TakeLast(3),
            note => Assert.Contains("deadline at 5", note, StringComparison.Ordinal),
            note => Assert.Contains("its maximum wait ends at 3, and goes on at 10", note, StringComparison.Ordinal),
            note => Assert.Contains("maximum idle time is dropped", note, StringComparison.Ordinal));
    }

    [Fact]
    public void A_conflict_names_only_the_limits_that_clash_also_among_many_jobs()
    {
        Job[] jobs = [.. Enumerable.Range(0, 200).Select(job => Job($"J{job}", 5, 5) with { Deadline = job is 70 or 130 ? 14 : 2000 - job })];

        var conflict = Assert.Throws<NoScheduleException>(() => Solver.Solve(new(jobs), new() { Iterations = 3 })).Conflict;

        Assert.True(conflict.IsProved);
        Assert.Equal(["J70", "J130"], conflict.Limits.Select(limit => limit.Job));
        Assert.Equal(ViolationKind.Deadline, Assert.Single(Checker.Check(conflict.Closest)).Kind);
    }

    [Fact]
    public void A_proved_due_date_goal_gets_a_tie_break_unless_there_is_a_start()
    {
        var problem = new Problem(Taillard.Instance(1).Jobs.Select(job => job with { Due = 9999 }));
        var options = new SolverOptions { Objective = Objective.TotalTardiness, Iterations = 300, Threads = 1 };

        var (plain, better) = (Solver.Solve(problem, options with { TieBreak = false }), Solver.Solve(problem, options));

        Assert.Equal((0, Status.Optimal, StopReason.Proved), (better.Value, better.Status, better.StopReason));
        Assert.True(better.Schedule.ValueOf(Objective.Makespan) < plain.Schedule.ValueOf(Objective.Makespan));
        Assert.Contains(better.Notes, note => note.Contains("ends early", StringComparison.Ordinal));
        Assert.Equal(plain.Schedule.Operations, Solver.Solve(problem, options with { Start = plain.Schedule.Orders }).Schedule.Operations);
    }

    [Theory]
    [InlineData(" Late-Jobs , makespan*2.50 + total-setup", "late-jobs,2.5*makespan+total-setup")]
    [InlineData("speed", "Choose one of: makespan")]
    [InlineData("makespan,", "is not an objective")]
    [InlineData("0*makespan", "a weight above 0")]
    [InlineData("makespan+1,5*total-setup", "decimal point")]
    public void Goals_are_read_or_refused(string text, string words)
    {
        string? read = null;
        string? error = Record.Exception(() => read = Goal.Parse(text).ToString())?.Message;

        Assert.Contains(words, read ?? error, StringComparison.Ordinal);
    }

    private static Job Job(string name, params decimal?[] times) => new() { Name = name, Times = times.Length > 0 ? times : [1] };

    private static Problem OnTheWall(Job[] jobs, params Machine[] machines) =>
        new(new ProblemDefinition { Jobs = jobs, Machines = machines, StartAt = Friday, TimeUnit = TimeUnit.Hours });
}
