using System.Diagnostics;
using FlowShop.Runtime;

namespace FlowShop.HyperHeuristics;

/// <summary>
/// Proposes a perturbation followed by a local search. It draws each of the two, with its intensity or depth, by how
/// often that choice has improved the current solution for the effort spent.
/// </summary>
/// <param name="domain">The domain.</param>
/// <param name="rng">The source of its draws.</param>
/// <param name="temperature">Of the acceptance rule.</param>
/// <param name="timed">Whether effort is time. Otherwise it is the number of proposals, and the search repeats.</param>
internal sealed class AdaptiveSelector(HyFlexDomain domain, Rng rng, double temperature, bool timed) : Selector(domain, rng, temperature)
{
    /// <summary>The share of its record that a choice keeps with each proposal, so that the draw follows the search.</summary>
    private const double Memory = 0.9995;

    private const double DefaultLevel = 0.2;

    private readonly Arm[] perturbations = [.. domain.Heuristics.Where(heuristic => heuristic.Type != HeuristicType.LocalSearch)
        .SelectMany(heuristic => Arms(heuristic.Id, heuristic.UsesIntensityOfMutation ? [0.01, 0.03, 0.08, DefaultLevel] : [DefaultLevel]))];

    private readonly Arm[] searches = [.. domain.Heuristics.Where(heuristic => heuristic.Type == HeuristicType.LocalSearch)
        .SelectMany(heuristic => Arms(heuristic.Id, heuristic.UsesDepthOfSearch ? [DefaultLevel, 1] : [DefaultLevel]))];

    protected override decimal Propose(decimal current)
    {
        (Arm perturbation, Arm search) = (Draw(perturbations), Draw(searches));
        long began = Stopwatch.GetTimestamp();
        (Domain.IntensityOfMutation, Domain.DepthOfSearch) = (perturbation.Level, DefaultLevel);
        decimal value = Apply(perturbation.Id, Current, current);
        Domain.DepthOfSearch = search.Level;
        value = Apply(search.Id, Candidate, value);

        double effort = timed ? Math.Max(1, Stopwatch.GetTimestamp() - began) : 1;
        perturbation.Record(value < current, effort);
        search.Record(value < current, effort);
        return value;
    }

    private static IEnumerable<Arm> Arms(int id, double[] levels) => levels.Select(level => new Arm(id, level));

    /// <summary>Tries each arm a few times, then draws by weight.</summary>
    private Arm Draw(Arm[] arms)
    {
        double total = 0;
        foreach (Arm arm in arms)
        {
            if (!arm.Tried)
            {
                return arm;
            }

            arm.Fade();
            total += arm.Weight;
        }

        int index = 0;
        for (double left = Rng.NextDouble() * total; index < arms.Length - 1 && (left -= arms[index].Weight) > 0;)
        {
            index++;
        }

        return arms[index];
    }

    /// <summary>
    /// A heuristic at one intensity or depth, with its fading record. A call that waits for the compiler or the scheduler
    /// would bar it for long, so its first calls count as the quickest of them, and a later one as a few of its mean at most.
    /// </summary>
    private sealed class Arm(int id, double level)
    {
        private const int FirstCalls = 3, MostMeans = 8;

        private double successes, effort, calls;
        private int firstCalls;

        public int Id => id;

        public double Level => level;

        public bool Tried => firstCalls == FirstCalls;

        /// <summary>One success is granted, so the weight of an arm that is left alone grows until it is tried again.</summary>
        public double Weight => (successes + 1) / effort * ((successes + 1) / effort);

        public void Fade() => (successes, effort, calls) = (successes * Memory, effort * Memory, calls * Memory);

        public void Record(bool success, double spent)
        {
            double mean = calls > 0 ? effort / calls : spent;
            (successes, calls) = (successes + (success ? 1 : 0), calls + 1);
            effort = Tried ? effort + Math.Min(spent, MostMeans * mean) : calls * Math.Min(spent, mean);
            firstCalls += Tried ? 0 : 1;
        }
    }
}
