using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>One form of annealing. The temperature falls geometrically.</summary>
/// <param name="Temperature">In ticks of the objective, as the search begins: a worsening Δ is accepted with probability exp(−Δ/T).</param>
/// <param name="Cooling">The temperature at the end as a share of that.</param>
internal sealed record AnnealingSettings(double Temperature, double Cooling)
{
    /// <summary>How much warmer the order's end is than its beginning, as a share.</summary>
    public double Tilt { get; init; }

    /// <summary>The fewest and the most positions in a window.</summary>
    public (int Least, int Most) Windows { get; init; } = (80, int.MaxValue);

    /// <summary>Makes a thread's pricer in place of the family's usual one.</summary>
    public Func<Rng, MovePricer>? Pricer { get; init; }

    /// <summary>The temperature now, in a search that lasts from one share of the worker's budget to another.</summary>
    public double TemperatureAt(Worker worker, double begins, double ends) =>
        Temperature * Math.Pow(Cooling, Math.Clamp((worker.Fraction - begins) / (ends - begins), 0, 1));
}

/// <summary>
/// Simulated annealing on one thread, for any <see cref="MovePricer"/>. It works in one window of the order at a time. Each move's
/// allowance is drawn before it is priced, so that it is the pricing's cutoff. It can be paused and resumed.
/// </summary>
internal sealed class Annealing
{
    /// <summary>The moves that count as one iteration.</summary>
    public const int MovesPerIteration = 512;

    /// <summary>In how many of a hundred cases a window covers a lively position. Fitted on generated weeks.</summary>
    private const int LivelyWindows = 50;

    /// <summary>After this many windows in a row beyond a limit, it goes back to its best valid order. Fitted on generated weeks.</summary>
    private const int MostAstray = 15;

    private const int Quantiles = 1024;

    /// <summary>Evenly spaced quantiles of the exponential distribution.</summary>
    private static readonly double[] Allowances = MakeAllowances();

    private readonly Worker worker;
    private readonly Family family;
    private readonly MovePricer pricer;
    private readonly MoveDrawer drawer;
    private readonly AnnealingSettings settings;
    private readonly Move[] moves;
    private readonly long[] cutoffs, values;
    private readonly int[] best;
    private readonly int frozen, jobs;
    private readonly double begins, ends;
    private int astray;

    /// <summary>Begins with complete orders. The temperature falls from now until the share <paramref name="ends"/> of the budget.</summary>
    public Annealing(Worker worker, Family family, Solution start, AnnealingSettings settings, double ends)
    {
        (this.worker, this.family, this.settings, this.ends, begins) = (worker, family, settings, ends, worker.Fraction);
        frozen = family.Fixed;
        (pricer, drawer) = (settings.Pricer?.Invoke(worker.Rng) ?? family.Moves(), new MoveDrawer(family.Kinds, worker.Rng, frozen));
        (moves, cutoffs, values) = (new Move[pricer.MovesAtOnce], new long[pricer.MovesAtOnce], new long[pricer.MovesAtOnce]);
        (best, jobs) = (new int[pricer.State.Length], pricer.Order.Length);
        Adopt(start);
    }

    /// <summary>Where the search stands, which may be worse than the best that it has met.</summary>
    public Solution Current => new(pricer.ToOrders([.. pricer.State]), pricer.Value);

    public long BestValue { get; private set; }

    /// <summary>A draw from the exponential distribution: by how many temperatures a move may be worse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Allowance(Rng rng) => Allowances[rng.NextBits() % Quantiles];

    /// <summary>Goes on from another solution.</summary>
    public void Adopt(Solution solution)
    {
        // The job order may stand for other units, or other orders on the machines, than the solution has.
        (pricer.StateOf(solution.Orders, worker.Run.Spec.Frozen[0]) ?? family.OrderOf(solution.Orders)).CopyTo(best, 0);
        pricer.Load(best, BestValue = pricer.ValueOf(best));
    }

    /// <summary>Anneals until this share of the worker's budget is spent.</summary>
    public void Search(double until)
    {
        while (worker.HasBudget(until))
        {
            // Summing up the rest of the order takes a pass over it, which a long order must earn with more moves in each window.
            bool moving = FocusAtRandom();
            for (int left = 2 + (jobs / 256); left > 0 && worker.HasBudget(until); left--, worker.Spend())
            {
                Iterate(moving ? MovesPerIteration : 0, pricer.PointsPerTick * settings.TemperatureAt(worker, begins, ends));
            }

            astray = pricer.Value >= Aim.Broken && BestValue < Aim.Broken ? astray + 1 : 0;
            if (astray > MostAstray)
            {
                pricer.Load(best, BestValue);
            }

            if (worker.Improves(BestValue))
            {
                worker.Offer(new Solution(pricer.ToOrders([.. best]), BestValue));
            }
        }
    }

    private static double[] MakeAllowances()
    {
        double[] quantiles = new double[Quantiles];
        for (int index = 0; index < Quantiles; index++)
        {
            quantiles[index] = -Math.Log((index + 0.5) / Quantiles);
        }

        return quantiles;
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
    private void Iterate(int count, double temperature)
    {
        (double[] allowances, double tilt) = (Allowances, settings.Tilt / jobs);
        for (; count > 0 && !worker.Stopped; count -= moves.Length)
        {
            for (int index = 0; index < moves.Length; index++)
            {
                moves[index] = drawer.Draw();
                double allowance = temperature * allowances[worker.Rng.NextBits() % Quantiles] * (1 + (tilt * moves[index].First));
                cutoffs[index] = pricer.Score + (long)Math.Min(allowance, Limits.MaxTicks / 2);
            }

            // Of the moves that pass, the one that does so by the widest margin is made.
            pricer.Price(moves, cutoffs, values);
            (int chosen, long widest) = (0, -1);
            for (int index = 0; index < moves.Length; index++)
            {
                if (values[index] <= cutoffs[index] && cutoffs[index] - values[index] > widest)
                {
                    (chosen, widest) = (index, cutoffs[index] - values[index]);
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
