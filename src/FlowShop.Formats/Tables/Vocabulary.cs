namespace FlowShop.Formats.Tables;

/// <summary>What a header, a row's label or a sheet's name says. <see cref="Lexicon"/> has the words.</summary>
internal static class Vocabulary
{
    private static readonly Dictionary<string, TimeUnit> Units = Lexicon.Index<TimeUnit>();
    private static readonly Dictionary<string, ColumnRole> Roles = Lexicon.Index<ColumnRole>(), Hints = Lexicon.Index<ColumnRole>("hints-");
    private static readonly HashSet<string> Totals = Lexicon.List("totals"),
        TotalWords = Lexicon.List("total-fillers"), Identifiers = Lexicon.List("identifiers");
    private static readonly HashSet<string> Fillers = Lexicon.List("fillers"), Setups = Lexicon.List("setups"), SetupFillers = Lexicon.List("setup-fillers");

    public static TimeUnit? Unit(string word) => Units.TryGetValue(Key(word), out TimeUnit unit) ? unit : null;

    /// <summary>Whether a cell could stand in a row of units, as "min", "min/piece", "pcs" or "date" could.</summary>
    public static bool IsUnit(string text) =>
        !text.Any(char.IsUpper) && Words(text) is [string first, ..] && (Units.ContainsKey(first) || first is "pcs" or "kg" or "date" or "unit" or "units");

    /// <summary>The role that a header names; null if it names none, as a machine's or a job's own name does not.</summary>
    public static ColumnRole? Role(string header)
    {
        List<string> words = Words(header);
        if (words.Count == 0)
        {
            return header is "#" or "№" ? ColumnRole.Job : null;
        }

        // "Output (pcs/h)" holds times, though "Output" is no time and "Pieces" is a quantity.
        if (words.TrueForAll(word => Lexicon.List("rate-words").Contains(word) || Lexicon.List("rates").Contains(word) || Lexicon.List("per").Contains(word)
            || Units.ContainsKey(word)) && Pace.In(header) is { IsRate: true })
        {
            return ColumnRole.Time;
        }

        if (IsTotal(header) || (Bracketed(header) is [string unit] && Lexicon.List("other-units").Contains(unit)) || words is ["unnamed", "0"])
        {
            return words[0] == "unnamed" ? ColumnRole.Job : ColumnRole.Ignore;
        }

        // "Due date", then "Minimum idle time", then "Due in days".
        List<string> core = [.. words.Where(word => !Fillers.Contains(word)).Select(Shorten)];
        foreach (string key in (ReadOnlySpan<string>)[string.Concat(words), string.Concat(core), core is [_, .., string last] && Units.ContainsKey(last)
            ? string.Concat(core[..^1])
            : ""])
        {
            if (Roles.TryGetValue(key, out ColumnRole role))
            {
                // What has a unit of time names no job, even under a word such as "After".
                return role is ColumnRole.After or ColumnRole.Behind && Bracketed(header).Exists(Units.ContainsKey) ? null : role;
            }
        }

        return Identified(core);
    }

    /// <summary>Whether a label heads a sum of the rows or columns before it.</summary>
    public static bool IsTotal(string label) => label.StartsWith('Σ') || label.StartsWith('∑')
        || (Words(label) is { Count: > 0 and <= 4 } words && (Totals.Contains(words[0]) || Totals.Contains(words[^1]) || Totals.Contains(string.Concat(words)))
            && !words.Exists(word => Roles.TryGetValue(word, out ColumnRole role) && role.IsOfJob()));

    /// <summary>Whether a label says "total" and nothing that could be a job's name.</summary>
    public static bool IsOnlyTotal(string label) =>
        Words(label).TrueForAll(word =>
            Totals.Contains(word) || Fillers.Contains(word) || Units.ContainsKey(word) || Roles.ContainsKey(word) || TotalWords.Contains(word));

    /// <summary>What the corner of a table calls its rows, as "Job" or "Job \ Machine" does.</summary>
    public static ColumnRole? CornerRole(string corner) =>
        (corner.Split('\\', '/') is [string rows, string columns] && Role(columns) is ColumnRole.Job or ColumnRole.Machine
            ? Role(rows)
            : Role(corner)) is { } role
            && role is ColumnRole.Job or ColumnRole.Machine or ColumnRole.Step ? role : null;

    /// <summary>The role that a word of a longer header hints at, as in "Customer due date"; no machine is likely to be called so.</summary>
    public static ColumnRole? Hint(string header)
    {
        // German runs words together, and so does a header in capitals.
        static bool Ends(string word, string hint) =>
            hint.Length >= 4 && word.Length >= hint.Length + 4 && word.EndsWith(hint, StringComparison.Ordinal) && !Lexicon.List("rules").Contains(hint);
        foreach (string word in Words(header))
        {
            if ((Hints.ContainsKey(word) ? word : word.Length >= 8 ? Hints.Keys.FirstOrDefault(hint => Ends(word, hint)) : null) is { } found)
            {
                return Hints[found];
            }
        }

        return null;
    }

    /// <summary>Whether a header such as "ID" or "Name" would suit jobs and machines alike.</summary>
    public static bool IsIdentifier(string header) => header is "#" or "№" || Key(header) is "unnamed0" or "lp" || Identifiers.Contains(Key(header));

    /// <summary>Whether a header says that its numbers are speeds or rates, as "Line speed" and "linespeed" do.</summary>
    public static bool NamesRate(string header) => Words(header) is [.., string last]
        && Lexicon.List("rates").Any(rate => last == rate || (rate.Length > 4 && last.EndsWith(rate, StringComparison.Ordinal)));

    /// <summary>What a label such as "M3", "Stage 2" or "Job_7" numbers: <see cref="ColumnRole.Machine"/>, <see cref="ColumnRole.Job"/> or neither.</summary>
    public static ColumnRole? Numbered(string label) => Words(label) switch
    {
        ["m" or "mc" or "mach" or "maq" or "ws", [>= '0' and <= '9', ..]] => ColumnRole.Machine,
        ["j", [>= '0' and <= '9', ..]] => ColumnRole.Job,
        [string word, [>= '0' and <= '9', ..] or [< Lexicon.FirstIdeograph]] when Roles.TryGetValue(word, out ColumnRole role)
            && role is ColumnRole.Job or ColumnRole.Machine => role,
        _ => null,
    };

    /// <summary>The unit that a header states, as in "Cut (min/piece)", "Cut [h]" or "cut_minutes".</summary>
    public static TimeUnit? UnitIn(string header)
    {
        // The last letter of "Line D" or "Line (D)" is no unit, and neither is the last word of "Idle min".
        string plain = Lexicon.Narrow(header);
        bool Alone(string word) => plain.Contains($"({word})", StringComparison.Ordinal) || plain.Contains($"[{word}]", StringComparison.Ordinal);
        IEnumerable<string> candidates = Bracketed(header) is { Count: > 0 } words
            ? words.Take(2).Where(word => word.Length > 1 || words.Count > 1 || word[0] > 'z' || Alone(word) || (word == "h" && !plain.Any(char.IsLower)))
            : Words(header).Skip(1).TakeLast(1).Where(word => (word.Length > 1 || plain.EndsWith($", {word}", StringComparison.Ordinal))
                && !Lexicon.List("no-suffix").Contains(word) && !(word is "min" or "мин" && Role(header) is ColumnRole.MinIdle or ColumnRole.MinWait));
        return candidates.Where(word => !char.IsAsciiDigit(word[0])).Select(Unit).FirstOrDefault(unit => unit is not null);
    }

    /// <summary>Whether a header ends in brackets that could hold a unit, and hold none that we know.</summary>
    public static bool HasUnknownUnit(string header) => UnitIn(header) is null && Bracketed(header) is [[not (>= '0' and <= '9'), ..]] or [_, _]
        && (Bracketed(header).Count == 1 || Lexicon.Narrow(header).Contains('/', StringComparison.Ordinal));

    /// <summary>A header without the unit in brackets at its end.</summary>
    public static string WithoutUnit(string header) => Lexicon.Narrow(header) is var plain && plain.AsSpan().IndexOfAny('(', '[') is int bracket and > 0
        && plain[^1] is ')' or ']' && UnitIn(header) is not null ? header[..bracket].TrimEnd() : header;

    /// <summary>True for a header such as "Prepress (min/order)", false for "Press per piece", and null if it says neither.</summary>
    public static bool? IsPerOrder(string header) => BasisIn(header) is { } basis ? basis != TimeBasis.Piece : null;

    /// <summary>What a header says that its times are for, if it does.</summary>
    public static TimeBasis? BasisIn(string header)
    {
        if (Is(header, "order-times"))
        {
            return TimeBasis.Order;
        }

        string spelt = Lexicon.Narrow(header).Replace("/", " per ", StringComparison.Ordinal).Replace("每", " per ", StringComparison.Ordinal);
        List<string> words = [.. Words(spelt), .. Bracketed(spelt)];
        int per = words.FindLastIndex(Lexicon.List("per").Contains);
        return per < 0 || per + 1 == words.Count ? null
            : Lexicon.List("orders").Contains(words[per + 1]) ? TimeBasis.Order
            : Lexicon.List("batches").Contains(words[per + 1]) ? TimeBasis.Batch
            : Lexicon.List("pieces").Contains(words[per + 1]) ? TimeBasis.Piece
            : null;
    }

    /// <summary>Whether one of the label's words is in this list of the lexicon.</summary>
    public static bool Has(string label, string list) => Words(label).Exists(Lexicon.List(list).Contains);

    /// <summary>Whether the whole label, with or without words such as "of", is in this list of the lexicon.</summary>
    public static bool Is(string label, string list) => Words(label) is { Count: > 0 } words
        && (Lexicon.List(list).Contains(string.Concat(words)) || Lexicon.List(list).Contains(string.Concat(words.Where(word => !Fillers.Contains(word)))));

    /// <summary>Whether one of the label's words names this role, as "Type of job" does.</summary>
    public static bool Mentions(string label, ColumnRole role) => Words(label).Exists(word => word.Length > 1 && !Identifiers.Contains(word)
        && word != "of" && Roles.TryGetValue(word, out ColumnRole named) && named == role);

    /// <summary>Whether a label sounds like a machine or its work, as "Drying", "SERRA 01" or "M3" may.</summary>
    public static bool NamesProcess(string label) => Numbered(label) == ColumnRole.Machine || Words(label).Exists(word => word is [_, _, _, .., 'i', 'n', 'g']
        || Lexicon.List("processes").Any(stem => stem.Length > 3 ? word.StartsWith(stem, StringComparison.Ordinal) : word == stem));

    /// <summary>Whether a label such as "Number of machines" or "Maintenance from" has no word that could be a job's name.</summary>
    public static bool NamesNoJob(string label) =>
        (Has(label, "no-jobs") || NamesSetups(label) || NamesParallelMachines(label)) && (NamesParallelMachines(label)
        || Words(label).TrueForAll(word =>
            Lexicon.List("no-jobs").Contains(word) || Lexicon.List("no-job-fillers").Contains(word) || Setups.Contains(word) || Fillers.Contains(word)));

    /// <summary>Whether a sheet is still called "Sheet2" or the like.</summary>
    public static bool NamesNothing(string title) => Words(title).TrueForAll(word => Lexicon.List("blank-names").Contains(word) || char.IsAsciiDigit(word[0]));

    /// <summary>Whether a header ends in what it measures, as "Sheet width" does and "Cut to length" does not.</summary>
    public static bool NamesMeasure(string header) => Words(header) is [.., not "to", string last] && Lexicon.List("measures").Contains(last);

    /// <summary>Whether a cell holds "tbd", "?" or the like.</summary>
    public static bool IsPlaceholder(string text) => text is ['?', ..] or [.., '?'] || Lexicon.List("placeholders").Contains(Key(text));

    /// <summary>Whether a cell says yes or no; null if it says neither.</summary>
    public static bool? Truth(string text) => text is "✓" or "✔" or "!" ? true
        : text.Any(char.IsAsciiDigit) && text.Length > 1 ? null
        : Lexicon.List("yes").Contains(Key(text)) ? true
        : Lexicon.List("no").Contains(Key(text)) ? false
        : null;

    public static bool NamesSetups(string label) => Words(label).Exists(Setups.Contains);

    /// <summary>The key of what is left of "Setup times for Paint" without the words that any table of setups may have.</summary>
    public static string WithoutSetupWords(string label) =>
        string.Concat(Words(label).Where(word => !Setups.Contains(word) && !Fillers.Contains(word) && !SetupFillers.Contains(word)
        && !(word.Length > 1 && Units.ContainsKey(word))
        && !(Roles.TryGetValue(word, out ColumnRole role) && role is ColumnRole.Job or ColumnRole.Family or ColumnRole.Time)));

    public static bool NamesFrom(string header) => Words(header) is { Count: 1 or 2 } words && Lexicon.List("from").Contains(words[0]) && !NamesTo(words[^1]);

    public static bool NamesTo(string header) => Words(header) is { Count: 1 or 2 } words && Lexicon.List("to").Contains(words[0]);

    public static bool NamesStage(string header) => Has(header, "stages");

    public static bool NamesParallelMachines(string header) => Lexicon.List("parallel").Contains(Key(header));

    /// <summary>The label's letters and digits, in lower case and without accents.</summary>
    public static string Key(string label) => string.Concat(Words(label));

    public static List<string> Words(string label) => Lexicon.Words(label);

    /// <summary>The words in a header's brackets.</summary>
    public static List<string> Bracketed(string header) =>
        Lexicon.Narrow(header).AsSpan().IndexOfAny('(', '[') is int bracket and >= 0
            ? Words(string.Concat(Lexicon.Narrow(header)[bracket..].Select(letter => letter is '(' or '[' ? ' ' : letter)))
            : [];

    /// <summary>"job_id", "Machine name", "Nr zlecenia" and "Auftragsnummer" name what they identify.</summary>
    private static ColumnRole? Identified(List<string> words)
    {
        string? noun = words switch
        {
            [string first, string second] when Identifiers.Contains(second) => first,
            [string first, string second] when Identifiers.Contains(first) => second,
            [string first, string second, string third] when Identifiers.Contains(third)
                && Roles.GetValueOrDefault(first + second, ColumnRole.Ignore) == ColumnRole.Machine => first + second,
            [string only] => Identifiers.Where(end => end.Length > 1 && only.EndsWith(end, StringComparison.Ordinal)).Select(end => only[..^end.Length])
                .SelectMany(start => (string[])[start, start.TrimEnd('s', 'n')]).FirstOrDefault(start => start.Length > 2 && Roles.ContainsKey(start)),
            _ => null,
        };
        return noun is not null && Roles.TryGetValue(noun, out ColumnRole role)
            && role is ColumnRole.Job or ColumnRole.Machine or ColumnRole.Step or ColumnRole.Family or ColumnRole.Ignore ? role : null;
    }

    private static string Shorten(string word) =>
        word.StartsWith("minim", StringComparison.Ordinal)
            ? "min"
            : word.StartsWith("maxim", StringComparison.Ordinal) || word.StartsWith("maks", StringComparison.Ordinal) ? "max" : word;
}
