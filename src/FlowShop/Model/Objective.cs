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

    /// <summary>The sum of w over the jobs with C above their due date.</summary>
    LateJobs,

    /// <summary>All changeover time that is still to come.</summary>
    TotalSetup,

    /// <summary>The operations that leave their unit, or their order on it, in <see cref="SolverOptions.Start"/>.</summary>
    MovedOperations,
}

/// <summary>The objectives' names in files and on the command line.</summary>
public static class Objectives
{
    private static readonly ObjectiveForm[] Forms = Array.ConvertAll(Enum.GetValues<Objective>(), ObjectiveForm.Of);

    /// <summary>The objective's name, such as <c>total-tardiness</c>.</summary>
    public static string Name(this Objective objective) => objective.Form().Name;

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

    /// <summary>Whether the objective speaks of due dates, so that some job needs one.</summary>
    public static bool NeedsDueDates(this Objective objective) => objective.Form().NeedsDueDates;

    internal static bool IsSum(this Objective objective) => objective.Form().IsSum;

    internal static ObjectiveForm Form(this Objective objective) => (uint)objective < Forms.Length
        ? Forms[(int)objective]
        : throw new FlowShopException($"{(int)objective} is not an objective.");
}
