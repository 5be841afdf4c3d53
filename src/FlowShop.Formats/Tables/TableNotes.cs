namespace FlowShop.Formats.Tables;

/// <summary>What every shape of table tells its reader about names, fields, blanks and zeros.</summary>
internal static class TableNotes
{
    /// <summary>Names the unnamed, and gives a repeated name a suffix that no other name has.</summary>
    public static string[] UniqueNames(string[] given, string kind, List<Message> notes)
    {
        HashSet<string> taken = [.. given], seen = [];
        Dictionary<string, int> suffixes = [];
        List<string> renamed = [];
        string[] names = new string[given.Length];
        for (int index = 0; index < names.Length; index++)
        {
            bool unnamed = given[index].Length == 0;
            string name = unnamed ? Invariant($"{char.ToUpperInvariant(kind[0])}{index + 1}") : given[index];
            names[index] = name;
            for (bool free = unnamed ? taken.Add(name) : seen.Add(name); !free; free = taken.Add(names[index]))
            {
                names[index] = Invariant($"{name} ({suffixes[name] = suffixes.GetValueOrDefault(name, 1) + 1})");
            }

            renamed.AddRange(names[index] != name ? [names[index]] : []);
        }

        if (renamed.Count > 0)
        {
            notes.Add(
                $"Repeated {kind} names got a suffix: "
                + $"{Wording.QuoteAll(renamed)}.{(kind == "machine" ? " They are machines in series, not in parallel." : "")}");
        }

        if (given.Count(name => name.Length == 0) is int blank and > 0 && blank < given.Length)
        {
            notes.Add(
                $"Names were made up for {Wording.Count(blank, kind)} without one: {Wording.QuoteAll(names.Where((_, index) => given[index].Length == 0))}.");
        }

        return names;
    }

    /// <summary>Says what was made of the fields whose header does not simply name their role, and how a quantity acts.</summary>
    public static void Fields(IEnumerable<Heading> fields, List<Message> notes)
    {
        string[] whole = [.. fields.Where(field => field.IsPerOrder).Select(field => field.Label)];
        string[] paced = [.. fields.Where(field => field.Pace is not null).Select(field => field.Label)];
        string but = whole.Length + paced.Length > 0 ? $", but for {Wording.QuoteAll(whole.Union(paced))}," : "";
        bool multiplies = fields.Any(field => field is { Role: ColumnRole.Time, IsPerOrder: false, Pace: null })
            && !fields.Any(field => field.Role is ColumnRole.BaseQuantity or ColumnRole.Cycle);
        notes.AddRange(
            fields.Where(field => field.Pace is { IsRate: true }).ToArray() is [_, ..] rates && fields.Any(field => field.Role == ColumnRole.Quantity)
            ? [$"The quantity was divided by the rates in {Wording.QuoteAll(rates.Select(field => field.Label))} to give the times."]
            : []);
        string moves = fields.Any(field => field.Role is ColumnRole.Batches or ColumnRole.BatchSize) ? "" : "; a lot moves on only as a whole";
        notes.AddRange(moves.Length == 0 && whole.Length > 0
            ? [$"A machine whose time is per order or per batch takes and releases the whole lot, not transfer batches: {Wording.QuoteAll(whole)}."]
            : []);
        foreach (Heading field in fields.Where(field => field.Role is not (ColumnRole.Time or ColumnRole.Detail or ColumnRole.Weight)))
        {
            string label = field.Label.Length > 0 ? Wording.Quote(field.Label) : $"the column \"{field.Role.Name()}\"";
            if (field.Role == ColumnRole.Quantity && multiplies)
            {
                notes.Add(
                    $"Times{but} were taken to be per piece and multiplied by {label} (1 where blank){moves}. "
                    + $"If they are per lot, give that column {PageWords.Role(ColumnRole.Detail)} with {new Flag("column")}.");
            }
            else if (field.Role == ColumnRole.ProcessBatch)
            {
                notes.Add($"A time per batch counts once for each batch of {label} that an order fills or begins.");
            }
            else if (Meaning(field.Role) is { } meaning)
            {
                notes.Add($"{label} {meaning}.");
            }
            else if (field.Role == ColumnRole.Release && Vocabulary.Key(field.Label) == "release")
            {
                notes.Add($"{label} was read as each job's earliest start; if it is a machine, use {Flag.Column(ColumnRole.Time, "release")}.");
            }
            else if (field.Label.Length > 0 && !Vocabulary.Key(field.Label).StartsWith(Vocabulary.Key(field.Role.Name()), StringComparison.Ordinal))
            {
                notes.Add($"{label} was given {PageWords.Role(field.Role)}.");
            }
        }
    }

    /// <summary>Says so if machines that differ only in their numbers do not stand in the order of those.</summary>
    public static void LineOrder(string[] machines, List<Message> notes)
    {
        static string Stem(string name) => name.TrimEnd("0123456789".ToCharArray());
        if (Array.TrueForAll(machines, name => Stem(name) == Stem(machines[0]) && Stem(name) != name)
            && !machines.SequenceEqual(machines.OrderBy(name => name.Length).ThenBy(name => name, StringComparer.Ordinal)))
        {
            notes.Add($"Jobs visit the machines as the table lists them, not by their numbers: {Wording.QuoteAll(machines)}.");
        }
    }

    /// <summary>Names the flag for neighbours such as "Press 1" and "Press 2", which may be parallel.</summary>
    public static void Series(Machine[] machines, List<Message> notes)
    {
        string[] stems = [.. machines.Select(machine => machine.Units is null ? Stages.Stem(machine.Name) : "")];
        for (int first = 0, end = 1; first < machines.Length; first = end++)
        {
            while (end < machines.Length && stems[end] == stems[first])
            {
                end++;
            }

            string stem = stems[first];
            string[] names = [.. machines[first..end].Select(machine => machine.Name)];
            if (names.Length > 1 && stem.Length > 2 && Vocabulary.Role(stem) is null && (names.Length < machines.Length || Vocabulary.NamesProcess(stem)))
            {
                notes.Add(MessageCode.Doubtful, $"Each job visits {Wording.QuoteAll(names)} one after the other. If it needs only one of them, "
                    + $"use {new Flag("stage", $"{stem}={string.Join(',', names)}")}.");
            }
        }
    }

    public static void BlanksAndZeros(IReadOnlyList<Job> jobs, List<Message> notes)
    {
        int blanks = 0, zeros = 0;
        foreach (Job job in jobs)
        {
            for (int machine = 0; machine < job.Times.Count; machine++)
            {
                blanks += job.Times[machine] is null ? 1 : 0;
                zeros += job.Times[machine] == 0 ? 1 : 0;
            }
        }

        if (blanks > 0)
        {
            notes.Add($"{Wording.Count(blanks, "time")} {(blanks == 1 ? "is" : "are")} blank: there the job skips the machine.");
        }

        if (zeros > 0)
        {
            notes.Add(
                $"{Wording.Count(zeros, "time")} {(zeros == 1 ? "is" : "are")} zero: "
                + "with 0 the job still queues for the machine. Leave the cell blank to skip the machine.");
        }
    }

    public static FlowShopException NoOperation(Message place, string job) =>
        new($"{place}: job {Wording.Quote(job)} has no operation, since all its times are blank. Give it a time, or remove it.");

    private static string? Meaning(ColumnRole role) => role switch
    {
        ColumnRole.Deadline => "is hard: a plan that misses one is no plan",
        ColumnRole.After => "names the jobs that are complete before a job starts",
        ColumnRole.Behind => "names the jobs that a job follows on every machine",
        ColumnRole.BatchSize => "is the most pieces that move on together: each lot is cut into equal batches, and its operations overlap",
        ColumnRole.Count => "counts each stage's parallel machines",
        ColumnRole.Unit => "gives the unit of the times in its row",
        ColumnRole.BaseQuantity => "is the number of pieces that the times in its row are for",
        ColumnRole.Cycle => "is the pieces of one cycle: the times in its row count once for each cycle that is begun",
        ColumnRole.Efficiency => "divides the times in its row, but for those per order",
        ColumnRole.Assigned => "limits each job to the machines that it names",
        _ => null,
    };
}
