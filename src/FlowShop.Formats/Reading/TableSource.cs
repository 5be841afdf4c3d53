namespace FlowShop.Formats;

/// <summary>A further file with orders, routings, machines or changeovers. It is read as if its tables were sheets of the problem's own file.</summary>
/// <param name="Name">What messages call it, such as its file name.</param>
/// <param name="Content">The bytes of a delimited text or a workbook.</param>
public sealed record TableSource(string Name, ReadOnlyMemory<byte> Content)
{
    /// <summary>Loads a file.</summary>
    /// <exception cref="FlowShopException">The file cannot be read.</exception>
    public static TableSource Load(string path) => new(path, InputBytes.FromFile(path));
}
