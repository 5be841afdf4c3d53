using FlowShop.Runtime;

namespace FlowShop.Solving;

/// <summary>
/// Fills in the goal and the rule on passing that options leave open, from the problem. The problem's are only preferences: they give
/// way, step by step, to what the data and the algorithm allow, down to the makespan with one job order.
/// </summary>
internal static class Defaults
{
    private static readonly Goal Makespan = Goal.Of(Objective.Makespan);

    /// <summary>The options with both set.</summary>
    /// <exception cref="FlowShopException">The algorithm or one of its parameters is unknown.</exception>
    public static SolverOptions Fill(Problem problem, SolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Algorithm algorithm = Catalogue.Find(options.Algorithm);
        (Goal Goal, bool Passing)[] choices = [.. Choices(problem, options)];
        (Goal goal, bool passing) = choices.SkipLast(1).FirstOrDefault(
            choice => algorithm.Takes(VariantOf(problem, choice.Goal, choice.Passing), options.Parameters), choices[^1]);
        return (options.ChosenGoal is null ? options.With(goal) : options) with { NonPermutation = passing };
    }

    /// <summary>The ranks of a preferred goal that can be counted; null if there are none.</summary>
    public static Goal? Countable(Problem problem, Goal? preferred, bool hasStart)
    {
        Goal? goal = preferred?.Keeping(objective =>
            (problem.Shop.HasDueDates || !objective.NeedsDueDates()) && (hasStart || objective.Form().Basis != CostBasis.Moves));
        return goal is not null && Rounding.For(problem, shop => RankObjective.Fits(shop, goal)) is not null ? goal : null;
    }

    /// <summary>Where the filled options differ from what the problem prefers, and the caller did not ask for that.</summary>
    public static IEnumerable<Message> Notes(Problem problem, SolverOptions asked, SolverOptions filled)
    {
        if (asked.ChosenGoal is null && problem.Definition.Goal is { } preferred && !preferred.Equals(filled.ChosenGoal))
        {
            string reason = preferred.Equals(Countable(problem, preferred, asked.Start is not null))
                ? $"Algorithm \"{filled.Algorithm}\" cannot solve this problem for its goal {preferred}"
                : $"The problem's goal {preferred} cannot be counted here";
            yield return $"{reason}, so the goal is {filled.ChosenGoal}.";
        }

        if (asked.ChosenPassing is null && problem.Definition.Passing == true && !filled.NonPermutation)
        {
            yield return $"Algorithm \"{filled.Algorithm}\" cannot let jobs pass each other here, so all machines keep one order.";
        }
    }

    /// <summary>Best first. Passing serves the first rank, so the later ranks are given up before it.</summary>
    private static IEnumerable<(Goal Goal, bool Passing)> Choices(Problem problem, SolverOptions options)
    {
        bool[] rules = options.ChosenPassing is { } rule ? [rule] : problem.Definition.Passing == true ? [true, false] : [false];
        Goal[][] tiers = options.ChosenGoal is { } chosen ? [[chosen]]
            : Countable(problem, problem.Definition.Goal, options.Start is not null) is { } preferred ? [[preferred, preferred.First], [Makespan]]
            : [[Makespan]];
        return from tier in tiers from passing in rules from goal in tier select (goal, passing);
    }

    private static Variant VariantOf(Problem problem, Goal goal, bool passing) => new(
        goal.Ranks[0] is [var first, ..] ? first.Objective : Objective.TotalCompletion,
        passing || problem.Shop.HasAny(Constraints.Units),
        FoldedProblem.ConstraintsOf(problem.Shop) | (goal.Objective is null ? Variant.Mix : 0));
}
