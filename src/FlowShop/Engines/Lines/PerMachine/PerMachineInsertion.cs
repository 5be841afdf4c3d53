using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.PerMachine;

/// <summary>Decides which places of a job to price and in which batches, and widens the lanes when they prove too narrow.</summary>
internal sealed class PerMachineInsertion(Shop shop, Objective objective, VectorWidth width, int frozen)
{
    /// <summary>The most operations that one insertion times, over all its places. It keeps a call to tens of milliseconds.</summary>
    private const long MostWork = 1L << 27;

    /// <summary>Places further apart than this do not share a batch, since all between them is timed in every lane.</summary>
    private const int Reach = 8;

    private readonly InsertionPlace[] batch = new InsertionPlace[Lane.MostLanes];
    private readonly long[] prices = new long[Lane.MostLanes];
    private InsertionKernel? lanes;
    private long[] least = [];

    public BaseOrders Orders { get; } = new(shop, objective);

    /// <summary>The most places that one call can afford to time in full.</summary>
    public int Affordable =>
        Orders.HasCuts && !objective.IsSum() ? int.MaxValue : (int)Math.Max(Lane.MostLanes, MostWork / ((Orders.Count + 1L) * shop.Machines));

    private InsertionKernel Lanes => lanes ??= InsertionKernel.Create(Orders, width, InsertionKernel.Narrowest(Orders.Graph));

    /// <summary>The exact value of a straight insertion at every slot.</summary>
    public void PriceAll(int job, Span<long> values) => PriceStraight(job, values, keep: 0, long.MaxValue, likely: 0, stride: 1);

    /// <summary>
    /// Prices straight insertions. The <paramref name="keep"/> best within the cutoff are exact, with their equals; any other
    /// may be <see cref="long.MaxValue"/>. Where that would take too long, only evenly spaced slots and the last are
    /// priced. The likely slot is always among them, and goes first to lower the cutoff early.
    /// </summary>
    public void PriceBest(int job, Span<long> values, int keep, long cutoff, int likely) =>
        PriceStraight(job, values, keep, cutoff, Math.Clamp(likely, 0, values.Length - 1), stride: ((values.Length - 1) / Affordable) + 1);

    /// <summary>Prices places that are listed by position. The best within the cutoff is exact, with its equals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(int job, ReadOnlySpan<InsertionPlace> places, Span<long> values, long cutoff)
    {
        for (int first = 0, end; first < places.Length; first = end)
        {
            int limit = Math.Min(places.Length, first + Lanes.Count);
            for (end = first + 1; end < limit && (!Orders.HasCuts || places[end].Before - places[end - 1].Before <= Reach);)
            {
                end++;
            }

            PriceBatch(job, places[first..end], cutoff, values[first..end]);
            foreach (long value in values[first..end])
            {
                cutoff = Math.Min(cutoff, value);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceStraight(int job, Span<long> values, int keep, long cutoff, int likely, int stride)
    {
        least = least.Length < keep ? new long[keep] : least;
        Span<long> best = least.AsSpan(0, keep);
        best.Fill(cutoff);
        values.Fill(long.MaxValue);
        int size = Lanes.Count, offset = likely % stride, last = values.Length - 1;
        int slots = ((last - offset + stride - 1) / stride) + 1, batches = (slots + size - 1) / size;
        for (int turn = 0; turn < batches; turn++)
        {
            int first = ((likely / stride / size) + turn) % batches * size, count = Math.Min(size, slots - first);
            for (int lane = 0; lane < count; lane++)
            {
                int position = frozen + Math.Min(last, offset + ((first + lane) * stride));
                batch[lane] = new InsertionPlace(position, position, 0);
            }

            PriceBatch(job, batch.AsSpan(0, count), keep > 0 ? best[^1] : cutoff, prices.AsSpan(0, count));
            for (int lane = 0; lane < count; lane++)
            {
                long value = values[batch[lane].Before - frozen] = prices[lane];
                for (int rank = keep - 1; rank >= 0 && value < best[rank]; rank--)
                {
                    best[rank] = rank > 0 ? Math.Max(value, best[rank - 1]) : value;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceBatch(int job, ReadOnlySpan<InsertionPlace> places, long cutoff, Span<long> values)
    {
        while (!places.IsEmpty)
        {
            int count = Math.Min(Lanes.Count, places.Length);
            if (Lanes.Price(job, places[..count], cutoff, values[..count]))
            {
                places = places[count..];
                values = values[count..];
            }
            else
            {
                lanes = InsertionKernel.Create(Orders, width, InsertionKernel.Safe(Orders.Graph));
            }
        }
    }
}
