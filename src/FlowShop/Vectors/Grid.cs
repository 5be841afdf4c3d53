namespace FlowShop.Vectors;

/// <summary>
/// A row per machine and a column per position. Rows begin on a cache line. Rows −1 and <c>rows</c> exist, and a few
/// vectors past either end of a row may be read or written, so loops need no special first or last step.
/// </summary>
internal readonly unsafe struct Grid<T>
    where T : unmanaged
{
    private readonly AlignedBuffer<T> block;

    public Grid(int rows, int columns)
    {
        // An odd number of cache lines a row keeps one column's cells out of each other's cache sets.
        int perLine = 64 / sizeof(T);
        Stride = (((columns + (3 * Lane.MostLanes) + perLine - 1) / perLine) | 1) * perLine;
        block = new AlignedBuffer<T>(((rows + 2) * (int)Stride) + (2 * Lane.MostLanes));
        Start = block.Start + (2 * Lane.MostLanes) + Stride;
    }

    /// <summary>Row 0, column 0.</summary>
    public T* Start { get; }

    /// <summary>The same for all grids with the same number of columns.</summary>
    public nint Stride { get; }

    public T* this[int row] => Start + (row * Stride);
}
