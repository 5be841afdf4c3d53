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

    /// <summary>The same for tables of 512-bit vectors.</summary>
    private const int MostShuffledWide = 20;

    /// <summary>A padded table of these values.</summary>
    public static AlignedBuffer<T> Of<T>(long[] values)
        where T : unmanaged
    {
        var table = new AlignedBuffer<T>(values.Length + Padding);
        for (int index = 0; index < values.Length; index++)
        {
            table.Start[index] = Lane.From<T>(values[index]);
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SkipLocalsInit]
    public static TLanes At<TLanes, T>(T* table, int length, TLanes indices)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        if (sizeof(T) == 2 && sizeof(TLanes) == 64 && Avx512BW.IsSupported && length <= 32 * MostShuffledWide)
        {
            Vector512<ushort> at = Unsafe.BitCast<TLanes, Vector512<ushort>>(indices), found = Vector512.Load((ushort*)table);
            found = length <= 32 ? Avx512BW.PermuteVar32x16(found, at) : Avx512BW.PermuteVar32x16x2(found, at, Vector512.Load((ushort*)table + 32));
            for (int first = 64; first < length; first += 64)
            {
                Vector512<ushort> next = Avx512BW.PermuteVar32x16x2(Vector512.Load((ushort*)table + first), at, Vector512.Load((ushort*)table + first + 32));
                found = Vector512.ConditionalSelect(Vector512.LessThan(at, Vector512.Create((ushort)first)), found, next);
            }

            return Unsafe.BitCast<Vector512<ushort>, TLanes>(found);
        }

        if (sizeof(T) == 4 && sizeof(TLanes) == 64 && Avx512F.IsSupported && length <= 16 * MostShuffledWide)
        {
            Vector512<int> at = Unsafe.BitCast<TLanes, Vector512<int>>(indices);
            Vector512<int> found = Avx512F.PermuteVar16x32x2(Vector512.Load((int*)table), at, Vector512.Load((int*)table + 16));
            for (int first = 32; first < length; first += 32)
            {
                Vector512<int> next = Avx512F.PermuteVar16x32x2(Vector512.Load((int*)table + first), at, Vector512.Load((int*)table + first + 16));
                found = Vector512.ConditionalSelect(Vector512.LessThan(at, Vector512.Create(first)), found, next);
            }

            return Unsafe.BitCast<Vector512<int>, TLanes>(found);
        }

        if (sizeof(T) == 2 && sizeof(TLanes) == 32 && Avx2.IsSupported && length <= 8 * MostShuffledWide)
        {
            // Each half shuffles eight entries at a time, as pairs of bytes.
            Vector256<short> at = Unsafe.BitCast<TLanes, Vector256<short>>(indices);
            Vector256<byte> pairs = (((at & Vector256.Create((short)7)) * 0x0202) + Vector256.Create((short)0x0100)).AsByte(), found = default;
            for (int first = 0; first < length; first += 8, at -= Vector256.Create((short)8))
            {
                found = Avx2.BlendVariable(Avx2.Shuffle(Avx2.BroadcastVector128ToVector256((byte*)(table + first)), pairs), found, (at >> 15).AsByte());
            }

            return Unsafe.BitCast<Vector256<byte>, TLanes>(found);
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
