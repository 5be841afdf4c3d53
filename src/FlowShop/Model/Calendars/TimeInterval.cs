namespace FlowShop;

/// <summary>The times from one on and before another.</summary>
/// <param name="From">The first time inside it.</param>
/// <param name="To">The first time after it.</param>
public readonly record struct TimeInterval(decimal From, decimal To);
