using System.Globalization;

namespace FlowShop.Formats;

/// <summary>Numbers as results print them, the same in every culture.</summary>
internal static class Figures
{
    /// <summary>Drops trailing zeros: 6, not 6.00.</summary>
    public static decimal Trim(decimal value) => TickScale.Trim(value);

    /// <summary>All digits, without trailing zeros or an exponent.</summary>
    public static string Text(decimal value) => Trim(value).ToString(CultureInfo.InvariantCulture);

    /// <summary>So many decimals, and no minus sign before a zero.</summary>
    public static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : noun.EndsWith('s') ? "es" : "s")}");

    /// <summary>A fraction as a percentage. One that is not zero never prints as zero.</summary>
    public static string Percent(double fraction) =>
        fraction != 0 && Math.Abs(fraction) < 0.00005 ? "under 0.01 %" : Invariant($"{100 * fraction:0.##} %");

    public static string Duration(double seconds) => Math.Round(Math.Min(seconds, 1e15)) switch
    {
        < 10 => Invariant($"{seconds:0.##} s"),
        < 60 and var whole => Invariant($"{whole} s"),
        < 3600 and var whole => Invariant($"{(long)whole / 60} min {whole % 60} s"),
        var whole => Invariant($"{(long)whole / 3600:N0} h {(long)whole / 60 % 60} min"),
    };

    public static decimal? Parse(string text) => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : null;

    public static string Unit(TimeUnit unit) => unit switch
    {
        TimeUnit.Seconds => "seconds",
        TimeUnit.Minutes => "minutes",
        TimeUnit.Hours => "hours",
        _ => "days",
    };
}
