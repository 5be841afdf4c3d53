using FlowShop.Solving;

namespace FlowShop;

/// <summary>A limit that a problem sets.</summary>
/// <param name="Kind">Which rule.</param>
/// <param name="Job">The name of the job that has it, if it is a job's.</param>
/// <param name="Machine">The name of the machine or stage that has it, if it is a machine's.</param>
/// <param name="Message">The limit in words, for a user.</param>
public sealed record ConflictLimit(ViolationKind Kind, string? Job, string? Machine, string Message)
{
    /// <summary>The message as data, without the job or machine that it begins with.</summary>
    internal Message Predicate { get; init; } = "";

    internal Message Detail => Naming("job", "machine");

    /// <summary>The message, with one of these words before the name.</summary>
    internal Message Naming(string job, string machine) => $"{(Job is null ? machine : job)} \"{Job ?? Machine}\" {Predicate}";

    internal static ConflictLimit Of(ViolationKind kind, string? job, string? machine, Message predicate)
    {
        var limit = new ConflictLimit(kind, job, machine, "") { Predicate = predicate };
        return limit with { Message = limit.Detail.ToString() };
    }
}

/// <summary>Why there is no schedule.</summary>
public sealed class Conflict
{
    internal Conflict(IReadOnlyList<ConflictLimit> limits, Schedule closest, bool isProved) => (Limits, Closest, IsProved) = (limits, closest, isProved);

    /// <summary>A small set of limits that cannot all hold. Without a proof, they cannot for the orders of <see cref="Closest"/>.</summary>
    public IReadOnlyList<ConflictLimit> Limits { get; }

    /// <summary>The plan that breaks the limits least, of those that were found. It is not valid: <see cref="Checker"/> says where.</summary>
    public Schedule Closest { get; }

    /// <summary>Whether it is certain that there is no schedule, and not just that none was found.</summary>
    public bool IsProved { get; }

    /// <summary>Why these orders have no valid timing, or null if they have one.</summary>
    /// <exception cref="FlowShopException">The orders lack a job or do not belong to the problem.</exception>
    public static Conflict? Of(Problem problem, MachineOrders orders)
    {
        return Schedule.Closest(problem, orders) is (var closest, Valid: false) && Seated(closest, orders) is var seated
            ? new(ConflictSearch.Narrow(closest, seated, () => true), closest, Breaks(problem, seated))
            : null;
    }

    /// <summary>Whether orders certainly have no valid timing.</summary>
    internal static bool Breaks(Problem problem, MachineOrders orders) =>
        new GeneralTiming(problem.Shop) is var timing && !timing.Run(new Arrangement(problem.Shop).Load(orders)) && !timing.GaveUp;

    /// <summary>The orders with the units that they were given, so that lifting a limit moves no operation to another.</summary>
    internal static MachineOrders Seated(Schedule closest, MachineOrders orders) =>
        closest.Problem.Shop.HasAny(Constraints.Units) ? closest.InOrder(orders).Orders : orders;

    /// <summary>The limits in a sentence.</summary>
    public override string ToString() => Detail().ToString();

    internal Message Detail()
    {
        const int shown = 8;
        IEnumerable<Message> named = Limits.Take(shown).Select(limit => limit.Detail);
        return Message.Join("; ", Limits.Count > shown ? named.Append($"and {Limits.Count - shown} more") : named);
    }
}

/// <summary>No valid schedule exists, or none was found within the budget.</summary>
public sealed class NoScheduleException : FlowShopException
{
    internal NoScheduleException(Conflict conflict, SolverOptions options)
        : base(conflict.IsProved
            ? $"No schedule exists{(options.Freezes ? " with these frozen jobs" : "")}. These limits cannot all hold: {conflict}."
            : $"No valid schedule was found, though one may exist. In the closest plan these limits clash: {conflict}.") =>
        (Conflict, Options) = (conflict, options);

    /// <summary>The limits that clash, and the closest plan.</summary>
    public Conflict Conflict { get; }

    /// <summary>The options of the solve, with the defaults filled in.</summary>
    public SolverOptions Options { get; }

    /// <summary>The orders of the closest plan, as the search had them.</summary>
    internal MachineOrders? Orders { get; init; }
}
