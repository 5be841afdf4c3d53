using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Vectors;

/// <summary>512-bit lanes: AVX-512. Only portable operations are used, so that tests run this code on any machine.</summary>
internal readonly unsafe struct Lanes512<T>(Vector512<T> lanes) : ILanes<Lanes512<T>, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Vector512<T> lanes = lanes;

    public static int Count => Vector512<T>.Count;

    public static Lanes512<T> Indices => new(Vector512<T>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator -(Lanes512<T> left, Lanes512<T> right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator *(Lanes512<T> left, Lanes512<T> right) => new(left.lanes * right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator &(Lanes512<T> left, Lanes512<T> right) => new(left.lanes & right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator |(Lanes512<T> left, Lanes512<T> right) => new(left.lanes | right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator >>>(Lanes512<T> value, int bits) => new(value.lanes >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Broadcast(T value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Load(T* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes512<T> value, T* destination) => value.lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Add(Lanes512<T> left, Lanes512<T> right) =>
        new(sizeof(T) == 2 ? Vector512.AddSaturate(left.lanes, right.lanes) : left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Excess(Lanes512<T> left, Lanes512<T> right) =>
        new(sizeof(T) == 2 ? Vector512.SubtractSaturate(left.lanes, right.lanes) : Vector512.Max(left.lanes, right.lanes) - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Max(Lanes512<T> left, Lanes512<T> right) => new(Vector512.Max(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Min(Lanes512<T> left, Lanes512<T> right) => new(Vector512.Min(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Without(Lanes512<T> value, Lanes512<T> mask) => new(Vector512.AndNot(value.lanes, mask.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Select(Lanes512<T> mask, Lanes512<T> whereSet, Lanes512<T> elsewhere) =>
        new(Vector512.ConditionalSelect(mask.lanes, whereSet.lanes, elsewhere.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Equal(Lanes512<T> left, Lanes512<T> right) => new(Vector512.Equals(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> IfEqual(Lanes512<T> left, Lanes512<T> right, Lanes512<T> whereEqual, Lanes512<T> elsewhere) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(left.lanes, right.lanes), whereEqual.lanes, elsewhere.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Greater(Lanes512<T> left, Lanes512<T> right) =>
        new(sizeof(T) == 2
            ? Vector512.GreaterThan(left.lanes.AsInt16(), right.lanes.AsInt16()).As<short, T>()
            : Vector512.GreaterThan(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> IfGreater(Lanes512<T> left, Lanes512<T> right, Lanes512<T> whereGreater, Lanes512<T> elsewhere) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(left.lanes, right.lanes), whereGreater.lanes, elsewhere.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyGreater(Lanes512<T> left, Lanes512<T> right) => Vector512.GreaterThanAny(left.lanes, right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Lanes512<T> mask) => (uint)mask.lanes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> LoadWidened<TNarrow>(TNarrow* source)
        where TNarrow : unmanaged, IBinaryInteger<TNarrow> => new(
        sizeof(TNarrow) == sizeof(T) ? Vector512.Load((T*)source)
        : sizeof(TNarrow) == 4 ? Vector512.WidenLower(Vector256.Load((int*)source).ToVector512Unsafe()).As<long, T>()
        : sizeof(T) == 4 ? Vector512.WidenLower(Vector256.Load((ushort*)source).ToVector512Unsafe()).As<uint, T>()
        : Vector512.WidenLower(Vector512.WidenLower(Vector128.Load((ushort*)source).ToVector256Unsafe().ToVector512Unsafe())).As<ulong, T>());

    // Clearing bit b of a lane's index, and setting those below it, finds the last lane of the block of 2^b before its own.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> PrefixMax(Lanes512<T> value)
    {
        Vector512<T> all = FromBlockBefore(FromBlockBefore(FromBlockBefore(value.lanes, 1), 2), 4);
        all = sizeof(T) <= 4 ? FromBlockBefore(all, 8) : all;
        return new(sizeof(T) == 2 ? FromBlockBefore(all, 16) : all);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> SuffixMax(Lanes512<T> value)
    {
        Vector512<T> all = FromBlockAfter(FromBlockAfter(FromBlockAfter(value.lanes, 1), 2), 4);
        all = sizeof(T) <= 4 ? FromBlockAfter(all, 8) : all;
        return new(sizeof(T) == 2 ? FromBlockAfter(all, 16) : all);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> BroadcastFirst(Lanes512<T> value) => new(Permute(value.lanes, Vector512<T>.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> BroadcastLast(Lanes512<T> value) => new(Permute(value.lanes, Constant(Count - 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> FromBlockBefore(Vector512<T> all, int block) =>
        Vector512.Max(all, Permute(all, Vector512.Min(Vector512<T>.Indices, Vector512.AndNot(Vector512<T>.Indices, Constant(block)) | Constant(block - 1))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> FromBlockAfter(Vector512<T> all, int block) =>
        Vector512.Max(all, Permute(all, Vector512.Max(Vector512<T>.Indices, Vector512.AndNot(Vector512<T>.Indices | Constant(block), Constant(block - 1)))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Constant(int value) => Vector512.Create(Lane.From<T>(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Permute(Vector512<T> all, Vector512<T> indices) =>
        sizeof(T) == 2 ? Vector512.ShuffleNative(all.AsUInt16(), indices.AsUInt16()).As<ushort, T>()
        : sizeof(T) == 4 ? Vector512.ShuffleNative(all.AsInt32(), indices.AsInt32()).As<int, T>()
        : Vector512.ShuffleNative(all.AsInt64(), indices.AsInt64()).As<long, T>();
}
