using System.Text;
using FlowShop.Formats.Handovers;
using FlowShop.Formats.Schedules;

namespace FlowShop.Formats.Replanning;

/// <summary>A schedule's input, which is loaded once and understood for a problem with or without its past.</summary>
internal sealed class StoredPlan(Func<Problem, GivenSchedule> load, TableSource? file = null)
{
    private GivenSchedule? last;
    private OldPlan? bare;

    public Handover Handover => file is null ? new([]) : HandoverReader.Of(file);

    /// <summary>The problem that it was made for, if it says.</summary>
    public Problem? Then => file is null ? null : HandoverReader.ProblemIn(Handover, file.Name);

    public static StoredPlan Of(TableSource file, Encoding? encoding) =>
        new(problem => ScheduleReader.Recognise(new GivenSchedule(problem, file.Name), file.Content, encoding), file);

    public static StoredPlan Of(Stream stream, string name, Encoding? encoding) => Of(new TableSource(name, InputBytes.FromStream(stream, name)), encoding);

    /// <summary>A file or, if no file has that name, the text itself. The file may be a pipe, which can be read only once.</summary>
    public static StoredPlan Of(string pathOrOrder, Encoding? encoding) =>
        Path.Exists(pathOrOrder) ? Of(TableSource.Load(pathOrOrder), encoding) : new(problem => ScheduleReader.Load(problem, pathOrOrder));

    public GivenSchedule For(Problem problem) => last = last?.Problem == problem ? last : load(problem);

    /// <summary>When the plan was made, if it is a re-plan.</summary>
    public decimal? MadeAt(Problem problem) => For(problem) is { Record.Now.IsGiven: true } given
        ? Time(given.Record.Now, isStart: true, new(given), new(problem), () => $"{given.Source}: now")
        : null;

    /// <summary>When it starts, or else its first operation does, if it has dates.</summary>
    public DateTime? FirstDate(Problem problem) => Then?.Definition.StartAt ?? For(problem).Operations.Min(each => each.Start.Clock);

    /// <summary>The plan on the problem's clock. An order without times is timed as it would have run.</summary>
    public OldPlan Timed(Problem problem, decimal now, List<Message> notes)
    {
        GivenSchedule given = For(problem);
        bool isTimed = given.IsTimed || (given.UnknownJobs.Count > 0 && load(WithJobs(problem, [.. given.UnknownJobs])).IsTimed);
        MachineOrders? untimed = isTimed ? null : given.ToStart().Orders;
        notes.AddRange(given.Notes);
        if (untimed is not null)
        {
            int[] missing = OrdersValidation.MissingJobs(problem, untimed);
            notes.Add($"{given.Source} has no times, so every operation was taken to start as early as it could.");
            OldPlan plan = Of(given.Source, Schedule.Closest(problem, RemainingOrders.Completed(problem, untimed)).Schedule);
            return plan with { Steps = [.. plan.Steps.Where(step => Array.BinarySearch(missing, step.At.Job) < 0)] };
        }

        EarlierShop? earlier = Then is { } then ? new(then, problem) : null;
        Diary diary = earlier is null ? Diary.Empty : Handover.Diary?.Mapped(earlier.Moment, earlier.Length) ?? Diary.Empty;
        string[] gone = [.. given.UnknownJobs.Union(diary.Former.Select(order => order.Name).Where(name => given.Jobs.Find(name) is null))];
        ILookup<string, string> labels = given.Record.Labels(gone.ToHashSet());
        GivenSchedule all = gone.Length == 0 ? given : load(WithJobs(problem, gone));
        if (all.UnknownMachines.Count > 0)
        {
            notes.Add($"Machines of {given.Source} that are not in the problem were dropped: {Wording.QuoteAll(all.UnknownMachines)}.");
        }

        var marks = new Dictionary<(int?, int?), Mark>();
        all.Record.Marks.ForEach(each =>
            marks[(all.Jobs.FindGuarded(each.Job), all.Machines.FindGuarded(each.Machine) ?? all.Units.Find(each.Machine)?.Machine)] = each.Mark);
        (var clock, var dates) = (new PlanClock(given), new ShopClock(problem));

        // Of a stage that has become a single machine, the first stays.
        string FirstUnit(int machine) => Then?.Machines.FirstOrDefault(stage => stage.Name == problem.Machines[machine].Name)?.Units?[0].Name
            ?? all.FormerUnits.First(unit => unit.Key.Machine == machine).Value;
        bool IsGone(GivenOperation each) => all.FormerUnits.TryGetValue((each.Job, each.Machine!.Value), out string? unit)
            ? unit != FirstUnit(each.Machine.Value)
            : each.Unit is null && all.HasLostUnits(each.Machine.Value);
        PlannedStep Step(GivenOperation each)
        {
            (int machine, Job job) = (each.Machine!.Value, all.Problem.Jobs[each.Job]);
            string Where() => $"{given.Source}: the time of job {Wording.Quote(job.Name)} on machine {Wording.Quote(problem.Machines[machine].Name)}";
            Station station = problem.Shop.Stations[machine][each.Unit ?? 0];
            decimal start = Time(each.Start, isStart: true, clock, dates, Where);
            decimal end = !each.End.IsGiven ? station.EndOfWork(start, station.TimeOf(job) ?? 0)
                : each.End == each.Start ? start
                : Time(each.End, isStart: false, clock, dates, Where);
            (string? state, decimal? paused, decimal? setupStart, decimal? setupEnd) = marks.GetValueOrDefault((each.Job, machine));
            decimal length = each.End.Time - each.Start.Time ?? end - start;
            if (clock.CountsWorkingTime && each is { Start.Time: not null, End.Time: not null })
            {
                (length, paused) = (end - start, end - start - station.OpenTimeOf(length - (paused ?? 0)));
            }

            if (earlier?.Open(station, start, end) is { } open)
            {
                (length, paused) = (end - start, end - start - open);
            }

            decimal Beside(decimal time) => station.Grid.Snap(start + (earlier?.Length(time - each.Start.Time!.Value) ?? time - each.Start.Time!.Value));
            bool hasChangeover = setupStart < setupEnd && each.Start.Time is not null && !clock.CountsWorkingTime;

            // A single machine that has become a stage is the first of that.
            return end < start ? throw new FlowShopException($"{Where()} ends before it starts.")
                : IsGone(each) && start < now
                ? throw new FlowShopException($"{Where()} lies before now, but on a machine that is gone. Keep that machine, and give it downtime.")
                : new(new(each.Job, machine, start, end, each.Factory) { Unit = each.Unit ?? 0 },
                    length, paused, state is PlanRecord.Done or PlanRecord.Running)
                {
                    HasUnit = each.Unit is not null || !all.HasLostUnits(machine),
                    Changeover = hasChangeover ? new(Beside(setupStart!.Value), Beside(setupEnd!.Value)) : null,
                };
        }

        GivenOperation[] listed = [.. all.InTimeOrder()];
        PlannedStep[] steps = Array.ConvertAll(listed, Step);
        if (earlier is null && clock.HasDates
            && Array.Exists(listed, each => each.Start is ({ } number, { } date) && clock.Agreed(number, date, isStart: true) is null))
        {
            notes.Add($"{given.Source} was written under another start or other working hours, so its dates were used.");
        }

        Operation? Fact(string job, string machine, string? unit, int factory, decimal start, decimal end) =>
            (all.Jobs.Find(job), all.Machines.Find(machine), all.Units.Find(unit ?? machine)) is ({ } known, var stage, var on)
                && (on?.Machine ?? stage) is { } place && factory < problem.Factories
                ? new(known, place, start, end, factory) { Unit = on?.Unit ?? 0 }
                : null;

        // Of an order that had left the sheet, the diary has all that is true. The plan has at most what held a machine.
        HashSet<string> former = [.. diary.Former.Select(order => order.Name)];
        IEnumerable<PlannedStep> facts =
            from work in diary.Work
            where former.Contains(work.Job)
            let at = Fact(work.Job, work.Machine, work.Unit, work.Factory, work.Start, work.End)
            where at is not null
            select new PlannedStep(at.Value, work.End - work.Start, work.End - work.Start - work.Actual, HadBegun: true);
        ILookup<(string, string), int> places = diary.Work.Index().ToLookup(work => (work.Item.Job, work.Item.Machine), work => work.Index);
        int Place(Operation at) => places[(all.Problem.Jobs[at.Job].Name, problem.Machines[at.Machine].Name)].FirstOrDefault(int.MaxValue);
        steps = former.Count == 0 ? steps : [.. steps.Where(step => !former.Contains(all.Problem.Jobs[step.At.Job].Name)).Concat(facts)
            .OrderBy(step => (step.At.Start, step.At.End, Place(step.At)))];
        FormerOrder? OrderOf(string name) =>
            diary.Former.FirstOrDefault(order => order.Name == name)
                ?? (earlier?.JobOf(name) is { } job ? new(name, job.Due ?? job.Deadline, job.Family) : null);
        return new(given.Source, steps, [.. gone.Select(name => new GoneJob(name, [.. labels[name]]) { Order = OrderOf(name) })], MadeAt(problem))
        {
            Shop = earlier,
            Diary = diary,
            Changeovers = [.. (Then?.Definition.StartedChangeovers ?? [])
                .Select(each => Fact(each.Job, each.Machine, each.Unit, each.Factory, earlier!.Moment(each.Start), earlier.Moment(each.End)))
                .OfType<Operation>()],
        };
    }

    /// <summary>A job of a plan that does not say what it was made for, as far as its operations and a JSON plan's list of jobs tell.</summary>
    public Job Rebuilt(Problem problem, string name)
    {
        OldPlan plan = bare ??= Timed(problem, now: 0, []);
        int job = problem.Jobs.Count + plan.Gone.Index().First(gone => gone.Item.Name == name).Index;
        decimal?[] times = new decimal?[problem.Machines.Count];
        foreach (PlannedStep step in plan.Steps.Where(step => step.At.Job == job))
        {
            times[step.At.Machine] = problem.Shop.Stations[step.At.Machine][0].Hours.WorkIn(step.Length - (step.Paused ?? 0));
        }

        (GivenSchedule given, var dates) = (For(problem), new ShopClock(problem));
        (string? family, Moment due) = given.Record.Jobs.GetValueOrDefault(name);
        decimal? dueAt = due.IsGiven ? Time(due, isStart: false, new(given), dates, () => given.Source) : null;
        return new() { Name = name, Times = times, Family = family, Due = dueAt };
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
        Station? Became(Station was) => was.Stage.Units is null ? Array.Find(problem.Shop.Stations, stage => stage[0].Stage.Name == was.Name)?[0] : null;
        Operation Moved(Operation at) => schedule.StationOf(at) is var was && at.Factory < problem.Factories
            && (stations.GetValueOrDefault((was.Stage.Name, was.Name)) ?? Became(was)) is { } on
            ? at with { Job = numbers[at.Job], Machine = on.Machine, Unit = on.Unit }
            : throw new FlowShopException($"The old plan uses machine {Wording.Quote(was.Name)}, which the problem lacks. Keep it, and give it downtime.");
        OldPlan plan = Of("the old plan", schedule);
        return plan with
        {
            Steps = [.. plan.Steps.Select(step => step with { At = Moved(step.At) })],
            Changeovers = [.. before.StartedChangeovers.Select(Moved)],
            Gone = gone,
            Shop = new(before, problem),
        };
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
        [.. schedule.Operations.Select((each, index) =>
            new PlannedStep(each, each.End - each.Start, PastColumns.Paused(schedule, each), schedule.HasStarted(each))
        {
            Changeover = schedule.ChangeoverBefore(index),
        }).OrderBy(step => (step.At.Start, step.At.End))],
        [],
        schedule.Problem.Definition.Now);

    /// <summary>A problem that serves only to look names up in.</summary>
    private static Problem WithJobs(Problem problem, string[] names) => new(
        [.. problem.Jobs, .. names.Select(name => new Job { Name = name, Times = [.. problem.Machines.Select(_ => (decimal?)0)] })],
        problem.Machines.Select(machine =>
            new Machine { Name = machine.Name, Units = machine.Units?.Select(unit => new MachineUnit { Name = unit.Name }).ToArray() }),
        problem.Factories);
}
