using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Reads the upper tier of a header, where "Press" over "A" and "B" is a stage, and "Finishing" over "Sand" and "Paint" only a caption.</summary>
internal static class Tiers
{
    /// <summary>Whether an upper row has a stage over machines that are plainly its own, though it lacks the corner of a header.</summary>
    public static bool NameStages(Row upper, Row lower) => !TableFinder.HasValue(upper) && !TableFinder.HasValue(lower) && !lower[0].IsBlank
        && (upper[0].IsBlank ? Spans(upper, lower).Any(span =>
            span.Columns.Length > 1 && span.Columns.Take(2).All(column => Belongs(lower[column].Text, span.Name)))
            : Vocabulary.NamesStage(upper[0].Text) && Vocabulary.Role(lower[0].Text) is ColumnRole.Job or ColumnRole.Machine);

    /// <summary>The columns for which an upper tier states a unit.</summary>
    public static Dictionary<int, TimeUnit?> Units(Table table) => table.Header is not { Tiers: (Row upper, Row lower) } ? []
        : Spans(upper, lower).SelectMany(span => span.Columns, (span, column) => (column, Vocabulary.UnitIn(span.Name))).ToDictionary();

    /// <summary>The stages above these columns of times, with the places of their machines among them.</summary>
    public static IEnumerable<(string Name, int[] Members)> Stages(Table table, int[] times)
    {
        if (table.Header is not { Tiers: (Row upper, Row lower) })
        {
            yield break;
        }

        foreach ((string label, int[] columns) in Spans(upper, lower))
        {
            string name = Vocabulary.WithoutUnit(label);
            int[] members = [.. columns.Intersect(times)];
            string[] labels = [.. members.Select(column => Vocabulary.WithoutUnit(table.Label(column)))];
            bool differ = labels.Where(each => Vocabulary.NamesProcess(each) && Vocabulary.Numbered(each) is null)
                .DistinctBy(each => Vocabulary.Words(each)[0]).Count() > 1;
            bool caption = Vocabulary.Role(name) is not null || Vocabulary.Hint(name) is not null || Vocabulary.Mentions(name, ColumnRole.Time)
                || Vocabulary.Unit(name) is not null || Vocabulary.Has(name, "doubtful");
            if (members.Length > 1 && !caption && !differ && (members.Length < times.Length || Vocabulary.NamesProcess(name)))
            {
                yield return (name, [.. members.Select(column => Array.IndexOf(times, column))]);
            }
        }
    }

    /// <summary>"Press A" for "A" below "Press".</summary>
    public static string FullName(string label, string stage) => IsMark(label) ? $"{stage} {label}" : label;

    private static bool IsMark(string label) => label.Length == 1 || label.TrimStart('#').All(char.IsAsciiDigit);

    private static bool Belongs(string label, string stage) =>
        IsMark(label) || label.StartsWith(Vocabulary.WithoutUnit(stage), StringComparison.OrdinalIgnoreCase) || Vocabulary.NamesProcess(stage);

    /// <summary>Each label of the upper row, with the columns up to the next label in which the lower row has one.</summary>
    private static IEnumerable<(string Name, int[] Columns)> Spans(Row upper, Row lower)
    {
        for (int first = 0, end = 1; first < upper.Cells.Length; first = end++)
        {
            while (!lower[first].IsBlank && !lower[end].IsBlank && (upper[end].IsBlank || upper[end].Text == upper[first].Text))
            {
                end++;
            }

            if (!upper[first].IsBlank && !lower[first].IsBlank)
            {
                yield return (Table.OneLine(upper[first].Text), [.. Enumerable.Range(first, end - first)]);
            }
        }
    }
}
