namespace FlowShop;

/// <summary>A limit that no longer holds for one job, or for a machine's next operation, because of what has happened.</summary>
/// <param name="Kind"><see cref="ViolationKind.Deadline"/>, <see cref="ViolationKind.MaxWait"/> or <see cref="ViolationKind.MaxIdle"/>.</param>
/// <param name="Job">The name of the job that has the deadline, or waits.</param>
/// <param name="Machine">The name of the stage behind which it waits, or of the machine that stands idle.</param>
public sealed record LostLimit(ViolationKind Kind, string? Job, string? Machine)
{
    /// <summary>The factory of an idle machine, from 0.</summary>
    public int Factory { get; init; }

    /// <summary>The moment that a search keeps to in its place, so that the limit is broken no more than it must be.</summary>
    internal decimal? Until { get; init; }
}
