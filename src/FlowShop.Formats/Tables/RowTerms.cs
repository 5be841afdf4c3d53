using System.Runtime.CompilerServices;
using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>The columns that say what the times in their row are: a unit, a base quantity, the pieces of a cycle, and an efficiency.</summary>
internal sealed class RowTerms
{
    private readonly Roles roles;
    private readonly int[] units;
    private readonly (int Column, Heading Heading)[] factors;
    private readonly Dictionary<(Heading, string), Heading> headings = [];

    /// <summary>Where a machine's header says "cycle", the other machines work piece by piece.</summary>
    private readonly bool namesCycles;

    public RowTerms(Roles roles)
    {
        this.roles = roles;
        units = roles.With(ColumnRole.Unit);
        namesCycles = roles.With(ColumnRole.Time).Any(column => NamesCycle(roles.Table.Label(column)));
        factors = [.. ((ColumnRole[])[ColumnRole.BaseQuantity, ColumnRole.Cycle, ColumnRole.Efficiency]).Select(roles.Single).OfType<int>()
            .Select(column => (column, roles.Heading(column)))];
    }

    public IEnumerable<Heading> Headings => factors.Select(factor => factor.Heading).Concat(units.Select(column => roles.Heading(column)));

    /// <summary>Whether a cell is a unit of time, or a pace such as <c>pcs/h</c>.</summary>
    public static bool IsUnit(string text) => Vocabulary.UnitIn($"({text.ToLowerInvariant()})") is not null || Pace.OfUnit(text) is not null;

    /// <summary>The numbers in these rows that <see cref="Values"/> must look over.</summary>
    public IEnumerable<Field> Fields(IEnumerable<Row> rows) =>
        factors.Length == 0 ? [] : rows.SelectMany(row => factors.Select(factor => new Field(row, factor.Column, factor.Heading)));

    /// <summary>A time with the unit that its row gives it. Of several columns of units, the next one to its right holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Field InUnit(Field time) => units.Length == 0 ? time : InRowsUnit(time);

    /// <summary>Gives a lot its time on a machine. Most cells are small whole numbers in a table without any of these columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Lot lot, int machine, Field time, string name, Values values)
    {
        if (factors.Length == 0 && time.Heading.Pace is null && time.Cell.SmallPlusOne > 0)
        {
            lot.Set(machine, values.Time(time, name), time.Heading.Basis);
        }
        else
        {
            SetOnTerms(lot, machine, time, name, values);
        }
    }

    private Field InRowsUnit(Field time)
    {
        if (!time.Heading.IsTime || time.Heading.TakesDates || time.Cell.IsBlank)
        {
            return time;
        }

        int column = units.FirstOrDefault(unit => unit > time.Column, units[^1]);
        string text = time.Row[column].Text;
        if (Amount.IsNothing(time.Row[column]) || Vocabulary.UnitIn(time.Heading.Label) is not null)
        {
            return time;
        }

        if (!headings.TryGetValue((time.Heading, text), out Heading? heading))
        {
            heading = headings[(time.Heading, text)] = IsUnit(text) ? time.Heading.In(text.ToLowerInvariant()) : throw new FlowShopException(
                $"{roles.Table.Place(time.Row, column)}: {Wording.Quote(text)} is not a unit that is known. Write min, h, s, pcs/h or min/100.");
        }

        return time with { Heading = heading };
    }

    private void SetOnTerms(Lot lot, int machine, Field time, string name, Values values)
    {
        Heading heading = time.Heading;
        Pace? pace = time.Cell.SmallPlusOne == 0 && time.Cell.Text.Contains('/', StringComparison.Ordinal) ? Amount.Parse(time.Cell)?.Pace ?? heading.Pace
            : heading.Pace;
        if ((pace is null && factors.Length == 0) || Amount.IsNothing(time.Cell))
        {
            lot.Set(machine, values.Time(time, name), heading.Basis);
            return;
        }

        decimal? Factor(ColumnRole role) => factors.Where(each => each.Heading.Role == role && !Amount.IsNothing(time.Row[each.Column]))
            .Select(each => (decimal?)values.Divisor(new(time.Row, each.Column, each.Heading))).FirstOrDefault();
        TimeBasis basis = pace?.Basis ?? heading.Basis ?? TimeBasis.Piece;
        decimal? size = pace?.Size;

        // A user who names the column of times has not said that they are for one piece; only a header does that.
        bool isOpen = pace is null && (heading.Basis is null || (heading.Basis == TimeBasis.Piece && !SaysPerPiece(heading)));
        if ((isOpen || (pace is null && heading.Basis == TimeBasis.Batch)) && (!namesCycles || NamesCycle(heading.Label))
            && Factor(ColumnRole.Cycle) is { } cycle)
        {
            (basis, size) = (TimeBasis.Batch, cycle);
        }
        else if (isOpen)
        {
            size = Factor(ColumnRole.BaseQuantity);
        }

        (decimal length, decimal pieces) = pace is { IsRate: true } ? values.Rate(time, pace, name) : (values.Time(time, name)!.Value, 1);
        if (pieces > 0)
        {
            lot.Times[machine] = 0;
            lot.Add(new(machine, length, basis)
            {
                Size = size * pieces,
                Efficiency = basis == TimeBasis.Order ? 1 : Factor(ColumnRole.Efficiency) ?? 1,
                Pace = pace ?? (size > 1 ? new(null, IsRate: false, size.Value) : null),
                Label = heading.Label,
            });
        }
    }

    private static bool SaysPerPiece(Heading heading) => Vocabulary.BasisIn(heading.Label) == TimeBasis.Piece;

    private static bool NamesCycle(string label) => Vocabulary.Has(label, "cycles");
}
