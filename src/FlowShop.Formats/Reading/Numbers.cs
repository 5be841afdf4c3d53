using System.Globalization;

namespace FlowShop.Formats;

/// <summary>Numbers as programs write them.</summary>
internal static class Numbers
{
    /// <summary>Whether a number is within the limit of 2^62.</summary>
    public static bool Fits(decimal value) => Math.Abs(value) <= 1L << 62;

    /// <summary>Reads a number with a decimal point, a sign or an exponent, and no grouping.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out decimal value)
    {
        // Nearly every number is a few digits, and the general parser is several times slower.
        int whole = 0, index = 0;
        for (; index < text.Length && index < 9 && (uint)(text[index] - '0') <= 9; index++)
        {
            whole = (whole * 10) + (text[index] - '0');
        }

        if (index > 0 && index == text.Length)
        {
            value = whole;
            return true;
        }

        bool parsed = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        value = value == 0 ? 0 : Figures.Trim(value);
        return parsed;
    }
}
