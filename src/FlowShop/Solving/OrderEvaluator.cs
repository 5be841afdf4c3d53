using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Engines;
using FlowShop.Runtime;

namespace FlowShop;

/// <summary>A position in a job order, and the order's value with a job there.</summary>
/// <param name="Position">How many jobs come before it.</param>
/// <param name="Value">The value, or null if the order would then break a limit.</param>
public readonly record struct Insertion(int Position, decimal? Value);

/// <summary>
/// One order of some or all jobs, priced by the solver's own kernels, for writing an algorithm of your own. Use one on one thread.
/// Once it is warm no call allocates, and a call that throws changes nothing. A value is null where the order breaks a limit.
/// </summary>
public sealed class OrderEvaluator
{
    /// <summary>How many of the latest changes can be undone.</summary>
    private const int Remembered = 4096;

    private readonly RankObjective aim;
    private readonly PermutationDraft draft;
    private readonly bool[] present;
    private readonly Change[] changes = new Change[Remembered];
    private int latest, undoable;

    // The best place that was priced last, while the order is as it was then.
    private (int Job, Placement Place)? priced;

    /// <summary>An empty order, valued by one objective.</summary>
    /// <exception cref="FlowShopException">The problem has several factories, or lacks what the objective needs.</exception>
    public OrderEvaluator(Problem problem, Objective objective)
        : this(problem, Goal.Of(objective))
    {
    }

    /// <summary>An empty order, valued by a goal with one rank. In a stage, each operation goes to the unit that finishes it first.</summary>
    /// <exception cref="FlowShopException">The problem has several factories or lacks what the goal needs, or the goal has ranks.</exception>
    public OrderEvaluator(Problem problem, Goal goal)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(goal);
        if (problem.Factories > 1 || goal.Ranks.Count > 1)
        {
            throw new FlowShopException("An evaluator values one job order by one number, so it takes neither several factories nor a ranked goal.");
        }

        var run = new Run(new Request(problem, new() { Goal = goal, Threads = 1, Iterations = 0 }), began: 0);
        (aim, draft, present) = (run.Aim, EngineChoice.For(run).Line(), new bool[problem.Jobs.Count]);
    }

    private enum Kind
    {
        Insert,
        Remove,
        Move,
        Swap,
    }

    /// <summary>The jobs by position, until the next change.</summary>
    public ReadOnlySpan<int> Order => draft.Order;

    /// <summary>The value over the jobs in the order.</summary>
    public decimal? Value => ToValue(draft.Value);

    /// <summary>Replaces the order, and forgets the changes so far.</summary>
    /// <exception cref="FlowShopException">A job is repeated or out of range.</exception>
    public void Load(ReadOnlySpan<int> order)
    {
        int count = 0;
        Mark(draft.Order, false);
        for (; count < order.Length && (uint)order[count] < present.Length && !present[order[count]]; count++)
        {
            present[order[count]] = true;
        }

        if (count < order.Length)
        {
            Mark(order[..count], false);
            Mark(draft.Order, true);
            throw new FlowShopException(Invariant($"Job index {order[count]} is out of range, or listed twice."));
        }

        draft.Load(order);
        (undoable, priced) = (0, null);
    }

    /// <summary>The first of the best places for a job that is not in the order; where all break a limit, the one that does so least.</summary>
    /// <exception cref="FlowShopException">The job is in the order, or out of range.</exception>
    public Insertion BestPlace(int job)
    {
        Placement best = draft.Price(Absent(job), default)!.Value;
        priced = (job, best);
        return new(best.Position, ToValue(best.Value));
    }

    /// <summary>The value that <see cref="Insert"/> would give.</summary>
    /// <exception cref="FlowShopException">The job is in the order, or it or the position is out of range.</exception>
    public decimal? ValueIfInserted(int job, int position) => Try(new(Kind.Insert, Absent(job), Within(position, spare: 1)));

    /// <summary>The value that <see cref="Move"/> would give.</summary>
    /// <exception cref="FlowShopException">A position is out of range.</exception>
    public decimal? ValueIfMoved(int from, int to) => Try(new(Kind.Move, Within(from), Within(to)));

    /// <summary>The value that <see cref="Swap"/> would give.</summary>
    /// <exception cref="FlowShopException">A position is out of range.</exception>
    public decimal? ValueIfSwapped(int first, int second) => Try(new(Kind.Swap, Within(first), Within(second)));

    /// <summary>Puts a job that is not in the order at a position.</summary>
    /// <exception cref="FlowShopException">The job is in the order, or it or the position is out of range.</exception>
    public void Insert(int job, int position) => Remember(Make(new(Kind.Insert, Absent(job), Within(position, spare: 1))));

    /// <summary>Takes out the job at a position, and returns it.</summary>
    /// <exception cref="FlowShopException">The position is out of range.</exception>
    public int RemoveAt(int position)
    {
        int job = Order[Within(position)];
        Remember(Make(new(Kind.Remove, job, position)));
        return job;
    }

    /// <summary>Moves the job at one position so that it stands at another.</summary>
    /// <exception cref="FlowShopException">A position is out of range.</exception>
    public void Move(int from, int to) => Remember(Make(new(Kind.Move, Within(from), Within(to))));

    /// <summary>Lets the jobs at two positions change places.</summary>
    /// <exception cref="FlowShopException">A position is out of range.</exception>
    public void Swap(int first, int second) => Remember(Make(new(Kind.Swap, Within(first), Within(second))));

    /// <summary>Takes back the latest change, of the last 4,096 since <see cref="Load"/>. False if none is left.</summary>
    public bool Undo()
    {
        if (undoable == 0)
        {
            return false;
        }

        Make(changes[latest]);
        (latest, undoable) = ((latest + Remembered - 1) % Remembered, undoable - 1);
        return true;
    }

    /// <summary>A copy of the order, for <see cref="Schedule.FromOrders"/> or <see cref="SolverOptions.Start"/>. This call allocates.</summary>
    public MachineOrders ToOrders() => draft.ToOrders();

    private decimal? ToValue(long ticks) => ticks < RankObjective.Broken ? aim.ToValue(ticks) : null;

    private int Absent(int job) =>
        (uint)job < present.Length && !present[job]
            ? job
            : throw new FlowShopException(Invariant($"Job index {job} is out of range, or in the order already."));

    private int Within(int position, int spare = 0) => (uint)position < Order.Length + spare
        ? position
        : throw new FlowShopException(Invariant($"Position {position} is out of range: the order has {Order.Length} jobs, counted from 0."));

    private void Mark(ReadOnlySpan<int> jobs, bool inOrder)
    {
        foreach (int job in jobs)
        {
            present[job] = inOrder;
        }
    }

    private void Remember(Change undo) => (changes[latest = (latest + 1) % Remembered], undoable) = (undo, Math.Min(Remembered, undoable + 1));

    private decimal? Try(Change change)
    {
        Change undo = Make(change);
        try
        {
            return Value;
        }
        finally
        {
            Make(undo);
        }
    }

    /// <summary>Returns the change that undoes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Change Make(Change change)
    {
        (Kind kind, int subject, int position) = change;
        int job = kind is Kind.Insert or Kind.Remove ? subject : Order[subject];
        long? known = kind == Kind.Insert && priced is (int asked, Placement place) && asked == job && place.Position == position ? place.Value : null;
        if (kind is Kind.Remove or Kind.Move)
        {
            draft.Remove(job);
        }

        if (kind is Kind.Insert or Kind.Move)
        {
            draft.Insert(job, position, known);
        }
        else if (kind == Kind.Swap && subject != position)
        {
            draft.Swap(subject, position);
        }

        (present[job], priced) = (kind != Kind.Remove, null);
        return kind switch
        {
            Kind.Insert => change with { Kind = Kind.Remove },
            Kind.Remove => change with { Kind = Kind.Insert },
            Kind.Move or Kind.Swap => new(kind, position, subject),
        };
    }

    /// <param name="Kind">What changes.</param>
    /// <param name="Subject">The job that comes or goes, or the position of the one that moves.</param>
    /// <param name="Position">Where to.</param>
    private readonly record struct Change(Kind Kind, int Subject, int Position);
}
