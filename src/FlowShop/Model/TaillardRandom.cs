namespace FlowShop;

/// <summary>The random number generator behind Taillard's instances: seed ← 16807·seed mod (2³¹ − 1).</summary>
public sealed class TaillardRandom
{
    private long state;

    /// <summary>Starts from a seed between 1 and 2,147,483,646.</summary>
    /// <exception cref="FlowShopException">The seed is out of range.</exception>
    public TaillardRandom(int seed) =>
        state = seed is > 0 and < int.MaxValue ? seed : throw new FlowShopException(Invariant($"The seed is {seed}; it must be from 1 to {int.MaxValue - 1}."));

    /// <summary>The next whole number from <paramref name="low"/> to <paramref name="high"/>, both included.</summary>
    public int Next(int low, int high)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(high, low);
        state = state * 16807 % int.MaxValue;
        return (int)(low + (state * ((long)high - low + 1) / int.MaxValue));
    }

    /// <summary>A row of times per job, drawn machine by machine as Taillard does.</summary>
    /// <exception cref="FlowShopException">The size is past a limit.</exception>
    public IReadOnlyList<IReadOnlyList<decimal?>> Times(int jobs, int machines, int low, int high)
    {
        Limits.CheckSize(jobs, machines);
        decimal?[][] times = [.. Enumerable.Range(0, jobs).Select(_ => new decimal?[machines])];
        for (int machine = 0; machine < machines; machine++)
        {
            foreach (decimal?[] row in times)
            {
                row[machine] = Next(low, high);
            }
        }

        return times;
    }
}
