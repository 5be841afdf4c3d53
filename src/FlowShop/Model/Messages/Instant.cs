namespace FlowShop;

/// <summary>An argument of a <see cref="Message"/>: a point in time, which is shown as a date where there is a calendar.</summary>
/// <param name="Time">The time since the start.</param>
/// <param name="EndsDay">Whether it was given as a day, if it falls on midnight.</param>
internal readonly record struct Instant(decimal? Time, bool EndsDay = false)
{
    public override string ToString() => Invariant($"{Time}");
}
