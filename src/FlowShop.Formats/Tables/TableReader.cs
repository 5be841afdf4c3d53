using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Takes sheets through the stages of table, roles and problem, and adds the further sheets to the one with the jobs.</summary>
internal static class TableReader
{
    public static List<Instance> Read(IReadOnlyList<Sheet> sheets, ReadOptions options)
    {
        string[] names = [.. sheets.Select(sheet => sheet.Name).OfType<string>()];
        Sheet? chosen = sheets.Count == 1 && options.Sheet is null || names.Length == 0 ? sheets[0] : options.Sheet is null ? null
            : Wording.Find(names, options.Sheet) is { } index ? sheets[index]
            : throw new AmbiguousInputException($"{sheets[0].Source}: there is no sheet {Wording.Quote(options.Sheet)} with anything in it. Give --sheet with one of {Wording.QuoteAll(names)}.", "sheet", names);
        List<Sheet> rest = [.. sheets.Where(sheet => !ReferenceEquals(sheet, chosen))];
        List<Sheet> setups = rest.FindAll(sheet => !sheet.IsHidden && Holds(SetupSheet.Recognises, sheet));
        List<Sheet> machines = [.. rest.Except(setups).Where(sheet => !sheet.IsHidden && Holds(MachineSheet.Recognises, sheet))];
        chosen ??= JobSheet([.. rest.Except(setups).Except(machines)], sheets, options);
        setups.Remove(chosen);
        machines.Remove(chosen);
        try
        {
            List<Instance> instances = SizedSheet.Read(chosen, options) ?? [Read(chosen, options)];
            foreach (Instance instance in instances)
            {
                instance.Table = instance.Table is null ? null : instance.Table with { Sheets = names };
                instance.Notes.InsertRange(0, sheets.Count > 1 ? [$"The jobs were read from sheet {Wording.Quote(chosen.Name)}."] : []);
                machines.ForEach(sheet => Noting(sheet, instance, notes => MachineSheet.Apply(sheet, instance, options, notes)));
                instance.SetupSheets.AddRange(setups);
                string[] unused = [.. rest.Except([chosen, .. setups, .. machines]).Select(sheet => sheet.Name!)];
                instance.Notes.AddRange(unused.Length > 0 ? [$"{(unused.Length == 1 ? "Sheet" : "Sheets")} {Wording.QuoteAll(unused)} {(unused.Length == 1 ? "was" : "were")} not used."] : []);
            }

            return instances;
        }
        catch (AmbiguousInputException error) when (error.Table is not null)
        {
            error.Table = error.Table with { Sheets = names };
            throw;
        }
    }

    /// <summary>Adds the changeovers of the problem's own sheets and of the user's further tables.</summary>
    public static void AddSetups(Instance instance, ReadOptions options)
    {
        var setups = new Setups(instance, options);
        instance.SetupSheets.ForEach(sheet => Noting(sheet, instance, notes => setups.Add(sheet, null, notes)));
        setups.Apply(instance.Notes);
        setups = new(instance, options);
        foreach (SetupSource source in options.Setups)
        {
            foreach (Sheet sheet in SheetReader.Read(source.Content, source.Name, instance.Notes, options.MaxBytes))
            {
                if (!TableFinder.Find(sheet, null, []).Rows.Exists(TableFinder.HasValue))
                {
                    throw new FlowShopException($"{sheet.Place}: the table of setups holds no times.");
                }

                Noting(sheet, instance, notes => setups.Add(sheet, source.Machine, notes));
            }
        }

        setups.Apply(instance.Notes);
    }

    private static Instance Read(Sheet sheet, ReadOptions options)
    {
        List<string> notes = [];
        Table table = TableFinder.Find(sheet, options.Header, notes);
        if (table.Rows.Count == 0 || (table.Header is null && !table.Rows.Exists(TableFinder.HasValue)) || (table.Columns.Length == 1 && !table.Rows.Exists(TableFinder.HasValue)))
        {
            throw new FlowShopException(table.Header is { } header && Headers.Known(header) > 0 && table.Rows.Count == 0
                ? $"{table.Place(header)}: the table is empty: there are no jobs below its header."
                : $"{sheet.Place}: no processing times were found. {Wording.WhatWeRead}");
        }

        // Past the limit even if most columns are no machines, so there is no need to look at their headers.
        Wording.CheckSize(sheet.Place, table.Columns.Length > Limits.MaxJobs + 100 ? table.Columns.Length : 1, 1);
        Roles? roles = null;
        try
        {
            roles = new(table, options.Columns);
            Instance instance = Shapes.OfOperations(roles, options.Rows, notes) is { } shape ? OperationTable.Read(roles, shape, options, notes) : MatrixTable.Read(roles, options, notes);
            roles.NoteUnused(notes);
            TableNotes.BlanksAndZeros(instance.Jobs, notes);
            instance.Notes.AddRange(notes);
            instance.Table = table.Preview(roles.Of);
            return instance;
        }
        catch (AmbiguousInputException error)
        {
            error.Table = table.Preview((roles ?? new(table, [])).Of);
            throw;
        }
    }

    /// <summary>The sheet that is called "Jobs" or the like, or else the only one that reads as a table of times.</summary>
    private static Sheet JobSheet(List<Sheet> candidates, IReadOnlyList<Sheet> all, ReadOptions options)
    {
        foreach (Predicate<Sheet> better in (Predicate<Sheet>[])[
            sheet => sheet.Rows.Any(TableFinder.HasValue), sheet => !sheet.IsHidden, sheet => Vocabulary.Role(sheet.Name!) == ColumnRole.Job, sheet => Holds(each => Read(each, options) is not null, sheet)])
        {
            candidates = candidates.Count > 1 && candidates.FindAll(better) is { Count: > 0 } kept ? kept : candidates;
        }

        string[] names = [.. (candidates.Count > 0 ? candidates : all).Select(sheet => sheet.Name!)];
        return candidates is [Sheet only] ? only
            : throw new AmbiguousInputException($"{all[0].Source}: it is not clear which sheet holds the jobs. Give --sheet with one of {Wording.QuoteAll(names)}.", "sheet", names);
    }

    /// <summary>Whether a sheet passes a test, or would with an option; one that cannot be read does not.</summary>
    private static bool Holds(Func<Sheet, bool> test, Sheet sheet)
    {
        try
        {
            return test(sheet);
        }
        catch (FlowShopException error)
        {
            return error is AmbiguousInputException;
        }
    }

    /// <summary>Runs a step on a further sheet, and marks its notes with the sheet's name.</summary>
    private static void Noting(Sheet sheet, Instance instance, Action<List<string>> step)
    {
        List<string> notes = [];
        step(notes);
        instance.Notes.AddRange(notes.Select(note => $"{(sheet.Name is null ? sheet.Source : $"Sheet {Wording.Quote(sheet.Name)}")}: {note}"));
    }
}
