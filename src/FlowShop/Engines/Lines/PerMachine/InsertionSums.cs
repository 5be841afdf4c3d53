using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.PerMachine;

/// <summary>The running sum of each lane of an <see cref="InsertionKernel"/>, in a type at least as wide as its times.</summary>
internal abstract unsafe class InsertionSums<T>
    where T : unmanaged, IBinaryInteger<T>
{
    public abstract void Clear();

    /// <summary>Adds the jobs' costs, from a vector of completion times per job.</summary>
    public abstract void Add(T* ends, ReadOnlySpan<int> jobs);

    /// <summary>Whether, in every lane, the sum plus the listed machines' weighted times is above the limit.</summary>
    public abstract bool Exceed(T* free, ReadOnlySpan<(int Machine, long Weight)> flows, long limit);

    public abstract void CopyTo(Span<long> values);

    public sealed class Maker(Shop shop, Objective objective, int lanes) : IKernelMaker<InsertionSums<T>>
    {
        public InsertionSums<T> Make<TSums, TSum>()
            where TSums : unmanaged, ILanes<TSums, TSum>
            where TSum : unmanaged, IBinaryInteger<TSum>, IMinMaxValue<TSum> => new Wide<TSums, TSum>(shop, objective.Form(), lanes);
    }

    private sealed class Wide<TSums, TSum>(Shop shop, ObjectiveForm form, int lanes) : InsertionSums<T>
        where TSums : unmanaged, ILanes<TSums, TSum>
        where TSum : unmanaged, IBinaryInteger<TSum>, IMinMaxValue<TSum>
    {
        private readonly AlignedBuffer<TSum> sums = new(lanes);

        public override void Clear() => sums.Span.Clear();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Add(T* ends, ReadOnlySpan<int> jobs)
        {
            (long[] weights, long[] dues, CostShape shape, bool dated, int stride) = (shop.Weight, shop.Due, form.Shape, form.NeedsDueDates, lanes);
            for (int lane = 0; lane < stride; lane += TSums.Count)
            {
                TSums sum = TSums.Load(sums.Start + lane);
                foreach (int job in jobs)
                {
                    TSums end = TSums.LoadWidened(ends + (job * stride) + lane);
                    TSums cost = LaneCost<TSums, TSum>.Of(shape, dated ? end - TSums.Broadcast(Lane.From<TSum>(dues[job])) : end);
                    sum += cost * TSums.Broadcast(Lane.From<TSum>(weights[job]));
                }

                TSums.Store(sum, sums.Start + lane);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool Exceed(T* free, ReadOnlySpan<(int Machine, long Weight)> flows, long limit)
        {
            TSums most = TSums.Broadcast(Lane.From<TSum>(Math.Clamp(limit, -1, Lane.ToLong(TSum.MaxValue))));
            for (int lane = 0; lane < lanes; lane += TSums.Count)
            {
                TSums sum = TSums.Load(sums.Start + lane);
                foreach ((int machine, long weight) in flows)
                {
                    sum += TSums.LoadWidened(free + (machine * lanes) + lane) * TSums.Broadcast(Lane.From<TSum>(weight));
                }

                if (BitOperations.PopCount(TSums.Bits(TSums.Greater(sum, most))) < TSums.Count)
                {
                    return false;
                }
            }

            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void CopyTo(Span<long> values)
        {
            for (int lane = 0; lane < values.Length; lane++)
            {
                values[lane] = Lane.ToLong(sums.Start[lane]);
            }
        }
    }
}
