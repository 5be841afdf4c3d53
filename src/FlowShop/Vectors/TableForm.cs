using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FlowShop.Vectors;

/// <summary>How a set of <see cref="LaneTable"/>s is kept. With AVX2, a shuffle of bytes takes twice the entries of a 32-bit one, and is faster.</summary>
/// <param name="Length">The most entries of any.</param>
/// <param name="InBytes">Whether each entry is a byte, in place of a value of the lane type.</param>
internal readonly unsafe record struct TableForm(int Length, bool InBytes)
{
    /// <summary>Past this, the indices of a shuffle of bytes would wrap around.</summary>
    private const int MostBytes = 128;

    /// <summary>Whether these lanes can read tables of bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool ReadsBytes<TLanes, T>()
        where TLanes : unmanaged
        where T : unmanaged => sizeof(T) == 4 && sizeof(TLanes) == 32 && Avx2.IsSupported;

    public static TableForm For(int length, long largest, bool readsBytes) => new(length, readsBytes && length <= MostBytes && largest <= byte.MaxValue);

    public void Set<T>(T* table, int index, long value)
        where T : unmanaged
    {
        if (InBytes)
        {
            ((byte*)table)[index] = (byte)value;
        }
        else
        {
            table[index] = Lane.From<T>(value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes At<TLanes, T>(T* table, TLanes indices)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        if (!ReadsBytes<TLanes, T>() || !InBytes)
        {
            return LaneTable.At(table, Length, indices);
        }

        // A shuffle gives 0 for an index with its top bit set, and the lift sets that for all but the sixteen entries at hand.
        Vector256<byte> at = (Unsafe.BitCast<TLanes, Vector256<int>>(indices) | Vector256.Create(~0xFF)).AsByte(), lift = Vector256.Create((byte)0x70);
        Vector256<byte> found = Avx2.Shuffle(Avx2.BroadcastVector128ToVector256((byte*)table), Avx2.AddSaturate(at, lift));
        for (nint first = 16; first < Length; first += 16)
        {
            at -= Vector256.Create((byte)16);
            found |= Avx2.Shuffle(Avx2.BroadcastVector128ToVector256((byte*)table + first), Avx2.AddSaturate(at, lift));
        }

        return Unsafe.BitCast<Vector256<byte>, TLanes>(found);
    }
}
