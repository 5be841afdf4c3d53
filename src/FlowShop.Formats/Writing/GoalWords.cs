namespace FlowShop.Formats.Writing;

/// <summary>A goal and its figures in a planner's words. The page has the same words.</summary>
internal static class GoalWords
{
    /// <summary>The whole goal, as in <c>Meet the due dates, then finish everything soonest</c>.</summary>
    public static string Sentence(Plan plan)
    {
        string Aim(IReadOnlyList<GoalTerm> terms) => terms switch
        {
            [] => $"least {plan.Goal}",
            [{ Weight: 1, Objective: var only }] => AimOf(only) + (IsWeighted(plan.Problem, only) ? " (by weight)" : ""),
            _ => $"least {Sum(plan.Problem, terms)}",
        };
        return Capital(string.Join(", then ", plan.Goal.Ranks.Select(Aim)));
    }

    /// <summary>What one rank of the goal measures, such as <c>Total tardiness + 3 × changeover time</c>.</summary>
    public static string Label(Plan plan, int rank = 0) => plan.Goal.Ranks[rank] is [] ? plan.Goal.ToString()
        : Capital((rank > 0 ? "then " : "") + Sum(plan.Problem, plan.Goal.Ranks[rank]));

    /// <summary>"Late jobs" is always a count, so their weight has another name.</summary>
    public static string Label(Problem problem, Objective objective) => objective switch
    {
        Objective.Makespan => "Makespan",
        Objective.TotalCompletion => "Total completion",
        Objective.TotalTardiness => "Total tardiness",
        Objective.EarlinessTardiness => "Earliness + tardiness",
        Objective.MaxLateness => "Max lateness",
        Objective.LateJobs => IsWeighted(problem, objective) ? "Weight of late jobs" : PlanSummary.LateJobs,
        Objective.TotalSetup => "Changeover time",
        _ => "Moved operations",
    };

    /// <summary>Whether some job counts more or less than once in the objective's value.</summary>
    public static bool IsWeighted(Problem problem, Objective objective) => objective switch
    {
        Objective.TotalCompletion => problem.Jobs.Any(job => job.Weight != 1),
        Objective.TotalTardiness or Objective.EarlinessTardiness or Objective.LateJobs => problem.Jobs.Any(job => job.Weight != 1 && job.Due is not null),
        _ => false,
    };

    public static bool IsWeighted(Plan plan, int rank) => plan.Goal.Ranks[rank].Any(term => IsWeighted(plan.Problem, term.Objective));

    private static string AimOf(Objective objective) => objective switch
    {
        Objective.Makespan => "finish everything soonest",
        Objective.TotalCompletion => "get jobs out sooner on average",
        Objective.TotalTardiness => "meet the due dates",
        Objective.EarlinessTardiness => "end near the due dates, with no job held back",
        Objective.MaxLateness => "shorten the worst delay",
        Objective.LateJobs => "fewest late orders",
        Objective.TotalSetup => "least changeover",
        _ => "keep the plan calm",
    };

    private static string Sum(Problem problem, IReadOnlyList<GoalTerm> terms) => string.Join(" + ", terms.Select(term =>
        (term.Weight == 1 ? "" : $"{Figures.Text(term.Weight)} × ") + Label(problem, term.Objective).ToLowerInvariant()));

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
