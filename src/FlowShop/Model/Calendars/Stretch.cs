namespace FlowShop;

/// <summary>A span of exact time throughout which a machine is open, or closed. The next one may be of the same kind.</summary>
/// <param name="From">Its first moment; null if it has none.</param>
/// <param name="To">The first moment after it; null if it has no end.</param>
/// <param name="IsOpen">Whether the machine is open.</param>
/// <param name="Offset">The work that is done by any time in it, less that time if the machine is open.</param>
internal sealed record Stretch(decimal? From, decimal? To, bool IsOpen, decimal Offset)
{
    public bool Has(decimal time) => !(time < From || time >= To);

    public decimal WorkAt(decimal time) => IsOpen ? time + Offset : Offset;

    /// <summary>The part between two times, with so much more work done before it.</summary>
    public Stretch Within(decimal? from, decimal? to, decimal gain) => new(from > From ? from : From ?? from, to < To ? to : To ?? to, IsOpen, Offset + gain);
}
