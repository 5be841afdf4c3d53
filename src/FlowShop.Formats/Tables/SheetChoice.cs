using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Picks the sheet with the processing times. It goes by what a sheet is laid out to hold, so a bad cell never hands the choice to another.</summary>
internal static class SheetChoice
{
    /// <summary>Whether the sheet is called "Jobs", "Open orders" or the like.</summary>
    public static bool IsNamedJobs(Sheet sheet) => Vocabulary.Role(sheet.Title) == ColumnRole.Job;

    /// <summary>The sheet with the times, and those of the others that only list its orders.</summary>
    /// <param name="candidates">The sheets that hold neither machines nor changeovers.</param>
    /// <param name="chosen">The user's sheet. If it is a list of orders, the times are sought elsewhere.</param>
    /// <param name="options">The user's options.</param>
    /// <param name="fault">Reads a sheet, and returns what is wrong with it.</param>
    /// <param name="unclear">Makes the question for these sheets, after a cause if there is one.</param>
    public static (Sheet Times, List<Sheet> Orders) Of(
        List<Sheet> candidates, Sheet? chosen, ReadOptions options, Func<Sheet, FlowShopException?> fault, Func<List<Sheet>, Message?, Exception> unclear)
    {
        if (candidates is [Sheet only])
        {
            return (only, []);
        }

        List<Outline> all = [.. candidates.Select(sheet => Outline.Of(sheet, options))], left = all;
        List<Outline> orders = all.FindAll(sheet => all.Exists(other => !other.Sheet.IsHidden && sheet.ListsOrdersOf(other)));
        List<Sheet> lists = orders.ConvertAll(each => each.Sheet);
        if (chosen is not null && !lists.Contains(chosen))
        {
            return (chosen, lists);
        }

        void Prefer(Predicate<Outline> better) => left = left.Count > 1 && left.FindAll(better) is { Count: > 0 } kept ? kept : left;
        Prefer(each => each.Sheet.Rows.Any(TableFinder.HasValue));
        Prefer(each => !each.Sheet.IsHidden);
        Prefer(each => !orders.Contains(each));
        Prefer(each => orders.Exists(list => (chosen is null ? IsNamedJobs(list.Sheet) : list.Sheet == chosen) && list.ListsOrdersOf(each)));
        Prefer(each => IsNamedJobs(each.Sheet) || (each.IsOperations && left.Exists(other => IsNamedJobs(other.Sheet) && other.Rivals(each))));
        Dictionary<Outline, FlowShopException?> faults = left.Count > 1 ? left.ToDictionary(each => each, each => fault(each.Sheet)) : [];
        bool Reads(Outline sheet) => faults[sheet] is null or AmbiguousInputException;
        Prefer(each =>
            Reads(each) || each.NamesMachines || each.Times.Length > 1 || left.Exists(other => other != each && other.Headers.SetEquals(each.Headers)));
        Prefer(each => each.Times.Length > 0 || each.IsOperations);
        return left is [Outline one] ? (one.Sheet, lists)
            : throw unclear(left.ConvertAll(each => each.Sheet), left.Where(each => !Reads(each)).Select(each => faults[each]!.Detail).FirstOrDefault());
    }

    /// <summary>What a sheet's headers and first rows show.</summary>
    private sealed class Outline(Sheet sheet)
    {
        public Sheet Sheet { get; } = sheet;

        public bool IsOperations { get; private set; }

        /// <summary>The headers of the numbers that may be times.</summary>
        public string[] Times { get; private set; } = [];

        public bool NamesMachines { get; private set; }

        public HashSet<string> Headers { get; } = new(Spelling.Alike);

        /// <summary>The values of each column that may name jobs or machines.</summary>
        private List<HashSet<string>> Names { get; } = [];

        public static Outline Of(Sheet sheet, ReadOptions options)
        {
            var outline = new Outline(sheet);
            try
            {
                Table table = TableFinder.Find(sheet, null, []);
                if (table.Rows.Count > 0)
                {
                    outline.Fill(new(table, [.. options.Columns.Where(table.Heads)]));
                }
            }
            catch (FlowShopException error)
            {
                outline.IsOperations = error is AmbiguousInputException;
            }

            return outline;
        }

        /// <summary>Whether this sheet names the other's jobs and has no times that could stand in for the other's.</summary>
        public bool ListsOrdersOf(Outline other) => other != this && !IsOperations && !NamesMachines
            && (other.IsOperations || (other.NamesMachines && Times.Length <= 2) || (Times.Length == 0 && other.Times.Length > 0)) && Rivals(other);

        /// <summary>Whether the other sheet has times for this one's jobs, on machines that this one does not have.</summary>
        public bool Rivals(Outline other) =>
            Names.Exists(mine => other.Names.Exists(theirs => 2 * mine.Count(theirs.Contains) >= Math.Min(mine.Count, theirs.Count)))
            && !Array.Exists(Times, time => other.Headers.Contains(time) || other.Names.Exists(names => names.Contains(Vocabulary.WithoutUnit(time))));

        private void Fill(Roles roles)
        {
            Table table = roles.Table;
            Headers.UnionWith(table.Columns.Select(table.Label));
            int[] numeric = Array.FindAll(roles.With(ColumnRole.Time), column => roles.HasValues(column) && Vocabulary.Hint(table.Label(column)) is null);
            Times = [.. numeric.Select(table.Label)];
            NamesMachines = table.Header is null ? numeric.Length > 0 : roles.Stated(table.Columns[0]) == ColumnRole.Machine
                || Array.Exists(numeric, column =>
                    roles.Chosen(column) is not null || Vocabulary.NamesProcess(table.Label(column)) || Vocabulary.UnitIn(table.Label(column)) is not null);
            Names.AddRange(
                table.Columns.Where(column => column == table.Columns[0] || !roles.IsNumeric(column) || roles.Stated(column) == ColumnRole.Job).Take(20)
                .Select(column => table.Cells(column).Where(cell => !cell.IsBlank).Select(cell =>
                    cell.Text).ToHashSet(Spelling.Alike)).Where(names => names.Count > 0));
            IsOperations = Shapes.OfOperations(roles, null, []) is not null;
        }
    }
}
