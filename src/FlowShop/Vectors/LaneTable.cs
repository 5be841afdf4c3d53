using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FlowShop.Vectors;

/// <summary>Looks up a different entry of one table in each lane.</summary>
internal static unsafe class LaneTable
{
    /// <summary>How many entries past its length a table must be readable.</summary>
    public const int Padding = 64;

    /// <summary>Up to this many vectors, shuffling a table's vectors beats loading its entries one by one.</summary>
    private const int MostShuffled = 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes At<TLanes, T>(T* table, int length, TLanes indices)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        if (sizeof(T) == 4 && sizeof(TLanes) == 64 && Avx512F.IsSupported && length <= 64)
        {
            Vector512<int> at = Unsafe.BitCast<TLanes, Vector512<int>>(indices);
            Vector512<int> found = Avx512F.PermuteVar16x32x2(Vector512.Load((int*)table), at, Vector512.Load((int*)table + 16));
            if (length > 32)
            {
                Vector512<int> upper = Avx512F.PermuteVar16x32x2(Vector512.Load((int*)table + 32), at, Vector512.Load((int*)table + 48));
                found = Vector512.ConditionalSelect(Vector512.GreaterThan(at, Vector512.Create(31)), upper, found);
            }

            return Unsafe.BitCast<Vector512<int>, TLanes>(found);
        }

        if (sizeof(T) == 4 && sizeof(TLanes) == 32 && Avx2.IsSupported && length <= 8 * MostShuffled)
        {
            Vector256<int> at = Unsafe.BitCast<TLanes, Vector256<int>>(indices), found = Avx2.PermuteVar8x32(Vector256.Load((int*)table), at);
            for (int first = 8; first < length; first += 8)
            {
                Vector256<int> next = Avx2.PermuteVar8x32(Vector256.Load((int*)table + first), at);
                found = Avx2.BlendVariable(next, found, Avx2.CompareGreaterThan(Vector256.Create(first), at));
            }

            return Unsafe.BitCast<Vector256<int>, TLanes>(found);
        }

        TLanes entries = indices;
        for (T* entry = (T*)&entries, end = entry + TLanes.Count; entry < end; entry++)
        {
            *entry = table[Lane.ToLong(*entry)];
        }

        return entries;
    }
}
