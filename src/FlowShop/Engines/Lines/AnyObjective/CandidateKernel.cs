using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.AnyObjective;

/// <summary>
/// Prices insertions and swaps in a permutation for any objective, with a lane per candidate. Candidates share the base
/// order's prefix, and a batch is abandoned once none of its lanes can end at or below the limit. A value that is not
/// wanted is reported as <see cref="long.MaxValue"/>; all others are exact.
/// </summary>
internal abstract class CandidateKernel
{
    public static CandidateKernel Create(Shop shop, Objective objective, VectorWidth width, IRecurrenceMaker recurrence) =>
        width.Make(VectorWidths.TypeFor(recurrence.Horizon), new Maker(shop, objective, width, recurrence));

    /// <summary>Takes on the base order, and returns its value. Pricing needs it after each change.</summary>
    public abstract long Refresh(ReadOnlySpan<int> order);

    public abstract void Replaced();

    public abstract void Inserted(int position, int job);

    public abstract void Removed(int position, int job);

    public abstract void Copied(CandidateKernel source);

    /// <summary>
    /// The value with the job in each gap from <paramref name="first"/> on. With <paramref name="onlyBest"/>, only the least values
    /// are wanted. Returns the least.
    /// </summary>
    public abstract long PriceInsertions(int job, int first, long limit, bool onlyBest, Span<long> values);

    /// <summary>
    /// The values of swapping each position, from <paramref name="first"/> on, with the one that far behind it. Returns how many it
    /// priced: one vector's worth.
    /// </summary>
    public abstract int PriceSwaps(int distance, int first, long limit, Span<long> values);

    private sealed class Maker(Shop shop, Objective objective, VectorWidth width, IRecurrenceMaker recurrence) : IKernelMaker<CandidateKernel>
    {
        public CandidateKernel Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> =>
            new CandidateKernel<TLanes,
                T>(recurrence.Make<TLanes, T>(), ObjectiveLanes<T>.Create(shop, objective, width, TLanes.Count, recurrence.Horizon), objective);
    }
}

/// <inheritdoc/>
internal sealed unsafe class CandidateKernel<TLanes, T>(Recurrence<TLanes, T> recurrence, ObjectiveLanes<T> totals, Objective objective) : CandidateKernel
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>The jobs run between two looks at the bound.</summary>
    private const int Stretch = 16;

    private readonly Recurrence<TLanes, T> recurrence = recurrence;
    private readonly AlignedBuffer<TLanes> completions = new(Stretch);
    private readonly AlignedBuffer<Drift<TLanes>> drift = new(1);
    private readonly bool withEarliness = !objective.Form().IsRegular;
    private int length;

    public override long Refresh(ReadOnlySpan<int> order)
    {
        length = order.Length;
        return totals.Rebase(order, recurrence.Refresh(order));
    }

    public override void Replaced() => recurrence.Replaced();

    public override void Inserted(int position, int job) => recurrence.Inserted(position, job);

    public override void Removed(int position, int job) => recurrence.Removed(position, job);

    public override void Copied(CandidateKernel source) => recurrence.Copied(((CandidateKernel<TLanes, T>)source).recurrence);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long PriceInsertions(int job, int first, long limit, bool onlyBest, Span<long> values)
    {
        long least = long.MaxValue;

        // The last gaps are the cheapest to price, so they set the first limit.
        for (int offset = (length - first) & -TLanes.Count; offset >= 0; offset -= TLanes.Count)
        {
            int position = first + offset;
            recurrence.Begin(position);
            totals.Begin(position);
            recurrence.RunJob(job, completions.Start);
            totals.AddJob(job, (T*)completions.Start);
            least = Math.Min(least, Finish(position, limit, values.Slice(offset, Math.Min(TLanes.Count, length + 1 - position))));
            limit = onlyBest ? Math.Min(limit, least) : limit;
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int PriceSwaps(int distance, int first, long limit, Span<long> values)
    {
        int count = Math.Min(TLanes.Count, length - distance - first);
        recurrence.Begin(first);
        totals.Begin(first);
        Run(first + distance, 1);
        for (int step = 1; step < distance; step += Stretch)
        {
            Run(first + step, Math.Min(Stretch, distance - step));
        }

        Run(first, 1);
        Finish(first + distance + 1, limit, values[..count]);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(int position, int steps)
    {
        recurrence.Run(position, steps, completions.Start);
        totals.Add(position, steps, (T*)completions.Start);
    }

    /// <summary>Runs the rest of the base order in the lanes that have a place in <paramref name="values"/>, and returns their least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Finish(int position, long limit, Span<long> values)
    {
        uint live = (uint)((1UL << values.Length) - 1);
        recurrence.Rejoin(position);

        // Later lanes reach the end sooner, so the first live lane says how far to run.
        for (; position + BitOperations.TrailingZeroCount(live) < length; position += Stretch)
        {
            uint running = live & (uint)((1UL << Math.Min(length - position, Lane.MostLanes)) - 1);
            bool bounded = recurrence.Measure(position, running, drift.Start, withEarliness);
            live &= totals.Hopeful(position, bounded ? (T*)drift.Start : null, limit);
            int left = length - position - BitOperations.TrailingZeroCount(live);
            if (live == 0 || left <= 0)
            {
                break;
            }

            Run(position, Math.Min(Stretch, (left + 3) & ~3));
        }

        long least = long.MaxValue;
        for (values.Fill(long.MaxValue); live != 0; live &= live - 1)
        {
            int lane = BitOperations.TrailingZeroCount(live);
            least = Math.Min(least, values[lane] = totals.Total(lane));
        }

        return least;
    }
}
