using FlowShop.Runtime;

namespace FlowShop.Solving;

/// <summary>
/// The budget of a plant whose caller gives none. It is searched in rounds of growing time, each from the best of the last, for as long
/// as a round clearly pays.
/// </summary>
internal static class Patience
{
    /// <summary>A round pays if it lowers the value by this share. Each ends so many times later than the one before.</summary>
    private const double ClearGain = 0.01, Growth = 4;

    /// <summary>A search was still improving if it had a clear gain in this last share of its time.</summary>
    private const double LastShare = 0.2;

    /// <summary>One round can be unlucky, so no plant is given up before this much time for each job on each machine.</summary>
    private static readonly TimeSpan LeastPerOperation = TimeSpan.FromMilliseconds(4), LeastRound = TimeSpan.FromSeconds(0.3);

    /// <summary>
    /// Nor is one of more than so many operations given up this soon. On generated plants, the round that begins at about that time paid
    /// half the time, and often after one that had not.
    /// </summary>
    private static readonly (int Operations, TimeSpan Time) Plateau = (100, TimeSpan.FromSeconds(5));

    public static TimeSpan Longest { get; } = TimeSpan.FromSeconds(60);

    /// <summary>Whether a shop is a plant. Equal parallel machines and nothing else are a benchmark's.</summary>
    public static bool Suits(Shop shop) => shop.HasAny(Shop.PlantRules | Constraints.ForbiddenChangeovers) && shop.Constraints != Constraints.Units;

    public static TimeSpan FirstEnd(Shop shop) => Clamped(LeastPerOperation * shop.Times.Length / (Growth * Growth));

    /// <summary>When the next round ends, or null if there is to be none.</summary>
    /// <param name="end">When the latest round ended.</param>
    /// <param name="before">The runs of the round before it, rank by rank, if there was one.</param>
    /// <param name="latest">Its own.</param>
    public static TimeSpan? NextEnd(TimeSpan end, IReadOnlyList<Run> before, IReadOnlyList<Run> latest) =>
        end < Longest && (before.Count == 0 || IsEarly(end, latest[0].Shop) || Paid(before, latest)) ? Clamped(Growth * end) : null;

    private static bool IsEarly(TimeSpan end, Shop shop) =>
        end < LeastPerOperation * shop.Times.Length || (shop.Operations > Plateau.Operations && end < Plateau.Time);

    /// <summary>Whether the first rank that is not proved has gained clearly.</summary>
    private static bool Paid(IReadOnlyList<Run> before, IReadOnlyList<Run> latest) =>
        before.Zip(latest).FirstOrDefault(rank => !Outcome.IsProved(rank.First)) is ({ } first, { } second) && IsClear(first.Best!.Value, second.Best!.Value);

    public static bool WasImproving(Run run)
    {
        IEnumerable<long> earlier = run.Improvements.Where(each => each.Elapsed <= (1 - LastShare) * run.SearchTime).Select(each => each.Value);
        return IsClear(earlier.LastOrDefault(RankObjective.Broken), run.Best!.Value);
    }

    /// <summary>A plan that breaks a limit is measured by how far it does.</summary>
    private static bool IsClear(long before, long after) =>
        after < before && before - after >= ClearGain * Math.Abs(before - (before >= RankObjective.Broken ? RankObjective.Broken : 0));

    /// <summary>A round that would leave less time than it takes runs to the end.</summary>
    private static TimeSpan Clamped(TimeSpan end) => end < LeastRound ? LeastRound : 2 * end > Longest ? Longest : end;
}
