namespace FlowShop.Web;

/// <summary>Where the server listens, and what it lets a client ask for.</summary>
public sealed record ServerOptions
{
    /// <summary>The port on 127.0.0.1; 0 takes any free one.</summary>
    public int Port { get; init; }

    /// <summary>The folder of the saved plans and of their secret. It is made its owner's alone. Unset, plans last only as long as the server.</summary>
    public string? DataFolder { get; init; }

    /// <summary>The largest request body. A workbook may unpack to eight times this, and at most to the readers' own limit.</summary>
    public long MaxUploadBytes { get; init; } = 32 << 20;

    /// <summary>The longest that one solve may run, up to a week.</summary>
    public TimeSpan MaxSolveTime { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>How many solves may run at once. A further one is refused as busy.</summary>
    public int MaxSolves { get; init; } = 2;

    /// <summary>Is told of each fault of the server and each client that is dropped, in one line. It may be called from any thread.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>How long a client may send or take nothing, in the middle of a request or an answer, before it is dropped.</summary>
    internal TimeSpan StallAfter { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The most bytes of requests and answers that wait in temporary files.</summary>
    internal long MaxSpooledBytes { get; init; } = 2L << 30;

    /// <summary>How long a solve runs on while no client listens to it or asks about it.</summary>
    internal TimeSpan AbandonAfter { get; init; } = TimeSpan.FromSeconds(15);

    internal void Validate()
    {
        string? fault = this switch
        {
            { Port: < 0 or > ushort.MaxValue } => "The port must be from 0 to 65535.",
            { MaxUploadBytes: < 1 or > 256 << 20 } => "The upload limit must be from 1 byte to 256 MB.",
            { MaxSolveTime.Ticks: <= 0 or > 7 * TimeSpan.TicksPerDay } => "The limit on a solve's time must be above 0 and at most a week.",
            { DataFolder: { } folder } when string.IsNullOrWhiteSpace(folder) || folder.Contains('\0', StringComparison.Ordinal) =>
                "The data folder has no name.",
            { DataFolder: { } folder } when File.Exists(folder) => $"The data folder {folder} is a file. Name a folder.",
            { MaxSolves: < 1 } => "At least one solve must be allowed at a time.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new FlowShopException(fault);
        }
    }
}
