using FlowShop.Runtime;

namespace FlowShop.Solving;

/// <summary>
/// Solves a goal rank by rank. Each run holds the earlier ranks to the values that they have reached, so the first has its own
/// kernels and no sum can overflow. Time that one leaves goes to the next.
/// </summary>
internal static class Ranks
{
    /// <summary>The share of what is left of the budget that a rank gets if others follow. Few plans tie in a sum of times, so that gets more.</summary>
    private const double UsualShare = 0.6, SumShare = 0.85;

    /// <summary>A tie-break anneals for this many iterations over the shop's operations, within these limits.</summary>
    private const int TieBreakWork = 60_000, LeastTieBreak = 2, MostTieBreak = 200;

    /// <summary>The request for the first rank.</summary>
    public static Request First(Request whole) => whole.Goal.Ranks.Count == 1 ? whole
        : new(whole.Given, Budget(whole, [], Share(whole.Goal, 0))) { Width = whole.Width };

    /// <summary>Whether the goal has ranks that these runs could go on to. Once a solve is over, there was no time for them.</summary>
    public static bool AreLeft(Request whole, IReadOnlyList<Run> runs) => runs.Count < whole.Goal.Ranks.Count && CanGoOn(runs[^1]);

    /// <summary>The request that follows these runs, or null if the solve is over.</summary>
    public static Request? Next(Request whole, IReadOnlyList<Run> runs)
    {
        Run first = runs[0];
        if (!CanGoOn(runs[^1]))
        {
            return null;
        }

        (long[] caps, runs) = ([.. runs.Select(run => run.Best!.Value)], [.. runs]);
        if (runs.Count < whole.Goal.Ranks.Count)
        {
            return new(whole.Given, Budget(whole, runs, Share(whole.Goal, runs.Count)), caps) { Width = whole.Width };
        }

        if (whole.Options is not { TieBreak: true, Algorithm: "auto", Start: null }
            || whole.Goal.Objective?.NeedsDueDates() != true || !Outcome.IsProved(first))
        {
            return null;
        }

        Goal goal = whole.Goal.Then(Objective.Makespan);
        goal = first.Shop.HasAny(Constraints.Setups) ? goal.Then(Objective.TotalSetup) : goal;
        SolverOptions options = Budget(whole, runs, Share(goal, runs.Count));
        long work = Math.Min(options.Iterations ?? long.MaxValue, Math.Clamp(TieBreakWork / first.Shop.Times.Length, LeastTieBreak, MostTieBreak));
        if (runs.Count == goal.Ranks.Count || work == 0 || options.TimeLimit <= first.Elapsed / 10 || !RankObjective.Fits(whole.Problem.Shop, goal))
        {
            return null;
        }

        first.Notes.Add(
            $"Of the plans with the least {whole.Goal}, a short search chose one that ends early" + (goal.Ranks.Count > 2 ? " and changes over little." : "."));
        return new(whole.Given, options with { Goal = goal, Iterations = work }, caps) { Width = whole.Width };
    }

    private static bool CanGoOn(Run run) => run.Best!.Value < RankObjective.Broken && run.StoppedBy != StopReason.Cancelled;

    private static double Share(Goal goal, int rank) => rank + 1 >= goal.Ranks.Count ? 1
        : goal.Ranks[rank].Any(term => term.Objective.Form().IsSumOfTimes) ? SumShare
        : UsualShare;

    /// <summary>A share of what the runs have left. Progress goes on speaking of the first rank.</summary>
    private static SolverOptions Budget(Request whole, IReadOnlyList<Run> runs, double share)
    {
        SolverOptions options = whole.Options;
        TimeSpan spent = runs.Count > 0 ? runs[0].Elapsed : TimeSpan.Zero;
        long iterations = runs.Sum(run => run.Workers.Max(worker => worker.Iterations));
        double began = Math.Min(1, Math.Max(spent / options.TimeLimit ?? 0, (double?)iterations / Math.Max(1, options.Iterations ?? long.MaxValue) ?? 0));
        SolverProgress Whole(SolverProgress part) => (runs.Count == 0 ? part : part with
        {
            Elapsed = runs[0].Elapsed,
            Iterations = part.Iterations + runs.Sum(run => run.Iterations),
            Value = runs[0].Aim.ToValue(runs[0].Best!.Value),
            LowerBound = runs[0].Aim.ToValue(runs[0].LowerBound),
        }) with
        {
            Fraction = double.IsFinite(began) ? began + (part.Fraction * share * (1 - began)) : 1,
        };
        return options with
        {
            Start = whole.GivenStart,
            TimeLimit = options.TimeLimit is { } limit ? (limit > spent ? (limit - spent) * share : TimeSpan.Zero) : null,
            Iterations = options.Iterations is { } most ? (long)(Math.Max(0, most - iterations) * share) : null,
            Progress = options.Progress is { } report ? part => report(Whole(part)) : null,
        };
    }
}
