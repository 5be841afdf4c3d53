namespace FlowShop;

/// <summary>A machine of the line, with the limits that apply on it and behind it.</summary>
public sealed record Machine
{
    /// <summary>In place of a time in <see cref="Setups"/> or <see cref="FamilySetups"/>: the second may not directly follow the first.</summary>
    public const decimal Forbidden = decimal.MaxValue;

    /// <summary>A name unique among the machines. A <see cref="Problem"/> calls unnamed machines M1, M2 and so on.</summary>
    public string Name { get; init; } = "";

    /// <summary>The least idle time between consecutive operations. Setup time is not idle time.</summary>
    public decimal MinIdle { get; init; }

    /// <summary>The greatest idle time between consecutive operations; 0 is no-idle.</summary>
    public decimal? MaxIdle { get; init; }

    /// <summary>The least time between a job's end on this machine and the start of its next operation.</summary>
    public decimal MinWait { get; init; }

    /// <summary>The greatest time between a job's end on this machine and the start of its next operation; 0 is no-wait.</summary>
    public decimal? MaxWait { get; init; }

    /// <summary>How many finished jobs may wait behind this machine. When it is full, the finished job blocks the machine.</summary>
    public int? Buffer { get; init; }

    /// <summary><c>Setups[a][b]</c> is the changeover from job a to job b. It may run before b arrives; the first job needs none.</summary>
    public IReadOnlyList<IReadOnlyList<decimal>>? Setups { get; init; }

    /// <summary>Changeovers from one <see cref="Job.Family"/> to another, in place of <see cref="Setups"/>. A pair that is not listed takes no time.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, decimal>>? FamilySetups { get; init; }

    /// <summary>The machine's earliest start.</summary>
    public decimal AvailableFrom { get; init; }

    /// <summary>The parallel machines that make this place in the line a stage. A job visits exactly one of them.</summary>
    public IReadOnlyList<MachineUnit>? Units { get; init; }

    /// <summary>When it does no work and no changeover. Both pause, and go on afterwards.</summary>
    public IReadOnlyList<TimeInterval> Downtime { get; init; } = [];

    /// <summary>If false, an operation begins only if it can end before the machine closes. Changeovers still pause.</summary>
    public bool Interruptible { get; init; } = true;

    /// <summary>If true, it takes and releases the whole lot: a job's transfer batches gather before it, and move on only after its end.</summary>
    public bool Whole { get; init; }

    /// <summary>The family or the job that it is set up for at first.</summary>
    public string? SetFor { get; init; }

    /// <summary>Its own calendar, in place of the shop's.</summary>
    public WorkingHours? Calendar { get; init; }

    /// <summary>When it is open despite its calendar, in time on the wall: overtime, or a dated shift. Downtime still closes it.</summary>
    public IReadOnlyList<TimeInterval> ExtraHours { get; init; } = [];
}
