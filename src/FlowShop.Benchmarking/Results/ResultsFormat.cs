namespace FlowShop.Benchmarking;

/// <summary>The columns of a results file. Only the first five are required; columns may be added, and none may change its meaning.</summary>
internal static class ResultsFormat
{
    /// <summary>A file gains this column with its first ranked goal. Until then, rows that scripts add keep their width.</summary>
    public const string LaterValues = "later_values";

    /// <summary>It is always written last and ends in Z, which shows that a line is whole.</summary>
    private const string LastColumn = "finished";

    private const int RequiredColumns = 5;

    private static readonly (string Name, Func<RunRecord, string> Cell)[] Columns =
    [
        ("instance", run => run.Instance),
        ("algorithm", run => run.Settings.Algorithm),
        ("seed", run => Number(run.Seed)),
        ("value", run => Number(run.Outcome.Value)),
        ("seconds", run => Figures.Fixed(run.Outcome.Seconds, 4)),
        ("configuration", run => run.Configuration),
        ("deviation", run => run is { Reference: { } reference, Outcome.Value: { } value } ? Figures.Fixed(reference.Deviation(value), 4) : ""),
        ("reference", run => Number(run.Reference?.Value)),
        ("reference_source", run => run.Reference?.Source ?? ""),
        ("jobs", run => Number(run.Size?.Jobs)),
        ("machines", run => Number(run.Size?.Machines)),
        ("status", run => run.Outcome.Value is null ? "failed" : run.Outcome.IsOptimal ? "optimal" : "feasible"),
        ("lower_bound", run => Number(run.Outcome.LowerBound)),
        ("iterations", run => Number(run.Outcome.Iterations)),
        ("reordering", run => run.Outcome.Reordering is { } index ? Figures.Fixed(index, 3) : ""),
        ("buffer", run => Number(run.Outcome.Buffer)),
        ("objective", run => run.Settings.Objective),
        ("non_permutation", run => run.Settings.NonPermutation ? "true" : "false"),
        ("parameters", run => run.Settings.Parameters),
        ("budget", run => run.Settings.Budget),
        ("threads", run => Number(run.Settings.Threads)),
        ("problem", run => run.Problem.Length == 0 ? "" : "#" + run.Problem),
        ("version", run => run.Outcome.Version),
        ("machine", run => run.Outcome.Machine),
        ("error", run => run.Outcome.Error),
        ("history", run => string.Join(' ', run.Outcome.History.Select(step => $"{Figures.Fixed(step.Seconds, 4)}s:{Number(step.Value)}"))),
        ("order", run => run.Outcome.Infeasible is null ? run.Outcome.Order : ""),
        (LaterValues, run => string.Join(' ', run.Outcome.LaterValues.Select(Figures.Text))),
        (LastColumn, run => run.Outcome.Finished),
    ];

    /// <summary>Our columns, with those of an existing file that we don't know before the last.</summary>
    public static string[] Header(IEnumerable<string> existing)
    {
        string[] ours = [.. Columns.Select(column => column.Name).Where(name => name != LaterValues)];
        return [.. ours[..^1], .. existing.Except(ours), LastColumn];
    }

    public static IEnumerable<string> Cells(RunRecord run, IEnumerable<string> header) =>
        header.Select(name => Array.Find(Columns, column => column.Name == name).Cell?.Invoke(run) ?? "");

    public static List<RunRecord> Read(CsvTable table)
    {
        if (table.Header.Count > 0 && Columns[..RequiredColumns].Select(column => column.Name).Except(table.Header).ToArray() is { Length: > 0 } missing)
        {
            throw new FlowShopException($"{table.Path} is not a results file: it lacks the columns {string.Join(", ", missing)}.");
        }

        return table.Header.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw new FlowShopException($"{table.Path}: two columns are called \"{repeated}\". Rename one.")
            : [.. table.Rows.Select(row => Read(table, row))];
    }

    /// <summary>Whether a row could be the beginning of one that we were writing.</summary>
    public static bool IsCutShort(CsvTable table, CsvRow row)
    {
        string algorithm = row["algorithm"];
        return row.IsRagged
            ? !IsBasic(table, row) || IsBuiltIn(algorithm) || table.Rows.Exists(other => other["algorithm"] == algorithm && IsOurs(other))
            : table.Header[^1] == LastColumn && HasOurSettings(row) && !row[LastColumn].EndsWith('Z');
    }

    /// <summary>Whether it has just the required cells, as when it was pasted under a longer header.</summary>
    private static bool IsBasic(CsvTable table, CsvRow row) =>
        row.Count == RequiredColumns && table.Header.Take(RequiredColumns).SequenceEqual(Columns[..RequiredColumns].Select(column => column.Name));

    /// <summary>Whether one of our campaigns wrote it. A copy of such a row under another algorithm's name is someone else's.</summary>
    private static bool IsOurs(CsvRow row) => HasOurSettings(row) && (row[LastColumn] + row["history"] + row["status"]).Length > 0
        && (IsBuiltIn(row["algorithm"]) || row["parameters"].StartsWith(RunSettings.CommandPrefix, StringComparison.Ordinal));

    private static bool IsBuiltIn(string algorithm) => Catalogue.Algorithms.Any(known => known.Name == algorithm);

    private static bool HasOurSettings(CsvRow row) => row["problem"].Length > 0 && row["budget"].Length > 0 && row["threads"].Length > 0;

    private static RunRecord Read(CsvTable table, CsvRow row)
    {
        if (row.IsRagged && !IsBasic(table, row))
        {
            throw new FlowShopException($"{row.Place}: the row does not have one cell for each column. Mend or delete it.");
        }

        int? Count(string column) => row.Whole(column) is not { } count ? null : count is > 0 and <= int.MaxValue ? (int)count : throw row.Fault(column, "is out of range");
        bool nonPermutation = row["non_permutation"].ToLowerInvariant() switch
        {
            "true" => true,
            "false" or "" => false,
            _ => throw row.Fault("non_permutation", "is neither true nor false"),
        };
        string name = row["configuration"] is { Length: > 0 } label ? label : row["algorithm"];
        return new RunRecord
        {
            Instance = row["instance"],
            Problem = row["problem"].TrimStart('#'),
            Size = (Count("jobs"), Count("machines")) is ({ } jobs, { } machines) ? (jobs, machines) : Taillard.Number(row["instance"]) is { } number ? Taillard.Size(number) : null,
            Configuration = name,
            Settings = new(row["algorithm"], row["parameters"], row["objective"], nonPermutation, row["budget"], Count("threads"))
            {
                ImportedAs = IsOurs(row) ? null : name,
            },
            Seed = row.Whole("seed") ?? throw row.Fault("seed", "is not a whole number"),
            Reference = row.Number("reference") is { } reference ? new(reference, row["reference_source"]) : null,
            Outcome = new RunOutcome
            {
                Value = row.Number("value"),
                LaterValues = [.. row[LaterValues].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(value =>
                    Figures.Parse(value) ?? throw row.Fault(LaterValues, "is not a list of numbers"))],
                LaterProved = row["status"] == "optimal" && row[LaterValues].Length > 0,
                LowerBound = row.Number("lower_bound"),
                Seconds = (double)(row.Number("seconds") ?? 0),
                Iterations = row.Whole("iterations"),
                Reordering = (double?)row.Number("reordering"),
                Buffer = row.Whole("buffer"),
                History = [.. row["history"].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(step => ReadStep(step) ?? throw row.Fault("history", "is not a list of steps like 0.25s:3850"))],
                Order = row["order"],
                Error = row["error"],
                Version = row["version"],
                Machine = row["machine"],
                Finished = row[LastColumn],
            },
        };
    }

    private static Step? ReadStep(string text) =>
        text.Split("s:") is [var time, var best] && Figures.Parse(time) is { } seconds && Figures.Parse(best) is { } value ? new Step((double)seconds, value) : null;

    private static string Number(decimal? value) => value is { } number ? Figures.Text(number) : "";
}
