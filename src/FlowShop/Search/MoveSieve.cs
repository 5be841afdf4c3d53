using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>
/// Drawing a move costs far less than pricing it, so this drops most moves of the sorts that have lately achieved little. A sort is how many
/// batches a move adds, how many jobs it takes, how far, and whether it is an exchange. A move that passes counts by how much it changes
/// the score and the order. Counting each alike would favour small moves, which pass often and lead nowhere.
/// </summary>
internal sealed class MoveSieve(Rng rng)
{
    private const int Additions = 5, Lengths = 4, Distances = 8, Sorts = Additions * Lengths * Distances * 2;

    // Fitted on generated weeks: the moves between two reviews, what is remembered at each, and the least share of a sort that is kept.
    private const int Period = 8192;
    private const double Memory = 0.99, LeastShare = 0.05;

    // The greatest change that counts, in temperatures, and the reward that a sort is believed to have before its first.
    private const double MostChange = 5, FirstReward = 50;

    private readonly double[] tries = new double[Sorts], rewards = new double[Sorts];

    // By sort, the share that is dropped, of all unsigned numbers.
    private readonly uint[] dropped = new uint[Sorts];
    private int kept;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Keeps(in Move move, int addedBatches)
    {
        int sort = SortOf(move, addedBatches);
        if ((uint)rng.NextBits() < dropped[sort])
        {
            return false;
        }

        tries[sort]++;
        if (++kept == Period)
        {
            Review();
        }

        return true;
    }

    /// <summary>Takes note of a move that passed, and changed the score by so many temperatures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reward(in Move move, int addedBatches, double change)
    {
        (double one, double other, double between) = (move.FirstEnd - move.First, move.SecondEnd - move.Second, move.Second - move.FirstEnd);
        double reversedPairs = (one * other) + ((one + other) * between);
        rewards[SortOf(move, addedBatches)] += (change < MostChange ? change : MostChange) * Math.Sqrt(reversedPairs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SortOf(in Move move, int addedBatches)
    {
        (int one, int other) = (move.FirstEnd - move.First, move.SecondEnd - move.Second);
        (int shorter, int longer) = (Math.Min(one, other), Math.Max(one, other));
        int addition = Math.Clamp(addedBatches + 1, 0, Additions - 1), length = Math.Min(Lengths - 1, BitOperations.Log2((uint)longer));
        int distance = Math.Min(Distances - 1, BitOperations.Log2((uint)(move.Second - move.FirstEnd + shorter)));
        return (2 * ((((addition * Lengths) + length) * Distances) + distance)) + Math.Min(1, shorter);
    }

    /// <summary>A sort below the mean reward keeps the root of its share of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Review()
    {
        double allTries = 0, allRewards = FirstReward;
        for (int sort = 0; sort < Sorts; sort++)
        {
            allTries += tries[sort] *= Memory;
            allRewards += rewards[sort] *= Memory;
        }

        double mean = allRewards / allTries;
        for (int sort = 0; sort < Sorts; sort++)
        {
            double share = Math.Sqrt((rewards[sort] + FirstReward) / ((mean * tries[sort]) + FirstReward));
            dropped[sort] = (uint)(uint.MaxValue * (1 - Math.Clamp(share, LeastShare, 1)));
        }

        kept = 0;
    }
}
