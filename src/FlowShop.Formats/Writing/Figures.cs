using System.Globalization;

namespace FlowShop.Formats;

/// <summary>Numbers as results print them, the same in every culture.</summary>
internal static class Figures
{
    /// <summary>Drops trailing zeros: 6, not 6.00.</summary>
    public static decimal Trim(decimal value) => value.Scale == 0 ? value : value / 1.0000000000000000000000000000m;

    public static string Text(decimal value) => Trim(value).ToString(CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : noun.EndsWith('s') ? "es" : "s")}");

    /// <summary>A fraction as a percentage. One that is not zero never prints as zero.</summary>
    public static string Percent(double fraction) =>
        fraction != 0 && Math.Abs(fraction) < 0.00005 ? "under 0.01 %" : Invariant($"{100 * fraction:0.##} %");

    public static string Unit(TimeUnit unit) => unit switch
    {
        TimeUnit.Seconds => "seconds",
        TimeUnit.Minutes => "minutes",
        TimeUnit.Hours => "hours",
        _ => "days",
    };
}
