using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>What works on one job at a time: a machine of the line, or one unit of a stage. Its times are the problem's own decimals.</summary>
/// <param name="Machine">Its place in the line.</param>
/// <param name="Unit">Its index in that stage.</param>
/// <param name="Rules">Its own limits with those of its stage. Changeovers and idle limits are in open time.</param>
/// <param name="Stage">The stage as given.</param>
/// <param name="Timetable">When it is closed, if ever.</param>
/// <param name="Hours">The same without its downtime.</param>
/// <param name="Grid">How its times are written.</param>
internal sealed record Station(int Machine, int Unit, Machine Rules, Machine Stage, Timetable? Timetable, Timetable Hours, TimeGrid Grid)
{
    /// <summary>The job, or else the family, that it is set up for at first.</summary>
    private (int? Job, string? Family) setFor;

    public string Name => Rules.Name;

    public bool HasSetups => Rules.Setups is not null || Rules.FamilySetups is not null;

    /// <summary>What a forbidden changeover takes, as <see cref="Bans"/> explains; null if there is none.</summary>
    public decimal? StandIn { get; private init; }

    /// <summary>The jobs for which a changeover has begun in its stage, and whose own operation has not.</summary>
    public int[] Prepared { get; private init; } = [];

    /// <summary>By machine and unit.</summary>
    public static Station[][] Of(ProblemDefinition problem)
    {
        var grid = TimeGrid.Of(problem);
        var calendars = new Dictionary<ValueTuple<WorkingHours?>, Timetable>();
        var dated = new Dictionary<(Timetable, IReadOnlyList<TimeInterval>, IReadOnlyList<TimeInterval>), Timetable>();
        Timetable Calendar(WorkingHours? hours) => calendars.GetValueOrDefault(new(hours))
            ?? (calendars[new(hours)] = Timetable.Of(hours, problem.StartAt.GetValueOrDefault(), grid, problem.Calendar));
        Timetable With(Timetable table, IReadOnlyList<TimeInterval> extra, IReadOnlyList<TimeInterval> downtime) =>
            dated.GetValueOrDefault((table, extra, downtime)) ?? (dated[(table, extra, downtime)] = table.With(extra, downtime));
        ILookup<int, int> prepared = problem.StartedChangeovers.Count == 0 ? Array.Empty<int>().ToLookup(job => job)
            : PlantValidation.ResolveChangeovers(problem).Select(each => (each.Job, each.Machine))
                .Except(PlantValidation.Resolve(problem).Select(each => (each.Job, each.Machine))).ToLookup(each => each.Machine, each => each.Job);
        Station Make(int machine, int unit, Machine rules) => PlantValidation.At($"Machine \"{rules.Name}\"", () =>
        {
            Timetable hours = With(Calendar(rules.Calendar ?? problem.Calendar), rules.ExtraHours, []), table = With(hours, [], rules.Downtime);
            Machine timed = hours.HasShortDays ? Rounding.MapWork(rules, hours.OpenTimeOf) : rules;
            return new Station(machine, unit, timed, problem.Machines![machine], table.IsAlwaysOpen ? null : table, hours, grid)
            {
                setFor = SetFor(rules, problem.Jobs),
                StandIn = Bans.StandIn(timed, machine, problem.Jobs),
                Prepared = [.. prepared[machine]],
            };
        });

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

        return time is { } work ? OpenTimeOf(work) : null;
    }

    /// <inheritdoc cref="Timetable.OpenTimeOf"/>
    public decimal OpenTimeOf(decimal work) => Hours.OpenTimeOf(work);

    /// <summary>The changeover to a job from the one before, or from what the station is set up for at first.</summary>
    public decimal Setup(IReadOnlyList<Job> jobs, int? from, int to) => from == to ? 0 : Timed(Rules.Setups is { } matrix
        ? ((from ?? setFor.Job) is { } before && before != to ? matrix[before][to] : 0)
        : Rules.FamilySetups is { } table && (from is { } job ? jobs[job].Family : setFor.Family) is { } family && jobs[to].Family is { } next
            && table.TryGetValue(family, out var row) ? row.GetValueOrDefault(next) : 0);

    /// <summary>The time for which a value of its table stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public decimal Timed(decimal setup) => StandIn is not null && setup == FlowShop.Machine.Forbidden ? StandIn.Value : setup;

    /// <summary>The time for which it is open between two times.</summary>
    public decimal Open(decimal from, decimal to) => Timetable?.Open(from, to) ?? Grid.Snap(to - from);

    /// <summary>When it has been open for this long since a time. What is left when it closes for good is taken to go on then.</summary>
    public decimal EndOfWork(decimal from, decimal work)
    {
        if (Timetable is not { } table || work <= 0)
        {
            return Grid.Snap(from + work);
        }

        decimal last = Math.Max(from, table.Regular);
        return table.EndAfter(from, work) ?? Grid.Snap(last + work - table.Open(from, last));
    }

    /// <summary>When work of this length began, if it ends at a time.</summary>
    public decimal StartOfWork(decimal until, decimal work) => (work > 0 ? Timetable?.StartAfter(until, -work) : null) ?? Grid.Snap(until - work);

    private static (int? Job, string? Family) SetFor(Machine rules, IReadOnlyList<Job> jobs)
    {
        bool isFamily = rules.SetFor is null || rules.FamilySetups?.ContainsKey(rules.SetFor) == true;
        return !isFamily && jobs.Index().FirstOrDefault(job => job.Item.Name == rules.SetFor) is (int index, { } named)
            ? (index, named.Family)
            : (null, rules.SetFor);
    }
}
