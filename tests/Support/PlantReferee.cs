namespace FlowShop.Testing;

/// <summary>
/// The tests' referee for the rules of a plant, on whole numbers. It starts every operation at 0, and moves one that breaks a rule
/// a step later until none does. It reads only the public model, and counts open time step by step.
/// </summary>
internal sealed class PlantReferee(Problem problem)
{
    /// <summary>No schedule of a test problem ends later.</summary>
    private readonly int horizon = RandomPlants.HasHours(problem) ? 500 : 130;

    private readonly Dictionary<(int, int), int[]> openBefore = [];
    private readonly int now = (int)(problem.Definition.Now ?? 0);

    private readonly Operation[] changeovers =
    [
        .. from begun in problem.Definition.StartedChangeovers
           let job = problem.Jobs.ToList().FindIndex(each => each.Name == begun.Job)
           let machine = problem.Machines.ToList().FindIndex(each => each.Name == begun.Machine)
           orderby begun.Start
           select new Operation(job, machine, begun.Start, begun.End, begun.Factory)
           {
               Unit = problem.Machines[machine].Units?.ToList().FindIndex(each => each.Name == begun.Unit) ?? 0,
           },
    ];

    // For the plan being timed: where each operation's job comes from and goes, or −1.
    private (int Above, int Below)[] route = [];

    /// <summary>Every way to order the operations that have not started: as lists of operations, each machine's in its order.</summary>
    public IEnumerable<Operation[]> Plans(bool passing)
    {
        int[] jobs = [.. Enumerable.Range(0, problem.Jobs.Count)];
        var factories = jobs.Aggregate<int, IEnumerable<int[]>>([[]], (all, job) =>
            from before in all
            from factory in Enumerable.Range(0, problem.Factories)
            where problem.Started.All(started => started.Job != job || started.Factory == factory)
            select (int[])[.. before, factory]);
        IEnumerable<Operation[]> Stage(int machine, int[] order, int[] factory) =>
            order.Where(job => IsPending(job, machine)).Aggregate<int, IEnumerable<Operation[]>>(
            [[]], (all, job) =>
            from before in all
            from unit in Enumerable.Range(before.Length > 0 ? before[^1].Unit : 0, problem.Machines[machine].Units?.Count ?? 1)
            let operation = new Operation(job, machine, 0, 0, factory[job]) { Unit = unit }
            where unit < (problem.Machines[machine].Units?.Count ?? 1) && Time(operation) is not null
            select (Operation[])[.. before, operation]);
        IEnumerable<int> machines = Enumerable.Range(0, problem.Machines.Count);
        return passing
            ? factories.SelectMany(factory => machines.Aggregate<int, IEnumerable<Operation[]>>([[]], (all, machine) =>
                from before in all
                from order in BruteForce.Permutations([.. jobs.Where(job => IsPending(job, machine))])
                from stage in Stage(machine, order, factory)
                select (Operation[])[.. before, .. stage]))
            : from factory in factories
              from order in BruteForce.Permutations(jobs)
              select machines.SelectMany(machine => Stage(machine, order, factory).Single()).ToArray();
    }

    public MachineOrders Orders(Operation[] plan) => MachineOrders.FromFactories(Enumerable.Range(0, problem.Factories).Select(factory =>
        MachineOrders.FromMachines(Enumerable.Range(0, problem.Machines.Count).Select(machine =>
            plan.Where(each => each.Factory == factory && each.Machine == machine).Select(each => each.Job)))))
        .WithUnits(plan.Select(each => (each.Job, each.Machine, each.Unit)));

    /// <summary>The earliest schedule, with the past first; null if there is none.</summary>
    public Operation[]? Timed(Operation[] plan)
    {
        Operation[] all = [.. problem.Started.OrderBy(each => (each.Start, each.End)), .. plan.Select(each => At(each, 0))];
        int Neighbour(int index, int step) => all.Index()
            .Where(each => each.Item.Job == all[index].Job && (each.Item.Machine - all[index].Machine) * step > 0)
            .OrderBy(each => each.Item.Machine * step).Select(each => each.Index).FirstOrDefault(-1);
        route = [.. Enumerable.Range(0, all.Length).Select(index => (Neighbour(index, -1), Neighbour(index, 1)))];
        if (Enumerable.Range(problem.Started.Count, plan.Length).Any(index => Setup(all, index) == Machine.Forbidden))
        {
            return null;
        }

        for (bool moved = true; moved;)
        {
            moved = false;
            for (int index = problem.Started.Count; index < all.Length; index++)
            {
                for (; all[index].End < horizon && IsTooEarly(all, index); moved = true)
                {
                    all[index] = At(all[index], all[index].Start + 1);
                }

                if (all[index].End >= horizon)
                {
                    return null;
                }
            }
        }

        bool late = all.Any(each => each.End > problem.Jobs[each.Job].Deadline)
            || Enumerable.Range(0, problem.Started.Count).Any(index => HoldsNextTooLong(all, index))
            || Enumerable.Range(problem.Started.Count, plan.Length).Any(index => Prepared(all, index) is not null && IdlesTooLong(all, index));
        return late ? null : all;
    }

    public decimal Value(Operation[] all, Objective objective, Operation[]? earlier = null)
    {
        var jobs = problem.Jobs.Select((job, index) => (job.Weight, job.Due, End: all.Where(each => each.Job == index).Max(each => each.End))).ToArray();
        return objective switch
        {
            Objective.Makespan => jobs.Max(job => job.End),
            Objective.TotalCompletion => jobs.Sum(job => job.Weight * job.End),
            Objective.TotalTardiness => jobs.Sum(job => job.End > job.Due ? job.Weight * (job.End - job.Due.Value) : 0),
            Objective.EarlinessTardiness => jobs.Sum(job => job.Weight * Math.Abs(job.End - (job.Due ?? job.End))),
            Objective.MaxLateness => jobs.Max(job => job.End - job.Due)!.Value,
            Objective.LateJobs => jobs.Sum(job => job.End > job.Due ? job.Weight : 0),
            Objective.TotalSetup => Enumerable.Range(0, all.Length).Skip(problem.Started.Count).Sum(index => Setup(all, index)),
            _ => all.Skip(problem.Started.Count).GroupBy(Seat).Sum(seat =>
            {
                int[] was = [.. earlier!.Where(each => Seat(each) == seat.Key).Select(each => each.Job)];
                int[] kept = [.. seat.Select(each => Array.IndexOf(was, each.Job))];
                return kept.Length - Enumerable.Range(0, 1 << kept.Length).Select(bits => kept.Where((_, at) => (bits >> at) % 2 == 1).ToArray())
                    .Where(some => !some.Contains(-1) && some.SequenceEqual(some.Order())).Max(some => some.Length);
            }),
        };
    }

    private static (int, int, int) Seat(Operation operation) => (operation.Factory, operation.Machine, operation.Unit);

    private static int Before(Operation[] all, int index) => index == 0 ? -1 : Array.FindLastIndex(all, index - 1, each => Seat(each) == Seat(all[index]));

    private bool IsPending(int job, int machine) =>
        problem.Jobs[job].Times[machine] is not null && !problem.Started.Any(each => each.Job == job && each.Machine == machine);

    private MachineUnit Unit(Operation on) => problem.Machines[on.Machine].Units?[on.Unit] ?? new();

    private decimal? Time(Operation on) =>
        problem.Jobs[on.Job].UnitTimes is { } own && problem.Machines[on.Machine].Units?.Any(unit => own.ContainsKey(unit.Name)) == true
            ? (own.TryGetValue(Unit(on).Name, out decimal time) ? time : null)
            : problem.Jobs[on.Job].Times[on.Machine];

    /// <summary>Calendars are in hours from a Monday's midnight, with one shift such as 22-6, on every day or from Monday to Friday.</summary>
    private bool IsOpen(Operation on, int time)
    {
        Machine stage = problem.Machines[on.Machine];
        WorkingHours? hours = Unit(on).Calendar ?? stage.Calendar ?? problem.Definition.Calendar;
        int[] shift = [.. (hours?.Shifts is null or "none" ? "0-24" : hours.Shifts).Split('-').Select(int.Parse)];
        int since = time + 168 - shift[0], length = shift[1] - shift[0] + (shift[1] > shift[0] ? 0 : 24);
        bool Holds(TimeInterval span) => span.From <= time && time < span.To;
        bool usual = hours?.Shifts != "none" && since % 24 < length && (hours?.WorkDays is null || since / 24 % 7 < 5);
        return (usual || stage.ExtraHours.Concat(Unit(on).ExtraHours).Any(Holds)) && !stage.Downtime.Concat(Unit(on).Downtime).Any(Holds);
    }

    private decimal Open(Operation on, decimal from, decimal to)
    {
        if (!openBefore.TryGetValue((on.Machine, on.Unit), out int[]? before))
        {
            int count = 0;
            before = openBefore[(on.Machine, on.Unit)] = [0, .. Enumerable.Range(0, 3 * horizon).Select(time => count += IsOpen(on, time) ? 1 : 0)];
        }

        return before[(int)to] - before[(int)from];
    }

    private decimal Worked(Operation on, decimal work)
    {
        decimal end = on.Start;
        while (end < 2 * horizon && Open(on, on.Start, end) < work)
        {
            end++;
        }

        return end;
    }

    private Operation At(Operation operation, decimal start) =>
        operation with { Start = start, End = Worked(operation with { Start = start }, Time(operation)!.Value) };

    private decimal EndBefore(Operation[] all, int index) =>
        Before(all, index) is int before && before >= problem.Started.Count ? all[before].End
        : Prepared(all, index)?.End ?? problem.Started.Where(each => Seat(each) == Seat(all[index])).Max(each => each.End);

    /// <summary>For a machine's next operation, the changeover that has begun there since its last one. The machine has rested before that.</summary>
    private Operation? Prepared(Operation[] all, int index) => Before(all, index) >= problem.Started.Count ? null : changeovers
        .Where(each => Seat(each) == Seat(all[index]) && problem.Started.All(work => Seat(work) != Seat(each) || work.End <= each.Start))
        .Cast<Operation?>().LastOrDefault();

    private decimal Rested(Operation[] all, int index) =>
        Prepared(all, index) is { } on ? Unit(on).MinIdle ?? problem.Machines[on.Machine].MinIdle : 0;

    private decimal Setup(Operation[] all, int index)
    {
        (Operation on, Machine stage, int before) = (all[index], problem.Machines[all[index].Machine], Before(all, index));
        Operation? last = Prepared(all, index) ?? (before >= 0 ? all[before] : null);
        string? from = last is { Job: var job } ? problem.Jobs[job].Family : Unit(on).SetFor ?? stage.SetFor;
        var table = Unit(on).FamilySetups ?? stage.FamilySetups;
        return from is null ? 0 : table?.GetValueOrDefault(from)?.GetValueOrDefault(problem.Jobs[on.Job].Family!) ?? 0;
    }

    private bool IsTooEarly(Operation[] all, int index)
    {
        (Operation on, Job job, Machine stage) = (all[index], problem.Jobs[all[index].Job], problem.Machines[all[index].Machine]);
        (int before, int above, decimal setup) = (Before(all, index), route[index].Above, Setup(all, index));
        decimal opens = Math.Max(now, Unit(on).AvailableFrom ?? stage.AvailableFrom);
        bool IsNamed(Operation other, IReadOnlyList<string> names) => names.Contains(problem.Jobs[other.Job].Name);
        bool Waits(int other) => Seat(all[other]) == Seat(on) && route[other].Below is int next && next >= problem.Started.Count
            && (all[next].Start > on.Start || Open(on, all[next].Start, on.Start) < setup);
        return on.Start < Math.Max(opens, job.Release) || Open(on, on.Start, on.Start + 1) == 0 || Open(on, opens, on.Start) < setup
            || (!(Unit(on).Interruptible ?? stage.Interruptible) && on.End - on.Start != Time(on))
            || ((before >= 0 || Prepared(all, index) is not null) && EndBefore(all, index) is var free
                && (on.Start < free || Open(on, free, on.Start) + Rested(all, index) < setup + (Unit(on).MinIdle ?? stage.MinIdle)))
            || (above >= 0 && Enumerable.Range(1, job.Batches).Any(batch => IsAheadOfBatch(all[above], on, batch, job.Batches)))
            || (above >= 0 && problem.Machines[all[above].Machine] is var left && (left.Whole || stage.Whole) && on.Start < all[above].End + left.MinWait)
            || (above >= 0 && above < problem.Started.Count
                && all.Skip(problem.Started.Count).Any(each => each.Job == on.Job && each.Machine < on.Machine && each.End > on.Start))
            || (job.Behind.Count > 0
                && all.Any(other => IsNamed(other, job.Behind) && other.Machine == on.Machine && other.Factory == on.Factory && other.End > on.Start))
            || (above < 0 && job.After.Count > 0
                && problem.Started.All(each => each.Job != on.Job) && all.Any(other => IsNamed(other, job.After) && other.End > on.Start))
            || (stage.Buffer is { } room && Enumerable.Range(0, index).Count(Waits) > room)
            || HoldsNextTooLong(all, index);
    }

    private bool IsAheadOfBatch(Operation above, Operation on, int batch, int batches)
    {
        decimal ends = batch == batches ? above.End : Worked(above, Math.Ceiling(Open(above, above.Start, above.End) * batch / batches));
        decimal starts = Worked(on, Math.Floor(Time(on)!.Value * (batch - 1) / batches) + 1) - 1;
        return starts < ends + problem.Machines[above.Machine].MinWait;
    }

    /// <summary>
    /// Whether the job's next operation, or the machine's, comes too long after this one. The past drops a limit that it has broken by
    /// itself.
    /// </summary>
    private bool HoldsNextTooLong(Operation[] all, int index)
    {
        (Operation on, Machine stage, int past) = (all[index], problem.Machines[all[index].Machine], problem.Started.Count);
        (int below, int next) = (route[index].Below, Array.FindIndex(all, index + 1, each => Seat(each) == Seat(on)));
        return (below >= past && all[below].Start - on.End > stage.MaxWait
                && !(index < past && IsDropped($"\"{problem.Jobs[on.Job].Name}\" waits too long after machine \"{stage.Name}\"")))
            || (next >= past && IdlesTooLong(all, next));
    }

    private bool IdlesTooLong(Operation[] all, int index)
    {
        (Operation on, Machine stage) = (all[index], problem.Machines[all[index].Machine]);
        return Open(on, EndBefore(all, index), on.Start) + Rested(all, index) - Setup(all, index) > (Unit(on).MaxIdle ?? stage.MaxIdle)
            && !(Before(all, index) < problem.Started.Count && IsDropped($"\"{(stage.Units is null ? stage.Name : Unit(on).Name)}\" stands too long"));
    }

    private bool IsDropped(string words) => problem.Notes.Any(note => note.Contains(words, StringComparison.Ordinal));
}
