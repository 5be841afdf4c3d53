namespace FlowShop;

/// <summary>One job's stay on one machine.</summary>
/// <param name="Job">An index into <see cref="Problem.Jobs"/>.</param>
/// <param name="Machine">An index into <see cref="Problem.Machines"/>.</param>
/// <param name="Start">When processing starts, after any setup.</param>
/// <param name="End">When processing ends.</param>
/// <param name="Factory">The factory, from 0.</param>
public readonly record struct Operation(int Job, int Machine, decimal Start, decimal End, int Factory = 0)
{
    /// <summary>An index into the stage's <see cref="FlowShop.Machine.Units"/>; 0 where it has none.</summary>
    public int Unit { get; init; }
}
