namespace FlowShop.Formats.Tables;

/// <summary>What a time in a table is for.</summary>
internal enum TimeBasis
{
    Piece,
    Order,
    Batch,
}

/// <summary>A part of a job's time on a machine that is not simply per piece.</summary>
/// <param name="Machine">The machine's index.</param>
/// <param name="Time">In the problem's unit.</param>
/// <param name="Basis">What it is for.</param>
internal sealed record Share(int Machine, decimal Time, TimeBasis Basis)
{
    /// <summary>The pieces that the time is for, or the size of its batch. It divides last, so that 2,400 at 1,800 an hour is exact.</summary>
    public decimal? Size { get; init; }

    public decimal Efficiency { get; init; } = 1;

    /// <summary>How the table states it, if as a rate or for several pieces.</summary>
    public Pace? Pace { get; init; }

    /// <summary>Its column's header.</summary>
    public string Label { get; init; } = "";
}

/// <summary>A quantity of a job.</summary>
/// <param name="Value">The number.</param>
/// <param name="Measure">Its unit, if that is stated.</param>
/// <param name="Label">Its column's header.</param>
internal sealed record Extent(decimal Value, Measure? Measure, string Label);

/// <summary>A job's times as its table gives them, and the quantities that multiply them. Those may come from other tables.</summary>
/// <param name="Times">By machine, the plain time per piece; null where the job skips it.</param>
internal sealed record Lot(decimal?[] Times)
{
    // Most tables have none.
    private List<Share>? shares;

    public Extent? Quantity { get; init; }

    /// <summary>The job's lengths, weights and volumes, for times and rates that go by those.</summary>
    public IReadOnlyList<Extent> Extents { get; init; } = [];

    /// <summary>Without one, the order is one batch.</summary>
    public decimal? BatchSize { get; init; }

    public IReadOnlyList<Share> Shares => shares ?? [];

    /// <summary>Gives a machine its own time.</summary>
    public void Set(int machine, decimal? time, TimeBasis? basis)
    {
        bool isPlain = time is null || basis is null or TimeBasis.Piece;
        Times[machine] = isPlain ? time : 0;
        if (!isPlain)
        {
            Add(new(machine, time!.Value, basis!.Value));
        }
    }

    /// <summary>Adds a fixed time to a machine's own.</summary>
    public void Add(int machine, decimal time, TimeBasis? basis) => Add(new(machine, time, basis == TimeBasis.Batch ? TimeBasis.Batch : TimeBasis.Order));

    /// <summary>Adds to a machine's time, unless the job skips the machine.</summary>
    public void Add(Share share)
    {
        if (Times[share.Machine] is not null && share.Time != 0)
        {
            (shares ??= []).Add(share);
        }
    }

    /// <summary>Whether any of a machine's time is per piece.</summary>
    public bool HasPieces(int machine) => Times[machine] > 0 || Shares.Any(share => share.Machine == machine && share.Basis == TimeBasis.Piece);

    public bool HasShares(int machine) => shares?.Exists(share => share.Machine == machine) == true;

    /// <summary>The quantity that a share goes by, in its unit; null if the job has none that fits.</summary>
    public Extent? ExtentOf(Share share)
    {
        if (share.Pace?.Measure is not { } wanted)
        {
            return Quantity ?? (share.Pace is not null && Extents is [Extent only] ? only : null);
        }

        Extent? found = Extents.Prepend(Quantity).FirstOrDefault(each => each?.Measure?.Dimension == wanted.Dimension)
            ?? (Quantity is { Measure: null } ? Quantity : null);
        return found?.Measure is { } own ? new(own.Convert(found.Value, wanted), wanted, found.Label) : found;
    }

    /// <summary>How often a share's time counts, before any division by its size. A batch that is begun takes as long as a full one.</summary>
    public decimal CountOf(Share share) => share.Basis switch
    {
        TimeBasis.Order => 1,
        TimeBasis.Batch => ExtentOf(share) is { } extent && (share.Size ?? BatchSize) is > 0 and var size ? Math.Ceiling(extent.Value / size) : 1,
        TimeBasis.Piece => ExtentOf(share)?.Value ?? 1,
    };

    /// <summary>The times of the whole lot.</summary>
    /// <exception cref="OverflowException">A time is too large.</exception>
    public decimal?[] Total()
    {
        if (Quantity is null && shares is null)
        {
            return Times;
        }

        decimal?[] total = Array.ConvertAll(Times, time => time * (Quantity?.Value ?? 1));
        foreach (Share share in Shares)
        {
            total[share.Machine] += share.Time * CountOf(share) / ((share.Basis == TimeBasis.Piece ? share.Size ?? 1 : 1) * share.Efficiency);
        }

        return Array.ConvertAll(total, time => time is not { } sum ? time : sum < 1e20m ? Figures.Trim(sum) : throw new OverflowException());
    }
}
