namespace FlowShop.Formats.Schedules;

/// <summary>Splits a line into job names or numbers. A name may hold the very signs that separate names, so known names are kept whole.</summary>
internal sealed class JobSplitter(NameIndex jobs)
{
    private const int MostPiecesInName = 16;

    // From the strongest to the weakest. A hyphen is so common in names that it separates only what is all known.
    private static readonly string[] Separators = ["\t", ";", "|", ",", "→", "->", ">", " ", "-"];
    private static readonly char[] Wrapping = [' ', '"', '\'', '[', ']', '(', ')', '{', '}', '<', '>', '.', ','];

    private readonly int[] piecesInName = Array.ConvertAll(Separators, sign => Math.Min(MostPiecesInName, 1 + jobs.Names.Max(name => name.AsSpan().Count(sign))));

    /// <summary>The job's name or number that the text is, once any brackets, quotes or list number are off; or null.</summary>
    public string? Known(string text)
    {
        text = text.Trim();
        string afterNumber = text.TrimStart([.. "0123456789"]) is ['.' or ')', ' ', .. string rest] && char.IsAsciiDigit(text[0]) ? rest : "";
        foreach (string form in (ReadOnlySpan<string>)[text, text.Trim(' ', '"', '[', ']', ','), text.Trim(Wrapping), afterNumber])
        {
            if (jobs.FindGuarded(form) is not null)
            {
                return form;
            }
        }

        return TypedOrders.Number(text.Trim(Wrapping)) is null ? null : text.Trim(Wrapping);
    }

    /// <param name="line">The line.</param>
    /// <param name="isOneJob">Whether the line should be one job: then "Old desk" is an unknown job, and not "Old" and the job "Desk".</param>
    public List<string> Split(string line, bool isOneJob) => Split(line.Trim(), 0, isOneJob);

    private List<string> Split(string text, int level, bool onlyIfKnown)
    {
        if (Known(text) is { } whole)
        {
            return [whole];
        }

        level = Array.FindIndex(Separators, level, sign => text.Contains(sign, StringComparison.Ordinal));
        List<string>? parts = level < 0 ? null : Pieces(text, level);
        if (parts is not null && !AllKnown(parts) && piecesInName[level] > 1 && Split(text, level + 1, onlyIfKnown: true) is var others && AllKnown(others))
        {
            // The sign was only ever inside names.
            return others;
        }

        bool splits = parts is not null && (!(onlyIfKnown || level == Separators.Length - 1) || AllKnown(parts));
        return splits ? parts! : text.Trim(Wrapping) is { Length: > 0 } unknown and not ("-" or "–") ? [unknown] : [];
    }

    private bool AllKnown(List<string> parts) => parts.TrueForAll(part => Known(part) is not null);

    /// <summary>Splits at one separator, joining as many pieces as make a name.</summary>
    private List<string> Pieces(string text, int level)
    {
        string[] pieces = text.Split(Separators[level], 2 * Limits.MaxOperations);
        List<string> parts = [];
        for (int first = 0, count; first < pieces.Length; first += count)
        {
            count = Math.Min(piecesInName[level], pieces.Length - first);
            while (count > 1 && (pieces[first].Length == 0 || Known(string.Join(Separators[level], pieces, first, count)) is null))
            {
                count--;
            }

            parts.AddRange(Split(string.Join(Separators[level], pieces, first, count).Trim(), level + 1, onlyIfKnown: true));
        }

        return parts;
    }
}
