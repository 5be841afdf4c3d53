using FlowShop.Runtime;

namespace FlowShop.HyperHeuristics;

/// <summary>
/// A selection hyper-heuristic. It sees only the public members of its domain, whose slot <see cref="Current"/> it
/// improves. A subclass proposes the candidates, and all share one acceptance rule.
/// </summary>
/// <remarks>
/// A worsening is accepted with probability exp(−worsening / (temperature · mean improvement so far)), the scale-free rule
/// of Adriaensen, Brys and Nowé's fair-share iterated local search.
/// </remarks>
internal abstract class Selector
{
    public const int Current = 0, Slots = 3;

    protected const int Candidate = 1;

    /// <summary>The second parent of a crossover: the solution from which the best one was reached.</summary>
    private const int Mate = 2;

    private readonly double temperature;
    private readonly double[] gains;
    private double meanImprovement;
    private long improvements;
    private decimal record;

    protected Selector(HyFlexDomain domain, Rng rng, double temperature)
    {
        (Domain, Rng, this.temperature) = (domain, rng, temperature);
        (gains, record) = (new double[domain.Heuristics.Count], domain.GetValue(Current));
        domain.CopySolution(Current, Mate);
    }

    public HyFlexDomain Domain { get; }

    /// <summary>By how much each heuristic has lowered the values of the solutions that it was given, in all.</summary>
    public IReadOnlyList<double> Gains => gains;

    protected Rng Rng { get; }

    public void Step()
    {
        decimal current = Domain.GetValue(Current), candidate = Propose(current);
        double change = (double)(candidate - current);
        if (change < 0)
        {
            meanImprovement += (-change - meanImprovement) / ++improvements;
        }

        if (candidate < record)
        {
            record = candidate;
            Domain.CopySolution(Current, Mate);
        }

        if (change <= 0 || Rng.NextDouble() < Math.Exp(-change / (temperature * meanImprovement)))
        {
            Domain.CopySolution(Candidate, Current);
        }
    }

    /// <summary>Fills the slot <see cref="Candidate"/>, and returns its value.</summary>
    protected abstract decimal Propose(decimal current);

    /// <summary>Applies a heuristic from a slot of the given value to the candidate's.</summary>
    protected decimal Apply(int id, int source, decimal before)
    {
        decimal after = Domain.ApplyHeuristic(id, source, Mate, Candidate);
        gains[id] += (double)Math.Max(0, before - after);
        return after;
    }
}

/// <summary>The baseline: any heuristic with equal chances, at the default intensity and depth.</summary>
internal sealed class RandomSelector(HyFlexDomain domain, Rng rng, double temperature) : Selector(domain, rng, temperature)
{
    protected override decimal Propose(decimal current) => Apply(Rng.Next(Domain.Heuristics.Count), Current, current);
}
