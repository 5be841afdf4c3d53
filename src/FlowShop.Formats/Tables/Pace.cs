using System.Text.RegularExpressions;

namespace FlowShop.Formats.Tables;

/// <summary>
/// What numbers mean that are not simply times per piece: <c>pcs/h</c>, <c>m/min</c>, <c>min per 1,000</c> or <c>min per batch of 500 kg</c>.
/// </summary>
/// <param name="Unit">The unit of time, if it is stated.</param>
/// <param name="IsRate">Whether a number is what is made in one unit of time, and not the time for some pieces.</param>
/// <param name="Size">The pieces that a time is for, or that a rate of 1 stands for.</param>
internal sealed partial record Pace(TimeUnit? Unit, bool IsRate, decimal Size = 1)
{
    /// <summary>What is counted in place of pieces, if that is stated.</summary>
    public Measure? Measure { get; init; }

    /// <summary>Whether a batch that is begun takes as long as a full one.</summary>
    public bool IsPerBatch { get; init; }

    public TimeBasis Basis => IsPerBatch ? TimeBasis.Batch : TimeBasis.Piece;

    /// <summary>For a rate per shift or week, that word. Such a period has no one length.</summary>
    public string? Period { get; init; }

    /// <summary>The pace that a header, or a cell with a unit, states; null for plain times.</summary>
    public static Pace? In(string label)
    {
        string plain = Lexicon.Narrow(label);
        if (plain.Length > Lexicon.LongestLabel)
        {
            return null;
        }

        // Printers write M for a thousand, and Chinese has no space between a hundred and its pieces.
        plain = (plain.Any(char.IsLower) ? plain.Replace("/M)", "/1000)", StringComparison.Ordinal) : plain)
            .Replace("百", "100", StringComparison.Ordinal).Replace("千件", "1000件", StringComparison.Ordinal);

        // Within brackets, any word may be what is counted. Outside, "Saw/Day" may be a name.
        int bracket = plain.AsSpan().IndexOfAny('(', '[');
        return (bracket >= 0 ? Of(Tokens(plain[bracket..]), countsAnything: true) : null) ?? Of(Tokens(plain), countsAnything: false);
    }

    /// <summary>The pace of a text that is nothing but a unit, as <c>bottles/h</c> is.</summary>
    public static Pace? OfUnit(string text) => In($"({text})");

    private static Pace? Of(string[] words, bool countsAnything)
    {
        if (Array.Exists(words, Lexicon.List("per-hour").Contains))
        {
            return new(TimeUnit.Hours, IsRate: true);
        }

        return Enumerable.Range(0, words.Length).Where(at => words[at] == "/" || Lexicon.List("per").Contains(words[at]))
            .Select(at => Of(words[..at], words[(at + 1)..], countsAnything)).FirstOrDefault(pace => pace is not null);
    }

    private static Pace? Of(string[] left, string[] right, bool countsAnything)
    {
        string before = left.LastOrDefault("");
        TimeUnit? spent = Vocabulary.Unit(before);
        decimal? size = right.Select(Number).FirstOrDefault(number => number > 0);
        string? divisor = right.FirstOrDefault(word => Number(word) is null);
        TimeUnit? period = divisor is null ? null : Vocabulary.Unit(divisor);
        bool counts = spent is null && (countsAnything || Measure.Named(before) is not null || Lexicon.List("rates").Contains(before));
        if (counts && (period is not null || Lexicon.List("periods").Contains(divisor ?? "")))
        {
            decimal pieces = countsAnything ? left.Select(Number).LastOrDefault(number => number > 0) ?? 1 : 1;
            return new(period, IsRate: true, pieces / (size ?? 1)) { Measure = Measure.Named(before), Period = period is null ? divisor : null };
        }

        Measure? measure = right.Select(Measure.Named).FirstOrDefault(each => each is not null);
        bool isTime = spent is not null || (size >= 10 && Number(before) is null && (left.Length == 0 || Vocabulary.Mentions(before, ColumnRole.Time)));
        return !isTime || period is not null || (size is null or 1 && measure is null or { Dimension: Dimension.Pieces }) ? null
            : new(spent, IsRate: false, size ?? 1) { Measure = measure, IsPerBatch = size is not null && Array.Exists(right, IsBatch) };
    }

    private static bool IsBatch(string word) => Lexicon.List("batches").Contains(word) || Lexicon.List("cycles").Contains(word);

    /// <summary>Three digits behind a mark are thousands.</summary>
    private static decimal? Number(string word) => word switch
    {
        "thousand" or "tausend" => 1000,
        "hundred" => 100,
        "dozen" => 12,
        [>= '1' and <= '9', .., < '0', >= '0', >= '0', >= '0'] => NumberStyle.Either(string.Concat(word.Where(char.IsAsciiDigit))),
        _ => NumberStyle.Either(word),
    } is { } number && Numbers.Fits(number) ? number : null;

    private static string[] Tokens(string text) =>
        [.. Token().Matches(text.Replace("每", "/", StringComparison.Ordinal))
            .Select(match => char.IsLetter(match.Value[0]) ? Vocabulary.Key(match.Value) : match.Value)];

    [GeneratedRegex(@"[0-9]+(?:[.,'][0-9]+| [0-9]{3}\b)*|[\p{L}\p{M}]+|/")]
    private static partial Regex Token();
}
