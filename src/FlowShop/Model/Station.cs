namespace FlowShop;

/// <summary>What works on one job at a time: a machine of the line, or one unit of a stage. Its times are the problem's own decimals.</summary>
/// <param name="Machine">Its place in the line.</param>
/// <param name="Unit">Its index in that stage.</param>
/// <param name="Rules">Its own limits with those of its stage. Work, changeovers and idle limits are as they pass on the problem's clock.</param>
/// <param name="Stage">The stage as given.</param>
/// <param name="Timetable">When it is closed, if ever.</param>
internal sealed record Station(int Machine, int Unit, Machine Rules, Machine Stage, Timetable? Timetable)
{
    /// <summary>The job, or else the family, that it is set up for at first.</summary>
    private (int? Job, string? Family) setFor;

    public string Name => Rules.Name;

    /// <summary>By machine and unit.</summary>
    public static Station[][] Of(ProblemDefinition problem)
    {
        bool onTheWall = problem.IsOnTheWall;
        var shared = new Dictionary<(WorkingHours?, IReadOnlyList<TimeInterval>), Timetable?>();
        Station Make(int machine, int unit, Machine rules)
        {
            (WorkingHours? Hours, IReadOnlyList<TimeInterval> Downtime) key = (onTheWall ? rules.Calendar ?? problem.Calendar : null, rules.Downtime);
            if (!shared.TryGetValue(key, out Timetable? table))
            {
                table = shared[key] = PlantValidation.At($"Machine \"{rules.Name}\"", () =>
                    Timetable.Of(key.Downtime, key.Hours, problem.StartAt.GetValueOrDefault(), problem.TimeUnit.GetValueOrDefault()));
            }

            Machine timed = table is { WorkDay: not 1 and var day } ? Rounding.MapWork(rules, work => TickScale.Trim(work * day)) : rules;
            return new(machine, unit, timed, problem.Machines![machine], table) { setFor = SetFor(rules, problem.Jobs) };
        }

        return
        [
            .. problem.Machines!.Select(Station[] (stage, machine) =>
                stage.Units is { } units ? [.. units.Select((unit, index) => Make(machine, index, unit.Within(stage)))] : [Make(machine, 0, stage)]),
        ];
    }

    /// <summary>The open time that the job takes here; null if it does not come here.</summary>
    public decimal? TimeOf(Job job)
    {
        decimal? time = job.Times[Machine];
        if (job.UnitTimes is { } own && Stage.Units is { } units)
        {
            time = own.TryGetValue(Name, out decimal listed) ? listed : units.Any(unit => own.ContainsKey(unit.Name)) ? null : time;
        }

        return time is { } work && Timetable is { WorkDay: not 1 } ? TickScale.Trim(work * Timetable.WorkDay) : time;
    }

    /// <summary>The changeover to a job from the one before, or from what the station is set up for at first.</summary>
    public decimal Setup(IReadOnlyList<Job> jobs, int? from, int to) => Rules.Setups is { } matrix
        ? ((from ?? setFor.Job) is { } before && before != to ? matrix[before][to] : 0)
        : Rules.FamilySetups is { } table && (from is { } job ? jobs[job].Family : setFor.Family) is { } family && jobs[to].Family is { } next
            && table.TryGetValue(family, out var row) ? row.GetValueOrDefault(next) : 0;

    /// <summary>The time for which it is open between two times.</summary>
    public decimal Open(decimal from, decimal to) => Timetable?.Open(from, to) ?? to - from;

    /// <summary>When it has been open for this long since a time.</summary>
    public decimal EndOfWork(decimal from, decimal work)
    {
        // Whole weeks are passed over: in each it is open for no longer than in the pattern.
        decimal weekly = Timetable is { Weekly.Length: > 0 } pattern ? pattern.WeekOpen : 0;
        while (Open(from, from + work) < work)
        {
            decimal until = weekly > 0 && work > 2 * weekly
                ? from + ((Math.Floor(work / weekly) - 1) * Timetable!.Week)
                : Timetable!.Reopens(from, from + work);
            (work, from) = (work - Open(from, until), until);
        }

        return TickScale.Trim(from + work);
    }

    private static (int? Job, string? Family) SetFor(Machine rules, IReadOnlyList<Job> jobs)
    {
        bool isFamily = rules.SetFor is null || rules.FamilySetups?.ContainsKey(rules.SetFor) == true;
        return !isFamily && jobs.Index().FirstOrDefault(job => job.Item.Name == rules.SetFor) is (int index, { } named)
            ? (index, named.Family)
            : (null, rules.SetFor);
    }
}
