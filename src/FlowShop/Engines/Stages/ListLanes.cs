using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Vectors;

namespace FlowShop.Engines.Stages;

/// <summary>Improves one stage's list between fixed heads and tails, on one thread. No result depends on the vector width.</summary>
internal abstract class ListKernel
{
    /// <summary>A path that is longer by the softness, in ticks, weighs e times as much.</summary>
    public abstract void Soften(double softness);

    /// <summary>Reorders and times a list that has just been turned round, and returns the new makespan.</summary>
    public abstract long Improve(StageList list, long[] heads, long[] tails, long makespan);
}

/// <summary>
/// A window slides along the list, and each lane tries another order of its jobs. The rest of the list keeps its times from the other
/// direction, so every path through the stage leaves by a job of the window or by one of the machines, and nothing else is timed.
/// An order costs the sum of exp(length / softness) over those paths; the plain maximum would give no direction.
/// </summary>
internal sealed unsafe class ListLanes<TLanes, T> : ListKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int Batch = OrderKernel.Batch, Sets = 16, Steps = 64, Draws = 1024, Widest = 8;

    /// <summary>The weight of a critical path, and the temperature in such weights. Fitted on generated shops, as is the window's size and stride.</summary>
    private const int Critical = 1024, Temperature = 40, Stride = 2;

    private readonly Rng rng;
    private readonly int window;
    private readonly AlignedBuffer<T> patterns, weights = new(Steps + LaneTable.Padding), noises = new(Draws + Batch), heads, times, tails;
    private readonly AlignedBuffer<TLanes> free;
    private readonly AlignedBuffer<long> spare = new(Widest);
    private readonly AlignedBuffer<int> order;
    private readonly long[] backs, rest;
    private int shift;
    private long below;

    public ListLanes(StageLine line, Rng rng)
    {
        (int jobs, int most) = (line.Shop.Jobs, line.Stages.Max(stage => stage.Units));
        (this.rng, window, free, backs, rest) = (rng, Math.Min(Math.Min(jobs, Widest), 5 + (most / 2)), new(most + 3), new long[most], new long[jobs]);
        (heads, times, tails) = (new(jobs + LaneTable.Padding), new(jobs + LaneTable.Padding), new(jobs + LaneTable.Padding));
        (patterns, order) = (new(Sets * window * Batch), new(jobs + Widest));

        // With Gumbel's noise added, the cheapest lane is a draw from Boltzmann's distribution.
        for (int index = 0; index < noises.Length; index++)
        {
            noises.Start[index] = Lane.From<T>((long)(Temperature * (8 + Math.Log(Annealing.Allowance(rng)))));
        }

        // In each set the first lane changes nothing, and the others make one or two moves, each lane its own where there are enough.
        int[] spare = new int[window];
        var seen = new HashSet<string>();
        for (int index = 0, tries = 0; index < Sets * Batch; tries++)
        {
            (int set, int lane) = Math.DivRem(index, Batch);
            int[] pattern = [.. Enumerable.Range(0, window)];
            for (int left = lane == 0 || window < 2 ? 0 : rng.Next(10) < 3 ? 2 : 1; left > 0; left--)
            {
                int high = 1 + rng.Next(window - 1), low = rng.Next(high), kind = rng.Next(3);
                new Move(low, kind == 0 ? low : low + 1, kind == 1 ? high + 1 : high, high + 1).Apply(pattern, spare);
            }

            if (seen.Add(string.Join(' ', pattern.Append(set))) || tries > 8)
            {
                for (int place = 0; place < window; place++)
                {
                    patterns.Start[(((set * window) + place) * Batch) + lane] = Lane.From<T>(pattern[place]);
                }

                (index, tries) = (index + 1, 0);
            }
        }
    }

    public override void Soften(double softness)
    {
        // The table spans seven to fourteen times the softness, two of them above the makespan. A longer path costs too much.
        softness = Math.Max(1, softness);
        shift = Math.Max(0, (int)Math.Ceiling(Math.Log2(7 * softness / Steps)));
        below = (long)(((long)Steps << shift) - (2 * softness));
        for (int step = 0; step < Steps; step++)
        {
            weights.Start[step] = Lane.From<T>(step == Steps - 1 ? short.MaxValue : (long)(Critical * Math.Exp((((long)step << shift) - below) / softness)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Improve(StageList list, long[] heads, long[] tails, long makespan)
    {
        (int[] jobs, long[] durations, int units) = (list.Jobs, list.Stage.Times, list.Stage.Units);
        for (int position = 0; position < jobs.Length; position++)
        {
            int job = order.Start[position] = jobs[position];
            this.heads.Start[position] = Lane.From<T>(heads[job]);
            times.Start[position] = Lane.From<T>(durations[job]);
            this.tails.Start[position] = Lane.From<T>(tails[job] + below);
            rest[position] = -list.Freed[job];
        }

        // How long each machine needs for what lies behind the window, negated so that the longest is first.
        Span<long> behind = backs.AsSpan(0, units);
        for (int unit = 0; unit < units; unit++)
        {
            behind[unit] = -list.Free[units - 1 - unit];
        }

        Array.Clear(list.Free);
        (long longest, int last) = (0, jobs.Length - window);
        for (int position = 0, next = 0, reached = 0; position < jobs.Length; position++)
        {
            if (position == next)
            {
                for (; reached < position + window; reached++)
                {
                    StageList.Replace(behind, rest[reached]);
                }

                Reorder(list, position, makespan);
                next = Math.Min(last, position + (position == 0 ? 1 + rng.Next(Stride) : Stride));
            }

            int job = jobs[position] = order.Start[position];
            longest = Ticks.Larger(longest, list.Place(job, heads[job]) + tails[job]);
        }

        return longest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reorder(StageList list, int first, long makespan)
    {
        (ulong bits, int size, int units, int scale) = (rng.NextBits(), window, list.Free.Length, shift);
        T* set = patterns.Start + ((int)(bits % Sets) * size * Batch), noise = noises.Start + ((bits >> 32) % Draws), table = weights.Start;
        T* head = heads.Start + first, time = times.Start + first, tail = tails.Start + first;
        TLanes* machines = free.Start;
        TLanes floor = TLanes.Broadcast(Lane.From<T>(makespan));
        long[] frees = list.Free;
        (int chosen, long widest) = (0, 0);
        for (int lane = 0; lane < Batch; lane += TLanes.Count)
        {
            // The three machines that are free first stay in registers. Those that the stage lacks are never free.
            for (int unit = 0; unit <= Math.Max(3, units); unit++)
            {
                machines[unit] = TLanes.Broadcast(unit < units ? Lane.From<T>(frees[unit]) : T.MaxValue);
            }

            TLanes cost = TLanes.Load(noise + lane), soonest = machines[0], second = machines[1], third = machines[2];
            for (T* place = set + lane, stop = place + (size * Batch); place < stop; place += Batch)
            {
                TLanes index = TLanes.Load(place), end = TLanes.Add(TLanes.Max(soonest, LaneTable.At(head, Widest, index)), LaneTable.At(time, Widest, index));
                cost = TLanes.Add(cost, Weight(table, TLanes.Add(end, LaneTable.At(tail, Widest, index)), floor, scale));
                soonest = TLanes.Min(second, end);
                second = TLanes.Min(third, TLanes.Max(second, end));
                third = TLanes.Min(machines[3], TLanes.Max(third, end));
                for (TLanes* machine = machines + 3; machine < machines + units; machine++)
                {
                    *machine = TLanes.Min(machine[1], TLanes.Max(*machine, end));
                }
            }

            machines[0] = soonest;
            machines[1] = second;
            machines[2] = third;
            for (int unit = 0; unit < units; unit++)
            {
                cost = TLanes.Add(cost, Weight(table, TLanes.Add(machines[unit], TLanes.Broadcast(Lane.From<T>(below - backs[unit]))), floor, scale));
            }

            TLanes margins = TLanes.Excess(TLanes.Broadcast(Lane.From<T>(ushort.MaxValue)), cost), most = TLanes.BroadcastLast(TLanes.PrefixMax(margins));
            int found = BitOperations.TrailingZeroCount(TLanes.Bits(TLanes.Equal(margins, most)));
            (chosen, widest) = Lane.ToLong(*(T*)&most) is long margin && margin > widest ? (lane + found, margin) : (chosen, widest);
        }

        if (chosen > 0)
        {
            Permute(set + chosen, size, head, (T*)spare.Start);
            Permute(set + chosen, size, time, (T*)spare.Start);
            Permute(set + chosen, size, tail, (T*)spare.Start);
            Permute(set + chosen, size, order.Start + first, (int*)spare.Start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Weight(T* table, TLanes path, TLanes floor, int scale) =>
        LaneTable.At(table, Steps, TLanes.Min(TLanes.Broadcast(Lane.From<T>(Steps - 1)), TLanes.Excess(path, floor) >>> scale));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Permute<TItem>(T* pattern, int size, TItem* items, TItem* was)
        where TItem : unmanaged
    {
        Unsafe.CopyBlockUnaligned(was, items, (uint)(Widest * sizeof(TItem)));
        for (int place = 0; place < size; place++)
        {
            items[place] = was[Lane.ToLong(pattern[place * Batch])];
        }
    }
}
