namespace FlowShop;

/// <summary>What to minimise. C is a job's completion time and w its weight.</summary>
public enum Objective
{
    /// <summary>The greatest C.</summary>
    Makespan,

    /// <summary>The sum of w·C.</summary>
    TotalCompletion,

    /// <summary>The sum of w·max(0, C − due).</summary>
    TotalTardiness,

    /// <summary>The sum of w·|C − due|, over schedules in which every operation starts as early as it can.</summary>
    EarlinessTardiness,

    /// <summary>The greatest C − due.</summary>
    MaxLateness,
}

/// <summary>The objectives' names in files and on the command line.</summary>
public static class Objectives
{
    /// <summary>The objective's name, such as <c>total-tardiness</c>.</summary>
    public static string Name(this Objective objective) => objective switch
    {
        Objective.Makespan => "makespan",
        Objective.TotalCompletion => "total-completion",
        Objective.TotalTardiness => "total-tardiness",
        Objective.EarlinessTardiness => "earliness-tardiness",
        Objective.MaxLateness => "max-lateness",
        _ => throw new FlowShopException($"{(int)objective} is not an objective."),
    };

    /// <summary>The objective of that name, in any letter case.</summary>
    /// <exception cref="FlowShopException">No objective has that name.</exception>
    public static Objective Parse(string name)
    {
        Objective[] all = Enum.GetValues<Objective>();
        int index = Array.FindIndex(all, objective => objective.Name().Equals(name, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? all[index]
            : throw new FlowShopException($"\"{name}\" is not an objective. Choose one of: {string.Join(", ", all.Select(Name))}.");
    }

    /// <summary>Whether every job needs a due date for this objective.</summary>
    public static bool NeedsDueDates(this Objective objective) => objective is not (Objective.Makespan or Objective.TotalCompletion);

    /// <summary>Whether the objective is a weighted sum over the jobs, and not a maximum.</summary>
    internal static bool IsSum(this Objective objective) => objective is not (Objective.Makespan or Objective.MaxLateness);
}
