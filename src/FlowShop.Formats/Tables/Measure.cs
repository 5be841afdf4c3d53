namespace FlowShop.Formats.Tables;

/// <summary>What a quantity counts.</summary>
internal enum Dimension
{
    Pieces,
    Mass,
    Length,
    Volume,
}

/// <summary>The unit of a quantity, such as pieces, kg or m.</summary>
/// <param name="Name">As it was written.</param>
/// <param name="Dimension">What it counts.</param>
/// <param name="Size">How many pieces, kilograms, metres or litres it is; null for a bare "Length", which is in any unit.</param>
internal sealed record Measure(string Name, Dimension Dimension, decimal? Size)
{
    /// <summary>The lists of the lexicon.</summary>
    private static readonly (string List, Dimension Dimension, decimal Size)[] Known =
    [
        ("unit-piece", Dimension.Pieces, 1),
        ("unit-g", Dimension.Mass, 0.001m), ("unit-kg", Dimension.Mass, 1), ("unit-t", Dimension.Mass, 1000), ("unit-lb", Dimension.Mass, 0.45359237m),
        ("unit-mm", Dimension.Length, 0.001m), ("unit-cm", Dimension.Length, 0.01m), ("unit-m", Dimension.Length, 1),
        ("unit-km", Dimension.Length, 1000), ("unit-ft", Dimension.Length, 0.3048m),
        ("unit-ml", Dimension.Volume, 0.001m), ("unit-l", Dimension.Volume, 1), ("unit-hl", Dimension.Volume, 100),
    ];

    public static Measure? Named(string word) =>
        Vocabulary.Key(word) is var key && Array.Find(Known, each => Lexicon.List(each.List).Contains(key)) is { List: not null } unit
            ? new(word, unit.Dimension, unit.Size)
            : null;

    /// <summary>What a column's numbers count, by a header such as "Quantity (kg)", "Metres" or "Length".</summary>
    public static Measure? In(string label) =>
        (Vocabulary.Bracketed(label) is [string unit, ..] ? Named(unit) : Vocabulary.Words(label) is [.., { Length: > 1 } last] ? Named(last) : null)
        ?? (Vocabulary.Has(label, "lengths") ? new("", Dimension.Length, null) : null);

    /// <summary>An amount of this unit in another of the same dimension.</summary>
    public decimal Convert(decimal amount, Measure other) => Size is { } own && other.Size is { } theirs ? amount * own / theirs : amount;
}
