using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.Makespan;

/// <summary>
/// Makespans of moves over any distance in a permutation. Lane l takes the job at position k + l, and all lanes step
/// along the sequence together, so what they need next always stands side by side in the rows.
/// </summary>
internal sealed unsafe class DistantMoves<TLanes, T>(SequenceRows<TLanes, T> rows)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    // Per machine, in the order of the sweep: the lanes' loads, then the times of the jobs that they move.
    private readonly AlignedBuffer<TLanes> state = new(2 * rows.Machines);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PriceRelocations(int first, int frozen, Span<long> values)
    {
        nint stride = rows.Stride, bottom = (rows.Machines - 1) * stride;
        for (int done = 0; done < values.Length; done += TLanes.Count)
        {
            int position = first + done, lanes = Math.Min(TLanes.Count, values.Length - done);

            // Moving a job earlier mirrors moving it later: tails for heads, and the machines from the last up.
            TLanes later = Sweep(
                rows.Heads + position, rows.Times + position, rows.Tails + position + 1, stride, 1,
                TLanes.Broadcast(Lane.From<T>(rows.Length - 1 - position)) - TLanes.Indices, rows.Length - 1 - position);
            TLanes earlier = Sweep(
                rows.Tails + bottom + position + 1, rows.Times + bottom + position, rows.Heads + bottom + position, -stride, -1,
                TLanes.Broadcast(Lane.From<T>(position - frozen)) + TLanes.Indices, position - frozen + lanes - 1);
            TLanes best = TLanes.Min(later, earlier);
            for (int lane = 0; lane < lanes; lane++)
            {
                values[done + lane] = Lane.ToLong(((T*)&best)[lane]);
            }
        }

        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? FindSwapBelow(T makespan, int distance, int first)
    {
        nint stride = rows.Stride;
        TLanes* loads = state.Start;
        for (int position = first, end = rows.Length - distance, machines = rows.Machines; position < end; position += TLanes.Count)
        {
            for (int machine = 0; machine < machines; machine++)
            {
                loads[machine] = TLanes.Load(rows.Heads + position + (machine * stride));
            }

            for (int step = 0; step <= distance; step++)
            {
                T* time = rows.Times + position + (step == 0 ? distance : step == distance ? 0 : step);
                TLanes done = default;
                for (int machine = 0; machine < machines; machine++, time += stride)
                {
                    loads[machine] = done = TLanes.Add(TLanes.Max(done, loads[machine]), TLanes.Load(time));
                }
            }

            TLanes longest = default, current = TLanes.Broadcast(makespan);
            for (int machine = 0; machine < machines; machine++)
            {
                longest = TLanes.Max(longest, TLanes.Add(loads[machine], TLanes.Load(rows.Tails + position + distance + 1 + (machine * stride))));
            }

            uint noGain = TLanes.Bits(TLanes.Equal(TLanes.Min(longest, current), current));
            if (BitOperations.TrailingZeroCount(~noGain) is int lane && lane < Math.Min(TLanes.Count, end - position))
            {
                return position + lane;
            }
        }

        return null;
    }

    /// <summary>
    /// Lets each lane's job fall back past the jobs on one side, two a pass, and returns its least makespan on the way.
    /// A lane with less <paramref name="room"/> than the step has run off the sequence, and what it reads is ignored.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes Sweep(T* near, T* times, T* far, nint stride, nint direction, TLanes room, int steps)
    {
        TLanes* first = state.Start, end = first + (2 * rows.Machines);
        nint offset = 0;
        for (TLanes* machine = first; machine < end; machine += 2, offset += stride)
        {
            machine[0] = TLanes.Load(near + offset);
            machine[1] = TLanes.Load(times + offset);
        }

        TLanes best = TLanes.Broadcast(T.MaxValue), one = TLanes.Broadcast(T.One), step = one;
        T* nextTimes = times + direction, nextFar = far + direction;
        offset = direction;
        for (; steps > 0; steps -= 2, offset += 2 * direction)
        {
            TLanes passed = default, moved = default, longest = default, nextPassed = default, nextMoved = default, nextLongest = default;
            nint cell = offset;
            for (TLanes* machine = first; machine < end; machine += 2, cell += stride)
            {
                TLanes own = machine[1];
                passed = TLanes.Add(TLanes.Max(passed, machine[0]), TLanes.Load(times + cell));
                nextPassed = TLanes.Add(TLanes.Max(nextPassed, passed), TLanes.Load(nextTimes + cell));
                machine[0] = nextPassed;
                moved = TLanes.Add(TLanes.Max(moved, passed), own);
                nextMoved = TLanes.Add(TLanes.Max(nextMoved, nextPassed), own);
                longest = TLanes.Max(longest, TLanes.Add(moved, TLanes.Load(far + cell)));
                nextLongest = TLanes.Max(nextLongest, TLanes.Add(nextMoved, TLanes.Load(nextFar + cell)));
            }

            best = TLanes.Min(best, Least<TLanes, T>.RuleOut(longest, TLanes.Greater(step, room)));
            step += one;
            best = TLanes.Min(best, Least<TLanes, T>.RuleOut(nextLongest, TLanes.Greater(step, room)));
            step += one;
        }

        return best;
    }
}
