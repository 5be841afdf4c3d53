using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Vectors;

/// <summary>128-bit lanes: SSE and Arm.</summary>
internal readonly unsafe struct Lanes128<T>(Vector128<T> lanes) : ILanes<Lanes128<T>, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Vector128<T> lanes = lanes;

    public static int Count => Vector128<T>.Count;

    public static Lanes128<T> Indices => new(Vector128<T>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator *(Lanes128<T> left, Lanes128<T> right) => new(left.lanes * right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator &(Lanes128<T> left, Lanes128<T> right) => new(left.lanes & right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator |(Lanes128<T> left, Lanes128<T> right) => new(left.lanes | right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator >>>(Lanes128<T> value, int bits) => new(value.lanes >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Broadcast(T value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Load(T* source) => new(Vector128.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes128<T> value, T* destination) => value.lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Add(Lanes128<T> left, Lanes128<T> right) =>
        new(sizeof(T) == 2 ? Vector128.AddSaturate(left.lanes, right.lanes) : left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Excess(Lanes128<T> left, Lanes128<T> right) =>
        new(sizeof(T) == 2 ? Vector128.SubtractSaturate(left.lanes, right.lanes) : Vector128.Max(left.lanes, right.lanes) - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Max(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Max(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Min(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Min(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Without(Lanes128<T> value, Lanes128<T> mask) => new(Vector128.AndNot(value.lanes, mask.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Select(Lanes128<T> mask, Lanes128<T> whereSet, Lanes128<T> elsewhere) =>
        new(Vector128.ConditionalSelect(mask.lanes, whereSet.lanes, elsewhere.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Equal(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Equals(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> IfEqual(Lanes128<T> left, Lanes128<T> right, Lanes128<T> whereEqual, Lanes128<T> elsewhere) =>
        new(Vector128.ConditionalSelect(Vector128.Equals(left.lanes, right.lanes), whereEqual.lanes, elsewhere.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Greater(Lanes128<T> left, Lanes128<T> right) =>
        new(sizeof(T) == 2
            ? Vector128.GreaterThan(left.lanes.AsInt16(), right.lanes.AsInt16()).As<short, T>()
            : Vector128.GreaterThan(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> IfGreater(Lanes128<T> left, Lanes128<T> right, Lanes128<T> whereGreater, Lanes128<T> elsewhere) =>
        new(Vector128.ConditionalSelect(Vector128.GreaterThan(left.lanes, right.lanes), whereGreater.lanes, elsewhere.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyGreater(Lanes128<T> left, Lanes128<T> right) => Vector128.GreaterThanAny(left.lanes, right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Lanes128<T> mask) => mask.lanes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> LoadWidened<TNarrow>(TNarrow* source)
        where TNarrow : unmanaged, IBinaryInteger<TNarrow> => new(
        sizeof(TNarrow) == sizeof(T) ? Vector128.Load((T*)source)
        : sizeof(TNarrow) == 4 ? Vector128.WidenLower(Vector128.CreateScalarUnsafe(*(long*)source).AsInt32()).As<long, T>()
        : sizeof(T) == 4 ? Vector128.WidenLower(Vector128.CreateScalarUnsafe(*(long*)source).AsUInt16()).As<uint, T>()
        : Vector128.WidenLower(Vector128.WidenLower(Vector128.CreateScalarUnsafe(*(int*)source).AsUInt16())).As<ulong, T>());

    // A byte index of 16 gives 0, so each shuffle is a shift by 8, 4 or 2 bytes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> PrefixMax(Lanes128<T> value)
    {
        Vector128<T> all = value.lanes;
        all = Vector128.Max(all, Vector128.Shuffle(all.AsByte(), Vector128.Create((byte)16, 16, 16, 16, 16, 16, 16, 16, 0, 1, 2, 3, 4, 5, 6, 7)).As<byte, T>());
        if (sizeof(T) <= 4)
        {
            all = Vector128.Max(
                all, Vector128.Shuffle(all.AsByte(), Vector128.Create((byte)16, 16, 16, 16, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)).As<byte, T>());
        }

        if (sizeof(T) == 2)
        {
            all = Vector128.Max(
                all, Vector128.Shuffle(all.AsByte(), Vector128.Create((byte)16, 16, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13)).As<byte, T>());
        }

        return new(all);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> SuffixMax(Lanes128<T> value)
    {
        Vector128<T> all = value.lanes;
        all = Vector128.Max(
            all, Vector128.Shuffle(all.AsByte(), Vector128.Create((byte)8, 9, 10, 11, 12, 13, 14, 15, 16, 16, 16, 16, 16, 16, 16, 16)).As<byte, T>());
        if (sizeof(T) <= 4)
        {
            all = Vector128.Max(
                all, Vector128.Shuffle(all.AsByte(), Vector128.Create((byte)4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 16, 16, 16)).As<byte, T>());
        }

        if (sizeof(T) == 2)
        {
            all = Vector128.Max(
                all, Vector128.Shuffle(all.AsByte(), Vector128.Create((byte)2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 16)).As<byte, T>());
        }

        return new(all);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> BroadcastFirst(Lanes128<T> value) => Broadcast(value.lanes.ToScalar());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> BroadcastLast(Lanes128<T> value) => new(
        sizeof(T) == 2 ? Vector128.Shuffle(value.lanes.AsUInt16(), Vector128.Create((ushort)7)).As<ushort, T>()
        : sizeof(T) == 4 ? Vector128.Shuffle(value.lanes.AsInt32(), Vector128.Create(3)).As<int, T>()
        : Vector128.Shuffle(value.lanes.AsInt64(), Vector128.Create(1L)).As<long, T>());
}
