using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Engines.Lines.PerMachine;

/// <summary>
/// One order per machine. Every row lists all jobs present, even those that skip the machine, so a position means the
/// same in each. The slots are the first machine's, and a placement's position counts the frozen jobs.
/// </summary>
/// <param name="spec">The shop, the objective, the frozen jobs and the vector width.</param>
/// <param name="shortlist">Passing is tried beside this many of the best straight positions.</param>
internal sealed class PerMachineDraft(DraftSpec spec, int shortlist = 4) : Draft
{
    /// <summary>The shortlist that tries passing at every position, as the published methods do.</summary>
    public const int Everywhere = int.MaxValue;

    /// <summary>The most operations that one look at the swaps times.</summary>
    private const int MostSwapWork = 1 << 23;

    private readonly Shop shop = spec.Shop;
    private readonly int[][] rows = MachineRows.Frozen(spec);
    private readonly int[] vacated = new int[spec.Shop.Jobs];
    private int count = spec.Frozen[0].Length;
    private long? value;
    private PassingInsertion? insertion;

    public int Frozen { get; } = spec.Frozen[0].Length;

    public override int Length => count - Frozen;

    public override long Value => value ??= Insertion.Orders.Evaluate(rows, count);

    private PassingInsertion Insertion => insertion ??= new(spec, shortlist);

    /// <summary>The jobs present on one machine, with the frozen ones.</summary>
    public ReadOnlySpan<int> Row(int machine) => rows[machine].AsSpan(0, count);

    public override int JobAt(int slot) => rows[0][Frozen + slot];

    public override void Clear() => (count, value) = (Frozen, null);

    public override void Load(MachineOrders orders) => (count, value) = (MachineRows.Fill(rows, orders, spec.Frozen[0]), null);

    /// <summary>Takes on full rows of all jobs, whose value is known.</summary>
    public void Load(int[][] orders, long known)
    {
        MachineRows.Copy(orders, rows);
        (count, value) = (shop.Jobs, known);
    }

    public override MachineOrders ToOrders() => MachineRows.ToOrders(rows, count);

    public override Draft Clone()
    {
        var clone = new PerMachineDraft(spec, shortlist);
        clone.CopyFrom(this);
        return clone;
    }

    public override void CopyFrom(Draft other)
    {
        var source = (PerMachineDraft)other;
        MachineRows.Copy(source.rows, rows);
        (count, value) = (source.count, source.value);
    }

    public override void Append(int job)
    {
        foreach (int[] row in rows)
        {
            row[count] = job;
        }

        (count, value) = (count + 1, null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Remove(int job)
    {
        int position = 0;
        foreach (int[] row in rows)
        {
            position = row[position] == job ? position : row.AsSpan(0, count).IndexOf(job);
            row.AsSpan(position + 1, count - position - 1).CopyTo(row.AsSpan(position));
        }

        vacated[job] = position - Frozen;
        (count, value) = (count - 1, null);
    }

    public override Placement? Price(int job, in Choice choice) => Insertion.Best(rows, count, job, choice, vacated[job]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Insert(int job, in Placement placement)
    {
        int shift = placement.Passing switch { Passing.Anticipated => -1, Passing.Delayed => 1, _ => 0 };
        for (int machine = 0; machine < rows.Length; machine++)
        {
            int[] row = rows[machine];
            int position = placement.Position + (machine > placement.Machine ? shift : 0);
            row.AsSpan(position, count - position).CopyTo(row.AsSpan(position + 1));
            row[position] = job;
        }

        (count, value) = (count + 1, placement.Value);
    }

    public override void Swap(int first, int second)
    {
        (int one, int other) = (JobAt(first), JobAt(second));
        foreach (int[] row in rows)
        {
            (int at, int to) = (Array.IndexOf(row, one), Array.IndexOf(row, other));
            (row[at], row[to]) = (other, one);
        }

        value = null;
    }

    public override int? FindImprovingSwap(int distance, int firstSlot) => BestSwap(distance, firstSlot, takeFirst: true)?.Position;

    public override Placement? PriceAdjacentSwaps(in Choice choice) => BestSwap(distance: 1, firstSlot: 0, takeFirst: false);

    /// <summary>Each swap is timed in full, so on a large shop one call looks only as far as it can afford.</summary>
    private Placement? BestSwap(int distance, int firstSlot, bool takeFirst)
    {
        (long current, Placement? best) = (Value, null);
        int end = Math.Min(Length - distance, firstSlot + (MostSwapWork / shop.Times.Length));
        for (int slot = firstSlot; slot < end && !(takeFirst && best.HasValue); slot++)
        {
            Swap(slot, slot + distance);
            best = Value < (best?.Value ?? current) ? new Placement(Value, slot) : best;
            Swap(slot, slot + distance);
        }

        value = current;
        return best;
    }
}
