using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>
/// The jobs behind a window, as a function of the line's clocks at the window's end. Every time is a maximum of sums, so a job
/// completes at max(floor, clock + path) over the clocks, with paths that do not depend on the window. The paths come from timing
/// the suffix once with a lane per clock, in which that clock alone is very late.
/// </summary>
internal sealed unsafe class SuffixKernel<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly MoveKernel<TLanes, T> owner;
    private readonly LineKernel<TLanes, T> line;
    private readonly LineTables<T> tables;
    private readonly AlignedBuffer<LineTables<T>.Visit> nextVisits;
    private readonly SuffixCost<TLanes, T>[] bounded, unbounded;
    private TLanes changeovers;
    private int length;

    public SuffixKernel(MoveKernel<TLanes, T> owner, LineTables<T> tables, Criteria criteria)
    {
        (this.owner, line, this.tables, nextVisits) = (owner, owner.Line, tables, new(tables.Shop.Machines));
        Costs = [.. Enumerable.Range(0, criteria.All.Length).Where(index => criteria.All[index].Costs.Form.Basis == CostBasis.Jobs)
            .Select(index => new SuffixCost<TLanes, T>(line, criteria.All[index].Costs, criteria.All[index].Rise, index))];
        (bounded, unbounded) = (Array.FindAll(Costs, part => part.IsSum && part.HasBound), Array.FindAll(Costs, part => !part.HasBound));
    }

    /// <summary>One for each criterion that counts completions.</summary>
    public SuffixCost<TLanes, T>[] Costs { get; }

    /// <summary>Those whose estimate may be too low, but never too high.</summary>
    public SuffixCost<TLanes, T>[] Bounded => length == 0 ? [] : bounded;

    /// <summary>Those that have no estimate.</summary>
    public SuffixCost<TLanes, T>[] Unbounded => length == 0 ? [] : unbounded;

    /// <summary>Sums up the jobs from a position on. The line stands before them, and is left in any state.</summary>
    public void Take(int position)
    {
        ReadOnlySpan<int> jobs = owner.Order.AsSpan(position);
        length = jobs.Length;
        FindNextVisits(position);
        line.ChangeOver(nextVisits.Start);
        foreach (SuffixCost<TLanes, T> part in Costs)
        {
            part.Begin(length);
        }

        changeovers = default;
        for (int first = 0; first <= line.Clocks && length > 0; first += TLanes.Count)
        {
            Trace(jobs, first);
        }

        foreach (SuffixCost<TLanes, T> part in Costs)
        {
            part.Touch(jobs);
        }
    }

    /// <summary>Joins the suffix to each lane's totals so far, with the line at the window's end. It makes the changeovers into the suffix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Estimate(LaneTotals<TLanes, T> totals, LaneTotals<TLanes, T> estimates)
    {
        line.ChangeOver(nextVisits.Start);
        estimates.CopyFrom(totals);
        estimates.AddChangeovers(line.Changeovers + changeovers);
        for (int index = 0; index < Costs.Length && length > 0; index++)
        {
            estimates[Costs[index].Criterion] = Costs[index].Estimate(totals[Costs[index].Criterion]);
        }
    }

    private void FindNextVisits(int first)
    {
        Shop shop = tables.Shop;
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            ReadOnlySpan<int> jobs = owner.Row(machine)[first..];
            int position = shop.Setups[machine] is null ? jobs.Length : 0;
            while (position < jobs.Length && shop.Skips(jobs[position], machine))
            {
                position++;
            }

            nextVisits.Start[machine] = position < jobs.Length ? tables.Visits(jobs[position])[machine] : default;
        }
    }

    /// <summary>Finds the paths from a vector of clocks. The lane after the last clock has none that is late, and finds the floors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(ReadOnlySpan<int> jobs, int firstClock)
    {
        line.Forget();
        TLanes lead = default;
        for (int lane = 0; lane < TLanes.Count && firstClock + lane < line.Clocks; lane++)
        {
            ((T*)line.Clock(firstClock + lane))[lane] = ((T*)&lead)[lane] = Lane.From<T>(tables.Horizon);
        }

        TLanes* completions = owner.Time(owner.Order.Length - jobs.Length, owner.Order.Length);
        changeovers = line.Changeovers;
        foreach (SuffixCost<TLanes, T> part in Costs)
        {
            part.Take(jobs, firstClock, completions, lead);
        }
    }
}
