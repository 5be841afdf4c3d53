using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.IdleLimits;

/// <summary>
/// Prices moving one job on a run of machines, with a lane per new position. One pass down from the run's first machine prices
/// every run that begins there: after each machine, the lanes' heads are joined to the tails of the unchanged rest.
/// </summary>
internal abstract class ShiftKernel
{
    public abstract int Count { get; }

    public static ShiftKernel Create(TimedRows rows, VectorWidth width, LaneType type) => width.Make(type, new Maker(rows));

    /// <summary>
    /// Writes the value of each target position for each last machine of the run, from <c>values[machine * stride]</c> on.
    /// False if the lanes are too narrow.
    /// </summary>
    public abstract bool Price(int job, int first, ReadOnlySpan<int> targets, Span<long> values, int stride);

    private sealed class Maker(TimedRows rows) : IKernelMaker<ShiftKernel>
    {
        public ShiftKernel Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new ShiftKernel<TLanes, T>(rows);
    }
}

internal sealed unsafe class ShiftKernel<TLanes, T> : ShiftKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly TimedRows rows;
    private readonly OperationGraph without;
    private readonly AlignedBuffer<TLanes> ready, scratch = new(3);
    private readonly int[] row;

    public ShiftKernel(TimedRows rows)
    {
        (this.rows, Shop shop) = (rows, rows.Graph.Shop);
        (without, ready, row) = (new OperationGraph(shop, rows.Graph.Objective), new(shop.Jobs), new int[shop.Jobs - 1]);
        without.Reserve(shop.Jobs);
    }

    public override int Count => TLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Price(int job, int first, ReadOnlySpan<int> targets, Span<long> values, int stride)
    {
        ReadOnlySpan<long> heads = rows.Heads(first);
        TLanes* times = ready.Start;
        T* lanes = (T*)scratch.Start;
        for (int other = 0; other < heads.Length; other++)
        {
            times[other] = MachineSweep<TLanes, T>.All(heads[other]);
        }

        TLanes* places = scratch.Start + 1;
        var window = new InsertionWindow(job, targets[0], targets[0], 0, row.Length);
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            int place = targets[Math.Min(lane, targets.Length - 1)];
            ((T*)places)[lane] = Lane.From<T>(place);
            window = window with { Low = Math.Min(window.Low, place), High = Math.Max(window.High, place) };
        }

        for (int machine = first; machine < rows.Rows.Length; machine++)
        {
            ReadOnlySpan<int> order = rows.Rows[machine];
            int position = order.IndexOf(job);
            order[..position].CopyTo(row);
            order[(position + 1)..].CopyTo(row.AsSpan(position));
            without.SetRow(machine, row);
            MachineSweep<TLanes, T>.Advance(without, machine, window, places, times, scratch.Start + 2);
            TLanes longest = MachineSweep<TLanes, T>.All(rows.Late(machine + 1));
            ReadOnlySpan<long> tails = rows.Tails(machine + 1);
            fixed (long* tail = tails)
            {
                for (int other = 0; other < tails.Length; other++)
                {
                    longest = TLanes.Max(longest, TLanes.Add(times[other], MachineSweep<TLanes, T>.Arc(tail + other)));
                }
            }

            // A tail is no longer than the schedule, so it fits unless that does not.
            if (MachineSweep<TLanes, T>.Clipped(TLanes.Max(longest, MachineSweep<TLanes, T>.All(rows.Value + without.Offset))))
            {
                return false;
            }

            *scratch.Start = longest;
            for (int lane = 0; lane < targets.Length; lane++)
            {
                values[(machine * stride) + lane] = Lane.ToLong(lanes[lane]) - without.Offset;
            }
        }

        return true;
    }
}
