using System.Runtime.CompilerServices;

namespace FlowShop.Drafts;

/// <summary>
/// Two runs of jobs change places: the positions [First, FirstEnd) and, not before them, [Second, SecondEnd). With one of the two
/// empty, the other moves there.
/// </summary>
internal readonly record struct Move(int First, int FirstEnd, int Second, int SecondEnd)
{
    /// <summary>Moves the run [first, end) to before a position outside it. Where it jumps over fewer jobs than it has, those move instead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Move Shift(int first, int end, int before)
    {
        (int low, int middle, int high) = before < first ? (before, first, end) : (first, end, before);
        return middle - low <= high - middle ? new(low, middle, high, high) : new(low, low, middle, high);
    }

    /// <summary>Makes the move on a list by position. The spare list is at least as long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int[] items, int[] spare)
    {
        Array.Copy(items, First, spare, First, SecondEnd - First);
        Array.Copy(spare, Second, items, First, SecondEnd - Second);
        Array.Copy(spare, FirstEnd, items, First + SecondEnd - Second, Second - FirstEnd);
        Array.Copy(spare, First, items, SecondEnd - (FirstEnd - First), FirstEnd - First);
    }
}

/// <summary>
/// The seam of annealing: one complete job order, on one thread, whose moves are priced against cutoffs and then applied.
/// Positions count the frozen jobs, which no move touches. Values are exact, in ticks, and never depend on the vector width.
/// </summary>
internal abstract class MovePricer(int jobs)
{
    private readonly int[] spare = new int[jobs];

    /// <summary>The jobs by position. Only <see cref="Load"/> and <see cref="Apply"/> change it.</summary>
    public int[] Order { get; } = new int[jobs];

    /// <summary>All that it knows of its schedule, which is what it loads and values. That is the order, unless each machine has its own.</summary>
    public virtual int[] State => Order;

    public long Value { get; private set; }

    /// <summary>What moves are judged by: the value, to which a pricer may add guides and prices for broken limits. A focus may change it.</summary>
    public virtual long Score => Value;

    /// <summary>How much finer a score is than a value.</summary>
    public virtual int PointsPerTick => 1;

    /// <summary>How many moves a call of <see cref="Price"/> takes. At most one of them is applied.</summary>
    public virtual int MovesAtOnce => 1;

    /// <summary>The value of any order of all jobs. A call of <see cref="Load"/> must come before the next <see cref="Focus"/>.</summary>
    public abstract long ValueOf(int[] order);

    /// <summary>Takes on an order of all jobs, whose value is known. A call of <see cref="Focus"/> comes next.</summary>
    public virtual void Load(ReadOnlySpan<int> order, long value)
    {
        order.CopyTo(State);
        Value = value;
    }

    /// <summary>Until the next call, all moves lie within these positions, so what is before and behind them can be summed up once.</summary>
    public virtual void Focus(int first, int end)
    {
    }

    /// <summary>The score after each move; where that is above the move's cutoff, any number above the cutoff.</summary>
    public abstract void Price(ReadOnlySpan<Move> moves, ReadOnlySpan<long> cutoffs, Span<long> values);

    /// <summary>Makes a move that the last pricing found within its cutoff, at that score.</summary>
    public virtual void Apply(in Move move, long value)
    {
        move.Apply(Order, spare);
        Value = value;
    }

    /// <summary>The state for complete orders, if that is more than one job order.</summary>
    public virtual int[]? StateOf(MachineOrders orders, int[] frozen) => null;

    /// <summary>The schedule that an order stands for.</summary>
    public virtual MachineOrders ToOrders(int[] order) => MachineOrders.Wrap(order);
}

/// <summary>Prices each move by loading its order into a draft: for any engine, at the cost of one evaluation a move.</summary>
internal sealed class DraftMovePricer(PermutationDraft draft, int jobs) : MovePricer(jobs)
{
    private readonly int[] trial = new int[jobs], spare = new int[jobs];

    public override void Price(ReadOnlySpan<Move> moves, ReadOnlySpan<long> cutoffs, Span<long> values)
    {
        Order.CopyTo(trial, 0);
        moves[0].Apply(trial, spare);
        values[0] = ValueOf(trial);
    }

    public override long ValueOf(int[] order)
    {
        draft.Load(order);
        return draft.Value;
    }
}
