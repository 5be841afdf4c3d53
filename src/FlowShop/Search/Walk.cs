using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>The seam of <see cref="Annealing"/>: one thread's schedule, the moves that it draws and judges, and the best schedule that it has met.</summary>
internal abstract class Walk
{
    public long BestValue { get; protected set; } = long.MaxValue;

    /// <summary>The best schedule. Writing it down costs a full timing.</summary>
    public abstract Solution Best();

    /// <summary>Tries one iteration's moves.</summary>
    /// <param name="temperature">A worsening Δ is accepted with probability exp(−Δ/T).</param>
    /// <param name="progress">How far the cooling is, from 0 to 1.</param>
    public abstract void Iterate(double temperature, double progress);
}

/// <summary>A walk that can go on from where another thread's stands.</summary>
internal abstract class TeamWalk : Walk
{
    /// <summary>The value of the schedule at hand, which may be worse than the best.</summary>
    public abstract long Value { get; }

    /// <summary>The schedule at hand.</summary>
    public abstract MachineOrders Orders { get; }

    public abstract void Adopt(MachineOrders orders);
}
