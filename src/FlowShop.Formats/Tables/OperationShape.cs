using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>
/// Finds a table with one row per operation by its structure, where the headers do not tell: jobs repeat in one column, machines
/// repeat in another, and no pair of the two comes twice.
/// </summary>
internal sealed class OperationShape
{
    private const int MaxColumns = 60, Sample = 5000;

    private readonly Roles roles;
    private readonly Table table;
    private readonly List<Row> rows;
    private readonly List<Coded> columns;

    private OperationShape(Roles roles)
    {
        (this.roles, table) = (roles, roles.Table);
        rows = table.Rows[..Math.Min(table.Rows.Count, Sample)];
        columns = [.. table.Columns.Where(column =>
            !roles.IsEmpty(column) && roles.Chosen(column) is not (ColumnRole.Ignore or ColumnRole.Detail)).Select(Code)];
    }

    /// <summary>Whether each row is an operation. If so, the roles are set to match.</summary>
    public static bool Recognises(Roles roles, RowKind? asked, List<Message> notes)
    {
        Table table = roles.Table;
        int Stated(ColumnRole role) => table.Columns.Count(column => roles.Stated(column) == role);
        bool headed = Stated(ColumnRole.Job) > 0 && Stated(ColumnRole.Machine) > 0 && Stated(ColumnRole.Time) == 1;
        return !headed && table.Rows.Count >= 4 && table.Columns.Length is >= 3 and <= MaxColumns
            && table.Columns.Count(column => roles.Chosen(column) == ColumnRole.Time) <= 1
            && (asked is null || Array.Exists(table.Columns, column => roles.Chosen(column) == ColumnRole.Machine))
            && roles.With(ColumnRole.Time).Count(column => Vocabulary.Numbered(table.Label(column)) is not null) < 2 && new OperationShape(roles).Find(notes);
    }

    private bool Find(List<Message> notes)
    {
        Coded[] jobs = Candidates(ColumnRole.Job, column => column.Stated is null or ColumnRole.Job or ColumnRole.Ignore && !rows[0][column.Index].IsBlank);
        Coded[] machines = Candidates(ColumnRole.Machine, column => column.Stated is null or ColumnRole.Machine or ColumnRole.Step && !column.HasBlanks);
        var pairs = jobs.SelectMany(job => machines.Where(machine => machine != job && IsGrid(job, machine)), (job, machine) =>
            (Job: job, Machine: machine)).ToList();
        if (pairs.Count == 0)
        {
            return false;
        }

        (Coded job, Coded machine) = pairs.MaxBy(pair => AsJob(pair.Job) + AsMachine(pair.Machine) + (pair.Job.Index < pair.Machine.Index ? 2 : 0));
        Coded? step = columns.Where(column => column != job && column != machine && IsStep(column, job)).MaxBy(column =>
            (column.Chosen is not null, column.Stated is not null));
        List<Coded> times = Times(job, machine, step);
        bool evident = Says(machine, ColumnRole.Machine) || machine.Stated == ColumnRole.Step || machine.SoundsLikeMachines || step is not null;
        bool keyed = columns.Exists(column => column.Count == rows.Count && (column.Stated is ColumnRole.Job or ColumnRole.Machine
            ? !Vocabulary.IsIdentifier(column.Label) && !column.IsNumeric
            : !evident && !column.IsNumeric));
        if (times.Count == 0 && !keyed && step is not null && Says(job, ColumnRole.Job) && Says(machine, ColumnRole.Machine))
        {
            throw OperationTimes.Missing(roles);
        }

        if (times.Count == 0 || (machine.Chosen is null && (keyed || times.Count(column => column.NamesProcess) > (evident ? 1 : 0))))
        {
            return false;
        }

        if (!evident && times.Count > 1)
        {
            return job.Count < 3 || machine.IsNumeric ? false : throw roles.Unclear(
                $"each value of column {table.Title(job.Index)} comes once with each of column "
                + $"{table.Title(machine.Index)}, so a row may be an operation and not a job.",
                machine.Index, ColumnRole.Machine, ColumnRole.Detail);
        }

        foreach (int column in table.Columns)
        {
            roles.Of[column] = column == job.Index ? ColumnRole.Job
                : column == machine.Index ? ColumnRole.Machine
                : column == step?.Index ? ColumnRole.Step
                : times.Exists(time => time.Index == column) ? ColumnRole.Time
                : roles.Of[column] is ColumnRole.Job or ColumnRole.Machine or ColumnRole.Step or ColumnRole.Time ? ColumnRole.Ignore
                : roles.Of[column];
        }

        notes.Add($"Each row was read as one operation, with the job in column {table.Title(job.Index)}, the machine in column {table.Title(machine.Index)} " +
            $"and the time in column {table.Title(OperationTimes.Column(roles))}.");
        return true;
    }

    private static bool Says(Coded column, ColumnRole role) => column.Stated == role || (column.Stated is null && Vocabulary.Mentions(column.Label, role));

    private static int AsJob(Coded column) => (column.Stated == ColumnRole.Job ? 5 : Says(column, ColumnRole.Job) ? 3 : column.Stated is null ? 0 : -1)
        + (column.IsGrouped ? 1 : 0) + (column.LooksLikeNames ? 2 : 0) - (column.SoundsLikeMachines ? 3 : 0) - (Says(column, ColumnRole.Machine) ? 3 : 0);

    private static int AsMachine(Coded column) => (column.Stated == ColumnRole.Machine ? 6 : Says(column, ColumnRole.Machine) ? 5 : 0)
        + (column.SoundsLikeMachines ? 2 : 0) + (column.IsNumeric ? 0 : 2) - (Vocabulary.NamesStage(column.Label) ? 3 : 0);

    private Coded[] Candidates(ColumnRole role, Func<Coded, bool> suits) =>
        columns.FindAll(column => column.Chosen == role) is { Count: > 0 } chosen ? [.. chosen]
        : [.. columns.Where(column => column.Chosen is null && suits(column) && column.Count > 1
            && 3 * column.Count <= 2 * rows.Count && (column.CouldBeNames || column.Stated == role))];

    private bool IsGrid(Coded job, Coded machine)
    {
        bool jobSays = Says(job, ColumnRole.Job), machineSays = Says(machine, ColumnRole.Machine) || machine.Stated == ColumnRole.Step;
        double filled = (double)rows.Count / job.Count / machine.Count;
        if ((machine.IsNumeric && !machineSays && !(rows.Count >= 6 && filled == 1 && job.IsGrouped && IsStep(machine, job)))
            || (job.IsNumeric && !jobSays && !job.IsGrouped && !machineSays && !machine.SoundsLikeMachines))
        {
            return false;
        }

        // Where both headers tell, a repeated pair is a fault to report and no sign of another layout.
        int pairs = job.Codes.Zip(machine.Codes).Distinct().Count();
        return jobSays && machineSays && !machine.IsNumeric ? 10 * pairs >= 8 * rows.Count
            : pairs == rows.Count && (machineSays || machine.SoundsLikeMachines ? filled >= 0.25 : filled >= 0.7);
    }

    /// <summary>Whether the column numbers each job's operations, as 1, 2, 3 or 10, 20, 40 do.</summary>
    private bool IsStep(Coded column, Coded job)
    {
        if (column.Chosen is not null || !column.IsNumeric || (column.Stated is not null && column.Stated != ColumnRole.Step))
        {
            return column.Chosen == ColumnRole.Step;
        }

        decimal[] values = [.. rows.Select(row => NumberStyle.Either(row[column.Index].Text) ?? -1)], steps = [.. values.Distinct().Order()];
        bool regular = steps.Length > 1 && steps[1] - steps[0] is 1 or 10 or 100 && steps[0] >= 0 && steps[0] <= steps[1] - steps[0]
            && steps.Index().All(each => each.Item == steps[0] + (each.Index * (steps[1] - steps[0])));
        bool rising = Enumerable.Range(0, rows.Count).GroupBy(row => job.Codes[row], row => values[row]).All(route => route.SequenceEqual(route.Order()));

        // A step repeats within a job where it has several machines, so only a header can vouch for it then.
        int different = job.Codes.Zip(values).Distinct().Count();
        return Says(column, ColumnRole.Step) && !Vocabulary.Has(column.Label, "fillers") && !Says(column, ColumnRole.Time)
            ? different > job.Count || different == rows.Count
            : different == rows.Count && regular && rising && 2 * steps.Length <= rows.Count;
    }

    /// <summary>The columns that could hold the times, narrowed by each sign that leaves any.</summary>
    private List<Coded> Times(Coded job, Coded machine, Coded? step)
    {
        List<Coded> times = columns.FindAll(column => column != job && column != machine && column != step && column.IsNumeric
            && (column.Stated is null or ColumnRole.Time || (column.Stated == ColumnRole.Ignore && !column.Follows(job) && !column.Follows(machine))));
        foreach (Predicate<Coded> better in (Predicate<Coded>[])[
            column => column.Chosen is not null,
            column => column.Count > 1 || Says(column, ColumnRole.Time) || Vocabulary.UnitIn(column.Label) is not null,
            column => column.Stated != ColumnRole.Ignore,
            column => (Vocabulary.Hint(column.Label) is null || roles.PaceOf(column.Index) is not null) && !Vocabulary.NamesSetups(column.Label),
            column => column.Stated == ColumnRole.Time,
            column => Says(column, ColumnRole.Time) || Vocabulary.UnitIn(column.Label) is not null || Vocabulary.NamesRate(column.Label),
            column => !column.Follows(job) && !Table.IsCounting(table.Cells(column.Index)),
            column => !Vocabulary.NamesMeasure(column.Label),
            column => !column.Follows(machine)])
        {
            times = times.FindAll(better) is { Count: > 0 } kept ? kept : times;
        }

        return times;
    }

    private Coded Code(int column)
    {
        // A blank continues the value above, as the job's does in a grouped list.
        var names = new Dictionary<string, int>();
        int[] codes = new int[rows.Count];
        int runs = 0;
        for (int row = 0; row < codes.Length; row++)
        {
            Cell cell = rows[row][column];
            codes[row] = cell.IsBlank && row > 0 ? codes[row - 1] : names.TryAdd(cell.Text, names.Count) ? names.Count - 1 : names[cell.Text];
            runs += row == 0 || codes[row] != codes[row - 1] ? 1 : 0;
        }

        string label = table.Label(column);
        bool numeric = roles.IsNumeric(column),
            process = roles.Stated(column) is null && Vocabulary.NamesProcess(label) && !Vocabulary.Mentions(label, ColumnRole.Time);
        return new(column, label, codes, names.Count)
        {
            Stated = roles.Stated(column),
            Chosen = roles.Chosen(column),
            IsNumeric = numeric,
            NamesProcess = process,
            LooksLikeNames = !numeric || names.Keys.All(name => name.Length >= 4) || Table.IsCounting(names.Keys.Select(name => new Cell(name))),
            IsGrouped = runs == names.Count,
            HasBlanks = rows.Exists(row => row[column].IsBlank),
            CouldBeNames = numeric
                ? !process && Vocabulary.UnitIn(label) is null && names.Keys.All(name => name.All(char.IsAsciiDigit))
                : !DateStyle.IsDate(rows[0][column]),
            SoundsLikeMachines = !numeric && 2 * names.Keys.Take(10).Count(Vocabulary.NamesProcess) >= Math.Min(names.Count, 10),
        };
    }

    /// <summary>A column with a number for each of its <paramref name="Count"/> different values.</summary>
    private sealed record Coded(int Index, string Label, int[] Codes, int Count)
    {
        public ColumnRole? Stated { get; init; }

        public ColumnRole? Chosen { get; init; }

        public bool IsNumeric { get; init; }

        public bool NamesProcess { get; init; }

        /// <summary>Whether equal values stand together.</summary>
        public bool IsGrouped { get; init; }

        public bool HasBlanks { get; init; }

        /// <summary>Words, long numbers or a count, as against amounts.</summary>
        public bool LooksLikeNames { get; init; }

        public bool CouldBeNames { get; init; }

        public bool SoundsLikeMachines { get; init; }

        /// <summary>Whether the other column's value settles this one's.</summary>
        public bool Follows(Coded other) => other.Codes.Zip(Codes).Distinct().Count() == other.Count;
    }
}
