namespace FlowShop;

/// <summary>
/// All that a <see cref="Problem"/> is made from, not yet validated. To copy a problem with changes and lose nothing,
/// write <c>new Problem(problem.Definition with { Factories = 2 })</c>.
/// </summary>
public sealed record ProblemDefinition
{
    /// <summary>The jobs.</summary>
    public required IReadOnlyList<Job> Jobs { get; init; }

    /// <summary>The machines, in the order in which jobs visit them. Without them, each column of times gets a plain one.</summary>
    public IReadOnlyList<Machine>? Machines { get; init; }

    /// <summary>The number of identical lines; each job runs wholly in one.</summary>
    public int Factories { get; init; } = 1;

    /// <summary>A label for reports.</summary>
    public string? Name { get; init; }

    /// <summary>The unit of all times, if known.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>What a solve minimises unless its options say otherwise. Unset, the makespan. It cannot be a caller's own cost.</summary>
    public Goal? Goal { get; init; }

    /// <summary>Whether jobs may pass each other, unless a solve's options say otherwise. Unset, they may only among parallel machines.</summary>
    public bool? Passing { get; init; }

    /// <summary>
    /// The decimals that all times are rounded to; weights then keep the decimals that give the largest six digits. Unset, times stay exact
    /// unless they have too many decimals to be counted in 2^62 steps, as <c>7 / 60m</c> has. A problem's own definition then says what was chosen.
    /// </summary>
    public int? Precision { get; init; }

    /// <summary>The clock time of time 0, on the shop's wall.</summary>
    public DateTime? StartAt { get; init; }

    /// <summary>When the shop is open. It needs <see cref="StartAt"/> and <see cref="TimeUnit"/>.</summary>
    public WorkingHours? Calendar { get; init; }

    /// <summary>
    /// Whether the moments here, such as due dates, count every hour since <see cref="StartAt"/>, as they also do where a machine has a
    /// calendar of its own. If not, they count the shop's working time, and a <see cref="Problem"/> converts them. A problem with dates
    /// counts only the time on the wall, so its own definition has this set.
    /// </summary>
    public bool ClockTime { get; init; }

    /// <summary>Nothing that has not <see cref="Started"/> begins before this.</summary>
    public decimal? Now { get; init; }

    /// <summary>The operations that have begun.</summary>
    public IReadOnlyList<StartedOperation> Started { get; init; } = [];

    /// <summary>
    /// The changeovers that have begun, each named by the operation that it prepares. One that is under way is finished, and its machine is
    /// then set up for that job, whichever comes next.
    /// </summary>
    public IReadOnlyList<StartedOperation> StartedChangeovers { get; init; } = [];

    /// <summary>The limits that a plan has had to give up because of the past. A solve finds them, and its schedule's problem lists them.</summary>
    public IReadOnlyList<LostLimit> Lost { get; init; } = [];

    /// <summary>Whether jobs have been taken out of it, so that an unknown family in its changeovers is no misspelling.</summary>
    internal bool HasLostJobs { get; init; }

    internal bool HasOwnHours =>
        (Machines ?? []).Any(machine => machine.Calendar is not null || (machine.Units ?? []).Any(unit => unit.Calendar is not null));

    internal bool CountsTheWall => ClockTime || HasOwnHours;
}
