namespace FlowShop;

/// <summary>An operation that has begun. It is fact: it stays as given in every schedule, and may break any rule.</summary>
/// <param name="Job">The job's name.</param>
/// <param name="Machine">The name of the machine or stage.</param>
/// <param name="Start">When it began.</param>
/// <param name="End">When it ended, or is expected to.</param>
public sealed record StartedOperation(string Job, string Machine, decimal Start, decimal End)
{
    /// <summary>The unit's name, in a stage that has units.</summary>
    public string? Unit { get; init; }

    /// <summary>The factory, from 0.</summary>
    public int Factory { get; init; }
}
