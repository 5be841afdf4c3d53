using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Kernels;

/// <summary>The running sum of each lane of an <see cref="OrderLanes"/>, in a type at least as wide as its times.</summary>
internal abstract unsafe class OrderSums<T>
    where T : unmanaged, IBinaryInteger<T>
{
    public abstract void Clear();

    /// <summary>Adds the jobs' costs, from a vector of completion times per job.</summary>
    public abstract void Add(T* ends, ReadOnlySpan<int> jobs);

    /// <summary>Whether, in every lane, the sum plus the listed machines' weighted times is above the limit.</summary>
    public abstract bool Exceed(T* free, ReadOnlySpan<(int Machine, long Weight)> flows, long limit);

    public abstract void CopyTo(Span<long> values);

    public sealed class Maker(Shop shop, Objective objective, int lanes) : IKernelMaker<OrderSums<T>>
    {
        public OrderSums<T> Make<TSums, TSum>()
            where TSums : unmanaged, ILanes<TSums, TSum>
            where TSum : unmanaged, IBinaryInteger<TSum>, IMinMaxValue<TSum> => new Wide<TSums, TSum>(shop, objective, lanes);
    }

    private sealed class Wide<TSums, TSum>(Shop shop, Objective objective, int lanes) : OrderSums<T>
        where TSums : unmanaged, ILanes<TSums, TSum>
        where TSum : unmanaged, IBinaryInteger<TSum>, IMinMaxValue<TSum>
    {
        private readonly Block<TSum> sums = new(lanes);

        public override void Clear() => sums.Span.Clear();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Add(T* ends, ReadOnlySpan<int> jobs)
        {
            (long[] weights, long[] dues, Objective kind, int stride) = (shop.Weight, shop.Due, objective, lanes);
            for (int lane = 0; lane < stride; lane += TSums.Count)
            {
                TSums sum = TSums.Load(sums.Start + lane);
                foreach (int job in jobs)
                {
                    TSums cost = TSums.LoadWidened(ends + (job * stride) + lane);
                    if (kind != Objective.TotalCompletion)
                    {
                        TSums due = TSums.Broadcast(Lane.From<TSum>(dues[job]));
                        cost = TSums.Max(cost, due) - (kind == Objective.TotalTardiness ? due : TSums.Min(cost, due));
                    }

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
