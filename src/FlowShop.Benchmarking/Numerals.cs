using System.Globalization;

namespace FlowShop.Benchmarking;

/// <summary>Numbers as text, the same in every culture.</summary>
internal static class Numerals
{
    /// <summary>All digits, without trailing zeros or an exponent.</summary>
    public static string Exact(decimal value) => value.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>So many decimals, and no minus sign before a zero.</summary>
    public static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Duration(double seconds) => Math.Round(Math.Min(seconds, 1e15)) switch
    {
        < 10 => Invariant($"{seconds:0.##} s"),
        < 60 and var whole => Invariant($"{whole} s"),
        < 3600 and var whole => Invariant($"{(long)whole / 60} min {whole % 60} s"),
        var whole => Invariant($"{(long)whole / 3600:N0} h {(long)whole / 60 % 60} min"),
    };

    public static decimal? Parse(string text) => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : null;
}
