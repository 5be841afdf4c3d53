namespace FlowShop.Formats;

/// <summary>A table was found, but holds something that is wrong. A column's role may be the cause, so the table comes along.</summary>
public sealed class UnreadableTableException : FlowShopException
{
    private UnreadableTableException(FlowShopException error, TablePreview table)
        : base(error.Detail, error) => Table = table;

    /// <summary>The table with the times, as far as it was understood.</summary>
    public TablePreview Table { get; }

    /// <summary>The error with the table, in which the cell that it names is marked. A question stays a question.</summary>
    internal static FlowShopException With(FlowShopException error, TablePreview table)
    {
        table = table with { Fault = error.Detail.Arguments.OfType<Place>().FirstOrDefault(place => place.Sheet == table.Place)?.Cell };
        if (error is not AmbiguousInputException question)
        {
            return new UnreadableTableException(error, table);
        }

        question.Table = table;
        return question;
    }
}
