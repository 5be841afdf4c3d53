using FlowShop.Checking;

namespace FlowShop;

/// <summary>Tests a schedule's times against the problem as the user gave it. It shares no code with the kernels or the timing.</summary>
public static class Checker
{
    /// <summary>As <see cref="Check(Schedule, bool)"/>, where jobs may pass if the problem's <see cref="ProblemDefinition.Passing"/> says so.</summary>
    public static IReadOnlyList<Violation> Check(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return Check(schedule, schedule.Problem.Definition.Passing ?? false);
    }

    /// <summary>The rules that the schedule breaks, up to a hundred; none if it is valid. Operations may start later than they could.</summary>
    /// <param name="schedule">The schedule.</param>
    /// <param name="nonPermutation">Whether jobs may pass each other. With units they always may.</param>
    public static IReadOnlyList<Violation> Check(Schedule schedule, bool nonPermutation = false)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        var inspection = new Inspection(schedule);
        Inspect(inspection, isScreened: schedule.All.Length >= Screening.LeastOperations && Screening.Clears(schedule));
        if (!nonPermutation && !schedule.Problem.Constraints.HasFlag(Constraints.Units))
        {
            CheckPermutation(inspection);
        }

        return inspection.Found.AsReadOnly();
    }

    /// <summary>Tests every rule, or those that the <see cref="Screening"/> leaves open.</summary>
    internal static void Inspect(Inspection inspection, bool isScreened)
    {
        if (!isScreened)
        {
            OperationRules.Check(inspection);
        }

        JobRules.Check(inspection, checksRoutes: !isScreened || inspection.Problem.Shop.HasAny(Constraints.Batches));
        MachineRules.Check(inspection, checksGaps: !isScreened);
    }

    /// <summary>One order binds only the operations that have not started.</summary>
    private static void CheckPermutation(Inspection inspection)
    {
        Problem problem = inspection.Problem;
        Schedule schedule = problem.Started.Count == 0 ? inspection.Schedule
            : new(problem, inspection.Schedule.Operations.Where(operation => !inspection.HasStarted(operation)));
        if (!schedule.Orders.IsPermutation)
        {
            string example = Reordering.Passes(schedule).Select(pass =>
                $"Job \"{problem.Jobs[pass.Job].Name}\" passes job \"{problem.Jobs[pass.PassedJob].Name}\" "
                + $"after machine \"{problem.Machines[pass.AfterMachine].Name}\"")
                .FirstOrDefault("No single job order agrees with all machines");
            inspection.Add(ViolationKind.Permutation, $"{example}, so this is not {new Phrase("a permutation schedule", "one order on all machines")}.");
        }
    }
}
