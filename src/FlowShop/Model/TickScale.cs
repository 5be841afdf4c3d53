namespace FlowShop;

/// <summary>The greatest common divisor of a set of decimals, and the exact conversion to whole multiples of it.</summary>
/// <param name="what">What a refusal calls them.</param>
/// <param name="grid">How they are written. The <see cref="Tick"/> is in their exact form.</param>
internal sealed class TickScale(string what, TimeGrid grid = default)
{
    private decimal divisor;
    private bool whole;

    public decimal Tick => divisor == 0 ? 1 : divisor;

    /// <summary>Drops trailing zeros, so that a result prints as 6 and not as 6.00.</summary>
    public static decimal Trim(decimal value) => value.Scale == 0 ? value : value / 1.0000000000000000000000000000m;

    public void Include(decimal? given)
    {
        decimal other = Math.Abs(given.GetValueOrDefault());
        if (other > Limits.MaxTicks)
        {
            throw TooLarge();
        }

        other = grid.Exact(other);
        if (whole && other.Scale == 0)
        {
            return;
        }

        while (divisor != 0)
        {
            (other, divisor) = (divisor, other % divisor);
        }

        divisor = Trim(other);
        whole = divisor == 1;
    }

    public void Include(params ReadOnlySpan<decimal?> values)
    {
        foreach (decimal? value in values)
        {
            Include(value);
        }
    }

    public long Ticks(decimal value)
    {
        value = grid.Exact(value);
        return whole ? (long)value : Math.Abs(value) / Limits.MaxTicks <= Tick ? (long)(value / Tick) : throw TooLarge();
    }

    public decimal ToTime(long ticks) => grid.Written(ticks * Tick);

    public TooManyTicksException TooLarge() =>
        new($"The {what} are too large, or have too many decimals: a value could pass the limit of 2^62 steps. Round them, or use a larger unit.");
}
