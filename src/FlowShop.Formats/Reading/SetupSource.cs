namespace FlowShop.Formats;

/// <summary>A table of changeovers between jobs or between families: the row is the one before, the column the one after.</summary>
/// <param name="Name">What messages call the table, such as its file name.</param>
/// <param name="Content">The bytes of a delimited text or a workbook.</param>
public sealed record SetupSource(string Name, ReadOnlyMemory<byte> Content)
{
    /// <summary>
    /// The name, or the number from 1, of the machine that the table is for. Unset, it is for the machines that it names itself,
    /// or else for all.
    /// </summary>
    public string? Machine { get; init; }

    /// <summary>Loads <c>FILE</c> or <c>MACHINE=FILE</c>.</summary>
    /// <exception cref="FlowShopException">The file cannot be read.</exception>
    public static SetupSource Load(string argument) => Load(argument ?? throw new ArgumentNullException(nameof(argument)), OptionFiles.Under(""));

    internal static SetupSource Load(string argument, OptionFiles files)
    {
        int split = files.Has(argument) ? -1 : argument.IndexOf('=', StringComparison.Ordinal);
        string name = argument[(split + 1)..];
        return new(name, files.Read(name)) { Machine = split > 0 ? argument[..split].Trim() : null };
    }
}
