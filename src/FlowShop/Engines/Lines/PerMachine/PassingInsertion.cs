using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Engines.Lines.PerMachine;

/// <summary>
/// The best straight, anticipated or delayed insertion into one order per machine (Benavides and Ritt 2015). A passing
/// place is part one straight position and part the next, so it is rarely good unless one of the two is.
/// </summary>
internal sealed class PassingInsertion
{
    private const int MostPlaces = 1 << 18;

    private readonly PerMachineInsertion insertion;
    private readonly int frozen, shortlist, firstMachine, lastMachine;
    private readonly long[] straight;
    private readonly (long Value, int Slot)[] leaders;
    private readonly bool[] listed;
    private InsertionPlace[] places = [];
    private long[] values = [];

    public PassingInsertion(DraftSpec spec, int shortlist)
    {
        Shop shop = spec.Shop;
        (frozen, this.shortlist) = (spec.Frozen[0].Length, shortlist);
        insertion = new PerMachineInsertion(shop, spec.Objective, spec.Width, frozen);
        (straight, listed, leaders) = (new long[shop.Jobs + 1], new bool[shop.Jobs + 1], new (long, int)[Math.Min(shortlist, shop.Jobs + 1)]);

        // In a plain shop the first two machines can share an order unless earliness counts, and for makespan so can the last two.
        bool plain = shop.Constraints == Constraints.None;
        firstMachine = plain && spec.Objective.Form().IsRegular ? 1 : 0;
        lastMachine = shop.Machines - (plain && spec.Objective == Objective.Makespan ? 3 : 2);
    }

    public BaseOrders Orders => insertion.Orders;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Placement? Best(int[][] rows, int count, int job, in Choice choice, int likely)
    {
        Orders.Prepare(rows, count);
        Span<long> prices = straight.AsSpan(0, count - frozen + 1);
        int splits = choice.Straight ? 0 : lastMachine - firstMachine + 1;
        int keep = splits <= 0 ? 0 : Math.Min(Math.Min(shortlist, prices.Length), Math.Min(insertion.Affordable, MostPlaces) / (4 * splits));
        long cutoff = choice.Below is { } below ? Math.Max(below, -Limits.MaxTicks) - 1 : long.MaxValue;

        // The shortlist must not depend on the cutoff, or the best place would.
        bool ranks = keep > 0 && keep < prices.Length;
        insertion.PriceBest(job, prices, ranks ? keep : 1, ranks ? long.MaxValue : cutoff, likely);
        long least = Least(prices);
        if (keep > 0 && PricePassing(job, prices, keep, Math.Min(cutoff, least - 1), choice) is { } passing)
        {
            return passing;
        }

        if (least > cutoff || least == long.MaxValue)
        {
            return null;
        }

        int slot = prices.IndexOf(least);
        for (int skip = choice.Among(prices.Count(least)); skip > 0; skip--)
        {
            slot += 1 + prices[(slot + 1)..].IndexOf(least);
        }

        return new Placement(least, frozen + slot);
    }

    private static long Least(ReadOnlySpan<long> prices)
    {
        long least = long.MaxValue;
        foreach (long price in prices)
        {
            least = Math.Min(least, price);
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Placement? PricePassing(int job, ReadOnlySpan<long> prices, int keep, long cutoff, in Choice choice)
    {
        int count = ListPlaces(job, prices, keep);
        Span<long> priced = values.AsSpan(0, count);
        insertion.Price(job, places.AsSpan(0, count), priced, cutoff);
        long least = Least(priced);
        if (least > cutoff)
        {
            return null;
        }

        int anticipated = 0, ties = 0;
        for (int index = 0; index < count; index++)
        {
            ties += priced[index] == least ? 1 : 0;
            anticipated += priced[index] == least && places[index].After < places[index].Before ? 1 : 0;
        }

        for (int index = 0, skip = choice.Among(anticipated > 0 ? anticipated : ties); ; index++)
        {
            InsertionPlace place = places[index];
            if (priced[index] == least && (anticipated == 0 || place.After < place.Before) && skip-- == 0)
            {
                return new Placement(least, place.Before, anticipated > 0 ? Passing.Anticipated : Passing.Delayed, place.Machine);
            }
        }
    }

    /// <summary>Lists both ways of passing, after each machine, on both sides of the best slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListPlaces(int job, ReadOnlySpan<long> prices, int keep)
    {
        Span<bool> chosen = listed.AsSpan(0, prices.Length);
        chosen.Fill(keep == prices.Length);
        if (keep < prices.Length)
        {
            Shortlist(job, prices, leaders.AsSpan(0, keep));
        }

        int most = 4 * leaders.Length * (lastMachine - firstMachine + 1), count = 0;
        if (places.Length == 0)
        {
            (places, values) = (new InsertionPlace[Math.Min(most, MostPlaces)], new long[Math.Min(most, MostPlaces)]);
        }

        for (int slot = 0; slot + 1 < prices.Length; slot++)
        {
            for (int machine = firstMachine; (chosen[slot] || chosen[slot + 1]) && machine <= lastMachine; machine++)
            {
                places[count++] = new InsertionPlace(frozen + slot + 1, frozen + slot, machine);
                places[count++] = new InsertionPlace(frozen + slot, frozen + slot + 1, machine);
            }
        }

        return count;
    }

    /// <summary>Equal values are ranked from a slot that differs by job, so that the front of the schedule is not favoured.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shortlist(int job, ReadOnlySpan<long> prices, Span<(long Value, int Slot)> best)
    {
        best.Fill((long.MaxValue, 0));
        for (int rank = 0, slot = job % prices.Length; rank < prices.Length; rank++, slot = slot + 1 == prices.Length ? 0 : slot + 1)
        {
            for (int at = best.Length - 1; at >= 0 && prices[slot] < best[at].Value; at--)
            {
                best[at] = at > 0 && prices[slot] < best[at - 1].Value ? best[at - 1] : (prices[slot], slot);
            }
        }

        foreach ((_, int slot) in best)
        {
            listed[slot] = true;
        }
    }
}
