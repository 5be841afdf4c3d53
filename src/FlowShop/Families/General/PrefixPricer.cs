using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Families.General;

/// <summary>
/// Prices the moves of a job order a job at a time, from the first position that changes. Behind the change it forecasts the rest
/// from each seat's delay and the cost that hangs on that seat, and abandons a move whose forecast is past the cutoff. The forecast
/// is a bound for a convex cost on single machines that never close; elsewhere it may turn down a move that would just pass.
/// A value that it returns for a valid schedule is exact. A job ahead of its predecessor counts as broken.
/// </summary>
internal sealed class PrefixPricer : MovePricer
{
    private const int None = StationTicks.None;

    /// <summary>The most states of seats that it keeps, over all positions.</summary>
    private const int MostStates = 1 << 21;

    /// <summary>The jobs timed between two forecasts.</summary>
    private const int Stretch = 4;

    private static readonly Support Support = new(
        [.. Support.Convex, Objective.LateJobs, Objective.TotalSetup],
        Support.Forward | Shop.PlantRules | Constraints.MaxWait | Constraints.Factories | Variant.Mix | Variant.Pins);

    private readonly Shop shop;
    private readonly Plant plant;
    private readonly Aim aim;
    private readonly Pins pins;
    private readonly Valuer front;
    private readonly JobStep step;
    private readonly Forecast forecast;
    private readonly Trace current, trial;
    private readonly int[] order, spare, positions;
    private readonly bool[] hasFreeWork, follows;

    // Whether the current trace is that of the order, and the move that the trial trace was last completed for.
    private bool fresh;
    private Move? tried;

    public PrefixPricer(Run run, Pins pins)
        : base(run.Shop.Jobs)
    {
        (shop, plant, aim, this.pins, front) = (run.Shop, run.Shop.Plant, run.Aim, pins, new Valuer(run));
        front.Timing.Run(pins.Front);
        (step, current, trial) = (new JobStep(run, pins, front.Timing), new Trace(run), new Trace(run));
        (forecast, order, spare, positions) = (new Forecast(run, current), new int[shop.Jobs], new int[shop.Jobs], new int[shop.Jobs]);
        hasFreeWork = [.. Enumerable.Range(0, shop.Jobs).Select(pins.HasFreeWork)];
        follows = [.. Enumerable.Range(0, shop.Jobs).Select(job => plant.After[job].Length + plant.Behind[job].Length > 0)];

        Span<SeatState> seats = current.SeatsAt(0);
        for (int seat = 0; seat < seats.Length; seat++)
        {
            seats[seat] = new(plant.LastEnd[seat], plant.LastJob[seat]);
        }

        foreach (int cell in front.Timing.Cells)
        {
            seats[front.Timing.SeatOf(cell)] = new(front.Timing.End(cell), cell / shop.Machines);
        }

        aim.Clear(current.TotalsAt(0));
        front.AddOperations(current.TotalsAt(0));
        current.Breaches[0] = front.Timing.Breach;
    }

    public static bool Suits(Run run, Pins pins) =>
        Support.Covers(run.Variant) && !run.Aim.Counts(CostBasis.Moves) && (run.Shop.Jobs + 1L) * run.Shop.Plant.Seats <= MostStates && pins.AreSettled;

    public override long ValueOf(int[] jobs)
    {
        Take(jobs);
        (fresh, tried) = (false, null);
        return Time(0, shop.Jobs, long.MaxValue);
    }

    public override void Focus(int first, int end)
    {
        if (!fresh || !order.AsSpan().SequenceEqual(Order))
        {
            ValueOf(Order);
            Keep(0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(ReadOnlySpan<Move> moves, ReadOnlySpan<long> cutoffs, Span<long> values)
    {
        Move move = moves[0];
        move.Apply(order, spare);
        Index(move.First, move.SecondEnd);
        values[0] = Time(move.First, move.SecondEnd, cutoffs[0]);
        tried = values[0] <= cutoffs[0] ? move : null;
        Order.AsSpan(move.First..move.SecondEnd).CopyTo(order.AsSpan(move.First));
        Index(move.First, move.SecondEnd);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(in Move move, long value)
    {
        base.Apply(move, value);
        Order.AsSpan(move.First..move.SecondEnd).CopyTo(order.AsSpan(move.First));
        Index(move.First, move.SecondEnd);
        if (tried != move)
        {
            Time(move.First, shop.Jobs, long.MaxValue);
        }

        Keep(move.First);
    }

    public override MachineOrders ToOrders(int[] jobs)
    {
        // The traces stay as they are for the order that is being annealed.
        bool wasFresh = fresh;
        ValueOf(jobs);
        var arrangement = new Arrangement(shop);
        arrangement.CopyFrom(pins.Front);
        for (int position = 0; position < jobs.Length; position++)
        {
            pins.Append(arrangement, jobs[position]);
            foreach (OperationRun timed in trial.RunsAt(position))
            {
                if (timed.Seat != None && plant.StationOf(timed.Seat).Source is var station)
                {
                    arrangement.Units[(jobs[position] * shop.Machines) + station.Machine] = station.Unit;
                    arrangement.Factories[jobs[position]] = plant.FactoryAt(timed.Seat);
                }
            }
        }

        Take(wasFresh ? Order : jobs);
        fresh = wasFresh;
        var timing = new GeneralTiming(shop, mostRounds: 0);
        timing.Run(arrangement);
        return timing.ToOrders(arrangement);
    }

    private void Take(int[] jobs)
    {
        jobs.CopyTo(order, 0);
        Index(0, jobs.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Index(int first, int end)
    {
        for (int position = first; position < end && shop.HasAny(Constraints.Precedence); position++)
        {
            positions[order[position]] = position;
        }
    }

    private void Keep(int first)
    {
        current.CopyFrom(trial, first);
        forecast.Rebase(order);
        (fresh, tried) = (true, null);
    }

    /// <summary>Times the order into the trial trace. It equals the current order before the first position and from the end on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Time(int first, int end, long cutoff)
    {
        current.SeatsAt(first).CopyTo(trial.SeatsAt(first));
        current.TotalsAt(first).CopyTo(trial.TotalsAt(first));
        long breach = trial.Breaches[first] = current.Breaches[first];
        for (int position = first; position < order.Length; position++)
        {
            if ((breach > 0 && cutoff < Aim.Broken) || (position >= end && (position - end) % Stretch == 0 && forecast.Value(trial, position) > cutoff))
            {
                return long.MaxValue;
            }

            int job = order[position];
            Span<SeatState> seats = trial.SeatsAt(position + 1);
            Span<long> totals = trial.TotalsAt(position + 1);
            trial.SeatsAt(position).CopyTo(seats);
            trial.TotalsAt(position).CopyTo(totals);
            long ready = follows[job] ? AwaitPredecessors(job, first, position, ref breach) : 0;
            long completion = trial.Completions[position] = step.Run(job, ready, seats, trial.RunsAt(position));
            aim.AddJob(totals, job, completion);
            aim.Add(totals, CostBasis.Changeovers, step.Setups);
            trial.Breaches[position + 1] = breach = Math.Min(Aim.Broken / 2, breach + step.Breach + Math.Max(0, completion - plant.Deadline[job]));
        }

        return aim.Value(trial.TotalsAt(order.Length), breach);
    }

    /// <summary>Returns when the jobs that this one comes after are complete, and tells the step where those that it stays behind end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long AwaitPredecessors(int job, int first, int position, ref long breach)
    {
        long ready = 0, misplaced = 0;
        foreach (int other in plant.After[job])
        {
            int at = positions[other];
            misplaced += at > position && IsBound(job, other) ? at - position : 0;
            ready = Math.Max(ready, at > position ? front.Timing.Completion(other) : (at < first ? current : trial).Completions[at]);
        }

        step.Ahead.AsSpan(0, plant.Behind[job].Length > 0 ? step.Ahead.Length : 0).Clear();
        foreach (int other in plant.Behind[job])
        {
            int at = positions[other];
            misplaced += at > position && IsBound(job, other) ? at - position : 0;
            for (int machine = 0, cell = other * shop.Machines; machine < shop.Machines; machine++, cell++)
            {
                (int seat, long ends) = !pins.IsFree(cell) ? (front.Timing.SeatOf(cell), front.Timing.End(cell))
                    : at < position && (at < first ? current : trial).RunsAt(at)[machine] is var timed ? (timed.Seat, timed.End)
                    : (None, 0);
                if (seat != None && (plant.FactoryAt(seat) * shop.Machines) + machine is int index)
                {
                    step.Ahead[index] = Math.Max(step.Ahead[index], ends);
                }
            }
        }

        breach += misplaced * (1 + (long)(shop.MeanTime * shop.Machines));
        return ready;
    }

    private bool IsBound(int job, int other) => hasFreeWork[job] && hasFreeWork[other];
}
