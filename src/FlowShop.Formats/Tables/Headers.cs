using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Finds the row that heads a table's columns.</summary>
internal static class Headers
{
    private const int MaxTitleRows = 50;

    /// <summary>The header if there is one, the index of the table's first row, and the index of the first row of its body.</summary>
    /// <param name="sheet">The sheet.</param>
    /// <param name="rows">Its rows without comments.</param>
    /// <param name="typical">The number of cells that a row of values usually fills.</param>
    /// <param name="hasHeader">The user's word.</param>
    /// <param name="notes">Receives what was assumed.</param>
    public static (Row? Header, int Top, int Body) Find(Sheet sheet, List<Row> rows, int typical, bool? hasHeader, List<Message> notes)
    {
        // The header is the best of the wide rows of text above the first full row of values.
        int best = -1;
        for (int index = 0; hasHeader != false && index < Math.Min(rows.Count, MaxTitleRows); index++)
        {
            Row row = rows[index];
            bool values = TableFinder.HasValue(row);
            if (values && row.Filled >= typical && !IsFact(row))
            {
                best = best >= 0 && Known(row) > 0 && rows[best].Filled < row.Filled && IsNumberedHeader(rows, index) ? -1 : best;
                break;
            }

            bool wide = sheet.Separator == ' '
                ? row.Filled == typical || row.Filled == typical - 1 || (row.Filled > typical && 2 * Known(row) > row.Filled)
                : row.Filled >= Math.Min(2, typical) && (2 * row.Filled >= typical || Known(row) > 0);
            if (!values && wide && !IsUnits(row) && (best < 0 || Rank(row, typical).CompareTo(Rank(rows[best], typical)) > 0))
            {
                best = index;
            }
        }

        if (best >= 0)
        {
            return Merged(sheet, rows, best);
        }

        int top = 0;
        while (top < rows.Count - 1 && IsTitle(rows[top], rows[top + 1], typical))
        {
            top++;
        }

        if (hasHeader ?? IsNumberedHeader(rows, top))
        {
            if (hasHeader is null)
            {
                notes.Add($"Row {rows[top].Number} was taken for the header, though it holds numbers; {new Flag("header", "no")} overrides that.");
            }

            return (rows[top], top, top + 1);
        }

        if (hasHeader is null && rows[top].Filled >= 3 && Table.IsCounting(rows[top].Cells))
        {
            notes.Add(MessageCode.Doubtful, $"Row {rows[top].Number} was read as times; if it numbers the columns, use {new Flag("header", "yes")}.");
        }

        return (null, top, top);
    }

    /// <summary>How many cells are headers that we know.</summary>
    public static int Known(Row row) =>
        row.Cells.Take(40).Count(cell => !cell.IsBlank
            && (Vocabulary.Role(cell.Text) is not null || Vocabulary.Numbered(cell.Text) is not null || MachineSheet.KindOf(cell.Text) is not null));

    // A row such as "Job 1, x, y" is a job with mistyped times, so among equals the first row wins.
    private static (int Width, int Known) Rank(Row row, int typical) =>
        (Math.Min(row.Filled + (row[0].IsBlank ? 1 : 0), typical), Known(row) + (row[0].IsBlank ? 1 : 0));

    /// <summary>A line of a title block, such as "Week:, 12".</summary>
    private static bool IsFact(Row row) => row.Filled <= 2 && Vocabulary.Role(TableFinder.First(row).Text) == ColumnRole.Ignore;

    private static bool IsTitle(Row row, Row next, int typical) =>
        !TableFinder.HasValue(row) ? row.Filled != typical
        : row.Filled <= 2 && typical > 2 && (row.Filled == 1 || TableFinder.First(row).Text.EndsWith(':')
            || Vocabulary.Role(TableFinder.First(row).Text) is not null || Amount.IsValue(TableFinder.First(row)))
            && (!Amount.IsValue(TableFinder.First(next)) || !Amount.IsValue(TableFinder.First(row)));

    /// <summary>"Job, 1, 2, 3", the same with a blank corner, or the "0, 1, 2" of a data frame.</summary>
    private static bool IsNumberedHeader(List<Row> rows, int index)
    {
        if (index + 1 >= rows.Count)
        {
            return false;
        }

        (Row row, Row next) = (rows[index], rows[index + 1]);
        Cell[] texts = Array.FindAll(row.Cells, cell => !Amount.IsNothing(cell) && !Amount.IsValue(cell));
        Cell[] numbers = Array.FindAll(row.Cells, Amount.IsValue);
        int corner = Array.FindIndex(next.Cells, cell => !cell.IsBlank);
        if (texts.Length > 0 && !row[corner].IsBlank)
        {
            // "Cut, 20, Paint" names a machine by its number: the cells below the words are values.
            bool overValues = Enumerable.Range(0, row.Cells.Length).Count(column =>
                !Amount.IsNothing(row[column]) && !Amount.IsValue(row[column]) && Amount.IsValue(next[column]))
                > Enumerable.Range(0, row.Cells.Length).Count(column => Amount.IsValue(row[column]) && !IsWord(next[column]));
            return overValues || (texts[0].Text != next[corner].Text && Vocabulary.CornerRole(row[corner].Text) is not null
                && numbers.DistinctBy(cell => cell.Text).Count() == numbers.Length);
        }

        return row[corner].IsBlank ? Table.IsCounting(numbers) || !Amount.IsValue(next[corner])
            : numbers.Length >= 3 && numbers[0].Text == "0" && Table.IsCounting(numbers) && !Table.IsCounting(rows.Skip(index).Select(each => each[corner]));
    }

    private static bool IsWord(Cell cell) => !Amount.IsNothing(cell) && !Amount.IsValue(cell) && !Vocabulary.IsPlaceholder(cell.Text);

    private static bool IsUnits(Row row) =>
        Array.TrueForAll(row.Cells, cell => Amount.IsNothing(cell) || cell.Text is ['(' or '[', .., ')' or ']'] || Vocabulary.IsUnit(cell.Text));

    /// <summary>Whether the lower row leaves the corner blank and heads a column that the upper one spans, with words or by counting.</summary>
    private static bool AreTiers(Row upper, Row lower) =>
        upper.Filled >= 2 && Known(upper) > 0 && !TableFinder.HasValue(upper) && !IsUnits(lower)
        && lower[Array.FindIndex(upper.Cells, cell => !cell.IsBlank)].IsBlank
        && Enumerable.Range(0, lower.Cells.Length).Any(column =>
            (upper[column].IsBlank || upper[column].Text == upper[column - 1].Text) && !lower[column].IsBlank)
        && (!TableFinder.HasValue(lower) || Table.IsCounting(lower.Cells.Where(cell => !cell.IsBlank)));

    /// <summary>Joins a header of two tiers, such as "Job | Times | | Due" over " | Cut | Paint | ", and a row of units below it.</summary>
    private static (Row? Header, int Top, int Body) Merged(Sheet sheet, List<Row> rows, int index)
    {
        bool Adjacent(int upper) => sheet.Separator != ' ' && upper >= 0 && upper + 1 < rows.Count && rows[upper].Number + 1 == rows[upper + 1].Number;
        bool Tiered(int upper) => Adjacent(upper) && (AreTiers(rows[upper], rows[upper + 1]) || Tiers.NameStages(rows[upper], rows[upper + 1]));
        Row Join(Row upper, Row lower, Func<Cell, Cell, Cell> join) =>
            new(upper.Number, [.. Enumerable.Range(0, Math.Max(upper.Cells.Length, lower.Cells.Length)).Select(column =>
                lower[column].IsBlank ? upper[column] : join(upper[column], lower[column]))]);

        // Below "Stage", a corner "Machine" labels its row and not the jobs beneath it.
        static bool IsCorner(Cell upper, Cell lower) => Vocabulary.NamesStage(upper.Text) && Vocabulary.Role(lower.Text) == ColumnRole.Machine;
        int top = Tiered(index - 1) ? index - 1 : index, last = top == index && Tiered(index) ? index + 1 : index;
        Row header = top == last ? rows[top] : Join(rows[top], rows[last], (upper, lower) => IsCorner(upper, lower) ? new("Job") : lower);
        bool hasUnits = Adjacent(last) && IsUnits(rows[last + 1]);
        header = !hasUnits ? header
            : Join(header, rows[last + 1], (name, unit) => Amount.IsNothing(unit) ? name : new($"{name.Text} ({unit.Text.Trim('(', ')', '[', ']')})"));
        header.Tiers = top == last ? null : (rows[top], rows[last]);
        return (header, top, last + (hasUnits ? 2 : 1));
    }
}
