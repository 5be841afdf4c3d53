using System.Runtime.CompilerServices;

namespace FlowShop.Drafts;

/// <summary>
/// A draft that is one job order on one line. It keeps the order; a subclass prices it. A position counts the frozen
/// jobs, so slot 0 is position <see cref="Frozen"/>.
/// </summary>
internal abstract class PermutationDraft : Draft
{
    private readonly int[] order;
    private int count;
    private long? value;

    protected PermutationDraft(Shop shop, int[] frozenJobs)
    {
        (Shop, FrozenJobs) = (shop, frozenJobs);
        order = new int[shop.Jobs];
        frozenJobs.CopyTo(order, 0);
        count = frozenJobs.Length;
    }

    /// <summary>All jobs present, with the frozen ones.</summary>
    public ReadOnlySpan<int> Order => order.AsSpan(0, count);

    public int Frozen => FrozenJobs.Length;

    public sealed override int Length => count - Frozen;

    public sealed override long Value => value ??= count == 0 ? 0 : Evaluate();

    protected Shop Shop { get; }

    protected int[] FrozenJobs { get; }

    public sealed override int JobAt(int slot) => order[Frozen + slot];

    /// <summary>The exact value with an absent job before each slot, and at the end: <see cref="Length"/> + 1 values.</summary>
    public abstract void PriceAll(int job, Span<long> values);

    public sealed override void Clear() => Load(FrozenJobs);

    public sealed override void Load(MachineOrders orders) => Load(orders.Jobs());

    public void Load(ReadOnlySpan<int> jobs)
    {
        jobs.CopyTo(order);
        (count, value) = (jobs.Length, null);
        Replaced();
    }

    public sealed override MachineOrders ToOrders() => MachineOrders.Wrap(Order.ToArray());

    public sealed override Draft Clone()
    {
        PermutationDraft clone = CreateEmpty();
        clone.CopyFrom(this);
        return clone;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void CopyFrom(Draft other)
    {
        var source = (PermutationDraft)other;
        source.Order.CopyTo(order);
        (count, value) = (source.count, source.value);
        Copied(source);
    }

    public sealed override void Append(int job)
    {
        order[count++] = job;
        value = null;
        Replaced();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Remove(int job)
    {
        int position = Order.IndexOf(job);
        order.AsSpan(position + 1, count - position - 1).CopyTo(order.AsSpan(position));
        (count, value) = (count - 1, null);
        Removed(position, job);
    }

    public sealed override void Insert(int job, in Placement placement) => Insert(job, placement.Position, placement.Value);

    /// <summary>Puts an absent job at a position, with the value that this gives if that is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(int job, int position, long? known)
    {
        order.AsSpan(position, count - position).CopyTo(order.AsSpan(position + 1));
        order[position] = job;
        (count, value) = (count + 1, known);
        Inserted(position, job);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Swap(int first, int second)
    {
        (first, second) = (Frozen + Math.Min(first, second), Frozen + Math.Max(first, second));
        (order[first], order[second]) = (order[second], order[first]);
        value = null;
        Swapped(first, second);
    }

    /// <summary>The least of one value per slot, as <see cref="PriceAll"/> gives them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected Placement? Choose(ReadOnlySpan<long> values, in Choice choice)
    {
        long least = long.MaxValue;
        foreach (long candidate in values)
        {
            least = Math.Min(least, candidate);
        }

        if (least >= choice.Below)
        {
            return null;
        }

        int slot = values.IndexOf(least);
        for (int skip = choice.Among(values.Count(least)); skip > 0; skip--)
        {
            slot += 1 + values[(slot + 1)..].IndexOf(least);
        }

        return new Placement(least, Frozen + slot);
    }

    /// <summary>Tells of a swap as two removals and two insertions, for a subclass whose hooks do not read <see cref="Order"/>.</summary>
    protected void ReplaySwap(int first, int second)
    {
        Removed(second, order[first]);
        Removed(first, order[second]);
        Inserted(first, order[first]);
        Inserted(second, order[second]);
    }

    protected abstract PermutationDraft CreateEmpty();

    /// <summary>The value of an order that has at least one job.</summary>
    protected abstract long Evaluate();

    /// <summary>The order changed in any way. It must cost O(1): drop what is cached, and rebuild it when next needed.</summary>
    protected abstract void Replaced();

    protected virtual void Copied(PermutationDraft source) => Replaced();

    protected virtual void Removed(int position, int job) => Replaced();

    protected virtual void Inserted(int position, int job) => Replaced();

    /// <summary>The jobs at two positions changed places; the lesser position comes first.</summary>
    protected virtual void Swapped(int first, int second) => Replaced();
}
