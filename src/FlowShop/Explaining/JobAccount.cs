namespace FlowShop;

/// <summary>Where one job's time went.</summary>
public sealed class JobAccount
{
    internal JobAccount(int job, decimal completion, decimal alone, bool isLateAlone, IReadOnlyList<TimePart> parts) =>
        (Job, Completion, CompletionAlone, IsLateAlone, Parts) = (job, completion, alone, isLateAlone, parts);

    /// <summary>An index into <see cref="Problem.Jobs"/>.</summary>
    public int Job { get; }

    /// <summary>When its last operation ends.</summary>
    public decimal Completion { get; }

    /// <summary>
    /// The soonest that it could end in an empty shop: one with the same hours and the same past, in which only the jobs that it must follow
    /// are still to come. With those, or with parallel machines, it is a bound that may be out of reach.
    /// </summary>
    public decimal CompletionAlone { get; }

    /// <summary>Whether it would be late even then.</summary>
    public bool IsLateAlone { get; }

    /// <summary>Operation by operation, what it waited for and its work. They add up exactly to <see cref="Completion"/>.</summary>
    public IReadOnlyList<TimePart> Parts { get; }
}

/// <summary>Time that a job spent on one thing, at or in front of one machine.</summary>
public sealed record TimePart
{
    internal TimePart(TimeCause cause, int machine, int unit, int? otherJob, decimal time) =>
        (Cause, Machine, Unit, OtherJob, Time) = (cause, machine, unit, otherJob, time);

    /// <summary>What took the time.</summary>
    public TimeCause Cause { get; }

    /// <summary>An index into <see cref="Problem.Machines"/>.</summary>
    public int Machine { get; }

    /// <summary>An index into the stage's <see cref="FlowShop.Machine.Units"/>; 0 where it has none.</summary>
    public int Unit { get; }

    /// <summary>The job that it waited for, if the cause is another job's.</summary>
    public int? OtherJob { get; }

    /// <summary>How long, in the problem's time. It is above 0.</summary>
    public decimal Time { get; internal init; }
}

/// <summary>What a job's time is spent on.</summary>
public enum TimeCause
{
    /// <summary>It is worked on. Where its operations overlap, the time counts once.</summary>
    Work,

    /// <summary>The machine is changed over, for it or for a job ahead of it.</summary>
    Changeover,

    /// <summary>The machine works on another job.</summary>
    Queue,

    /// <summary>The machine stands, kept for a job that is ahead in its order and cannot start yet.</summary>
    Reserved,

    /// <summary>The machine holds a finished job, since the buffer behind it is full.</summary>
    Blocked,

    /// <summary>The machine is closed, or down.</summary>
    Closed,

    /// <summary>The operation may not pause, and would not end before the machine closes.</summary>
    NoRoom,

    /// <summary>The job is not released yet.</summary>
    Release,

    /// <summary>A job that it must follow has not ended.</summary>
    Predecessor,

    /// <summary>The machine is not available yet.</summary>
    Unavailable,

    /// <summary>It must wait after its operation before.</summary>
    MinWait,

    /// <summary>The machine must rest between jobs.</summary>
    MinIdle,

    /// <summary>It is held back so that it does not wait too long for its next machine.</summary>
    MaxWait,

    /// <summary>It is held back so that the machine does not stand too long after it.</summary>
    MaxIdle,

    /// <summary>The time has passed without its starting, and nothing in the plan says why.</summary>
    Past,

    /// <summary>The schedule starts it later than any rule asks.</summary>
    Slack,
}
