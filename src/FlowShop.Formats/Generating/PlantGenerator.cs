namespace FlowShop.Formats;

/// <summary>Adds a plant's rules to a generated week. Each has a stream of its own, so that asking for one changes no other's draws.</summary>
internal sealed class PlantGenerator(Constraints parts, TaillardRandom seeds)
{
    public const Constraints Parts =
        Constraints.Units | Constraints.Downtime | Constraints.InitialSetups | Constraints.Deadlines | Constraints.Precedence | Constraints.Batches;

    private const int MostUnits = 3, OneJobIn = 10, MostBatches = 4, ShortestStop = 60, LongestStop = 240;

    /// <summary>A Monday, when the early shift begins.</summary>
    private static readonly DateTime Start = new(2027, 3, 1, 6, 0, 0);

    /// <summary>The shop's hours, and those of every third machine in turn.</summary>
    private static readonly WorkingHours[] Hours =
    [
        new() { Shifts = "6-22", WorkDays = "mon-fri" },
        new() { Shifts = "6-12,12:30-20", WorkDays = "mon-sat" },
        new() { Shifts = "14-6", WorkDays = "mon-fri" },
    ];

    /// <summary>A job with its own time on each machine of every stage, from 70 to 130 % of the stage's. One machine in five cannot do it.</summary>
    public static Job WithUnequalTimes(Job job, IReadOnlyList<Machine> stages, TaillardRandom random)
    {
        Dictionary<string, decimal> times = [];
        foreach ((Machine stage, decimal? time) in stages.Zip(job.Times).Where(each => each.First.Units is { Count: > 1 }))
        {
            int sure = random.Next(0, stage.Units!.Count - 1);
            foreach ((int index, MachineUnit unit) in stage.Units.Index())
            {
                (int percent, bool can) = (random.Next(70, 130), random.Next(1, 5) > 1 || index == sure);
                if (can && time is { } usual)
                {
                    times[unit.Name] = Math.Ceiling(usual * percent / 100);
                }
            }
        }

        return job with { UnitTimes = times };
    }

    public Problem AddTo(Problem week)
    {
        (Constraints Part, Func<ProblemDefinition, TaillardRandom, ProblemDefinition> Add)[] steps =
        [
            (Constraints.Units, WithUnits),
            (Constraints.InitialSetups, WithInitialSetups),
            (Constraints.Downtime, WithShifts),
            (Constraints.Precedence, WithPredecessors),
            (Constraints.Batches, WithBatches),
            (Constraints.Deadlines, WithDeadlines),
        ];
        return steps.Aggregate(week, (problem, step) => new TaillardRandom(ProblemGenerator.Scrambled(seeds.Next(1, int.MaxValue - 1))) is var random
            && parts.HasFlag(step.Part) ? new(step.Add(problem.Definition, random)) : problem);
    }

    /// <summary>A stage with more machines has longer times, so that the line stays in balance.</summary>
    private static ProblemDefinition WithUnits(ProblemDefinition week, TaillardRandom random)
    {
        int[] counts = [.. week.Machines!.Select((_, stage) => random.Next(stage == 0 ? 2 : 1, MostUnits))];
        Machine[] stages = [.. week.Machines!.Zip(counts, (stage, count) => stage with
        {
            Units = count == 1 ? null : [.. Enumerable.Range(0, count).Select(unit => new MachineUnit { Name = $"{stage.Name}{(char)('a' + unit)}" })],
        })];
        Job Spread(Job job) => WithUnequalTimes(job with { Times = [.. job.Times.Zip(counts, (time, count) => time * count)] }, stages, random);
        return week with { Machines = stages, Jobs = [.. week.Jobs.Select(Spread)] };
    }

    private static ProblemDefinition WithInitialSetups(ProblemDefinition week, TaillardRandom random) => week with
    {
        Machines = [.. week.Machines!.Select(machine =>
            machine.FamilySetups is null ? machine : machine with { SetFor = week.Jobs[random.Next(0, week.Jobs.Count - 1)].Family })],
    };

    /// <summary>Dates move from working time to the wall's clock, and each machine stops once.</summary>
    private static ProblemDefinition WithShifts(ProblemDefinition week, TaillardRandom random)
    {
        Func<decimal, decimal> onTheWall = new WorkingTime(Hours[0], Start, Start, TimeUnit.Minutes).End;
        int last = (int)week.Jobs.Max(job => job.Due ?? 0);
        Machine Closed(Machine machine, int index)
        {
            decimal from = onTheWall(random.Next(0, last));
            return machine with
            {
                Calendar = index % 3 == 1 ? Hours[1 + (index / 3 % 2)] : null,
                Downtime = [new(from, from + random.Next(ShortestStop, LongestStop))],
            };
        }

        return week with
        {
            StartAt = Start,
            TimeUnit = TimeUnit.Minutes,
            Calendar = Hours[0],
            ClockTime = true,
            Machines = [.. week.Machines!.Select(Closed)],
            Jobs = [.. week.Jobs.Select(job => job with { Release = onTheWall(job.Release), Due = onTheWall(job.Due ?? 0) })],
        };
    }

    /// <summary>A predecessor is due earlier, so that there is no cycle.</summary>
    private static ProblemDefinition WithPredecessors(ProblemDefinition week, TaillardRandom random)
    {
        Job[] jobs = [.. week.Jobs];
        int[] order = ByDueDate(week);
        for (int place = Math.Min(OneJobIn, order.Length) - 1; place > 0 && place < order.Length; place += OneJobIn)
        {
            string[] earlier = [jobs[order[random.Next(0, place - 1)]].Name];
            jobs[order[place]] = random.Next(0, 1) == 0 ? jobs[order[place]] with { After = earlier } : jobs[order[place]] with { Behind = earlier };
        }

        return week with { Jobs = jobs };
    }

    private static ProblemDefinition WithBatches(ProblemDefinition week, TaillardRandom random) =>
        week with { Jobs = [.. week.Jobs.Select(job => job with { Batches = random.Next(1, MostBatches) })] };

    /// <summary>A deadline is the job's completion when all run in the order of their due dates, so that a schedule exists.</summary>
    private static ProblemDefinition WithDeadlines(ProblemDefinition week, TaillardRandom random)
    {
        Schedule known = Schedule.FromOrders(new(week), MachineOrders.FromPermutation(ByDueDate(week)))
            ?? throw new FlowShopException("No schedule of this week is known to take deadlines from. Leave out its waits, or take another seed.");
        int first = random.Next(0, Math.Min(OneJobIn, week.Jobs.Count) - 1);
        return week with { Jobs = [.. week.Jobs.Select((job, index) => index % OneJobIn == first ? job with { Deadline = known.Completion(index) } : job)] };
    }

    private static int[] ByDueDate(ProblemDefinition week) => [.. Enumerable.Range(0, week.Jobs.Count).OrderBy(job => week.Jobs[job].Due)];
}
