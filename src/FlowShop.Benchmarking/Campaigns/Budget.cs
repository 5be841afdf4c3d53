namespace FlowShop.Benchmarking;

/// <summary>How long a run may take: a time in one of four forms, iterations, or both. An empty budget is the solver's default.</summary>
internal sealed record Budget
{
    private const decimal MostSeconds = 1e9m;

    public decimal? Seconds { get; init; }

    /// <summary>τ in τ·n·m milliseconds.</summary>
    public decimal? TimeFactor { get; init; }

    /// <summary>τ in τ·n·m² milliseconds.</summary>
    public decimal? TimeFactorM2 { get; init; }

    /// <summary>Seconds for each size, written as 50x20.</summary>
    public IReadOnlyDictionary<string, decimal>? SecondsBySize { get; init; }

    public long? Iterations { get; init; }

    public bool IsEmpty => this == new Budget();

    /// <exception cref="FlowShopException">There are two times, or an amount is out of range.</exception>
    public Budget Validated()
    {
        decimal[] times = [.. new[] { Seconds, TimeFactor, TimeFactorM2 }.OfType<decimal>()];
        string? fault = times.Length + (SecondsBySize is null ? 0 : 1) > 1 ? "Give the time in one form only."
            : times.Concat(SecondsBySize?.Values ?? []).Any(time => time is < 0 or > MostSeconds) ? Invariant($"A time budget must be from 0 to {MostSeconds:N0}.")
            : Iterations < 0 ? "The number of iterations cannot be negative."
            : null;
        return fault is null ? this : throw new FlowShopException(fault);
    }

    /// <exception cref="FlowShopException">The seconds are by size, and this size has none.</exception>
    public TimeSpan? TimeLimit(int jobs, int machines)
    {
        string size = Invariant($"{jobs}x{machines}");
        decimal? limit = SecondsBySize is null ? Seconds ?? ((TimeFactor ?? (TimeFactorM2 * machines)) * jobs * machines / 1000)
            : SecondsBySize.TryGetValue(size, out decimal listed) ? listed
            : throw new FlowShopException($"The budget has no seconds for the size {size}.");
        return limit is { } seconds ? TimeSpan.FromTicks((long)(Math.Min(seconds, MostSeconds) * TimeSpan.TicksPerSecond)) : null;
    }

    public Budget Scale(decimal factor) => new()
    {
        Seconds = Seconds * factor,
        TimeFactor = TimeFactor * factor,
        TimeFactorM2 = TimeFactorM2 * factor,
        SecondsBySize = SecondsBySize?.ToDictionary(size => size.Key, size => size.Value * factor),
        Iterations = Iterations is { } count ? (long)Math.Min(long.MaxValue, Math.Ceiling(count * factor)) : null,
    };

    /// <summary>The budget as results files hold it. Runs are resumed by this text, so it must never change.</summary>
    public override string ToString()
    {
        static string? Part(decimal? amount, string unit) => amount is { } value ? Figures.Text(value) + unit : null;
        string? bySize = SecondsBySize is null ? null
            : string.Join(' ', SecondsBySize.OrderBy(size => size.Key, StringComparer.Ordinal).Select(size => $"{size.Key}:{Figures.Text(size.Value)}")) + " s";
        string?[] parts = [Part(Seconds, " s"), bySize, Part(TimeFactor, "nm ms"), Part(TimeFactorM2, "nm^2 ms"), Part(Iterations, " iterations")];
        return IsEmpty ? "default" : string.Join(" or ", parts.OfType<string>());
    }
}
