using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.Makespan;

/// <summary>Finds the least of a row of values that are not negative, and chooses among its ties in position order.</summary>
internal static unsafe class Least<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>The values, with the type's ceiling in the mask's lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes RuleOut(TLanes values, TLanes mask) => sizeof(T) == 2 ? values | mask : TLanes.Select(mask, TLanes.Broadcast(T.MaxValue), values);

    /// <summary>The mask of the lanes from this one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes LanesFrom(nint lane) => TLanes.Greater(TLanes.Indices, TLanes.Broadcast(Lane.From<T>(Math.Min(lane, Lane.MostLanes) - 1)));

    /// <summary>The least value from <paramref name="first"/> up to <paramref name="end"/>; the ceiling if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Value(T* row, int first, int end)
    {
        TLanes ceiling = TLanes.Broadcast(T.MaxValue), least = ceiling;
        for (nint column = first; column < end; column += TLanes.Count)
        {
            least = TLanes.Min(least, RuleOut(TLanes.Load(row + column), LanesFrom(end - column)));
        }

        TLanes spread = ceiling - TLanes.SuffixMax(ceiling - least);
        return *(T*)&spread;
    }

    /// <summary>A position that holds the value, by a first or random choice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Position(T* row, int first, int end, T value, in Choice choice)
    {
        TLanes wanted = TLanes.Broadcast(value);
        int ties = 0;
        for (int column = first; choice.Ties == TieBreak.Random && column < end; column += TLanes.Count)
        {
            ties += BitOperations.PopCount(Matches(row, column, end, wanted));
        }

        for (int column = first, skip = choice.Among(ties); ; column += TLanes.Count)
        {
            for (uint matches = Matches(row, column, end, wanted); matches != 0; matches &= matches - 1)
            {
                if (skip-- == 0)
                {
                    return column + BitOperations.TrailingZeroCount(matches);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Matches(T* row, int column, int end, TLanes wanted) =>
        TLanes.Bits(TLanes.Equal(TLanes.Load(row + column), wanted)) & (uint)((1UL << Math.Min(end - column, Lane.MostLanes)) - 1);
}
