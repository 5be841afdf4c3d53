using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>What the rows of a table are.</summary>
internal enum TableKind
{
    Jobs,
    Operations,
    Machines,

    /// <summary>Hours or changeovers.</summary>
    Other,
}

/// <summary>
/// Looks over the columns of a table that found no use, once the whole problem is read. What could change the plan is asked about: dates,
/// statuses, units, rates, machines' names, and any number in a list of operations or machines. The rest gets a note.
/// </summary>
/// <param name="roles">The table, with its roles settled.</param>
/// <param name="kind">What its rows are.</param>
internal sealed class Leftovers(Roles roles, TableKind kind)
{
    private const int Sample = 200;

    private readonly Table table = roles.Table;

    /// <summary>Asks about all tables at once, or else notes what they leave unused.</summary>
    /// <exception cref="AmbiguousInputException">A column could change the plan.</exception>
    public static void Settle(Instance instance)
    {
        if (instance.Leftovers.SelectMany(each => each.Questions(instance)).ToArray() is [_, ..] questions)
        {
            throw new AmbiguousInputException(questions);
        }

        instance.Leftovers.ForEach(each => each.Note(instance));
    }

    /// <summary>The question on a column that may hold the quantities which the rates lack, if there is one.</summary>
    public static Question? AskQuantity(Instance instance) =>
        instance.Leftovers.Select(each => each.Quantity(instance)).FirstOrDefault(each => each is not null);

    private Question? Quantity(Instance instance) => kind is TableKind.Jobs or TableKind.Operations
        && Unused(instance).Where(column => roles.Chosen(column) is null && roles.IsNumeric(column) && FollowsJobs(column)
            && !CannotMatter(column, [.. table.Cells(column)])).OrderBy(column => Vocabulary.Hint(table.Label(column)) != ColumnRole.Quantity)
                .ToArray() is [int found, ..]
        ? roles.Ask($"the times go by a quantity, which column {table.Title(found)} may hold.", found, ColumnRole.Quantity, ColumnRole.Ignore)
        : null;

    private static bool Most(Cell[] cells, Func<Cell, bool> holds) => 2 * cells.Count(holds) > cells.Length;

    private IEnumerable<int> Unused(Instance instance) => table.Columns.Where(column =>
        roles.Of[column] is ColumnRole.Ignore or ColumnRole.Detail && column != roles.Stage && !instance.UsedDetails.Contains(table.Label(column)));

    private IEnumerable<Question> Questions(Instance instance)
    {
        HashSet<ColumnRole> taken = [.. instance.Fields];
        foreach (int column in Unused(instance).Where(column => roles.Chosen(column) is null && !Vocabulary.Has(table.Label(column), "records")))
        {
            Cell[] cells = [.. table.Cells(column).Where(cell => !Amount.IsNothing(cell)).Take(Sample)];
            if (cells.Length > 0 && (Dates(column, cells, taken) ?? Texts(column, cells, instance) ?? Numbers(column, cells, taken)) is var (holds, likely))
            {
                ColumnRole unused = kind == TableKind.Jobs ? ColumnRole.Detail : ColumnRole.Ignore;
                ColumnRole[] choices = [.. likely.Select(role => role == ColumnRole.Ignore ? unused : role), unused];
                taken.Add(choices[0]);
                yield return roles.Ask(
                    $"column {table.Title(column)} holds {holds}, which could change the plan{(likely.Length == 0 ? ", but cannot be used" : "")}.", column,
                        choices);
            }
        }
    }

    private (string Holds, ColumnRole[] Likely)? Dates(int column, Cell[] cells, HashSet<ColumnRole> taken)
    {
        string label = table.Label(column);
        if (Vocabulary.Is(label, "record-dates"))
        {
            return null;
        }

        if (!Most(cells, cell => DateStyle.IsDate(cell) || DateStyle.IsCompact(cell)))
        {
            bool isWeek = Vocabulary.Has(label, "weeks") && Vocabulary.Mentions(label, ColumnRole.Due);
            bool weeks = !taken.Contains(ColumnRole.Due) && Most(cells, cell => cell.Text.Any(char.IsAsciiDigit))
                && (isWeek || (Vocabulary.Hint(label) == ColumnRole.Due && !Most(cells, Amount.IsValue)));
            return weeks ? ("due dates in a form that is not known", []) : null;
        }

        if (kind is TableKind.Machines or TableKind.Other || !FollowsJobs(column))
        {
            return ("dates", kind == TableKind.Machines ? [ColumnRole.Ignore, ColumnRole.AvailableFrom] : []);
        }

        // A second name for the due date is known for what it is, and the plain one holds.
        bool isDue = OrderColumns.Role(label, cells) == ColumnRole.Due || Vocabulary.Role(label) == ColumnRole.Due;
        bool begins = OrderColumns.NamesStart(label) || Vocabulary.Has(label, "materials");
        ColumnRole[] free = [.. (begins ? (ColumnRole[])[ColumnRole.Release, ColumnRole.Due] : [ColumnRole.Due, ColumnRole.Release]).Except(taken)];
        return free.Length == 0 || (isDue && taken.Contains(ColumnRole.Due)) ? null
            : ("dates", free[0] == ColumnRole.Release && !begins ? [ColumnRole.Ignore, .. free] : free);
    }

    private (string Holds, ColumnRole[] Likely)? Texts(int column, Cell[] cells, Instance instance)
    {
        if (Most(cells, Amount.IsValue))
        {
            return null;
        }

        bool ofJobs = kind is TableKind.Jobs or TableKind.Operations;

        // A tool or a drawing that is complete does not end the order, but one that is on hold may stop it.
        bool isNeed = Vocabulary.Has(table.Label(column), "prerequisites");
        if (Array.Exists(cells, cell => isNeed ? Vocabulary.Has(cell.Text, "status-held") : OrderStatus.Stops(cell.Text))
            && (Most(cells, cell => OrderStatus.IsStatus(cell.Text)) || NamesStatus(column)))
        {
            return ("statuses", ofJobs && roles.With(ColumnRole.Status).Length == 0 ? [ColumnRole.Status] : []);
        }

        if (!ofJobs && cells.Select(cell => Vocabulary.Truth(cell.Text)).Distinct().ToArray() is var answers && !answers.Contains(null)
            && (answers.Length > 1 || cells.Length < Math.Min(Sample, table.Rows.Count)))
        {
            return ("yes and no", []);
        }

        if (kind == TableKind.Machines && NamesStatus(column) && cells.DistinctBy(cell => cell.Text, Spelling.Alike).Count() > 1)
        {
            return ("statuses", []);
        }

        if (Array.TrueForAll(cells, cell => RowTerms.IsUnit(cell.Text)) && Array.Exists(cells, cell => cell.Text is [_, _, ..] and not ("STD" or "Std")))
        {
            return ("units of time", roles.With(ColumnRole.Time).Length > 0 && ofJobs ? [ColumnRole.Unit] : []);
        }

        return Vocabulary.Role(table.Label(column)) is ColumnRole.After or ColumnRole.Behind ? null : MachineNames(column, cells, new(instance));
    }

    private bool NamesStatus(int column) => Vocabulary.Has(table.Label(column), "statuses") || Vocabulary.Has(table.Label(column), "states");

    private (string Holds, ColumnRole[] Likely)? MachineNames(int column, Cell[] cells, Stages stages)
    {
        const string holds = "names of machines";
        var named = stages.Named.DistinctBy(each => each.Name, Spelling.Alike).ToDictionary(each => each.Name, each => each.Target, Spelling.Alike);
        if (!Most(cells, cell => Alternatives.In(cell.Text).All(named.ContainsKey)))
        {
            return null;
        }

        if (kind == TableKind.Jobs)
        {
            string[] names = [.. cells.SelectMany(cell => Alternatives.In(cell.Text)).Where(named.ContainsKey).Distinct(Spelling.Alike)];
            bool parallel = Array.TrueForAll(names, name => named[name].Unit is not null) || (names.Length > 1 && names.DistinctBy(Stages.Stem).Count() == 1);
            return (holds, parallel ? [ColumnRole.Assigned] : [ColumnRole.Ignore, ColumnRole.Assigned]);
        }

        // The name of a row's own machine, or of its stage, says nothing new.
        int[] own = roles.With(ColumnRole.Machine);
        bool Repeats(Row row) => !named.TryGetValue(row[column].Text, out Target other)
            || Array.Exists(own, each => named.TryGetValue(row[each].Text, out Target mine) && mine.Stage == other.Stage);
        return table.Rows.TrueForAll(Repeats) ? null : (holds, kind == TableKind.Operations ? [ColumnRole.Alternative] : []);
    }

    private (string Holds, ColumnRole[] Likely)? Numbers(int column, Cell[] cells, HashSet<ColumnRole> taken)
    {
        string label = table.Label(column);
        if (!Most(cells, cell => Amount.IsValue(cell) || cell.Text.EndsWith('%')) || Array.TrueForAll(cells, cell => Amount.Parse(cell) is { Value: 0 }))
        {
            return null;
        }

        if (Vocabulary.Is(label, "price-rates") || Vocabulary.Has(label, "prices"))
        {
            return null;
        }

        if (Pace.In(label) is not null || (Vocabulary.NamesRate(label) && Vocabulary.Hint(label) != ColumnRole.Ignore))
        {
            return ("rates", []);
        }

        // Among jobs without times, a header that hints at a field may well be that field.
        if (kind == TableKind.Jobs && table.IsFurther && roles.Stated(column) is null && Vocabulary.Hint(label) is { } hint && hint.IsOfJob()
            && hint != ColumnRole.Quantity && !taken.Contains(hint))
        {
            return ("numbers", [hint]);
        }

        // Some systems call an operation's time on its machine just "Machine", and put its unit beside it.
        if (kind == TableKind.Operations && Vocabulary.Role(label) == ColumnRole.Machine && roles.With(ColumnRole.Unit).Contains(column + 1))
        {
            return ("times", [ColumnRole.Time]);
        }

        bool timed = Vocabulary.UnitIn(label) is not null || Vocabulary.Mentions(label, ColumnRole.Time) || Vocabulary.NamesSetups(label);
        if (kind == TableKind.Jobs || Vocabulary.IsTotal(label)
            || (!timed && !Vocabulary.Has(label, "effects") && CannotMatter(column, cells)))
        {
            return null;
        }

        if (kind == TableKind.Other)
        {
            return ("numbers", []);
        }

        // The time in a queue is what the plan works out, so another program's guess at it is best left out.
        bool waits = Vocabulary.Has(label, "waits");
        if (Vocabulary.Has(label, "queues") || (waits && taken.Contains(ColumnRole.MinWait)))
        {
            return ("numbers", [ColumnRole.Ignore, kind == TableKind.Machines ? ColumnRole.MinWait : ColumnRole.Fixed]);
        }

        return kind == TableKind.Machines ? ("numbers", waits ? [ColumnRole.MinWait] : [ColumnRole.Ignore, ColumnRole.Count, ColumnRole.Efficiency])
            : !Vocabulary.NamesSetups(label) && !waits && OperationTimes.AreProportional(table, column, roles.With(ColumnRole.Time)[0]) ? null
            : ("numbers", waits ? [Follows(column, ColumnRole.Machine) ? ColumnRole.MinWait : ColumnRole.Fixed, ColumnRole.Fixed]
                : timed ? [ColumnRole.Fixed, ColumnRole.Time]
                : [ColumnRole.Ignore, ColumnRole.Fixed, FollowsJobs(column) ? ColumnRole.Quantity : ColumnRole.BaseQuantity, ColumnRole.Time]);
    }

    /// <summary>Whether its numbers are prices, sizes, codes or the numbers of the rows.</summary>
    private bool CannotMatter(int column, Cell[] cells)
    {
        string label = table.Label(column);
        bool constant = cells.Length > 1 && cells.DistinctBy(cell => cell.Text).Count() == 1;
        bool coded = Array.TrueForAll(cells, cell => cell.Text.Length >= 4 && cell.Text.Length == cells[0].Text.Length && cell.Text.All(char.IsAsciiDigit));
        return Vocabulary.Role(label) is ColumnRole.Ignore or ColumnRole.Job or ColumnRole.Machine or ColumnRole.Step
            || Vocabulary.Hint(label) == ColumnRole.Ignore
            || label.Any(letter => letter is '€' or '$' or '£' or '¥') || Vocabulary.Has(label, "codes") || (constant && coded)
            || (coded && Vocabulary.Words(label) is [_, .., string last] && Vocabulary.IsIdentifier(last))
            || (cells.Length > 2 && Table.IsCounting(cells));
    }

    private bool FollowsJobs(int column) => kind == TableKind.Jobs || Follows(column, ColumnRole.Job);

    /// <summary>Whether the column has one value for each job, or for each machine.</summary>
    private bool Follows(int column, ColumnRole owner) => roles.With(owner) is [int names, ..]
        && table.Rows.Where(row => !row[column].IsBlank && !row[names].IsBlank).GroupBy(row => row[names].Text, row => row[column].Text)
            .All(same => same.Distinct().Count() == 1);

    private void Note(Instance instance)
    {
        void Note(MessageCode code, IEnumerable<int> columns, Message one, Message several)
        {
            if (columns.Select(table.Title).ToArray() is { Length: > 0 } titles)
            {
                Message note = titles.Length == 1 ? Message.Of($"Column {titles[0]} {one}.") : Message.Of($"Columns {Wording.List(titles, 30)} {several}.");
                instance.Notes.Add(code, table.IsFurther ? note.At(table.Sheet.Caption) : note);
            }
        }

        Message? remedy = kind is TableKind.Jobs or TableKind.Operations ? Message.Of($"; {Roles.HowToChoose}") : null;
        int[] unused = [.. Unused(instance)];
        Note(MessageCode.Unused, unused.Where(column => roles.Of[column] == ColumnRole.Ignore), $"was not used{remedy}", $"were not used{remedy}");
        Note(MessageCode.Unused, unused.Where(column => roles.Of[column] == ColumnRole.Detail && roles.Chosen(column) is null),
            $"was not used for planning, and travels with the jobs as text{remedy}", $"were not used for planning, and travel with the jobs as text{remedy}");
        var ignore = Flag.Column(ColumnRole.Ignore, "HEADER");
        Note(MessageCode.Hidden, table.Columns.Where(column => roles.Of[column] != ColumnRole.Ignore && table.Sheet.HiddenColumns.Contains(column)),
            $"is hidden, and was read like the others; {ignore} leaves it out", $"are hidden, and were read like the others; {ignore} leaves one out");
    }
}
