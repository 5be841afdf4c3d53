using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Families.General;

/// <summary>
/// What a timed order will be worth if its beginning is replaced by another of the same jobs. Each later job's slope flows back
/// along its critical path, and a seat's delay at the cut costs all that flows across it there.
/// </summary>
internal sealed class Forecast(Run run, Trace current)
{
    private const int None = StationTicks.None;

    /// <summary>The share of a delay that is believed where other units or closed hours may take it up. Fitted on generated weeks.</summary>
    private readonly double trust = run.Shop.HasAny(Constraints.Units | Constraints.Factories) ? 0.5 : run.Shop.HasAny(Constraints.Downtime) ? 0.8 : 1;

    private readonly Aim aim = run.Aim;
    private readonly Plant plant = run.Shop.Plant;
    private readonly int seats = run.Shop.Plant.Seats, jobs = run.Shop.Jobs;

    // By position and seat, the next job there and the cost of a tick's delay. By position and term, the cost of the jobs from there on.
    private readonly (int Job, float Rate)[] ahead = new (int, float)[(run.Shop.Jobs + 1) * run.Shop.Plant.Seats];
    private readonly long[] rests = new long[(run.Shop.Jobs + 1) * run.Aim.Terms.Length], totals = new long[run.Aim.Terms.Length];

    /// <summary>Takes note that the current trace is now that of this order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebase(int[] order)
    {
        Term[] terms = aim.Terms;
        ReadOnlySpan<long> whole = current.TotalsAt(jobs);
        ahead.AsSpan(jobs * seats).Fill((None, 0));
        aim.Clear(rests.AsSpan(jobs * terms.Length));
        for (int position = jobs - 1; position >= 0; position--)
        {
            (int job, long completion, float rate) = (order[position], current.Completions[position], 0);
            for (int index = 0, cell = position * terms.Length; index < terms.Length; index++, cell++)
            {
                (Term term, long later, long cost) = (terms[index], rests[cell + terms.Length], terms[index].Costs.Of(job, completion));
                rests[cell] = term.Form.IsSum ? whole[index] - current.TotalsAt(position)[index] : Math.Max(later, cost);
                bool counts = term.Rank == aim.Rank && term.Form.IsConvex && (term.Form.IsSum || (cost == whole[index] && later < cost));
                rate += counts ? term.Factor * (float)(term.Costs.Of(job, completion + 1) - cost) : 0;
            }

            Span<(int Job, float Rate)> row = ahead.AsSpan(position * seats, seats);
            ahead.AsSpan((position + 1) * seats, seats).CopyTo(row);
            Span<OperationRun> runs = current.RunsAt(position);
            for (int machine = runs.Length - 1; machine >= 0; machine--)
            {
                if (runs[machine].Seat is int seat && seat != None)
                {
                    rate += row[seat].Rate;
                    (row[seat], rate) = runs[machine].Queued ? ((job, rate), 0) : ((job, 0f), rate);
                }
            }
        }
    }

    /// <summary>The forecast for a trial that has reached this position with the same jobs as the current order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Value(Trace trial, int position)
    {
        ReadOnlySpan<SeatState> before = current.SeatsAt(position), after = trial.SeatsAt(position);
        (double delay, long setups) = (0, 0);
        for (int seat = 0; seat < before.Length; seat++)
        {
            if (ahead[(position * seats) + seat] is (not None and int job, float rate)
                && (before[seat].End != after[seat].End || before[seat].Job != after[seat].Job))
            {
                StationTicks station = plant.StationOf(seat);
                long longer = before[seat].Job == after[seat].Job ? 0 : station.Setup(after[seat].Job, job) - station.Setup(before[seat].Job, job);
                setups += longer;
                delay += rate == 0 ? 0 : (double)rate * (longer + Worked(station, before[seat], after[seat]));
            }
        }

        ReadOnlySpan<long> so = trial.TotalsAt(position);
        for (int index = 0; index < totals.Length; index++)
        {
            // A cost that has no slope, or is only held within a cap, may vanish if the jobs come sooner.
            (Term term, long rest) = (aim.Terms[index], rests[(position * totals.Length) + index]);
            bool lasts = term.Form.Basis == CostBasis.Changeovers ? !aim.IsOwn : term.Rank == aim.Rank && term.Form.IsConvex;
            totals[index] = lasts ? term.Costs.Join(so[index], rest) : so[index];
        }

        aim.Add(totals, CostBasis.Changeovers, setups);
        long value = aim.Value(totals, trial.Breaches[position]);
        return value >= Aim.Broken ? Aim.Broken : value + (long)Math.Clamp(delay > 0 ? delay * trust : delay / trust, -1e18, 1e18);
    }

    /// <summary>The open time by which a seat is later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Worked(StationTicks station, in SeatState before, in SeatState after) => before.OpenUntil == after.OpenUntil && after.OpenUntil > 0
        ? after.End - before.End
        : station.WorkAt(Math.Max(station.Opens, after.End)) - station.WorkAt(Math.Max(station.Opens, before.End));
}
