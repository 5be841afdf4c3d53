namespace FlowShop;

/// <summary>The kinds of constraint that a problem has beyond the plain flow shop.</summary>
[Flags]
public enum Constraints
{
    /// <summary>The plain flow shop.</summary>
    None = 0,

    /// <summary>Some job has a release date.</summary>
    Releases = 1,

    /// <summary>Some machine must rest between operations.</summary>
    MinIdle = 2,

    /// <summary>Some machine may stand only so long between operations.</summary>
    MaxIdle = 4,

    /// <summary>Jobs must wait behind some machine.</summary>
    MinWait = 8,

    /// <summary>Jobs may wait only so long behind some machine.</summary>
    MaxWait = 16,

    /// <summary>Some buffer is limited.</summary>
    Buffers = 32,

    /// <summary>Some machine has changeovers.</summary>
    Setups = 64,

    /// <summary>Some job skips a machine.</summary>
    SkippedMachines = 128,

    /// <summary>Some machine becomes available late.</summary>
    LateMachines = 256,

    /// <summary>There are several identical lines.</summary>
    Factories = 512,

    /// <summary>Some stage has parallel machines.</summary>
    Units = 1024,

    /// <summary>Some machine is closed at times, for downtime or by its calendar.</summary>
    Downtime = 2048,

    /// <summary>Some machine is set up for something at first, so that its first job needs a changeover.</summary>
    InitialSetups = 4096,

    /// <summary>Some job has a hard deadline.</summary>
    Deadlines = 8192,

    /// <summary>Some job comes after or behind another.</summary>
    Precedence = 16384,

    /// <summary>Some job moves on in transfer batches.</summary>
    Batches = 32768,

    /// <summary>The plan begins at a later time than 0, perhaps with work that has started.</summary>
    Progress = 65536,

    /// <summary>Some machine forbids a changeover.</summary>
    ForbiddenChangeovers = 131072,
}
