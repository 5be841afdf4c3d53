namespace FlowShop;

/// <summary>What solving again with changes has found. Nothing in it is proved: a longer search may gain more, with a change or without.</summary>
public sealed class Advice
{
    internal Advice(IReadOnlyList<Remedy> remedies, IReadOnlyList<decimal> baseline, IReadOnlyList<string> notes) =>
        (Remedies, Baseline, Notes) = (remedies, baseline, notes);

    /// <summary>Every change that was tried, best first, and the unchanged problem's better plan if one was found.</summary>
    public IReadOnlyList<Remedy> Remedies { get; }

    /// <summary>The goal's best values without any change, after as much search as each change had.</summary>
    public IReadOnlyList<decimal> Baseline { get; }

    /// <summary>The changes that were not tried or gave no valid plan, and why.</summary>
    public IReadOnlyList<string> Notes { get; }
}

/// <summary>A change, and the plan that was found with it.</summary>
public sealed class Remedy
{
    internal Remedy()
    {
    }

    /// <summary>The kind of change.</summary>
    public required RemedyKind Kind { get; init; }

    /// <summary>The change in words, for a user.</summary>
    public required string Description { get; init; }

    /// <summary>The plan. Its <see cref="Schedule.Problem"/> is the changed problem, with the same jobs and stages in the same order.</summary>
    public required Schedule Schedule { get; init; }

    /// <summary>Whether the plan has the explained plan's orders, since those do more for the job that was asked about than any that were found.</summary>
    public required bool KeepsOrders { get; init; }

    /// <summary>That plan's value in each rank of the goal.</summary>
    public required IReadOnlyList<decimal> Values { get; init; }

    /// <summary>By rank, how far the plan lies below the explained one.</summary>
    public required IReadOnlyList<decimal> Gains { get; init; }

    /// <summary>
    /// By rank, the part of that which the change itself brings: how far the plan lies below <see cref="Advice.Baseline"/>. For more search
    /// alone, and where it keeps its orders, that is all of it.
    /// </summary>
    public required IReadOnlyList<decimal> OwnGains { get; init; }

    /// <summary>How much sooner than in the explained plan the job that was asked about ends; null if none was.</summary>
    public required decimal? JobGain { get; init; }

    /// <summary>Whether that job ends sooner or, if none was asked about, whether the goal gains, than more search alone could bring about.</summary>
    public bool Helps { get; internal init; }

    /// <summary>The jobs that are late in this plan and not in the explained one.</summary>
    public required IReadOnlyList<int> NewlyLate { get; init; }

    /// <summary>What it changes in the shop, if anything.</summary>
    internal Explaining.ShopChange? Change { get; init; }

    /// <summary>Whether it lets jobs pass each other.</summary>
    internal bool LetsPass { get; init; }
}

/// <summary>What a remedy changes.</summary>
public enum RemedyKind
{
    /// <summary>Nothing: a longer search found a better plan.</summary>
    MoreSearch,

    /// <summary>The job goes first, behind only the frozen jobs and those that it must follow.</summary>
    JobFirst,

    /// <summary>A stage has one more machine.</summary>
    ExtraMachine,

    /// <summary>A stage, or the whole shop, works longer.</summary>
    ExtraShift,

    /// <summary>A limit no longer holds.</summary>
    LimitLifted,
}
