namespace FlowShop.Formats.Replanning;

/// <summary>
/// Works out what has begun by now. Facts come first: what is reported, and what an earlier re-plan recorded. The rest went to plan as
/// far as it could, so it waited for late work ahead of it and paused for downtime.
/// </summary>
internal sealed class History
{
    private readonly Problem problem;
    private readonly decimal now;

    // What had not begun at the last re-plan did not begin before it.
    private readonly decimal known;
    private readonly Dictionary<(int Job, int Machine), Actual> actuals;
    private readonly PlannedSteps planned;
    private readonly OrderedDictionary<(int Job, int Machine), Operation> begun = [];
    private readonly Dictionary<(int Factory, int Machine, int Unit), PlannedStep> lastPlanned = [];
    private readonly ILookup<(int Factory, int Machine, int Unit), Actual> reportedOn;
    private readonly Dictionary<int, int> factories = [];
    private readonly IReadOnlySet<(int, int)> shortened;
    private readonly Station[][] stations;
    private readonly EarlierShop? earlier;

    /// <param name="problem">Today's problem.</param>
    /// <param name="old">The old plan.</param>
    /// <param name="reported">The actuals.</param>
    /// <param name="now">The time now.</param>
    /// <param name="shortened">The operations whose time a yield has changed since the old plan.</param>
    /// <param name="start">When today's input starts.</param>
    public History(Problem problem, OldPlan old, IEnumerable<Actual> reported, decimal now, IReadOnlySet<(int, int)>? shortened = null, decimal start = 0)
    {
        (this.problem, this.now, this.shortened, earlier) = (problem, now, shortened ?? new HashSet<(int, int)>(), old.Shop);
        decimal until = Math.Min(now, old.Steps.Select(step => step.At.End).DefaultIfEmpty().Max());
        stations = Array.ConvertAll(problem.Shop.Stations, stage => Array.ConvertAll(stage, station => old.Shop?.Worked(station, until, start) ?? station));
        planned = new(problem, old.Steps);
        known = Math.Max(problem.Definition.Now ?? decimal.MinValue, old.Now ?? decimal.MinValue);
        actuals = reported.Select(Seated).ToDictionary(actual => (actual.Job, actual.Machine));
        reportedOn = actuals.Values.Where(actual => actual.State != WorkState.NotBegun).OrderBy(actual => actual.Start)
            .ToLookup(actual => (actual.Factory!.Value, actual.Machine, actual.Unit!.Value));

        // Of the problem's own past and the plan's, the later holds.
        bool recordHolds = old.Now > (problem.Definition.Now ?? decimal.MinValue);
        foreach (Operation fact in problem.Started.Where(fact => !(recordHolds && planned[fact.Job, fact.Machine] is not null)))
        {
            Settle(fact.Job, fact.Machine, fact, fact.End > now ? Work(fact, StationOf(fact).Open(fact.Start, fact.End)) : null);
        }

        foreach (PlannedStep step in planned.InWorkingOrder())
        {
            Follow(step, recordHolds && step.HadBegun);
            lastPlanned[SeatOf(step.At)] = step;
        }

        foreach (Actual actual in actuals.Values.OrderBy(actual => actual.Machine).Where(actual => !begun.ContainsKey((actual.Job, actual.Machine))))
        {
            Settle(actual.Job, actual.Machine, null, null);
        }

        FillSkippedSteps();
        Changeovers = new PastChangeovers(this, problem, old, known, now).Find(recordHolds ? old.Changeovers : problem.StartedChangeovers);
    }

    public PlannedSteps Planned => planned;

    /// <summary>The changeovers that have begun.</summary>
    public IReadOnlyList<Operation> Changeovers { get; }

    /// <summary>The operations that have begun. Those at the same time stand in the order of the work.</summary>
    public IEnumerable<Operation> Begun => begun.Values;

    /// <summary>What the plan had under way by now, that is not reported and cannot have begun.</summary>
    public List<Operation> HeldUp { get; } = [];

    /// <summary>What is taken as done because a later step has begun.</summary>
    public List<Operation> Skipped { get; } = [];

    /// <summary>Running work that downtime has made longer.</summary>
    public List<Operation> Paused { get; } = [];

    /// <summary>What an earlier re-plan recorded as done, in hours for which downtime has been given since.</summary>
    public List<Operation> Doubted { get; } = [];

    /// <summary>What is reported as running for longer than it takes, without a word on what is left.</summary>
    public List<Operation> Overdue { get; } = [];

    public bool IsReported(in Operation operation) => actuals.ContainsKey((operation.Job, operation.Machine));

    public bool HasBegun(int job, int machine) => begun.ContainsKey((job, machine));

    /// <summary>A machine with the hours that it has kept until now, and will keep from now on.</summary>
    public Station StationOf(in Operation operation) => stations[operation.Machine][operation.Unit];

    /// <summary>The open time that the plan gave an operation.</summary>
    public decimal PlannedWork(in Operation operation) => Work(operation) ?? 0;

    /// <summary>The open time that the plan gave the changeover before an operation.</summary>
    public decimal ChangeoverWork(PlannedStep step) =>
        step.Changeover is var (from, to) ? earlier?.Open(StationOf(step.At), from, to) ?? StationOf(step.At).Open(from, to) : 0;

    public static (int Factory, int Machine, int Unit) SeatOf(Operation operation) => (operation.Factory, operation.Machine, operation.Unit);

    /// <summary>Whether a machine is down at a time, or at any from then until another. Other shifts say nothing of the past, but downtime does.</summary>
    private static bool IsDown(Station station, decimal from, decimal to) =>
        station.Rules.Downtime.Any(down => down.To > from && (down.From < to || down.From <= from));

    /// <summary>A share of some work, rounded up to its own decimals, or to two if it is short.</summary>
    private static decimal Part(decimal work, decimal share) =>
        Figures.Trim(Math.Round(Math.Round(share * work, 12), Math.Max(work.Scale, work < 20 ? 2 : 0), MidpointRounding.ToPositiveInfinity));

    /// <summary>The report with its unit and factory, which are the planned ones unless it says otherwise.</summary>
    private Actual Seated(Actual actual)
    {
        if (actual.State == WorkState.NotBegun)
        {
            return actual;
        }

        Operation? before = planned[actual.Job, actual.Machine]?.At
            ?? problem.Started.Cast<Operation?>().FirstOrDefault(fact => (fact!.Value.Job, fact.Value.Machine) == (actual.Job, actual.Machine));
        Station[] able = Array.FindAll(problem.Shop.Stations[actual.Machine], station =>
            station.Stage.Units is null || planned.JobOf(actual.Job) is not { } job || station.TimeOf(job) is not null);
        int unit = actual.Unit ?? before?.Unit ?? (able is [Station only] ? only.Unit : throw new FlowShopException(
            $"{actual.Place}: say which machine of {Wording.Quote(problem.Machines[actual.Machine].Name)} it is: "
            + $"{Wording.QuoteAll(problem.Shop.Stations[actual.Machine].Select(station => station.Name))}."));
        int factory = actual.Factory ?? (factories.TryGetValue(actual.Job, out int chosen) ? chosen : before?.Factory)
            ?? (problem.Factories == 1 ? 0 : throw new FlowShopException($"{actual.Place}: say in which factory it is, in a column \"Factory\"."));
        return factories.TryAdd(actual.Job, factory) || factories[actual.Job] == factory
            ? actual with { Unit = unit, Factory = factory }
            : throw new FlowShopException(Invariant($"{actual.Place}: another row has this job in factory {factories[actual.Job] + 1}."));
    }

    /// <summary>The open time that an operation takes. Once it has begun that is the old plan's, whatever the quantity is now.</summary>
    private decimal? Work(in Operation at, decimal? otherwise = null)
    {
        Station station = StationOf(at);
        decimal? time = planned.JobOf(at.Job) is { } job ? station.TimeOf(job) : null;
        if (planned[at.Job, at.Machine] is not { } step || step.At.Unit != at.Unit
            || shortened.Contains((at.Job, at.Machine)))
        {
            return otherwise ?? time;
        }

        bool holdsPauses = step.Paused is null && time <= step.Length && (!station.Hours.IsAlwaysOpen || time == station.Open(step.At.Start, step.At.End));
        return holdsPauses ? time : Math.Max(0, station.Grid.Snap(step.Length - (step.Paused ?? 0)));
    }

    private void Follow(PlannedStep step, bool isFact)
    {
        (Operation at, (int, int) key) = (step.At, (step.At.Job, step.At.Machine));
        if (begun.ContainsKey(key) || (at.Start >= now && !isFact && !actuals.ContainsKey(key)))
        {
            return;
        }

        Station station = StationOf(at);
        decimal work = Work(at)!.Value;
        decimal? start = isFact ? at.Start : AssumedStart(step, work);
        Operation? assumed = start is not { } from || (from >= now && !isFact) ? null
            : isFact && at.End <= known ? at
            : at with { Start = from, End = from == at.Start ? AssumedEnd(step, work) : Math.Max(known, station.EndOfWork(from, work)) };
        assumed = assumed is { } lot && lot.End > known ? BehindItsFeed(lot, onlyIfLate: true) : assumed;
        Settle(at.Job, at.Machine, assumed is { } guess ? guess with { Factory = factories.GetValueOrDefault(at.Job, at.Factory) } : null, work);
        if (actuals.ContainsKey(key))
        {
            return;
        }

        if (!begun.TryGetValue(key, out Operation settled))
        {
            HeldUp.AddRange(at.Start >= known ? [at] : []);
        }
        else if (isFact && at.End <= known)
        {
            Doubted.AddRange(IsDown(station, at.Start, at.End) && earlier?.Open(station, at.Start, at.End) > station.Open(at.Start, at.End) ? [at] : []);
        }
        else if (settled.End > now && settled.End > at.End && IsDown(station, settled.Start, settled.End)
            && station.Open(settled.Start, settled.End) < station.Grid.Snap(settled.End - settled.Start - (step.Paused ?? 0)))
        {
            Paused.Add(settled);
        }
    }

    /// <summary>A lot that is fed in batches gets its last no sooner than the machine before it has ended.</summary>
    private Operation BehindItsFeed(Operation lot, bool onlyIfLate)
    {
        if (planned.Before(lot.Job, lot.Machine)?.At is not { } feed || !planned.MayOverlap(lot.Job, feed.Machine, lot.Machine)
            || !begun.TryGetValue((lot.Job, feed.Machine), out Operation fed) || fed.End <= (onlyIfLate ? feed.End : now))
        {
            return lot;
        }

        decimal batch = Part(Work(lot) ?? 0, 1m / planned.JobOf(lot.Job)!.Batches);
        batch = planned[lot.Job, lot.Machine]?.At.End - feed.End is { } gap ? Math.Clamp(gap, 0, batch) : batch;
        return lot with { End = Math.Max(lot.End, StationOf(lot).EndOfWork(fed.End, batch)) };
    }

    /// <summary>When an operation ends that began as planned. What was done by now was done in the hours that its plan had.</summary>
    private decimal AssumedEnd(PlannedStep step, decimal work)
    {
        (Operation at, Station station) = (step.At, StationOf(step.At));
        bool isShorter = shortened.Contains((at.Job, at.Machine));
        if (station.Open(at.Start, at.End) == work || (at.End <= now && !IsDown(station, at.Start, at.End) && !isShorter))
        {
            return at.End;
        }

        if (earlier is not null || isShorter || at.End <= now || IsDown(station, at.Start, now))
        {
            return Math.Max(known, station.EndOfWork(at.Start, work));
        }

        // The plan says for how long the work pauses, but not when. A pause that fits before now is taken to be over.
        decimal paused = at.End - at.Start - work, elapsed = now - at.Start;
        decimal done = elapsed >= paused && station.Open(at.Start, now) > elapsed - paused && (paused == 0 || elapsed > work) ? elapsed - paused
            : station.Open(at.Start, now);
        return station.EndOfWork(now, Math.Max(0, work - done));
    }

    /// <summary>When an operation began if all went to plan behind what is known; null if something that it waits for has not begun.</summary>
    private decimal? AssumedStart(PlannedStep step, decimal work)
    {
        (Operation at, Station station) = (step.At, StationOf(step.At));
        decimal start = Math.Max(at.Start, known);
        foreach ((Operation ahead, decimal wait, decimal changeover) in Ahead(step))
        {
            if (!begun.TryGetValue((ahead.Job, ahead.Machine), out Operation fact))
            {
                return null;
            }

            // A lot that moves on in batches waits only for its first batch.
            start = Math.Max(start, at.Start < ahead.End ? station.EndOfWork(at.Start, station.Open(ahead.Start, fact.Start))
                : fact.End > ahead.End
                    ? station.EndOfWork(fact.End + Math.Min(wait, at.Start - ahead.End), Math.Min(changeover, station.Open(ahead.End, at.Start)))
                : start);
        }

        if (step.Changeover is var (from, _) && IsDown(station, from, at.Start))
        {
            start = Math.Max(start, station.EndOfWork(from, ChangeoverWork(step)));
        }

        foreach (Actual other in reportedOn[SeatOf(at)].Where(other => other.Start is not null && other.Job != at.Job))
        {
            decimal until = begun.TryGetValue((other.Job, other.Machine), out Operation fact) ? fact.End : Reported(other, null, null).End;
            start = start < until && (other.Start <= start || (other.Start < station.EndOfWork(start, work) && !planned.IsBehind(other, at))) ? until : start;
        }

        return start == at.Start && !IsDown(station, start, start) ? start : station.Timetable is { } table ? table.StartAfter(start) : start;
    }

    /// <summary>The planned operations that one waits for, each with the least time until it: on the wall, and while its machine is open.</summary>
    private IEnumerable<(Operation Ahead, decimal Wait, decimal Changeover)> Ahead(PlannedStep step)
    {
        (Operation at, Station station, Job? job) = (step.At, StationOf(step.At), planned.JobOf(step.At.Job));
        PlannedStep? previous = planned.Before(at.Job, at.Machine);
        if (previous is not null)
        {
            yield return (previous.At, problem.Machines[previous.At.Machine].MinWait, 0);
        }

        foreach (PlannedStep other in planned.Awaited(step).Where(other => other != previous && other.At.End <= at.Start))
        {
            yield return (other.At, 0, 0);
        }

        // A machine that is reported at later work has gone on without what it left out.
        if (lastPlanned.GetValueOrDefault(SeatOf(at))?.At is { } last && (begun.TryGetValue((last.Job, last.Machine), out Operation fact)
            ? SeatOf(fact) == SeatOf(at)
            : !reportedOn[SeatOf(at)].Any(other => other.Job == at.Job || planned.IsBehind(other, at))))
        {
            yield return (last, 0, station.Rules.MinIdle
                + (job is null || planned.JobOf(last.Job) is null ? 0 : station.Setup(problem.Jobs, last.Job, at.Job)));
        }
    }

    /// <summary>Records an operation as it is reported, or else as it is assumed.</summary>
    private void Settle(int job, int machine, Operation? assumed, decimal? work)
    {
        if (actuals.GetValueOrDefault((job, machine)) is { } actual)
        {
            if (actual.State != WorkState.NotBegun)
            {
                Operation fact = Reported(actual, assumed, assumed?.Unit == actual.Unit ? work : null);
                begun[(job, machine)] = fact = actual is { State: WorkState.Running, End: null } ? BehindItsFeed(fact, onlyIfLate: false) : fact;
                Overdue.AddRange(actual is { State: WorkState.Running, End: null, TimeLeft: null, ShareLeft: null } && fact.End == now ? [fact] : []);
            }
        }
        else if (assumed is { } guess)
        {
            begun[(job, machine)] = guess.End > known && OverBy(guess) is { } limit && limit < guess.End
                ? guess with { Start = Math.Min(guess.Start, limit), End = limit }
                : guess;
        }
    }

    /// <summary>When an operation was over at the latest, since its job or its machine is reported to have gone on.</summary>
    private decimal? OverBy(Operation at) =>
        Enumerable.Range(at.Machine + 1, problem.Machines.Count - at.Machine - 1).Where(machine => !planned.MayOverlap(at.Job, at.Machine, machine))
            .Select(machine => actuals.GetValueOrDefault((at.Job, machine))).OfType<Actual>().Where(next => next.State != WorkState.NotBegun)
            .Concat(reportedOn[SeatOf(at)].Where(other => !(other.Start < at.Start) && planned.IsBehind(other, at)))
            .Min(next => (decimal?)Math.Min(now, next.Start ?? next.End ?? now));

    /// <summary>An operation as reported, with the times that the report leaves out taken from the plan and from its work.</summary>
    private Operation Reported(Actual actual, Operation? assumed, decimal? knownWork)
    {
        var at = new Operation(actual.Job, actual.Machine, actual.Start ?? assumed?.Start ?? now, 0, actual.Factory!.Value) { Unit = actual.Unit!.Value };
        Station station = StationOf(at);
        decimal work = knownWork ?? Work(at) ?? 0;
        decimal? left = actual.TimeLeft is { } time ? station.OpenTimeOf(time) : actual.ShareLeft is { } share ? Part(work, share) : null;
        decimal over = actual.State == WorkState.Done ? actual.End ?? Math.Min(now, OverBy(at) ?? now) : now;
        decimal start = actual.Start
            ?? (assumed?.Start is { } asPlanned && asPlanned <= over ? asPlanned
                : Math.Clamp(station.StartOfWork(over, work - (left ?? 0)), Math.Min(Free(at), over), over));
        decimal end = actual.End ?? (actual.State == WorkState.Done ? Math.Max(start, Math.Min(over, station.EndOfWork(start, work)))
            : left is { } rest ? station.EndOfWork(now, rest)
            : Math.Max(now, station.EndOfWork(start, work)));
        return at with { Start = start, End = end };
    }

    /// <summary>When the work that is planned ahead of an operation, on its machine and in its job, has ended.</summary>
    private decimal Free(Operation at) => Enumerable.Range(0, at.Machine).Select(machine => (at.Job, machine))
        .Concat(planned[at.Job, at.Machine] is not null && lastPlanned.GetValueOrDefault(SeatOf(at))?.At is { } last ? [(last.Job, last.Machine)] : [])
        .Select(key => begun.GetValueOrDefault(key).End).Append(0).Max();

    /// <summary>A step before one that has begun is done. It is put where it changes neither what runs on its machine nor the setup.</summary>
    private void FillSkippedSteps()
    {
        var lastStarts = begun.Values.GroupBy(SeatOf).ToDictionary(seat => seat.Key, seat => seat.Max(fact => fact.Start));
        foreach (int job in begun.Keys.Select(key => key.Job).Where(job => job < problem.Jobs.Count).Distinct().ToArray())
        {
            Operation? next = null;
            for (int machine = problem.Machines.Count - 1; machine >= 0; machine--)
            {
                if (!begun.ContainsKey((job, machine)) && next is { } later && problem.Jobs[job].Times[machine] is not null)
                {
                    int unit = planned[job, machine]?.At.Unit
                        ?? Array.FindIndex(problem.Shop.Stations[machine], station => station.TimeOf(problem.Jobs[job]) is not null);
                    Operation at = later with { Machine = machine, Unit = unit };
                    decimal end = Math.Min(later.Start, lastStarts.GetValueOrDefault(SeatOf(at), now));
                    decimal start = Math.Max(Math.Min(0, end), StationOf(at).StartOfWork(end, Work(at) ?? 0));
                    Skipped.Add(begun[(job, machine)] = at with { Start = start, End = end });
                }

                next = begun.TryGetValue((job, machine), out Operation fact) ? fact : next;
            }
        }

        HeldUp.RemoveAll(held => begun.ContainsKey((held.Job, held.Machine)));
    }
}
