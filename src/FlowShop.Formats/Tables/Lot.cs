namespace FlowShop.Formats.Tables;

/// <summary>What a time in a table is for.</summary>
internal enum TimeBasis
{
    Piece,
    Order,
    Batch,
}

/// <summary>A job's times as its table gives them, and the quantity and batch size that multiply them. Those may come from other tables.</summary>
/// <param name="Times">By machine, the time of a lot of one piece; null where the job skips it.</param>
internal sealed record Lot(decimal?[] Times)
{
    // By machine, the parts of that time that are taken once per order and once per batch. Most tables have none.
    private (decimal Order, decimal Batch)[]? parts;

    public decimal? Quantity { get; init; }

    /// <summary>Without one, the order is one batch.</summary>
    public decimal? BatchSize { get; init; }

    /// <summary>Adds a fixed time to a machine's own, unless the job skips the machine.</summary>
    public void Add(int machine, decimal time, TimeBasis? basis)
    {
        Times[machine] += time;
        Count(machine, time, basis == TimeBasis.Batch ? TimeBasis.Batch : TimeBasis.Order);
    }

    /// <summary>Gives a machine its own time.</summary>
    public void Set(int machine, decimal? time, TimeBasis? basis)
    {
        Times[machine] = time;
        Count(machine, time ?? 0, basis ?? TimeBasis.Piece);
    }

    /// <summary>Whether any of a machine's time is per piece.</summary>
    public bool HasPieces(int machine) => Times[machine] > (parts is null ? 0 : parts[machine].Order + parts[machine].Batch);

    /// <summary>The times of the whole lot. A batch that is begun takes as long as a full one.</summary>
    /// <exception cref="OverflowException">A time is too large.</exception>
    public decimal?[] Total()
    {
        if (Quantity is not { } pieces)
        {
            return Times;
        }

        decimal batches = BatchSize > 0 ? Math.Ceiling(pieces / BatchSize.Value) : 1;
        decimal Total(decimal time, (decimal Order, decimal Batch) part) =>
            part.Order + (part.Batch * batches) + ((time - part.Order - part.Batch) * pieces) is < 1e20m and var sum
                ? Figures.Trim(sum)
                : throw new OverflowException();
        return [.. Times.Select((time, machine) => time is { } one ? Total(one, parts?[machine] ?? default) : time)];
    }

    private void Count(int machine, decimal time, TimeBasis basis)
    {
        if (basis != TimeBasis.Piece)
        {
            parts ??= new (decimal, decimal)[Times.Length];
            parts[machine].Order += basis == TimeBasis.Order ? time : 0;
            parts[machine].Batch += basis == TimeBasis.Batch ? time : 0;
        }
    }
}
