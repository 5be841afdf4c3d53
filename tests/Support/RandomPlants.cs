namespace FlowShop.Testing;

/// <summary>Seeded problems in small whole numbers with the rules of a plant, as the <see cref="PlantReferee"/> reads them.</summary>
internal static class RandomPlants
{
    private static readonly string[] Families = ["red", "white", "blue"];

    public static IEnumerable<Constraints> Kinds => Enum.GetValues<Constraints>().Where(kind => kind != Constraints.None);

    /// <summary>A mix that the solver accepts. It forbids no changeover, since few orders would be valid then.</summary>
    /// <remarks>A past comes with at most one factory's idle limits, which the referee tells apart by name.</remarks>
    public static Constraints Mix(Random random)
    {
        var mix = Kinds.Where(kind => kind != Constraints.ForbiddenChangeovers && random.Next(kind == Constraints.Factories ? 8 : 4) == 0)
            .Aggregate(Constraints.None, (all, kind) => all | kind);
        mix &= mix.HasFlag(Constraints.Batches) ? ~(Constraints.MaxWait | Constraints.Buffers) : ~Constraints.None;
        return mix.HasFlag(Constraints.Progress | Constraints.MaxIdle) ? mix & ~Constraints.Factories : mix;
    }

    /// <summary>Whether it has any calendar, so that its plans may take weeks.</summary>
    public static bool HasHours(Problem problem) => problem.Definition.Calendar is not null
        || problem.Machines.Any(stage => stage.Calendar is not null || stage.Units?.Any(unit => unit.Calendar is not null) == true);

    public static Problem Create(int seed, int jobs, int machines, Constraints constraints)
    {
        var random = new Random(seed);

        // Streams of their own, so that whole lots and extra hours change no other draw.
        var overtime = new Random(int.MaxValue - Math.Abs(seed));
        var lots = new Random(~seed);
        bool Some(Constraints kind) => constraints.HasFlag(kind) && random.Next(2) == 0;
        decimal Upto(int most) => random.Next(most + 1);
        bool onTheWall = constraints.HasFlag(Constraints.Downtime) && random.Next(3) == 0;
        TimeInterval[] Downtime() =>
            [.. Enumerable.Range(0, 2).Where(_ => Some(Constraints.Downtime)).Select(_ => Upto(20)).Select(from => new TimeInterval(from, from + Upto(6)))];
        WorkingHours? Hours() => onTheWall && random.Next(2) == 0
            ? new() { Shifts = random.GetItems(["6-14", "22-6", "2-20", "0-9"], 1)[0], WorkDays = random.Next(2) == 0 ? "mon-fri" : null }
            : null;
        // Some shops have one calendar, which the solver folds. In others a machine has overtime, or nothing else.
        bool oneCalendar = onTheWall && overtime.Next(3) == 0;
        WorkingHours? OwnHours() => Hours() is { } own && !oneCalendar ? (overtime.Next(8) == 0 ? new() { Shifts = "none" } : own) : null;
        TimeInterval[] Extra(WorkingHours? own) => !onTheWall || oneCalendar ? [] :
        [
            .. Enumerable.Range(0, own?.Shifts == "none" ? 5 : overtime.Next(3)).Select(_ => overtime.Next(70))
                .Select(from => new TimeInterval(from, from + 1 + overtime.Next(14))),
        ];
        decimal Setup() => constraints.HasFlag(Constraints.ForbiddenChangeovers) && random.Next(4) == 0 ? Machine.Forbidden : Upto(5);
        Dictionary<string, IReadOnlyDictionary<string, decimal>> Setups() => Families.Take(jobs).ToDictionary(
            from => from, IReadOnlyDictionary<string, decimal> (from) => Families.Take(jobs).ToDictionary(to => to, to => from == to ? 0 : Setup()));
        string? SetFor() => Some(Constraints.InitialSetups) ? Families[random.Next(Math.Min(jobs, 3))] : null;

        Machine MakeMachine(int index)
        {
            decimal minIdle = Some(Constraints.MinIdle) ? Upto(2) : 0, minWait = Some(Constraints.MinWait) ? Upto(3) : 0;
            WorkingHours? own;
            MachineUnit MakeUnit() => new()
            {
                AvailableFrom = Some(Constraints.LateMachines) ? Upto(9) : null,
                FamilySetups = Some(Constraints.Setups) ? Setups() : null,
                SetFor = SetFor(),
                Downtime = Downtime(),
                Calendar = own = OwnHours(),
                ExtraHours = Extra(own),
            };
            return new()
            {
                MinIdle = minIdle,
                MaxIdle = Some(Constraints.MaxIdle) ? minIdle + Upto(3) : null,
                MinWait = minWait,
                MaxWait = Some(Constraints.MaxWait) ? minWait + Upto(3) : null,
                Buffer = Some(Constraints.Buffers) ? random.Next(constraints.HasFlag(Constraints.Units) ? 1 : 2) : null,
                FamilySetups = Some(Constraints.Setups) || (constraints & (Constraints.InitialSetups | Constraints.ForbiddenChangeovers)) != 0 ? Setups()
                    : null,
                AvailableFrom = Some(Constraints.LateMachines) ? Upto(9) : 0,
                Units = constraints.HasFlag(Constraints.Units) && index == seed % machines ? [MakeUnit(), MakeUnit()] : null,
                Downtime = Downtime(),
                Interruptible = !Some(Constraints.Downtime),
                Whole = constraints.HasFlag(Constraints.Batches) && lots.Next(4) == 0,
                SetFor = SetFor(),
                Calendar = own = OwnHours(),
                ExtraHours = Extra(own),
            };
        }

        Job MakeJob(int index)
        {
            int kept = random.Next(machines), other = (index + jobs - 1 - random.Next(Math.Max(1, index))) % jobs;
            return new()
            {
                Name = $"J{jobs - index}",
                Family = Families[index < 3 ? index : random.Next(3)],
                Times = [.. Enumerable.Range(0, machines).Select(machine => machine != kept && Some(Constraints.SkippedMachines) ? (decimal?)null : Upto(7))],
                UnitTimes = Some(Constraints.Units) ? Enumerable.Range(1 + random.Next(2), 2).Where(unit => unit <= 2)
                    .ToDictionary(unit => $"M{1 + (seed % machines)} {unit}", _ => Upto(7)) : null,
                Release = Some(Constraints.Releases) ? Upto(9) : 0,
                Due = index == 0 || random.Next(5) > 0 ? 1 + (2 * Upto(2 * (jobs + machines))) : null,
                Weight = random.Next(4),
                Deadline = Some(Constraints.Deadlines) ? Upto(onTheWall ? 90 : 5 * jobs) + (5 * machines) : null,
                After = index > 0 && Some(Constraints.Precedence) ? [$"J{jobs - other}"] : [],
                Behind = index > 0 && Some(Constraints.Precedence) ? [$"J{jobs - random.Next(index)}"] : [],
                Batches = Some(Constraints.Batches) ? 2 + random.Next(3) : 1,
            };
        }

        var problem = new Problem(new ProblemDefinition
        {
            Machines = [.. Enumerable.Range(0, machines).Select(MakeMachine)],
            Jobs = [.. Enumerable.Range(0, jobs).Select(MakeJob).OrderBy(_ => random.Next())],
            Factories = constraints.HasFlag(Constraints.Factories) ? 2 : 1,
            TimeUnit = TimeUnit.Hours,
            StartAt = new DateTime(2027, 3, 1),
            ClockTime = onTheWall,
            Calendar = Hours() ?? (oneCalendar ? new() { Shifts = "6-14" } : null),

            // Transfer batches are ready at whole hours, as the referee counts them.
            Precision = 0,
        });
        return constraints.HasFlag(Constraints.Progress) ? WithPast(problem, random) : problem;
    }

    /// <summary>On most machines that are free, a changeover has begun for some job, which may be over or not.</summary>
    public static Problem WithBegunChangeovers(Problem problem, int seed)
    {
        (var random, decimal now) = (new Random(seed), problem.Definition.Now!.Value);
        var changeovers =
            from machine in problem.Machines.Index()
            from unit in Enumerable.Range(0, machine.Item.Units?.Count ?? 1)
            from factory in Enumerable.Range(0, problem.Factories)
            let free = problem.Started.Where(each => (each.Factory, each.Machine, each.Unit) == (factory, machine.Index, unit)).Max(each => (decimal?)each.End)
            where !(free >= now) && random.Next(4) > 0
            let start = random.Next((int)(free ?? 0), (int)now)
            select new StartedOperation(problem.Jobs[random.Next(problem.Jobs.Count)].Name, machine.Item.Name, start, start + 1 + random.Next(6))
            {
                Unit = machine.Item.Units?[unit].Name,
                Factory = factory,
            };
        return new(problem.Definition with { StartedChangeovers = [.. changeovers] });
    }

    /// <summary>Some operations have begun, with no regard for any rule.</summary>
    private static Problem WithPast(Problem problem, Random random)
    {
        int now = 1 + random.Next(9);
        var started =
            from job in problem.Jobs
            let factory = random.Next(problem.Factories)
            let reached = random.Next(-1, problem.Machines.Count + 1)
            from machine in problem.Machines.Index()
            where job.Times[machine.Index] is not null && machine.Index < reached && random.Next(6) > 0
            let start = random.Next(now + 1)
            select new StartedOperation(job.Name, machine.Item.Name, start, start + 1 + random.Next(6))
            {
                Unit = machine.Item.Units?[random.Next(2)].Name,
                Factory = factory,
            };
        return new(problem.Definition with { Now = now, Started = [.. started] });
    }
}
