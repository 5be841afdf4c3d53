namespace FlowShop.Benchmarking;

/// <summary>How long a run may take: a time in one of three forms, iterations, or both. An empty budget is the solver's default.</summary>
internal sealed record Budget
{
    private const decimal MostSeconds = 1e9m;

    public decimal? Seconds { get; init; }

    /// <summary>τ in τ·n·m milliseconds.</summary>
    public decimal? TimeFactor { get; init; }

    /// <summary>τ in τ·n·m² milliseconds.</summary>
    public decimal? TimeFactorM2 { get; init; }

    public long? Iterations { get; init; }

    public bool IsEmpty => this == new Budget();

    /// <exception cref="FlowShopException">There are two times, or an amount is out of range.</exception>
    public Budget Validated()
    {
        decimal[] times = [.. new[] { Seconds, TimeFactor, TimeFactorM2 }.OfType<decimal>()];
        string? fault = times switch
        {
            { Length: > 1 } => "Give the time in one form: seconds, a factor of n·m, or a factor of n·m².",
            [< 0 or > MostSeconds] => Invariant($"A time budget must be from 0 to {MostSeconds:N0}, not {times[0]}."),
            _ => Iterations < 0 ? "The number of iterations cannot be negative." : null,
        };
        return fault is null ? this : throw new FlowShopException(fault);
    }

    public TimeSpan? TimeLimit(int jobs, int machines) =>
        (Seconds ?? (TimeFactor ?? (TimeFactorM2 * machines)) * jobs * machines / 1000) is { } seconds
            ? TimeSpan.FromTicks((long)(Math.Min(seconds, MostSeconds) * TimeSpan.TicksPerSecond))
            : null;

    public Budget Scale(decimal factor) => new()
    {
        Seconds = Seconds * factor,
        TimeFactor = TimeFactor * factor,
        TimeFactorM2 = TimeFactorM2 * factor,
        Iterations = Iterations is { } count ? (long)Math.Min(long.MaxValue, Math.Ceiling(count * factor)) : null,
    };

    /// <summary>The budget as results files hold it. Runs are resumed by this text, so it must never change.</summary>
    public override string ToString()
    {
        static string? Part(decimal? amount, string unit) => amount is { } value ? Numerals.Exact(value) + unit : null;
        string?[] parts = [Part(Seconds, " s"), Part(TimeFactor, "nm ms"), Part(TimeFactorM2, "nm^2 ms"), Part(Iterations, " iterations")];
        return IsEmpty ? "default" : string.Join(" or ", parts.OfType<string>());
    }
}
