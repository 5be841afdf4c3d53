namespace FlowShop;

/// <summary>One of the parallel machines of a stage. What it sets replaces the stage's; its downtime and extra hours add to the stage's.</summary>
public sealed record MachineUnit
{
    /// <summary>A name unique in the problem. A <see cref="Problem"/> calls the unnamed units of Pack "Pack 1", "Pack 2" and so on.</summary>
    public string Name { get; init; } = "";

    /// <inheritdoc cref="Machine.AvailableFrom"/>
    public decimal? AvailableFrom { get; init; }

    /// <inheritdoc cref="Machine.Setups"/>
    public IReadOnlyList<IReadOnlyList<decimal>>? Setups { get; init; }

    /// <inheritdoc cref="Machine.FamilySetups"/>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, decimal>>? FamilySetups { get; init; }

    /// <inheritdoc cref="Machine.SetFor"/>
    public string? SetFor { get; init; }

    /// <inheritdoc cref="Machine.MinIdle"/>
    public decimal? MinIdle { get; init; }

    /// <inheritdoc cref="Machine.MaxIdle"/>
    public decimal? MaxIdle { get; init; }

    /// <inheritdoc cref="Machine.Interruptible"/>
    public bool? Interruptible { get; init; }

    /// <inheritdoc cref="Machine.Calendar"/>
    public WorkingHours? Calendar { get; init; }

    /// <inheritdoc cref="Machine.Downtime"/>
    public IReadOnlyList<TimeInterval> Downtime { get; init; } = [];

    /// <inheritdoc cref="Machine.ExtraHours"/>
    public IReadOnlyList<TimeInterval> ExtraHours { get; init; } = [];

    /// <summary>The unit as a machine of its own.</summary>
    internal Machine Within(Machine stage) => stage with
    {
        Name = Name,
        Units = null,
        AvailableFrom = AvailableFrom ?? stage.AvailableFrom,
        Setups = Setups ?? (FamilySetups is null ? stage.Setups : null),
        FamilySetups = FamilySetups ?? (Setups is null ? stage.FamilySetups : null),
        SetFor = SetFor ?? stage.SetFor,
        MinIdle = MinIdle ?? stage.MinIdle,
        MaxIdle = MaxIdle ?? stage.MaxIdle,
        Interruptible = Interruptible ?? stage.Interruptible,
        Calendar = Calendar ?? stage.Calendar,
        Downtime = Downtime is null or [] ? stage.Downtime : [.. stage.Downtime, .. Downtime],
        ExtraHours = ExtraHours is null or [] ? stage.ExtraHours : [.. stage.ExtraHours, .. ExtraHours],
    };
}
