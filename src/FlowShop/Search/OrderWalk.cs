using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>One form of annealing on a job order.</summary>
internal sealed record AnnealingSettings(double Temperature, double Cooling) : CoolingPlan(Temperature, Cooling)
{
    /// <summary>How much warmer the order's end is than its beginning, as a share.</summary>
    public double Tilt { get; init; }

    /// <summary>The fewest and the most positions in a window.</summary>
    public (int Least, int Most) Windows { get; init; } = (80, int.MaxValue);

    /// <summary>Makes a thread's pricer in place of the engine's usual one.</summary>
    public Func<Rng, MovePricer>? Pricer { get; init; }
}

/// <summary>
/// The annealing of a job order, for any <see cref="MovePricer"/>. It works in one window of the order at a time. Each move's allowance
/// is drawn before it is priced, so that it is the pricing's cutoff.
/// </summary>
internal sealed class OrderWalk : TeamWalk
{
    /// <summary>The moves that count as one iteration.</summary>
    public const int MovesPerIteration = 512;

    /// <summary>In how many of a hundred cases a window covers a lively position. Fitted on generated weeks.</summary>
    private const int LivelyWindows = 50;

    /// <summary>After this many windows in a row beyond a limit, it goes back to its best valid order. Fitted on generated weeks.</summary>
    private const int MostAstray = 15;

    private readonly Worker worker;
    private readonly Engine engine;
    private readonly MovePricer pricer;
    private readonly MoveDrawer drawer;
    private readonly AnnealingSettings settings;
    private readonly Move[] moves;
    private readonly long[] cutoffs, values;
    private readonly int[] best;
    private readonly int frozen, jobs;
    private int astray, leftInWindow;
    private bool isMoving;

    public OrderWalk(Worker worker, Engine engine, MachineOrders start, AnnealingSettings settings)
    {
        (this.worker, this.engine, this.settings) = (worker, engine, settings);
        frozen = engine.Fixed;
        pricer = settings.Pricer?.Invoke(worker.Rng) ?? engine.Moves();
        drawer = new(engine.Kinds, worker.Rng, frozen);
        (moves, cutoffs, values) = (new Move[pricer.MovesAtOnce], new long[pricer.MovesAtOnce], new long[pricer.MovesAtOnce]);
        best = new int[pricer.State.Length];
        jobs = pricer.Order.Length;
        Adopt(start);
    }

    public override long Value => pricer.Value;

    public override MachineOrders Orders => pricer.ToOrders([.. pricer.State]);

    /// <summary>Anneals on every thread from the run's best schedule, or from a start, and is cold when this share of the budget is spent.</summary>
    public static void Search(Engine engine, AnnealingSettings settings, double until, MachineOrders? start = null)
    {
        start ??= engine.Run.Best!.Orders;
        Annealing.Search(engine.Run, worker => new OrderWalk(worker, engine, start, settings), settings, until);
    }

    public override Solution Best() => new(pricer.ToOrders([.. best]), BestValue);

    public override void Adopt(MachineOrders orders)
    {
        // The job order may stand for other units, or other orders on the machines, than the schedule has.
        (pricer.StateOf(orders, worker.Run.Spec.Frozen[0]) ?? engine.OrderOf(orders)).CopyTo(best, 0);
        pricer.Load(best, BestValue = pricer.ValueOf(best));
        leftInWindow = 0;
    }

    public override void Iterate(double temperature, double progress)
    {
        if (leftInWindow == 0)
        {
            // Summing up the rest of the order takes a pass over it, which a long order must earn with more moves in each window.
            isMoving = FocusAtRandom();
            leftInWindow = 2 + (jobs / 256);
        }

        Try(isMoving ? MovesPerIteration : 0, pricer.PointsPerTick * temperature);
        if (--leftInWindow == 0)
        {
            astray = pricer.Value >= RankObjective.Broken && BestValue < RankObjective.Broken ? astray + 1 : 0;
            if (astray > MostAstray)
            {
                pricer.Load(best, BestValue);
            }
        }
    }

    /// <summary>Chooses a window, short ones more often than long ones. False if fewer than two jobs can move.</summary>
    private bool FocusAtRandom()
    {
        int movable = jobs - frozen;
        if (movable < 2)
        {
            return false;
        }

        // A window may hang over either end, so that the first and last jobs get their share.
        double spread = Math.Max(1, Math.Min(1.5 * movable, settings.Windows.Most) / settings.Windows.Least);
        int size = Math.Min(movable, (int)(settings.Windows.Least * Math.Pow(spread, worker.Rng.NextDouble())));
        int first = worker.Rng.Next(100) < LivelyWindows
            ? drawer.LivelyPosition() - frozen - worker.Rng.Next(size)
            : worker.Rng.Next(movable - (size / 2) + 1) - (size / 4);
        first = frozen + Math.Clamp(first, 0, movable - size);
        pricer.Focus(first, first + size);
        drawer.Focus(pricer.Order, first, first + size);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Try(int count, double temperature)
    {
        double tilt = settings.Tilt / jobs;
        for (; count > 0 && !worker.Stopped; count -= moves.Length)
        {
            for (int index = 0; index < moves.Length; index++)
            {
                moves[index] = drawer.Draw();
                double allowance = temperature * Annealing.Allowance(worker.Rng) * (1 + (tilt * moves[index].First));
                cutoffs[index] = pricer.Score + (long)Math.Min(allowance, Limits.MaxTicks / 2);
            }

            // Of the moves that pass, the one that does so by the widest margin is made.
            pricer.Price(moves, cutoffs, values);
            (int chosen, long widest) = (0, -1);
            for (int index = 0; index < moves.Length; index++)
            {
                if (values[index] <= cutoffs[index])
                {
                    drawer.Reward(moves[index], Math.Abs((double)values[index] - pricer.Score) / temperature);
                    (chosen, widest) = cutoffs[index] - values[index] > widest ? (index, cutoffs[index] - values[index]) : (chosen, widest);
                }
            }

            if (widest >= 0)
            {
                Make(moves[chosen], values[chosen], temperature);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Make(in Move move, long score, double temperature)
    {
        if (2 * Math.Abs((double)score - pricer.Score) > temperature)
        {
            drawer.Note(move);
        }

        pricer.Apply(move, score);
        drawer.Apply(move);
        if (pricer.Value < BestValue)
        {
            BestValue = pricer.Value;
            pricer.State.CopyTo(best, 0);
        }
    }
}
