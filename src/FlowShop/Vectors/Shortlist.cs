using System.Runtime.CompilerServices;

namespace FlowShop.Vectors;

/// <summary>Keeps the least of many distinct keys in a buffer of twice as many, at a constant cost a key.</summary>
internal unsafe struct Shortlist(ulong* keys, int wanted)
{
    public readonly ulong* Keys => keys;

    public int Count { get; private set; }

    /// <summary>No key from this one on can be among the least.</summary>
    public ulong Threshold { get; private set; } = ulong.MaxValue;

    public readonly bool Dropped => Threshold != ulong.MaxValue;

    /// <summary>The upper half of a key, which sorts as the score does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Rank(double score)
    {
        int bits = BitConverter.SingleToInt32Bits((float)score);
        return (ulong)(uint)(bits ^ ((bits >> 31) | int.MinValue)) << 32;
    }

    /// <summary>A score above that of every key under the threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Limit()
    {
        int bits = (int)(Threshold >> 32) + 1;
        return Dropped ? BitConverter.Int32BitsToSingle(bits ^ ((~bits >> 31) | int.MinValue)) : double.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong key)
    {
        keys[Count] = key;
        Count += key < Threshold ? 1 : 0;
        if (Count == 2 * wanted)
        {
            Trim();
        }
    }

    /// <summary>Leaves the least keys, with the better half first, and the better half of that, down to the best.</summary>
    public void Finish()
    {
        if (Count > wanted)
        {
            Trim();
        }

        for (int count = Count; count > 1; count /= 2)
        {
            Select(keys, count, count / 2);
        }
    }

    /// <summary>Quickselect without branches on the keys: puts the key of that rank in its place, with the lesser ones before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Select(ulong* keys, int count, int rank)
    {
        for (ulong* first = keys, last = keys + count - 1; first < last;)
        {
            ulong* middle = first + ((last - first) / 2);
            ulong* chosen = (*first < *middle) == (*middle < *last) ? middle : (*middle < *first) == (*first < *last) ? first : last;
            ulong pivot = *chosen;
            *chosen = *last;
            ulong* split = first;
            for (ulong* next = first; next < last; next++)
            {
                ulong key = *next;
                *next = *split;
                *split = key;
                split += key < pivot ? 1 : 0;
            }

            *last = *split;
            *split = pivot;
            first = split <= keys + rank ? split + 1 : first;
            last = split >= keys + rank ? split - 1 : last;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Trim()
    {
        Select(keys, Count, wanted);
        (Count, Threshold) = (wanted, keys[wanted]);
    }
}
