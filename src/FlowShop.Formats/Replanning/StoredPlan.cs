using System.Text;
using FlowShop.Formats.Schedules;

namespace FlowShop.Formats.Replanning;

/// <summary>A schedule's input, which is loaded once and understood for a problem with or without its past.</summary>
internal sealed class StoredPlan(Func<Problem, GivenSchedule> load)
{
    private GivenSchedule? last;

    public static StoredPlan Of(TableSource file, Encoding? encoding) =>
        new(problem => ScheduleReader.Recognise(new GivenSchedule(problem, file.Name), file.Content, encoding));

    public static StoredPlan Of(Stream stream, string name, Encoding? encoding) => Of(new TableSource(name, InputBytes.FromStream(stream, name)), encoding);

    /// <summary>A file or, if no file has that name, the text itself. The file may be a pipe, which can be read only once.</summary>
    public static StoredPlan Of(string pathOrOrder, Encoding? encoding) =>
        Path.Exists(pathOrOrder) ? Of(TableSource.Load(pathOrOrder), encoding) : new(problem => ScheduleReader.Load(problem, pathOrOrder));

    public GivenSchedule For(Problem problem) => last = last?.Problem == problem ? last : load(problem);

    /// <summary>When the plan was made, if it is a re-plan.</summary>
    public decimal? MadeAt(Problem problem) => For(problem) is { Record.Now.IsGiven: true } given
        ? Time(given.Record.Now, isStart: true, new(given), new(problem), () => $"{given.Source}: now")
        : null;

    /// <summary>When its first operation starts, if it has dates.</summary>
    public DateTime? FirstDate(Problem problem) => For(problem) is { IsTimed: true } given ? given.InTimeOrder().Min(each => each.Start.Clock) : null;

    /// <summary>The plan on the problem's clock. An order without times is timed as it would have run.</summary>
    public OldPlan Timed(Problem problem, decimal now, List<Message> notes)
    {
        GivenSchedule given = For(problem);
        MachineOrders? untimed = given.IsTimed ? null : given.ToStart().Orders;
        notes.AddRange(given.Notes);
        if (untimed is not null)
        {
            int[] missing = OrdersValidation.MissingJobs(problem, untimed);
            notes.Add($"{given.Source} has no times, so every operation was taken to start as early as it could.");
            OldPlan plan = Of(given.Source, Schedule.Closest(problem, RemainingOrders.Completed(problem, untimed)).Schedule);
            return plan with { Steps = [.. plan.Steps.Where(step => Array.BinarySearch(missing, step.At.Job) < 0)] };
        }

        string[] gone = [.. given.UnknownJobs];
        ILookup<string, string> labels = given.Record.Labels(gone.ToHashSet());
        GivenSchedule all = gone.Length == 0 ? given : load(WithJobs(problem, gone));
        if (all.UnknownMachines.Count > 0)
        {
            notes.Add($"Machines of {given.Source} that are not in the problem were dropped: {Wording.QuoteAll(all.UnknownMachines)}.");
        }

        var marks = new Dictionary<(int?, int?), (string? State, decimal? Paused)>();
        all.Record.Marks.ForEach(mark =>
            marks[(all.Jobs.FindGuarded(mark.Job), all.Machines.FindGuarded(mark.Machine) ?? all.Units.Find(mark.Machine)?.Machine)] =
                (mark.State, mark.Paused));
        (var clock, var dates) = (new PlanClock(given), new ShopClock(problem));
        PlannedStep Step(GivenOperation each)
        {
            (int machine, Job job) = (each.Machine!.Value, all.Problem.Jobs[each.Job]);
            string Place() => $"{given.Source}: the time of job {Wording.Quote(job.Name)} on machine {Wording.Quote(problem.Machines[machine].Name)}";
            Station station = problem.Shop.Stations[machine][each.Unit ?? 0];
            decimal start = Time(each.Start, isStart: true, clock, dates, Place);
            decimal end = !each.End.IsGiven ? station.EndOfWork(start, station.TimeOf(job) ?? 0)
                : each.End == each.Start ? start
                : Time(each.End, isStart: false, clock, dates, Place);
            (string? state, decimal? paused) = marks.GetValueOrDefault((each.Job, machine));
            decimal length = each.End.Time - each.Start.Time ?? end - start;
            if (clock.CountsWorkingTime && each is { Start.Time: not null, End.Time: not null })
            {
                (length, paused) = (end - start, end - start - station.OpenTimeOf(length - (paused ?? 0)));
            }

            return end < start ? throw new FlowShopException($"{Place()} ends before it starts.")
                : each.Unit is null && problem.Machines[machine].Units?.Count > 1 && start < now
                ? throw new FlowShopException(
                    $"{Place()} lies before now, but on none of the stage's machines. Keep a machine that is gone, and give it downtime.")
                : new(new(each.Job, machine, start, end, each.Factory) { Unit = each.Unit ?? 0 },
                    length, paused, state is PlanRecord.Done or PlanRecord.Running)
                { HasUnit = each.Unit is not null };
        }

        GivenOperation[] listed = [.. all.InTimeOrder()];
        PlannedStep[] steps = Array.ConvertAll(listed, Step);
        if (clock.HasDates && Array.Exists(listed, each => each.Start is ({ } number, { } date) && clock.Agreed(number, date, isStart: true) is null))
        {
            notes.Add($"{given.Source} was written under another start or other working hours, so its dates were used.");
        }

        return new(given.Source, steps, [.. gone.Select(name => new GoneJob(name, [.. labels[name]]))], MadeAt(problem));
    }

    /// <summary>A schedule of any problem, by the names of its jobs, machines and units.</summary>
    public static OldPlan Of(Problem problem, Schedule schedule)
    {
        (Problem before, NameIndex jobs) = (schedule.Problem, new(problem.Jobs.Select(job => job.Name)));
        List<GoneJob> gone = [];
        int Number(Job job)
        {
            gone.AddRange(jobs.Find(job.Name) is null ? [new GoneJob(job.Name, job.Family is null ? [] : [job.Family])] : []);
            return jobs.Find(job.Name) ?? problem.Jobs.Count + gone.Count - 1;
        }

        int[] numbers = [.. before.Jobs.Select(Number)];
        Dictionary<(string, string), Station> stations = problem.Shop.Stations.SelectMany(stage => stage).ToDictionary(on => (on.Stage.Name, on.Name));
        PlannedStep Step(PlannedStep step) => schedule.StationOf(step.At) is var was && step.At.Factory < problem.Factories
            && stations.GetValueOrDefault((was.Stage.Name, was.Name)) is { } on
            ? step with { At = step.At with { Job = numbers[step.At.Job], Machine = on.Machine, Unit = on.Unit } }
            : throw new FlowShopException($"The old plan uses machine {Wording.Quote(was.Name)}, which the problem lacks. Keep it, and give it downtime.");
        OldPlan plan = Of("the old plan", schedule);
        return plan with { Steps = [.. plan.Steps.Select(Step)], Gone = gone };
    }

    /// <summary>The date holds where it differs from the number, since the plan may have had another start or other shifts.</summary>
    private static decimal Time(Moment moment, bool isStart, PlanClock clock, ShopClock dates, Func<string> place)
    {
        if (moment.Clock is { } date && (clock.HasDates || moment.Time is null))
        {
            return (moment.Time is { } written ? clock.Agreed(written, date, isStart) : null) ?? dates.Time(date, clock.HasDates ? "" : place());
        }

        return moment.Time is { } number && Numbers.Fits(number) ? clock.TimeOf(number, isStart)
            : throw new FlowShopException($"{place()} is missing, or past the limit of 2^62.");
    }

    private static OldPlan Of(string source, Schedule schedule) => new(
        source,
        [.. schedule.Operations.OrderBy(each => (each.Start, each.End))
            .Select(each => new PlannedStep(each, each.End - each.Start, PastColumns.Paused(schedule, each), schedule.HasStarted(each)))],
        [],
        schedule.Problem.Definition.Now);

    /// <summary>A problem that serves only to look names up in.</summary>
    private static Problem WithJobs(Problem problem, string[] names) => new(
        [.. problem.Jobs, .. names.Select(name => new Job { Name = name, Times = [.. problem.Machines.Select(_ => (decimal?)0)] })],
        problem.Machines.Select(machine =>
            new Machine { Name = machine.Name, Units = machine.Units?.Select(unit => new MachineUnit { Name = unit.Name }).ToArray() }),
        problem.Factories);
}
