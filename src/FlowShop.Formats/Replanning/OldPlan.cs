using FlowShop.Formats.Handovers;

namespace FlowShop.Formats.Replanning;

/// <summary>An operation of an earlier plan, on today's clock.</summary>
/// <param name="At">Where and when. A job that the problem no longer has is numbered on from its last.</param>
/// <param name="Length">From its start to its end, as that plan counted it.</param>
/// <param name="Paused">The part of that for which its machine was closed, if the plan says.</param>
/// <param name="HadBegun">Whether it was already a fact when that plan was made.</param>
internal sealed record PlannedStep(Operation At, decimal Length, decimal? Paused, bool HadBegun)
{
    /// <summary>Whether the plan names its unit, in a stage that has any.</summary>
    public bool HasUnit { get; init; } = true;

    /// <summary>When its changeover was to start and to end, if the plan says.</summary>
    public TimeInterval? Changeover { get; init; }
}

/// <summary>A job of an earlier plan that the problem no longer has.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Labels">What the plan says of it, among which may be its family.</param>
internal sealed record GoneJob(string Name, IReadOnlyList<string> Labels)
{
    /// <summary>What is known of it as an order.</summary>
    public FormerOrder? Order { get; init; }
}

/// <summary>The timed plan that the shop has been working to.</summary>
/// <param name="Source">What messages call it.</param>
/// <param name="Steps">Its operations, by their starts.</param>
/// <param name="Gone">Its jobs that the problem lacks.</param>
/// <param name="Now">When it was made, if it is a re-plan itself.</param>
internal sealed record OldPlan(string Source, IReadOnlyList<PlannedStep> Steps, IReadOnlyList<GoneJob> Gone, decimal? Now)
{
    public static OldPlan None { get; } = new("", [], [], null);

    /// <summary>The shop that it was made for, if it says.</summary>
    public EarlierShop? Shop { get; init; }

    /// <summary>The changeovers that had begun when it was made.</summary>
    public IReadOnlyList<Operation> Changeovers { get; init; } = [];

    public Diary Diary { get; init; } = Diary.Empty;

    public string NameOf(int job, Problem problem) => job < problem.Jobs.Count ? problem.Jobs[job].Name : Gone[job - problem.Jobs.Count].Name;
}

internal enum WorkState
{
    NotBegun,
    Running,
    Done,
}

/// <summary>What the shop floor says of one operation.</summary>
/// <param name="Place">Its file and row.</param>
/// <param name="Job">Numbered as in <see cref="PlannedStep"/>.</param>
/// <param name="Machine">The machine or stage.</param>
/// <param name="State">How far it is.</param>
internal sealed record Actual(string Place, int Job, int Machine, WorkState State)
{
    public int? Unit { get; init; }

    public int? Factory { get; init; }

    public decimal? Start { get; init; }

    /// <summary>Expected, if it is running.</summary>
    public decimal? End { get; init; }

    /// <summary>The work that is left, as the problem's times count it.</summary>
    public decimal? TimeLeft { get; init; }

    /// <summary>The part of the job's quantity that is left, from 0 to 1.</summary>
    public decimal? ShareLeft { get; init; }

    /// <summary>What it made, if it is done and that is not the job's quantity.</summary>
    public Yield? Made { get; init; }
}
