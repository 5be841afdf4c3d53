namespace FlowShop.Drafts;

/// <summary>
/// The pricing seam: a schedule of some of the jobs that one thread is working on. Searches are written against this
/// class alone; a representation, an objective or a constraint is a subclass or a kernel behind one.
/// </summary>
/// <remarks>
/// A search sees a list of slots, each holding a job or, where jobs pass, a part of one. Frozen jobs are always in the
/// draft and have no slot. Values are exact, in ticks, and no method but <see cref="Clone"/>, <see cref="Load"/> and
/// <see cref="ToOrders"/> allocates once the draft is warm. Choices never depend on the vector width or lane type.
/// </remarks>
internal abstract class Draft
{
    /// <summary>The slots that one call of <see cref="IScreen.Screen"/> covers, whatever the vector width.</summary>
    public const int ScreenSize = 32;

    /// <summary>The number of slots.</summary>
    public abstract int Length { get; }

    /// <summary>The objective's value over the jobs present.</summary>
    public abstract long Value { get; }

    /// <summary>The mean value of its lines, where it has several.</summary>
    public virtual double MeanValue => Value;

    /// <summary>Its way to find a job worth moving, if it has one that beats pricing each.</summary>
    public virtual IScreen? Screener => null;

    public abstract int JobAt(int slot);

    /// <summary>Leaves only the frozen jobs.</summary>
    public abstract void Clear();

    /// <summary>Takes on orders of some or all jobs, which begin with the frozen ones.</summary>
    public abstract void Load(MachineOrders orders);

    public abstract MachineOrders ToOrders();

    public abstract Draft Clone();

    /// <summary>Takes on the schedule of a draft of the same kind, such as a clone.</summary>
    public abstract void CopyFrom(Draft other);

    /// <summary>Adds an absent job at the end without pricing, in O(m).</summary>
    public abstract void Append(int job);

    public abstract void Remove(int job);

    /// <summary>The best place for an absent job, or null if none is below <see cref="Choice.Below"/>.</summary>
    public abstract Placement? Price(int job, in Choice choice);

    public abstract void Insert(int job, in Placement placement);

    /// <summary>Lets the jobs in two slots change places, on all machines.</summary>
    public abstract void Swap(int first, int second);

    /// <summary>Puts an absent job in its best place.</summary>
    public void InsertBest(int job, in Choice choice) => Insert(job, Price(job, choice)!.Value);

    /// <summary>Whether a critical path steps down a machine inside this slot. A draft that cannot tell says yes.</summary>
    public virtual bool Turns(int slot) => true;

    /// <summary>The first slot, from this one on, whose swap with the slot that far behind it lowers the value; or null.</summary>
    public virtual int? FindImprovingSwap(int distance, int firstSlot)
    {
        long value = Value;
        for (int slot = firstSlot; slot + distance < Length; slot++)
        {
            if (ValueIfSwapped(slot, slot + distance) < value)
            {
                return slot;
            }
        }

        return null;
    }

    /// <summary>The best exchange of two neighbouring slots, on all their machines or on some; null if none lowers the value.</summary>
    public virtual Placement? PriceAdjacentSwaps(in Choice choice)
    {
        Placement? best = null;
        long value = Value;
        for (int slot = 0; slot + 1 < Length; slot++)
        {
            if (ValueIfSwapped(slot, slot + 1) is long swapped && swapped < (best?.Value ?? value))
            {
                best = new Placement(swapped, slot);
            }
        }

        return best;
    }

    /// <summary>Makes the exchange that <see cref="PriceAdjacentSwaps"/> returned.</summary>
    public virtual void SwapAdjacent(in Placement swap) => Swap(swap.Position, swap.Position + 1);

    private long ValueIfSwapped(int first, int second)
    {
        Swap(first, second);
        long value = Value;
        Swap(first, second);
        return value;
    }
}

/// <summary>Prices the moves of many jobs at once.</summary>
internal interface IScreen
{
    /// <summary>
    /// Of the jobs in the <see cref="Draft.ScreenSize"/> slots from this one on, the first of those that would gain most by moving
    /// elsewhere; null if none would gain. It is asked at multiples of the size, and a draft may deal its jobs to those
    /// batches in another way, as the one for setups does.
    /// </summary>
    int? Screen(int firstSlot);
}
