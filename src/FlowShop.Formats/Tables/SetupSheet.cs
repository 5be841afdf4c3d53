using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>One changeover as a table gives it. The labels are those of jobs or of families.</summary>
internal readonly record struct Changeover(string? Machine, string From, string To, Field Time);

/// <summary>A table of changeovers: a matrix with or without labels, or a list of from, to and time.</summary>
internal sealed class SetupSheet
{
    private readonly int[] columns;
    private readonly int? machine, from, to;
    private readonly Heading heading;

    public SetupSheet(Sheet sheet, List<string> notes)
    {
        List<string> found = [];
        Table table = TableFinder.Find(sheet, null, found);
        if (table.Header is null || TableFinder.HasValue(table.Header))
        {
            // A first row of numbers is a header only if it repeats the first column.
            table = TableFinder.Find(sheet, LabelsItself(TableFinder.Find(sheet, false, [])), found = []);
        }

        Table = table;
        notes.AddRange(found);
        int? Headed(Func<string, bool> says) => table.Columns.Where(column => says(table.Label(column))).Select(column => (int?)column).FirstOrDefault();
        (from, to) = (Headed(Vocabulary.NamesFrom), Headed(Vocabulary.NamesTo));
        IsList = from is not null && to is not null && from != to && (table.Rows.Count == 0 || Wording.Find([.. table.Cells(from.Value).Select(cell => cell.Text)], table.Label(to.Value)) is null);
        var roles = new Roles(table, []);
        if (IsList)
        {
            machine = roles.Single(ColumnRole.Machine);
            int[] rest = Array.FindAll(table.Columns, column => column != from && column != to && column != machine);
            columns = [.. rest.Where(column => roles.Of[column] == ColumnRole.Time || Vocabulary.NamesSetups(table.Label(column)))];
            if (columns.Length != 1)
            {
                throw new FlowShopException($"{sheet.Place}: a list of changeovers needs one column of times beside {table.Title(from!.Value)} and {table.Title(to!.Value)}, and may have one of machines.");
            }

            Array.ForEach(table.Columns, column => roles.Of[column] = rest.Except(columns).Contains(column) ? ColumnRole.Ignore : ColumnRole.Time);
            roles.NoteUnused(notes, canChoose: false);
        }
        else
        {
            bool labelled = table.Columns.Length > 1 && (table.Header is not null && (table.Columns.Length > table.Rows.Count || table.Label(table.Columns[0]).Length == 0)
                || !(roles.IsNumeric(table.Columns[0]) || roles.IsEmpty(table.Columns[0])));
            (from, to, columns) = (labelled ? table.Columns[0] : null, null, labelled ? table.Columns[1..] : table.Columns);
            Corner = labelled ? table.Label(table.Columns[0]) : "";
        }

        table.CheckWidths(table.Columns.LastOrDefault());
        heading = new(IsList ? table.Label(columns[0]) : Corner, ColumnRole.Time, Vocabulary.UnitIn(sheet.Name ?? ""));
    }

    public Table Table { get; }

    public bool IsList { get; }

    /// <summary>The cell above a matrix's labels, which may name its machine.</summary>
    public string Corner { get; } = "";

    /// <summary>Whether nothing but their positions tells which jobs the rows and columns are.</summary>
    public bool IsBare => from is null && Table.Header is null;

    /// <summary>The numbers of rows and columns of a matrix.</summary>
    public (int Rows, int Columns) Size => (Table.Rows.Count, columns.Length);

    /// <summary>Whether the sheet's name or its shape says that it holds changeovers.</summary>
    public static bool Recognises(Sheet sheet)
    {
        if (Vocabulary.NamesSetups(sheet.Name ?? ""))
        {
            return true;
        }

        Table table = TableFinder.Find(sheet, null, []);
        string[] labels = [.. table.Columns.Select(table.Label)];
        return (Array.Exists(labels, Vocabulary.NamesFrom) && Array.Exists(labels, Vocabulary.NamesTo))
            || (labels.Length > 2 && labels.Length == table.Rows.Count + 1 && NumberStyle.Either(labels[1]) is null && labels[1].Length > 0
                && table.Cells(table.Columns[0]).Select(cell => cell.Text).ToHashSet().SetEquals(labels[1..]));
    }

    /// <summary>Every cell of the table. Where a matrix lacks labels on one side it has those of the other, and a bare one has numbers from 1.</summary>
    public IEnumerable<Changeover> Changeovers()
    {
        string Label(Row row, int column) => Table.OneLine(row[column].Text);
        string[] after = IsList ? [] : [.. columns.Select((column, index) => Table.Header is not null ? Table.Label(column) : from is { } names && index < Table.Rows.Count ? Label(Table.Rows[index], names) : Invariant($"{index + 1}"))];
        foreach ((int index, Row row) in Table.Rows.Index())
        {
            string before = from is { } names ? Label(row, names) : index < after.Length ? after[index] : Invariant($"{index + 1}");
            string? on = machine is { } named && !row[named].IsBlank ? Label(row, named) : null;
            for (int place = 0; place < columns.Length; place++)
            {
                yield return new(on, before, to is { } next ? Label(row, next) : after[place], new(row, columns[place], heading));
            }
        }
    }

    /// <summary>Whether the first row repeats the first column, beside a corner that is no number.</summary>
    private static bool LabelsItself(Table table) =>
        table.Rows.Count > 1 && !Amount.IsValue(table.Rows[0][table.Columns[0]])
        && table.Columns[1..].Select(column => table.Rows[0][column].Text).ToHashSet() is var labels && labels.Count == table.Columns.Length - 1
        && labels.Overlaps(table.Cells(table.Columns[0]).Skip(1).Select(cell => cell.Text)) && (labels.SetEquals(table.Cells(table.Columns[0]).Skip(1).Select(cell => cell.Text)) || labels.Any(label => !Amount.IsValue(new(label))));
}
