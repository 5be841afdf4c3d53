namespace FlowShop.Formats.Replanning;

/// <summary>Works out the changeovers that have begun, once the operations that have are known. They too went to plan as far as they could.</summary>
/// <param name="history">The operations.</param>
/// <param name="problem">Today's problem.</param>
/// <param name="old">The old plan.</param>
/// <param name="known">What had not begun by this time did not begin before it.</param>
/// <param name="now">The time now.</param>
internal sealed class PastChangeovers(History history, Problem problem, OldPlan old, decimal known, decimal now)
{
    /// <param name="facts">Those that had begun at the last re-plan.</param>
    public List<Operation> Find(IEnumerable<Operation> facts)
    {
        var (recorded, work) = (facts.ToLookup(History.SeatOf), history.Begun.OrderBy(each => (each.Start, each.End)).ToLookup(History.SeatOf));
        var planned = old.Steps.ToLookup(step => History.SeatOf(step.At));
        return [.. recorded.Select(seat => seat.Key).Union(planned.Select(seat => seat.Key)).Union(work.Select(seat => seat.Key))
            .SelectMany(seat => OnSeat([.. recorded[seat]], [.. work[seat]], [.. planned[seat]]))];
    }

    private IEnumerable<Operation> OnSeat(Operation[] recorded, Operation[] work, PlannedStep[] planned)
    {
        // Each gap ends with an operation that has begun, and the last with the one that is planned next.
        for (int index = 0; index <= work.Length; index++)
        {
            (Operation? before, Operation? next) = (index > 0 ? work[index - 1] : null, index < work.Length ? work[index] : null);
            Operation? last = before;
            foreach (Operation fact in recorded.Where(fact => !(fact.Start < before?.End) && !(fact.Start >= next?.Start)).OrderBy(fact => fact.Start))
            {
                last = Resumed(fact, next?.Start);
                yield return last.Value;
            }

            int place = before is { } done ? Array.FindIndex(planned, step => step.At.Job == done.Job) : -1;
            PlannedStep? step = (before is null || place >= 0) && place + 1 < planned.Length ? planned[place + 1] : null;
            Operation? further = next is { } begun ? Before(begun, last, step?.At.Job == begun.Job ? step : null)
                : step is not null && !history.HasBegun(step.At.Job, step.At.Machine) && !history.IsReported(step.At) && !IsBlocked(work) ? UnderWay(step, last)
                : null;
            if (further is { } found && found.Start < Math.Min(now, found.End))
            {
                yield return found;
            }
        }
    }

    /// <summary>What was left of it at the last re-plan has paused for downtime since, unless its machine has gone on.</summary>
    private Operation Resumed(Operation fact, decimal? latest)
    {
        Station station = history.StationOf(fact);
        decimal end = fact.End <= known ? fact.End : station.EndOfWork(known, old.Shop?.Open(station, known, fact.End) ?? station.Open(known, fact.End));
        return fact with { End = Math.Min(end, latest ?? end) };
    }

    /// <summary>The changeover of an operation that has begun: as planned if that fits, and else as late as it could be.</summary>
    private Operation? Before(Operation begun, Operation? last, PlannedStep? step)
    {
        Station station = history.StationOf(begun);
        if (last?.Job == begun.Job || (begun.Start < known && old.Shop is not null))
        {
            return null;
        }

        if (step?.Changeover is var (from, _) && !(from < last?.End) && station.EndOfWork(from, history.ChangeoverWork(step)) is var end && end <= begun.Start)
        {
            return begun with { Start = from, End = end };
        }

        decimal setup = last is null && step is null ? 0 : SetupAfter(last, begun);
        decimal start = Math.Max(last?.End ?? 0, station.StartOfWork(begun.Start, setup));
        return setup > 0 ? begun with { Start = start, End = Math.Min(begun.Start, station.EndOfWork(start, setup)) } : null;
    }

    private Operation? UnderWay(PlannedStep step, Operation? last)
    {
        Station station = history.StationOf(step.At);
        decimal setup = step.Changeover is null ? SetupAfter(last, step.At) : history.ChangeoverWork(step);
        decimal planned = step.Changeover?.From ?? station.StartOfWork(step.At.Start, setup);

        // One that was under way at the last re-plan is among the facts.
        if (setup == 0 || planned < known || last?.Job == step.At.Job)
        {
            return null;
        }

        bool hasRested = last is not { } before || !history.HasBegun(before.Job, before.Machine);
        decimal free = Math.Max(Math.Max(planned, 0), last is { } ahead ? station.EndOfWork(ahead.End, hasRested ? 0 : station.Rules.MinIdle) : 0);
        decimal start = station.Timetable?.StartAfter(free) ?? free;
        return step.At with { Start = start, End = station.EndOfWork(start, setup) };
    }

    /// <summary>By today's table. A job that is gone has no row in it, and a forbidden changeover no time.</summary>
    private decimal SetupAfter(Operation? last, Operation next)
    {
        Station station = history.StationOf(next);
        decimal setup = Math.Max(next.Job, last?.Job ?? 0) < problem.Jobs.Count ? station.Setup(problem.Jobs, last?.Job, next.Job) : 0;
        return setup == station.StandIn ? 0 : setup;
    }

    /// <summary>Whether a finished job still stands on its machine, since the buffer behind that is full.</summary>
    private bool IsBlocked(Operation[] work)
    {
        bool Waits(Operation done) =>
            done.Job < problem.Jobs.Count && problem.Shop.Plant.Along(problem.Shop.Cell(done.Job, done.Machine), 1) is >= 0 and int next
            && !history.HasBegun(done.Job, problem.Shop.MachineOf(next));
        return work is [var first, ..] && work.Count(Waits) > problem.Machines[first.Machine].Buffer;
    }
}
