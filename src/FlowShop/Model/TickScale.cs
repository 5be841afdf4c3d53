namespace FlowShop;

/// <summary>The greatest common divisor of a set of decimals, and the exact conversion to whole multiples of it.</summary>
internal sealed class TickScale(string what)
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

    public long Ticks(decimal value) =>
        whole ? (long)value
        : Math.Abs(value) / Limits.MaxTicks <= Tick ? (long)(value / Tick)
        : throw TooLarge();

    public TooManyTicksException TooLarge() =>
        new($"The {what} are too large, or have too many decimals: a value could pass the limit of 2^62 steps. Round them, or use a larger unit.");
}
