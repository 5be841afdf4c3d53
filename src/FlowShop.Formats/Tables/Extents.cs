namespace FlowShop.Formats.Tables;

/// <summary>Finds the quantities that a job's rates go by: pieces, or a length, a weight or a volume.</summary>
internal static class Extents
{
    /// <summary>The lot with the quantities among a job's fields.</summary>
    public static Lot With(Lot lot, Field[] fields, Values values)
    {
        Field[] filled = Array.FindAll(fields, field => !Amount.IsNothing(field.Cell));
        bool paced = lot.Shares.Any(share => share.Pace is not null);
        if (filled.Where(field => field.Heading.Role == ColumnRole.Quantity).ToArray() is [Field count, ..])
        {
            Measure? unit = !paced ? null : Measure.In(count.Heading.Label)
                ?? filled.Where(field => OrderColumns.NamesUnit(field.Heading.Label)).Select(field => Measure.Named(field.Cell.Text)).FirstOrDefault();
            lot = lot with { Quantity = new(values.Count(count, "quantity"), unit, count.Heading.Label) };
        }

        return !paced ? lot : lot with
        {
            Extents =
            [
                .. from field in filled
                   where field.Heading.Role == ColumnRole.Detail && Amount.IsValue(field.Cell)
                   let measure = Measure.In(field.Heading.Label)
                   where measure is not null && lot.Shares.Any(share => Suits(share.Pace, measure))
                   select new Extent(values.Count(field, "quantity"), measure, field.Heading.Label),
                .. lot.Extents,
            ],
        };
    }

    /// <summary>Keeps a column such as "Order length (m)" from being a machine, where the times beside it go by that unit.</summary>
    public static void Mark(Roles roles)
    {
        Table table = roles.Table;
        int[] times = roles.With(ColumnRole.Time);
        Pace[] paces = [.. times.Select(roles.PaceOf).OfType<Pace>().Where(pace => pace.Measure is not null)];
        foreach (int column in paces.Length == 0 ? [] : times.Where(column => roles.Stated(column) is null && roles.PaceOf(column) is null))
        {
            if (Measure.In(table.Label(column)) is { } measure && Array.Exists(paces, pace => Suits(pace, measure)))
            {
                roles.Assume(column, ColumnRole.Ignore);
            }
        }
    }

    /// <summary>Once all tables are joined, refuses a rate that has no quantity to go by.</summary>
    public static void Check(Instance instance, string place)
    {
        foreach ((Job job, Lot lot) in instance.Jobs.Zip(instance.Lots))
        {
            foreach (Share share in lot.Shares.Where(share => share.Pace is not null))
            {
                Extent? extent = lot.ExtentOf(share);
                string unit = share.Pace!.Measure is { } measure ? $" ({measure.Name})" : "";
                if (extent is null && (share.Pace.IsRate || share.Size != 1 || lot.Quantity is not null))
                {
                    throw (lot.Quantity is null ? Leftovers.AskQuantity(instance)?.Asked() : null)
                        ?? new FlowShopException($"{place}: {Wording.Quote(share.Label)} gives {(share.Pace.IsRate ? "a rate" : "a time for a quantity")}, "
                        + $"but job {Wording.Quote(job.Name)} has no quantity to go with it. Give it one, in a column such as \"Quantity{unit}\".");
                }

                if (share.Pace.IsRate && extent is not null && Counted(share.Label) is { } made && Counted(extent.Label) is { } ordered && made != ordered)
                {
                    throw new FlowShopException(
                        $"{place}: {Wording.Quote(share.Label)} and {Wording.Quote(extent.Label)} count different things. Give both in one unit.");
                }

                // Beside a number of pieces, a length may be that of one piece or of the whole order.
                if (extent is not null && lot.Quantity is { } pieces && extent.Label != pieces.Label && !IsWhole(extent.Label))
                {
                    throw new FlowShopException($"{place}: {Wording.Quote(share.Label)} goes by {Wording.Quote(extent.Label)}, which beside "
                        + $"{Wording.Quote(pieces.Label)} may be for one piece or for the whole order. "
                        + $"Give the whole order's, in a column such as \"Order quantity{unit}\".");
                }

                instance.UsedDetails.UnionWith(extent is null ? [] : [extent.Label]);
            }
        }
    }

    /// <summary>The word in a header's brackets that is no unit which can be converted, such as bottles or cases.</summary>
    private static string? Counted(string label) =>
        Vocabulary.Bracketed(label) is [[_, _, _, ..] word, ..] && char.IsLetter(word[0]) && Measure.Named(word) is null && !Lexicon.List("per").Contains(word)
            ? word[..3]
            : null;

    private static bool IsWhole(string label) =>
        Vocabulary.Has(label, "orders") || Vocabulary.Has(label, "totals") || Vocabulary.Mentions(label, ColumnRole.Quantity);

    /// <summary>A speed that does not say what it counts goes by a length.</summary>
    private static bool Suits(Pace? pace, Measure measure) =>
        measure.Dimension != Dimension.Pieces && pace is not null && measure.Dimension == (pace.Measure?.Dimension ?? Dimension.Length);
}
