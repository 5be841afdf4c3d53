using System.Globalization;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>A length of time as a cell gives it: 12, 12.5, 0:12, 12 min or 1h30.</summary>
/// <param name="Value">The number.</param>
/// <param name="Unit">Its unit, if the cell states one.</param>
/// <param name="IsClock">Whether it was written as h:mm or h:mm:ss.</param>
internal readonly record struct Amount(decimal Value, TimeUnit? Unit = null, bool IsClock = false)
{
    /// <summary>What it is for, if the cell says so, as in 3000 pcs/h.</summary>
    public Pace? Pace { get; init; }

    /// <summary>Whether the cell is meant as a number or a length of time, and not as a name.</summary>
    public static bool IsValue(Cell cell) =>
        cell.SmallPlusOne > 0 || cell.Kind is CellKind.Number or CellKind.Duration or CellKind.Error || Parse(cell) is not null;

    /// <summary>Whether the cell is blank, or holds a dash or a word that stands for nothing.</summary>
    public static bool IsNothing(Cell cell) =>
        cell.IsBlank || (cell.Text is { Length: <= 4 } and [not (>= '0' and <= '9'), ..]
            && cell.Text.ToUpperInvariant() is "-" or "--" or "–" or "—" or "N/A" or "NA" or "N.A." or "NULL" or "NONE" or "NAN");

    /// <summary>The cell's amount, or null. Without a style, a number that has two readings gets either.</summary>
    public static Amount? Parse(Cell cell, NumberStyle? style = null, int? row = null)
    {
        string text = cell.Text;
        if (text is not [(>= '0' and <= '9') or '-' or '−' or '+' or '.' or ',', ..] || text.Length > 80 || cell.Kind is CellKind.Date or CellKind.Error)
        {
            return null;
        }

        return (style is null ? NumberStyle.Either(text) : style.Number(cell, row)) is { } plain ? new(plain)
            : text.Contains(':', StringComparison.Ordinal) ? Clock(text)
            : text.Contains('/', StringComparison.Ordinal) ? WithPace(text, style, row)
            : WithUnits(text, cell.Kind == CellKind.Text ? style : null, row);
    }

    public static int Seconds(TimeUnit unit) => unit switch { TimeUnit.Seconds => 1, TimeUnit.Minutes => 60, TimeUnit.Hours => 3600, _ => 86_400 };

    private static Amount? WithPace(string text, NumberStyle? style, int? row)
    {
        int digits = NumberStyle.LeadingLength(text);
        string number = text[..digits].Trim();
        decimal? value = !text.Any(char.IsLetter) ? null : style is null ? NumberStyle.Either(number) : style.Number(new(number), row);
        return value is not null && Pace.OfUnit(text[digits..]) is { Unit: not null } pace ? new(value.Value, pace.Unit) { Pace = pace } : null;
    }

    private static Amount? Clock(string text)
    {
        string[] parts = text.TrimEnd('h', ' ').Split(':');
        decimal seconds = 0;
        if (parts is not ([_, { Length: 2 }] or [_, { Length: 2 }, { Length: >= 2 }])
            || !int.TryParse(parts[0].AsSpan(text[0] == '-' ? 1 : 0), NumberStyles.None, CultureInfo.InvariantCulture, out int hours)
            || !int.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out int minutes) || minutes >= 60
            || (parts.Length == 3
                && (!decimal.TryParse(parts[2].Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out seconds) || seconds >= 60)))
        {
            return null;
        }

        decimal total = (hours * 60m) + minutes, sign = text[0] == '-' ? -1 : 1;
        return seconds == 0 ? new(sign * total, TimeUnit.Minutes, true) : new(sign * ((total * 60) + seconds), TimeUnit.Seconds, true);
    }

    /// <summary>
    /// Numbers with ever finer units. The last unit may be left out after hours, and days stand alone, since their length depends on
    /// the calendar.
    /// </summary>
    private static Amount? WithUnits(ReadOnlySpan<char> text, NumberStyle? style, int? row)
    {
        Amount? total = null;
        while (!text.IsEmpty)
        {
            int digits = NumberStyle.LeadingLength(text), end = digits;
            while (end < text.Length && char.IsLetter(text[end]))
            {
                end++;
            }

            string number = text[..digits].Trim().ToString(), word = text[digits..end].ToString();
            TimeUnit? unit = word == "m" || (word.Length == 0 && total?.Unit == TimeUnit.Hours) ? TimeUnit.Minutes
                : word is "S" or "D" || word.Length == 0 ? null
                : Vocabulary.Unit(word);
            if (unit is not { } part || (style is null ? NumberStyle.Either(number) : style.Number(new(number), row)) is not { } value
                || Math.Abs(value) > long.MaxValue
                || (total is { } before && (part >= before.Unit || before.Unit == TimeUnit.Days || before.Value < 0 || value < 0)))
            {
                return null;
            }

            total = new(value + (total is { Unit: { } coarser } sum ? sum.Value * (Seconds(coarser) / Seconds(part)) : 0), part);
            text = text[end..].TrimStart('.').TrimStart();
        }

        return total;
    }
}
