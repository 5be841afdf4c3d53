namespace FlowShop.Formats;

/// <summary>A goal as text, in and out of a solve's options.</summary>
internal static class GoalOptions
{
    /// <summary>The options with this goal. A single objective stays just that; of a mix, <see cref="SolverOptions.Objective"/> is the first.</summary>
    public static SolverOptions WithGoal(this SolverOptions options, string text) =>
        Goal.Parse(text) is var goal && goal.Objective is { } only
            ? options with { Objective = only, Goal = null }
            : options with { Objective = goal.Ranks[0][0].Objective, Goal = goal };

    public static Goal GoalOf(this SolverOptions options) => options.Goal ?? Goal.Of(options.Objective);

    public static IEnumerable<Objective> Parts(this Goal goal) => goal.Ranks.SelectMany(terms => terms, (_, term) => term.Objective);
}
