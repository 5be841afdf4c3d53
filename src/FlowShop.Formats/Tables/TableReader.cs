using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Takes sheets through the stages of table, roles and problem, and adds the further sheets to the one with the times.</summary>
internal static class TableReader
{
    public static List<Instance> Read(IReadOnlyList<Sheet> own, ReadOptions options)
    {
        options = ReadingClock.ForTables(options);
        List<Message> notes = [];
        List<Sheet> sheets = [.. own, .. options.Joined
            .SelectMany(source => SheetReader.Read(source.Content, source.Name, options.Encoding, options.MaxBytes))
            .Select(sheet => sheet with { IsJoined = true })];
        sheets.RemoveAll(sheet => sheets.Count > 1 && SettingsSheet.Recognises(sheet));
        foreach (Sheet sheet in sheets.FindAll(sheet => SheetRoles.Of(sheet, options) == SheetRoles.Unused).Take(sheets.Count - 1))
        {
            sheets.Remove(sheet);
            notes.Add(MessageCode.LeftOut, $"{sheet.Caption} was left out, so nothing that it says is in the plan.");
        }

        sheets = (FreppleWorkbook.Translate(sheets, notes) ?? sheets).ConvertAll(Reshaping.JoinClocks);
        sheets = sheets.Count > 1 ? sheets.ConvertAll(Reshaping.ListRoster) : sheets;
        string[] names = sheets is [{ Name: null }] ? [] : [.. sheets.Select(sheet => sheet.Title)];
        Sheet Find(string name, string flag) => Wording.Find(names, name) is { } index ? sheets[index]
            : throw new Question($"{sheets[0].Source}: there is no sheet {Wording.Quote(name)} with anything in it. "
                + $"The sheets are {Wording.QuoteAll(names)}.", flag, names).Asked();
        Sheet? chosen = options.Sheet is { } choice && names.Length > 0 ? Find(choice, "sheet") : sheets is [Sheet only] ? only : null;
        List<Sheet> told = [.. options.SetupSheets.Where(name => name != SetupSheet.None).Select(name => Find(name, "setup-sheet"))];
        List<Sheet> rest = sheets.FindAll(sheet => sheet != chosen && !sheet.IsHidden);
        List<Sheet> closed = [.. rest.Except(told).Where(sheet => SheetRoles.Of(sheet, options) is not null || Holds(HoursColumns.Recognises, sheet))];
        rest.RemoveAll(closed.Contains);
        List<Sheet> squares = rest.FindAll(sheet => told.Contains(sheet) || Holds(SetupSheet.Recognises, sheet));
        List<Sheet> machines = [.. rest.Except(squares).Where(sheet => Holds(MachineSheet.Recognises, sheet)
            || sheets.Except([sheet, .. squares, .. closed]).Any(other => Holds(each => MachineSheet.Describes(each, other), sheet)))];
        (Sheet times, List<Sheet> orders) = SheetChoice.Of([.. sheets.Except([.. squares, .. machines, .. closed])], chosen, options, sheet =>
            Fault(sheet, sheets, options), (left, cause) =>
        {
            string[] choices = left.Count > 0 ? [.. left.Select(sheet => sheet.Title)] : names;
            Message lead = cause is null ? $"{sheets[0].Source}: it" : Message.Of($"{cause} Besides, it");
            return new Question($"{lead} is not clear which sheet holds the jobs.", "sheet", choices).Asked();
        });

        TablePreview? preview = null;
        try
        {
            List<Sheet> others = [.. rest.Append(chosen).OfType<Sheet>().Except([times, .. squares, .. machines])], joined = [];
            Instance WithOrders(IReadOnlyList<ColumnChoice> columns)
            {
                Instance read = Read(MachineRates.Spread(times, machines, out string? rates), [.. sheets.Except([times])], options with { Columns = columns },
                    table => preview = table with { Sheets = names });
                read.UsedDetails.UnionWith(rates is null ? [] : [rates]);
                joined = JoinOrders(read, times, others, orders, chosen, options);
                OrderStatus.Unlink(read);
                return read.Correction is { } correction ? WithOrders([.. columns, correction]) : read;
            }

            List<Instance> instances = SizedSheet.Read(times, options) ?? [WithOrders(options.Columns)];
            foreach (Instance instance in instances)
            {
                instance.Table = preview;
                instance.Notes.InsertRange(0, [.. notes, .. sheets.Count > 1 ? [$"The times were read from {Describe(times)}."] : (Message[])[]]);
                instance.MachineSheets.AddRange(machines);
                instance.HoursSheets.AddRange(closed);
                instance.SetupSheets.AddRange(squares.Where(sheet => told.Contains(sheet) || SetupSheet.HoldsChangeovers(sheet, instance, options)));
                NoteUnused([.. sheets.Except([times, .. joined, .. instance.SetupSheets, .. machines, .. closed])], sheets, instance);
            }

            return instances;
        }
        catch (FlowShopException error)
        {
            if (preview is null)
            {
                throw;
            }

            throw UnreadableTableException.With(error, preview);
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
            foreach (Sheet sheet in SheetReader.Read(source.Content, source.Name, options.Encoding, options.MaxBytes))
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

    /// <summary>Reads the sheet with the times, and shows its table however far that gets.</summary>
    private static Instance Read(Sheet sheet, List<Sheet> all, ReadOptions options, Action<TablePreview> show)
    {
        List<Message> notes = [];
        Table table = TableFinder.Find(sheet, options.Header, notes);

        // Past the limit even if most columns are no machines, so there is no need to look at their headers.
        Wording.CheckSize(sheet.Place, table.Columns.Length > Limits.MaxJobs + 100 ? table.Columns.Length : 1, 1);
        Roles? roles = null;
        try
        {
            if (table.Rows.Count == 0 || ((table.Header is null || table.Columns.Length == 1) && !table.Rows.Exists(TableFinder.HasValue)))
            {
                throw new FlowShopException(table.Header is { } header && Headers.Known(header) > 0 && table.Rows.Count == 0
                    ? $"{table.Place(header)}: the table is empty: there are no jobs below its header."
                    : $"{sheet.Place}: no processing times were found. {Wording.WhatWeRead}");
            }

            bool Elsewhere(ColumnChoice choice) =>
                all.Concat(options.Setups.SelectMany(source => SheetReader.Read(source.Content, source.Name, options.Encoding)))
                .Any(other => other != sheet && Holds(each => TableFinder.Find(each, null, []).Heads(choice), other));
            roles = new(table, [.. options.Columns.Where(choice => table.Heads(choice) || !Elsewhere(choice))]);
            Instance instance = Shapes.OfOperations(roles, options.Rows, notes) is { } shape
                ? OperationTable.Read(roles, shape, options, notes)
                : MatrixTable.Read(roles, options, notes);
            instance.Notes.AddRange(notes);
            return instance;
        }
        finally
        {
            show((roles ?? new(table, [])).Preview(options.PreviewRows));
        }
    }

    /// <summary>Joins the list that says which orders to plan, if there is one, and then the sheets that add fields. Returns those that were used.</summary>
    private static List<Sheet> JoinOrders(Instance instance, Sheet times, List<Sheet> others, List<Sheet> lists, Sheet? chosen, ReadOptions options)
    {
        // A sheet of stock or of materials names the jobs too, so it takes a sign that the sheet is about their orders.
        bool routed = instance.Rows is null;
        bool Given(Sheet sheet) => sheet == chosen || sheet.IsJoined != times.IsJoined || (sheet.IsJoined && sheet.Source != times.Source);
        bool Named(Sheet sheet) => routed ? Vocabulary.Words(sheet.Title) is [.., string last] && Vocabulary.Role(last) == ColumnRole.Job
            : SheetChoice.IsNamedJobs(sheet) && !SheetChoice.IsNamedJobs(times);
        bool Open(Sheet sheet) => Given(sheet) || (routed && Vocabulary.NamesNothing(sheet.Title));
        bool Adds(Sheet sheet) => Given(sheet) || (lists.Contains(sheet)
            && (Named(sheet) || Open(sheet) || Vocabulary.Role(sheet.Title)?.IsOfJob() == true || Vocabulary.Is(sheet.Title, "statuses")
                || (routed && Match(sheet)?.HasDueDates == true)));
        OrderSheet? Match(Sheet sheet) =>
            Holds(each => OrderSheet.Match(each, instance, options) is not null, sheet) ? OrderSheet.Match(sheet, instance, options) : null;
        bool Leads(OrderSheet list) => list.Sheet == chosen || Named(list.Sheet) || (times.IsJoined && !list.Sheet.IsJoined)
            || (list.OrdersProducts && (Open(list.Sheet) || list.HasDueDates));
        List<Sheet> adding = others.FindAll(Adds), used = [];
        List<OrderSheet> leading = [.. adding.Select(Match).OfType<OrderSheet>().Where(Leads)];
        leading = leading.FindAll(list => list.Sheet == chosen) is [OrderSheet one] ? [one] : leading;
        if (leading.Count > 1)
        {
            string[] choices = [.. leading.Select(list => list.Sheet.Title)];
            throw new Question($"{times.Source}: several sheets list orders for these times.", "sheet", choices).Asked();
        }

        instance.OrdersFile = (leading.FirstOrDefault()?.Sheet ?? times).Source;
        foreach (Sheet sheet in adding.OrderBy(sheet => !leading.Exists(list => list.Sheet == sheet)))
        {
            bool leads = leading.Exists(list => list.Sheet == sheet);
            if (Match(sheet) is { } list && (leads || !(list.OrdersProducts || Named(sheet))))
            {
                Noting(sheet, instance, notes => list.Apply(instance, leads, options, notes));
                used.Add(sheet);
            }
        }

        return used;
    }

    /// <summary>A sheet may go unused, but a file that the user gave may not.</summary>
    private static void NoteUnused(List<Sheet> unused, List<Sheet> all, Instance instance)
    {
        if (unused.Find(sheet => all.TrueForAll(other => other.Source != sheet.Source || unused.Contains(other))) is { } idle)
        {
            Question question = SheetRoles.Ask(idle, $"this table could not be joined to the others. It must list orders for the jobs or products "
                + $"that have times ({Wording.QuoteAll(instance.JobNames())}), the machines' fields, their hours, downtime or changeovers.");

            // Nobody wants a plan without the file that was named first.
            throw (idle.IsJoined ? question : question with { Suggested = null }).Asked();
        }

        if (unused.Count > 0)
        {
            instance.Notes.Add(MessageCode.Unused,
                $"{(unused.Count == 1 ? "Sheet" : "Sheets")} {Wording.QuoteAll(unused.Select(sheet => sheet.Title))} "
                + $"{(unused.Count == 1 ? "was" : "were")} not used.");
        }
    }

    private static FlowShopException? Fault(Sheet sheet, List<Sheet> all, ReadOptions options)
    {
        try
        {
            Read(sheet, all, options, _ => { });
            return null;
        }
        catch (FlowShopException error)
        {
            return error;
        }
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

    private static string Describe(Sheet sheet) => sheet.Name is null ? sheet.Source : $"sheet {Wording.Quote(sheet.Name)}";

    /// <summary>Runs a step on a further sheet, and marks its notes with the sheet's name.</summary>
    public static void Noting(Sheet sheet, Instance instance, Action<List<Message>> step)
    {
        List<Message> notes = [];
        step(notes);
        instance.Notes.AddRange(notes.Select(note => note.At(sheet.Caption)));
    }
}
