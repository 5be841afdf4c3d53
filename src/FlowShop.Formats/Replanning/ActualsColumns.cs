using FlowShop.Formats.Cells;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Replanning;

/// <summary>Finds the columns of a table of actuals by their headers. The user's choices come first.</summary>
internal sealed class ActualsColumns
{
    public const string Option = "actuals-column";

    private static readonly string[] Roles = ["done", "left", "time-left", "start", "end", "status", "ignore"];

    private readonly Row header;
    private readonly string?[] chosen;

    /// <param name="header">The row that may be the header.</param>
    /// <param name="choices">The values of <c>--actuals-column</c>.</param>
    public ActualsColumns(Row header, IReadOnlyList<string> choices)
    {
        this.header = header;
        (string Role, string Header)[] told = [.. choices.Select(Parse)];
        chosen = Array.ConvertAll(header.Cells, cell => told.LastOrDefault(each => Spelling.Alike.Equals(each.Header, Table.OneLine(cell.Text))).Role);
    }

    public IEnumerable<int> Ignored => Enumerable.Range(0, chosen.Length).Where(column => chosen[column] == "ignore");

    /// <summary>The question on a column that has no role, if it holds numbers or dates that could be progress.</summary>
    public static Question? Ask(Table table, int column)
    {
        string label = table.Label(column);
        Cell[] cells = [.. table.Cells(column).Where(cell => !Amount.IsNothing(cell))];
        bool dated = Array.Exists(cells, DateStyle.IsDate), counted = Array.Exists(cells, cell => Amount.IsValue(cell) || cell.Text.EndsWith('%'));
        bool harmless = label.Length == 0 || Vocabulary.Has(label, "records") || Vocabulary.Has(label, "planned") || Vocabulary.Has(label, "codes")
            || Vocabulary.Role(label) is ColumnRole.Step or ColumnRole.Job or ColumnRole.Due or ColumnRole.Weight or ColumnRole.Family;
        string[] likely = dated ? ["ignore", "start", "end"]
            : Vocabulary.UnitIn(label) is not null || Vocabulary.Mentions(label, ColumnRole.Time) ? ["ignore", "time-left"]
            : ["ignore", "done", "left"];
        return harmless || !(dated || counted) ? null : new Question(
            $"{table.Sheet.Place}: column {table.Title(column)} of the actuals holds {(dated ? "dates" : "numbers")}, which could say how far the work is.",
            Option, [.. likely.Select(role => $"{role}={label}")]).PickingFirst().Showing(cells);
    }

    public int? Chosen(string role) => Array.IndexOf(chosen, role) is >= 0 and int column ? column : null;

    /// <summary>The column with the first of these keys that any has.</summary>
    public int? Find(string keys) => keys.Split(' ').Select(key => First(label => Vocabulary.Key(label) == key)).FirstOrDefault(column => column is not null);

    public int? With(ColumnRole role) => First(label => Vocabulary.Role(label) == role);

    /// <summary>The column with a word of this list, unless it is the plan's.</summary>
    public int? Saying(string list) => First(label => Vocabulary.Has(label, list) && !Vocabulary.Has(label, "planned")
        && Vocabulary.Words(label) is var words && (words.Count == 1 || (words.Count <= 3 && !words.Contains("to"))));

    /// <summary>The column of pieces or percentages with a word of this list, as "Completed qty" and "% left" have.</summary>
    public int? Counting(string list) => First(label => Vocabulary.Has(label, list) && !Vocabulary.Has(label, "planned")
        && (Vocabulary.Mentions(label, ColumnRole.Quantity) || Vocabulary.Has(label, "unit-piece") || label.Contains('%', StringComparison.Ordinal)));

    private static (string Role, string Header) Parse(string text) => text.Split('=', 2, StringSplitOptions.TrimEntries) is [string role, string label]
        ? (Roles[ReadingOption.Choose($"The role in {new Flag(Option, text)}", role, Roles)], label)
        : throw new FlowShopException($"{new Flag(Option, text)} must be ROLE=HEADER, with one of these roles: {string.Join(", ", Roles)}.");

    private int? First(Func<string, bool> fits) =>
        Enumerable.Range(0, chosen.Length).Cast<int?>().FirstOrDefault(column => chosen[column!.Value] is null && fits(header[column.Value].Text));
}
