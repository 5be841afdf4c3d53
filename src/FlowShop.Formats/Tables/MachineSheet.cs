using FlowShop.Formats.Calendars;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>A further sheet with a row per machine or stage, and a column per field.</summary>
internal sealed class MachineSheet
{
    /// <summary>The lists of the lexicon that head what only this sheet can hold.</summary>
    private static readonly string[] Kinds = ["speed", "Efficiency", "shifts", "work-days", "holidays", "pauses", "no-pause", "set-for", "whole", "capacity"];

    private readonly Roles roles;
    private readonly Table table;
    private readonly Dictionary<string, int> columns = [];
    private readonly int names;
    private readonly int? stage;

    /// <summary>The columns with the hours of a day of the week.</summary>
    private readonly int[] weekdays;

    /// <summary>The columns with the beginning and the end of one shift, if it has those.</summary>
    private readonly HoursColumns? shift;

    private MachineSheet(Table table, ReadOptions options, List<Message> notes)
    {
        this.table = table;
        table.IsFurther = true;
        roles = new(table, [.. options.Columns.Where(choice => table.Heads(choice)
            && (choice.Role is ColumnRole.Ignore or ColumnRole.Efficiency || choice.Role.IsOfMachine() || KindOf(choice.Column) == "capacity"))]);
        Array.ForEach(table.Columns, column => Capacities.Refuse(roles, column));
        int[] stages = Array.FindAll(table.Columns, column => Vocabulary.NamesStage(table.Label(column)) && Vocabulary.Words(table.Label(column)).Count <= 2
            && !Counts(column));
        int? machine = roles.With(ColumnRole.Machine).Concat(roles.With(ColumnRole.Job)).Except(stages)
            .Where(column => !Counts(column) && !roles.IsEmpty(column))
            .Cast<int?>().FirstOrDefault();
        stage = machine is null ? null : stages.Cast<int?>().FirstOrDefault();
        names = (stage is null ? MatrixRoles.Names(roles, notes) : machine)
            ?? throw new FlowShopException($"{table.Sheet.Place}: no column names the machines. Head it \"Machine\".");
        weekdays = WeeklyHoursSheet.DayColumns(table);
        shift = new HoursColumns(table) is { IsWeekly: true, From: not null, To: not null } hours ? hours : null;
        foreach (int column in table.Columns)
        {
            roles.Of[column] = column == names || column == stage ? ColumnRole.Machine
                : roles.Chosen(column) is { } chosen && chosen != ColumnRole.Efficiency ? (chosen.IsOfMachine() ? chosen : ColumnRole.Ignore)
                : (roles.Chosen(column) is null ? KindOf(table.Label(column)) : "Efficiency") is { } kind
                    ? (Suits(kind, column) && columns.TryAdd(kind, column) ? ColumnRole.Time : ColumnRole.Ignore)
                : weekdays.Contains(column) || shift?.Used.Contains(column) == true ? ColumnRole.Time
                : Counts(column) ? ColumnRole.Count
                : roles.Of[column] == ColumnRole.Release ? ColumnRole.AvailableFrom
                : roles.Of[column].IsOfMachine() ? roles.Of[column] : ColumnRole.Ignore;
        }
    }

    /// <summary>Outside this range a number is more likely a rate than a factor.</summary>
    public static NumberRange Speeds { get; } = new(0.05m, 20, Whole: false);

    /// <summary>Which of the sheet's own fields a header names, if any.</summary>
    public static string? KindOf(string header) => Capacities.AreNamed(header) ? "capacity"
        : Vocabulary.Key(header) is var key ? Array.Find(Kinds, kind => Lexicon.List(kind).Contains(key)) : null;

    /// <summary>Whether the sheet has machines' fields and no times, or is called "Machines" and has no times.</summary>
    public static bool Recognises(Sheet sheet)
    {
        var roles = new Roles(Top(sheet), []);
        Table table = roles.Table;
        bool named = Vocabulary.Role(sheet.Title) == ColumnRole.Machine, listed = roles.Stated(table.Columns[0]) == ColumnRole.Machine;
        bool Own(int column) => Vocabulary.NamesParallelMachines(table.Label(column))
            || (listed && (KindOf(table.Label(column)) is not null || table.Cells(column).Any(cell => TypedShifts.AreIn(cell.Text))));
        bool hasFields = Array.Exists(table.Columns, column => roles.Of[column].IsOfMachine() || Own(column))
            || (listed && table.Columns.Length == 2 && roles.With(ColumnRole.Machine).Length == 2);
        int times = roles.With(ColumnRole.Time).Count(column => !Own(column));
        return named ? hasFields || times == 0 : hasFields && times == 0;
    }

    /// <summary>Whether the sheet lists the machines that another has times for. Its own numbers are then no times, whatever they are called.</summary>
    public static bool Describes(Sheet sheet, Sheet other)
    {
        Table table = Top(sheet);
        int names = table.Columns.FirstOrDefault(
            column => Vocabulary.Role(table.Label(column)) == ColumnRole.Machine && Shapes.Distinct(table, column) == table.Rows.Count, -1);
        if (table.Rows.Count == 0 || names < 0 || !(sheet.IsJoined || other.IsJoined || Vocabulary.Mentions(sheet.Title, ColumnRole.Machine))
            || (names != table.Columns[0] && !Vocabulary.Mentions(sheet.Title, ColumnRole.Machine)))
        {
            return false;
        }

        var theirs = new Roles(Top(other), []);
        int[] times = theirs.With(ColumnRole.Time);
        HashSet<string> machines = new(times.Select(column => Vocabulary.WithoutUnit(theirs.Table.Label(column))), Spelling.Alike);
        machines.UnionWith(times.Length > 0 && theirs.With(ColumnRole.Job).Length > 0
            ? theirs.With(ColumnRole.Machine).SelectMany(theirs.Table.Cells).Select(cell => cell.Text)
            : []);
        return MachineRates.Serve(new(table, []), theirs)
            || 2 * table.Cells(names).Count(cell => machines.Contains(cell.Text)) >= Math.Min(table.Rows.Count, Math.Max(1, machines.Count));
    }

    public static void Apply(Sheet sheet, Instance instance, ReadOptions options, List<Message> notes)
    {
        if (TableFinder.Find(sheet, null, notes) is { Rows.Count: > 0 } table)
        {
            new MachineSheet(table, options, notes).Apply(instance, options, notes);
        }
    }

    /// <summary>The table in as many of a sheet's rows as a list of machines can have.</summary>
    private static Table Top(Sheet sheet) => TableFinder.Find(sheet with { Rows = [.. sheet.Rows.Take(Limits.MaxMachines + 50)] }, null, []);

    private void Apply(Instance instance, ReadOptions options, List<Message> notes)
    {
        var stages = new Stages(instance);
        (int Column, Heading Heading)[] fields = [.. Enum.GetValues<ColumnRole>().Where(ColumnRoles.IsOfMachine).Select(roles.Single).OfType<int>()
            .Select(column => (column, new Heading(table.Label(column), roles.Of[column])))];
        IEnumerable<Field> Fields(Row row) => fields.Select(field => new Field(row, field.Column, field.Heading)).Where(field => !Amount.IsNothing(field.Cell));
        int[] factors = [.. ((string[])["speed", "Efficiency"]).Where(columns.ContainsKey).Select(kind => columns[kind])];
        IEnumerable<Field> Factors(Row row) => factors.Where(column => !Amount.IsNothing(row[column])).Select(column =>
            new Field(row, column, new(table.Label(column), column == columns.GetValueOrDefault("speed", -1) ? ColumnRole.Weight : ColumnRole.Efficiency)));
        var values = new Values(table, table.Rows.SelectMany(row => Fields(row).Concat(Factors(row))), options, notes, instance.Scale);
        bool Says(Row row) => Fields(row).Any() || columns.Values.Concat(weekdays).Any(column => !Amount.IsNothing(row[column]));
        Declare(stages);
        if (table.Sheet.IsJoined && !table.Rows.Exists(row => stages.Find(Name(row)).Length > 0) && stage is null)
        {
            throw SheetRoles.Ask(table.Sheet,
                $"none of its rows is a machine, so it cannot be used. The machines are {Wording.QuoteAll(instance.MachineNames())}.")
                .Showing(table.Cells(names)).Asked();
        }

        // A stage's row comes before those of its machines, which go against it; counts come last, since they rename machines.
        List<(Target Target, Row Row)> listed = [];
        foreach (Row row in table.Rows)
        {
            Target[] found = stages.Find(Name(row)) is [] && stage is not null ? stages.Find(Label(row, stage.Value)) : stages.Find(Name(row));
            if (found.Length == 0 && !Says(row))
            {
                notes.Add($"Machine {Wording.Quote(Name(row))} has no times and was not used.");
                continue;
            }

            listed.AddRange(found.Length == 0 ? throw stages.Unknown(Name(row), table.Place(row, names))
                : listed.Exists(each => each.Target == found[0])
                ? throw new FlowShopException($"{table.Place(row, names)}: machine {Wording.Quote(Name(row))} is listed twice.")
                : found.Select(target => (target, row)));
        }

        foreach ((Target target, Row row) in listed.OrderBy(each => each.Target.Unit is not null))
        {
            stages.Change(target, machine =>
                WithOwn(Fields(row).Where(field => field.Heading.Role != ColumnRole.Count).Aggregate(machine, values.With), row, options, notes));
            foreach (Field factor in Factors(row))
            {
                decimal speed = factor.Heading.Role == ColumnRole.Efficiency ? values.Divisor(factor) : values.Share(factor);
                stages.SpeedUp(target, Speeds.Parse($"{table.Place(row, factor.Column)}: the speed", Figures.Text(speed)));
            }
        }

        if (Array.FindAll(fields, field => field.Heading.Role == ColumnRole.Count) is [(int counts, Heading heading)])
        {
            Multiply(stages, [.. listed.Where(each => !Amount.IsNothing(each.Row[counts])).Select(each =>
                (each.Target, values.Machines(new(each.Row, counts, heading)), table.Place(each.Row, counts)))], notes);
        }

        bool inOrder = listed.Select(each => each.Target.Stage).SequenceEqual(listed.Select(each => each.Target.Stage).Order());
        notes.Add($"The fields of {Wording.Count(listed.Count, "machine")} were read "
            + $"here{(inOrder ? "" : "; the order of the line comes from the table of jobs, not from these rows")}.");
        notes.AddRange(factors.Where(column => !roles.IsEmpty(column))
            .Select(Message (column) => $"Each machine's times were divided by its {table.Title(column)}."));
        TableNotes.Fields(fields.Where(field => !roles.IsEmpty(field.Column)).Select(field => field.Heading), notes);
        instance.Leftovers.Add(new(roles, TableKind.Machines));
    }

    /// <summary>Where each of a stage's three machines has the count 3, that counts the stage.</summary>
    private static void Multiply(Stages stages, (Target Target, int Count, Message Place)[] counts, List<Message> notes)
    {
        foreach (var rows in counts.OrderByDescending(each => each.Target.Unit).GroupBy(each => each.Target.Stage))
        {
            Machine stage = stages[new(rows.Key)];
            bool whole = stage.Units?.Count > 1 && rows.Count() == stage.Units.Count && rows.All(each => each.Count == stage.Units.Count);
            notes.AddRange(whole ? [$"The count in each row of stage {Wording.Quote(stage.Name)} was taken for that of the whole stage."] : []);
            rows.Where(_ => !whole).ToList().ForEach(each => stages.Multiply(each.Target, each.Count, each.Place));
        }
    }

    /// <summary>Makes a stage of the rows that share one. A machine that has no times, beside others that have, stays out.</summary>
    private void Declare(Stages stages)
    {
        foreach (IGrouping<string, Row> rows in table.Rows.Where(row => stage is { } column && !row[column].IsBlank && !row[names].IsBlank)
            .GroupBy(row => Label(row, stage!.Value).TrimEnd('.'), Spelling.Alike))
        {
            string[] members = [.. rows.Select(Name)];
            string[] timed = Array.FindAll(members, member => stages.Find(member).Length > 0 && !Spelling.Alike.Equals(member, rows.Key));
            members = timed.Length > 0 ? timed : stages.Find(rows.Key).Length > 0 ? members : [];
            if (members.Length > 1)
            {
                stages.Declare(new(rows.Key, members, $"column {table.Title(stage!.Value)} says"), table.Place(rows.First(), stage.Value));
            }
        }
    }

    private Machine WithOwn(Machine machine, Row row, ReadOptions options, List<Message> notes)
    {
        bool? Answer(string kind) => Text(row, kind) is not { } text ? null : Vocabulary.Truth(text)
            ?? throw new FlowShopException($"{table.Place(row, columns[kind])}: {Wording.Quote(text)} is neither yes nor no.");
        var hours = new WorkingHours
        {
            Shifts = WeeklyHoursSheet.ShiftsIn(table, row, weekdays, options, notes)
                ?? (shift is null ? Text(row, "shifts") : WeeklyHoursSheet.Shift(shift, row)),
            WorkDays = Text(row, "work-days"),
            Holidays = Text(row, "holidays"),
        };
        machine = machine with
        {
            Interruptible = Answer("pauses") ?? !Answer("no-pause") ?? machine.Interruptible,
            Whole = Answer("whole") ?? machine.Whole,
            SetFor = Text(row, "set-for") ?? machine.SetFor,
        };
        return hours == new WorkingHours() ? machine : Wording.At(table.Place(row), () => PlantReader.WithHours(machine, hours, options));
    }

    private bool Counts(int column) =>
        (Vocabulary.NamesParallelMachines(table.Label(column)) || roles.Stated(column) == ColumnRole.Quantity)
            && KindOf(table.Label(column)) is null && (roles.IsNumeric(column) || roles.IsEmpty(column));

    /// <summary>Whether a column holds what its header suggests, and not a rate, the number of shifts or their names.</summary>
    private bool Suits(string kind, int column)
    {
        Cell[] cells = [.. table.Cells(column).Where(cell => !Amount.IsNothing(cell))];
        return kind switch
        {
            "capacity" => false,
            _ when cells.Length == 0 => true,
            "speed" => !table.Label(column).Contains('/', StringComparison.Ordinal) && !Vocabulary.HasUnknownUnit(table.Label(column))
                && Pace.In(table.Label(column)) is null
                && Array.Exists(cells, cell => cell.Text.EndsWith('%') || NumberStyle.Either(cell.Text) is not null)
                && !Array.Exists(cells, cell => NumberStyle.Either(cell.Text) > Speeds.Most),
            "Efficiency" => Array.Exists(cells, cell => NumberStyle.Either(cell.Text.TrimEnd('%', ' ')) is not null),
            "shifts" => Array.Exists(cells, cell => !Amount.IsValue(cell) && cell.Text.Any(char.IsAsciiDigit))
                || table.Cells(column).Any(cell => CalendarWords.HasNoShifts(cell.Text)),
            "work-days" or "holidays" => !Array.TrueForAll(cells, Amount.IsValue),
            "pauses" or "no-pause" or "whole" => Array.Exists(cells, cell => Vocabulary.Truth(cell.Text) is not null),
            _ => true,
        };
    }

    private string Name(Row row) => Label(row, row[names].IsBlank ? stage ?? names : names);

    private static string Label(Row row, int column) => Vocabulary.WithoutUnit(Table.OneLine(row[column].Text));

    /// <summary>A machine may be set for a family that is called "none".</summary>
    private string? Text(Row row, string kind) =>
        columns.TryGetValue(kind, out int column) && !row[column].IsBlank
        && (!Amount.IsNothing(row[column]) || kind == "set-for" || (kind == "shifts" && CalendarWords.HasNoShifts(row[column].Text)))
            ? Table.OneLine(row[column].Text)
            : null;
}
