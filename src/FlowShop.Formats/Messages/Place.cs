namespace FlowShop.Formats;

/// <summary>An argument of a message: a row of a sheet, or one of its cells. Its words name the row.</summary>
/// <param name="Sheet">The sheet, as messages call it.</param>
/// <param name="Cell">The numbers of the row and the column.</param>
internal sealed record Place(string Sheet, TableCell Cell)
{
    public override string ToString() => Invariant($"{Sheet}, row {Cell.Row}");
}
