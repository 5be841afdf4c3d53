using System.Runtime.CompilerServices;

namespace FlowShop.Vectors;

/// <summary>Conversions between ticks and a lane type. They compile to a move, and cost the JIT less than generic maths does.</summary>
internal static unsafe class Lane
{
    /// <summary>The most lanes in any vector.</summary>
    public const int MostLanes = 32;

    /// <summary>Truncates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T From<T>(long value)
        where T : unmanaged =>
        sizeof(T) == 2 ? Unsafe.BitCast<ushort, T>((ushort)value) : sizeof(T) == 4 ? Unsafe.BitCast<int, T>((int)value) : Unsafe.BitCast<long, T>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ToLong<T>(T value)
        where T : unmanaged =>
        sizeof(T) == 2 ? Unsafe.BitCast<T, ushort>(value) : sizeof(T) == 4 ? Unsafe.BitCast<T, int>(value) : Unsafe.BitCast<T, long>(value);

    /// <summary>The least multiple of <see cref="MostLanes"/> that is at least the count.</summary>
    public static int RoundUp(int count) => (count + MostLanes - 1) & -MostLanes;
}
