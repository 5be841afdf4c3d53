namespace FlowShop;

/// <summary>The rules of a schedule.</summary>
public enum ViolationKind
{
    /// <summary>An operation is absent.</summary>
    MissingOperation,

    /// <summary>An operation is repeated, or is on a machine that its job skips.</summary>
    ExtraOperation,

    /// <summary>An operation does not last its processing time.</summary>
    Duration,

    /// <summary>A job starts before its release date, or before time 0.</summary>
    Release,

    /// <summary>A machine works before it is available.</summary>
    Availability,

    /// <summary>A job starts on a machine before it, or a transfer batch of it, ends on an earlier one.</summary>
    Precedence,

    /// <summary>A machine has two jobs at once.</summary>
    Overlap,

    /// <summary>There is no room for a changeover.</summary>
    Setup,

    /// <summary>A machine rests too briefly.</summary>
    MinIdle,

    /// <summary>A machine stands too long.</summary>
    MaxIdle,

    /// <summary>A job waits too briefly.</summary>
    MinWait,

    /// <summary>A job waits too long.</summary>
    MaxWait,

    /// <summary>More jobs wait behind a machine than its buffer holds.</summary>
    Buffer,

    /// <summary>A job runs in more than one factory.</summary>
    Factory,

    /// <summary>Jobs pass each other in a schedule that must be a permutation.</summary>
    Permutation,

    /// <summary>An operation is on a unit that cannot do it.</summary>
    Unit,

    /// <summary>An operation starts while its machine is closed, or pauses although it may not.</summary>
    Downtime,

    /// <summary>A job ends after its deadline.</summary>
    Deadline,

    /// <summary>A job does not come after, or stay behind, its predecessor.</summary>
    Predecessor,

    /// <summary>An operation that has started is not as it was, or another starts before now.</summary>
    Progress,

    /// <summary>A job directly follows one after which its machine forbids it.</summary>
    ForbiddenChangeover,
}
