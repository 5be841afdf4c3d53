using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>A further sheet with a row per machine and a column per field.</summary>
internal static class MachineSheet
{
    /// <summary>Whether the sheet has machines' fields and no times, or is called "Machines" and has no times.</summary>
    public static bool Recognises(Sheet sheet)
    {
        var roles = new Roles(TableFinder.Find(sheet with { Rows = [.. sheet.Rows.Take(Limits.MaxMachines + 50)] }, null, []), []);
        Table table = roles.Table;
        bool named = Vocabulary.Role(sheet.Title) == ColumnRole.Machine;
        bool hasFields = Array.Exists(table.Columns, column => roles.Of[column].IsOfMachine() || Vocabulary.NamesParallelMachines(table.Label(column)));
        int times = roles.With(ColumnRole.Time).Count(column => !Vocabulary.NamesParallelMachines(table.Label(column)));
        return named ? hasFields || times == 0 : hasFields && times == 0;
    }

    public static void Apply(Sheet sheet, Instance instance, ReadOptions options, List<string> notes)
    {
        Table table = TableFinder.Find(sheet, null, notes);
        if (table.Rows.Count == 0)
        {
            return;
        }

        var roles = new Roles(table, []);
        int names = MatrixRoles.Names(roles, notes) ?? throw new FlowShopException($"{sheet.Place}: no column names the machines. Head it \"Machine\".");
        foreach (int column in table.Columns)
        {
            roles.Of[column] = column == names ? ColumnRole.Machine
                : MatrixRoles.CountsMachines(table, column, names) ? ColumnRole.Ignore
                : roles.Of[column] == ColumnRole.Release ? ColumnRole.AvailableFrom
                : roles.Of[column].IsOfMachine() ? roles.Of[column] : ColumnRole.Ignore;
        }

        (int Column, Heading Heading)[] fields = [.. Enum.GetValues<ColumnRole>().Where(ColumnRoles.IsOfMachine).Select(roles.Single).OfType<int>()
            .Select(column => (column, new Heading(table.Label(column), roles.Of[column])))];
        IEnumerable<Field> Fields(Row row) => fields.Select(field => new Field(row, field.Column, field.Heading));
        var values = new Values(table, table.Rows.SelectMany(Fields), options, notes, instance.Scale);
        string[] known = instance.MachineNames();
        List<int> listed = [];
        foreach (Row row in table.Rows)
        {
            int? found = Wording.Find(known, Vocabulary.WithoutUnit(Table.OneLine(row[names].Text)));
            if (found is null && Fields(row).All(field => field.Cell.IsBlank))
            {
                notes.Add($"Machine {Wording.Quote(row[names].Text)} has no times and was not used.");
                continue;
            }

            int machine = found ?? throw new FlowShopException(
                $"{table.Place(row, names)}: there is no machine {Wording.Quote(row[names].Text)}. The machines are {Wording.QuoteAll(known)}.");
            listed.Add(!listed.Contains(machine)
                ? machine
                : throw new FlowShopException($"{table.Place(row, names)}: machine {Wording.Quote(known[machine])} is listed twice."));
            instance.Machines[machine] = Fields(row).Aggregate(instance.Machines[machine], values.With);
        }

        notes.Add(
            $"The fields of {Wording.Count(listed.Count, "machine")} were read "
            + $"here{(listed.SequenceEqual(listed.Order()) ? "" : "; the order of the line comes from the table of jobs, not from these rows")}.");
        TableNotes.Fields(fields.Select(field => field.Heading), notes);
        roles.NoteUnused(notes, canChoose: false);
    }
}
