using FlowShop.Solving;

namespace FlowShop.Formats;

/// <summary>The goal and the rule on passing, in and out of a solve's options.</summary>
internal static class GoalOptions
{
    /// <summary>The options with this goal. Without one they stay as they are.</summary>
    public static SolverOptions WithGoal(this SolverOptions options, string? text) => text is null ? options : options.With(Goal.Parse(text));

    /// <summary>The options with this rule on passing. Without one they stay as they are.</summary>
    public static SolverOptions WithPassing(this SolverOptions options, bool? passing) =>
        passing is { } rule ? options with { NonPermutation = rule } : options;

    /// <summary>The options for a solve whose notes nobody reads.</summary>
    public static SolverOptions AsTrial(this SolverOptions options) => options with { IsTrial = true };

    /// <summary>The options with the goal and the rule on passing that a solve of this problem would use.</summary>
    public static SolverOptions For(this SolverOptions options, Problem problem) => Defaults.Fill(problem, options);

    /// <summary>The goal of options that have one.</summary>
    public static Goal GoalOf(this SolverOptions options) => options.Goal ?? Goal.Of(options.Objective);

    /// <summary>What a plan that was not solved for is judged by, unless a goal is given.</summary>
    /// <param name="problem">Its problem.</param>
    /// <param name="hasStart">Whether there is an earlier plan to count moved operations against.</param>
    /// <param name="named">The goal that the plan's file names. It goes before the problem's own, if the problem has one.</param>
    public static Goal UsualGoal(this Problem problem, bool hasStart = false, string? named = null) =>
        (problem.Definition.Goal is null ? null : Defaults.Countable(problem, Known(named), hasStart))
        ?? Defaults.Countable(problem, problem.Definition.Goal, hasStart)
        ?? Goal.Of(Objective.Makespan);

    /// <summary>The plans that a bound and a status for this goal speak of, where a plan of another kind may be better; else null.</summary>
    public static string? Scope(this Goal goal) => goal.MayRewardWaiting ? "plans in which every operation starts as early as it can" : null;

    public static IEnumerable<Objective> Parts(this Goal goal) => goal.Ranks.SelectMany(terms => terms, (_, term) => term.Objective);

    /// <summary>A file may name a caller's own cost, or a goal of another program.</summary>
    public static Goal? Known(string? text)
    {
        try
        {
            return text is null ? null : Goal.Parse(text);
        }
        catch (FlowShopException)
        {
            return null;
        }
    }
}
