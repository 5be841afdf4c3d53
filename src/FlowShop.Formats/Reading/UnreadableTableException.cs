namespace FlowShop.Formats;

/// <summary>A table was found, but holds something that is wrong. A column's role may be the cause, so the table comes along.</summary>
public sealed class UnreadableTableException : FlowShopException
{
    private UnreadableTableException(FlowShopException error, TablePreview table)
        : base(error.Message, error) => Table = table;

    /// <summary>The table with the times, as far as it was understood.</summary>
    public TablePreview Table { get; }

    /// <summary>The error with the table; a question stays a question.</summary>
    internal static FlowShopException With(FlowShopException error, TablePreview table)
    {
        if (error is not AmbiguousInputException question)
        {
            return new UnreadableTableException(error, table);
        }

        question.Table = table;
        return question;
    }
}
