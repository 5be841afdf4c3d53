using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Engines.Lines.Factories;

/// <summary>A draft of several identical factories: one line each. Its slots are those of the lines, one line after another.</summary>
/// <remarks>
/// For a sum, a job's best place is where it adds least. For a maximum, most places leave the value as it is, so the best
/// is the one that leaves the job's own line lowest (Naderi and Ruiz's second rule).
/// </remarks>
internal sealed class FactoriesDraft : Draft
{
    private readonly PermutationDraft[] lines;
    private readonly int[] factoryOf;
    private readonly bool isSum;

    // What each line last answered, which spares pricing it again on insertion.
    private readonly (int Job, Placement Place)?[] offers;
    private readonly long[] prices;

    public FactoriesDraft(DraftSpec spec, Func<int, PermutationDraft> line)
        : this([.. Enumerable.Range(0, spec.Shop.Factories).Select(line)], spec.Shop.Jobs, spec.Objective.IsSum())
    {
    }

    private FactoriesDraft(PermutationDraft[] lines, int jobs, bool isSum)
    {
        (this.lines, this.isSum) = (lines, isSum);
        (factoryOf, prices, offers) = (new int[jobs], new long[jobs], new (int, Placement)?[lines.Length]);
        Reindex();
    }

    public int Factories => lines.Length;

    public override double MeanValue
    {
        get
        {
            double sum = 0;
            foreach (PermutationDraft line in lines)
            {
                sum += line.Value;
            }

            return sum / lines.Length;
        }
    }

    public override int Length
    {
        get
        {
            int length = 0;
            foreach (PermutationDraft line in lines)
            {
                length += line.Length;
            }

            return length;
        }
    }

    public override long Value => ValueWith(0, lines[0].Order.IsEmpty ? null : lines[0].Value);

    /// <summary>The first factory of the greatest value, among those that have a job.</summary>
    public int Critical
    {
        get
        {
            int critical = 0;
            for (int factory = 1; factory < lines.Length; factory++)
            {
                if (!lines[factory].Order.IsEmpty && (lines[critical].Order.IsEmpty || lines[factory].Value > lines[critical].Value))
                {
                    critical = factory;
                }
            }

            return critical;
        }
    }

    /// <summary>One factory's draft. After changing it, call <see cref="Reindex"/> before any other member that takes a job.</summary>
    public PermutationDraft Line(int factory) => lines[factory];

    /// <summary>Takes note of changes made through <see cref="Line"/>.</summary>
    public void Reindex()
    {
        Array.Clear(offers);
        for (int factory = 0; factory < lines.Length; factory++)
        {
            foreach (int job in lines[factory].Order)
            {
                factoryOf[job] = factory;
            }
        }
    }

    public override int JobAt(int slot) => lines[Locate(ref slot)].JobAt(slot);

    public override void Clear()
    {
        Array.ForEach(lines, line => line.Clear());
        Reindex();
    }

    public override void Load(MachineOrders orders)
    {
        for (int factory = 0; factory < lines.Length; factory++)
        {
            lines[factory].Load(factory < orders.Factories ? orders.Jobs(factory) : []);
        }

        Reindex();
    }

    public override MachineOrders ToOrders() => MachineOrders.FromFactories(lines.Select(line => line.ToOrders()));

    public override Draft Clone() => new FactoriesDraft(Array.ConvertAll(lines, line => (PermutationDraft)line.Clone()), factoryOf.Length, isSum);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void CopyFrom(Draft other)
    {
        var source = (FactoriesDraft)other;
        for (int factory = 0; factory < lines.Length; factory++)
        {
            if (!lines[factory].Order.SequenceEqual(source.lines[factory].Order))
            {
                lines[factory].CopyFrom(source.lines[factory]);
            }
        }

        source.factoryOf.CopyTo(factoryOf, 0);
        Array.Clear(offers);
    }

    /// <summary>Adds the job to the factory with the fewest.</summary>
    public override void Append(int job)
    {
        int shortest = 0;
        for (int factory = 1; factory < lines.Length; factory++)
        {
            shortest = lines[factory].Order.Length < lines[shortest].Order.Length ? factory : shortest;
        }

        lines[shortest].Append(job);
        (factoryOf[job], offers[shortest]) = (shortest, null);
    }

    public override void Remove(int job)
    {
        lines[factoryOf[job]].Remove(job);
        offers[factoryOf[job]] = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement? Price(int job, in Choice choice)
    {
        // A cost is the line's new value, less its old one for a sum. Equal costs are let through only for a random choice.
        Placement? best = null;
        long current = Value, least = long.MaxValue;
        long? limit = isSum ? choice.Below - current : choice.Below;
        for (int turn = 0, first = isSum ? 0 : Critical, ties = 0; turn < lines.Length; turn++)
        {
            int factory = (first + turn) % lines.Length;
            long before = isSum ? lines[factory].Value : 0;
            if (lines[factory].Price(job, choice with { Below = limit + before }) is not { } place)
            {
                continue;
            }

            offers[factory] = (job, place);
            long value = ValueWith(factory, place.Value), cost = place.Value - before;
            if (value >= choice.Below)
            {
                continue;
            }

            if (!isSum && value < current)
            {
                // A job can stand in for a long setup and so shorten the critical line, which no other line can match.
                return place with { Value = value, Factory = factory };
            }

            ties = cost == least ? ties + 1 : 1;
            if (choice.Among(ties) == 0)
            {
                best = place with { Value = value, Factory = factory };
            }

            (least, limit) = (cost, choice.Ties == TieBreak.Random ? cost + 1 : cost);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Insert(int job, in Placement placement)
    {
        PermutationDraft line = lines[placement.Factory];
        if (offers[placement.Factory] is not (int offered, Placement place) || offered != job || place.Position != placement.Position)
        {
            line.PriceAll(job, prices);
            place = new Placement(prices[placement.Position - line.Frozen], placement.Position);
        }

        line.Insert(job, place);
        (factoryOf[job], offers[placement.Factory]) = (placement.Factory, null);
    }

    public override void Swap(int first, int second)
    {
        (int one, int other) = (Locate(ref first), Locate(ref second));
        if (one == other)
        {
            lines[one].Swap(first, second);
            offers[one] = null;
            return;
        }

        (int job, int partner) = (lines[one].JobAt(first), lines[other].JobAt(second));
        Replace(one, first, partner);
        Replace(other, second, job);
    }

    private void Replace(int factory, int slot, int job)
    {
        PermutationDraft line = lines[factory];
        line.Append(job);
        line.Swap(slot, line.Length - 1);
        line.Remove(line.JobAt(line.Length - 1));
        (factoryOf[job], offers[factory]) = (factory, null);
    }

    /// <summary>The factory that holds a slot, which becomes a slot of its line.</summary>
    private int Locate(ref int slot)
    {
        int factory = 0;
        while (slot >= lines[factory].Length)
        {
            slot -= lines[factory++].Length;
        }

        return factory;
    }

    /// <summary>The value if one line had this value, or no job. An empty line does not count, since a lateness may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ValueWith(int changed, long? value)
    {
        for (int factory = 0; factory < lines.Length; factory++)
        {
            if (factory != changed && !lines[factory].Order.IsEmpty)
            {
                long other = lines[factory].Value;
                value = value is not { } so ? other : isSum ? so + other : Math.Max(so, other);
            }
        }

        return value ?? 0;
    }
}
