namespace FlowShop.Formats.Tables;

/// <summary>
/// The columns by which tables of changeovers go, such as the allergen and the format. Where there are several, a job's family is its
/// values together, as in "milk · 250ml".
/// </summary>
/// <param name="columns">Their headers; null stands for the jobs' own families.</param>
internal sealed class Attributes(string?[] columns)
{
    private const string Between = " · ";

    /// <summary>By job, its value in a column, spelt as it was first.</summary>
    public static string?[] ValuesOf(Instance instance, string? column)
    {
        Dictionary<string, string> spelt = new(Spelling.Alike);
        string? Value(Job job) => column is null ? job.Family
            : job.Details.FirstOrDefault(detail => detail.Key == column).Value is { } text && Table.OneLine(text) is var line
                ? spelt.TryAdd(line, line) ? line : spelt[line]
                : null;
        return [.. instance.Jobs.Select(Value)];
    }

    /// <summary>The column whose values are these labels, if it suits them better than the jobs' families and names do.</summary>
    public static string? Find(Instance instance, IEnumerable<string> given)
    {
        HashSet<string> labels = new(given, Spelling.Alike);
        (string? column, int matches) = instance.Jobs.SelectMany(job => job.Details).Where(detail => labels.Contains(detail.Value))
            .CountBy(detail => detail.Key).DefaultIfEmpty().MaxBy(count => count.Value);

        // Numbers and dashes match by chance, so it takes most of the jobs.
        bool worded = instance.Jobs.SelectMany(job => job.Details).Any(detail =>
            detail.Key == column && labels.Contains(detail.Value) && detail.Value.Any(char.IsLetter) && !Amount.IsNothing(new(detail.Value)));
        return (worded || 2 * matches > instance.Jobs.Count) && matches > Own(instance, labels) ? column : null;
    }

    /// <summary>How many jobs have one of these labels for their family or their name.</summary>
    public static int Own(Instance instance, HashSet<string> labels) =>
        Math.Max(instance.Jobs.Count(job => job.Family is { } family && labels.Contains(family)), instance.JobNames().Count(labels.Contains));

    /// <summary>Gives the jobs the families that these columns make.</summary>
    public void Name(Instance instance)
    {
        if (columns is [] or [null])
        {
            return;
        }

        string?[][] values = Array.ConvertAll(columns, column => ValuesOf(instance, column));
        instance.Jobs = [.. instance.Jobs.Select((job, index) => job with { Family = Family([.. values.Select(each => each[index])]) })];
        instance.UsedDetails.UnionWith(columns.OfType<string>());
        instance.Table = instance.Table is not { } table ? null : table with
        {
            Columns = [.. table.Columns.Select(each => columns.Contains(each.Header) ? each with { Role = ColumnRole.Family } : each)],
        };
    }

    /// <summary>The family of something that has these labels; null if no table knows any.</summary>
    public string? FamilyOf(IEnumerable<string> labels, IEnumerable<ChangeoverTable> tables) =>
        labels.FirstOrDefault(label => columns.Length > 1 && label.Split(Between).Length == columns.Length)
        ?? Family([.. columns.Select(column =>
            labels.SelectMany(_ => tables.Where(table => table.ByFamily && table.Attribute == column), (label, table) => table.Label(label))
                .FirstOrDefault(label => label is not null))]);

    /// <summary>What a table calls a family. One that names a single value, as a machine may be set for, has none in the other tables.</summary>
    public string LabelOf(string family, ChangeoverTable table) => columns.Length < 2 || !table.ByFamily ? family
        : family.Split(Between) is var parts && parts.Length == columns.Length ? parts[Array.IndexOf(columns, table.Attribute)]
        : table.Label(family) ?? family;

    private static string? Family(string?[] values) =>
        Array.TrueForAll(values, value => value is null) ? null : string.Join(Between, values.Select(value => value ?? ChangeoverTable.NoFamily));
}
