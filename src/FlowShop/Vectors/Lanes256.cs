using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FlowShop.Vectors;

/// <summary>256-bit lanes. They need AVX2, whose byte shifts and shuffles work within each 128-bit half.</summary>
internal readonly unsafe struct Lanes256<T>(Vector256<T> lanes) : ILanes<Lanes256<T>, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Vector256<T> lanes = lanes;

    public static int Count => Vector256<T>.Count;

    public static Lanes256<T> Indices => new(Vector256<T>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator -(Lanes256<T> left, Lanes256<T> right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator *(Lanes256<T> left, Lanes256<T> right) => new(left.lanes * right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator &(Lanes256<T> left, Lanes256<T> right) => new(left.lanes & right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator |(Lanes256<T> left, Lanes256<T> right) => new(left.lanes | right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator >>>(Lanes256<T> value, int bits) => new(value.lanes >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Broadcast(T value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Load(T* source) => new(Vector256.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes256<T> value, T* destination) => value.lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Add(Lanes256<T> left, Lanes256<T> right) =>
        new(sizeof(T) == 2 ? Vector256.AddSaturate(left.lanes, right.lanes) : left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Excess(Lanes256<T> left, Lanes256<T> right) =>
        new(sizeof(T) == 2 ? Vector256.SubtractSaturate(left.lanes, right.lanes) : Vector256.Max(left.lanes, right.lanes) - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Max(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Max(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Min(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Min(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Without(Lanes256<T> value, Lanes256<T> mask) => new(Vector256.AndNot(value.lanes, mask.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Select(Lanes256<T> mask, Lanes256<T> whereSet, Lanes256<T> elsewhere) =>
        new(Vector256.ConditionalSelect(mask.lanes, whereSet.lanes, elsewhere.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Equal(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Equals(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> IfEqual(Lanes256<T> left, Lanes256<T> right, Lanes256<T> whereEqual, Lanes256<T> elsewhere) =>
        new(Vector256.ConditionalSelect(Vector256.Equals(left.lanes, right.lanes), whereEqual.lanes, elsewhere.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Greater(Lanes256<T> left, Lanes256<T> right) =>
        new(sizeof(T) == 2
            ? Vector256.GreaterThan(left.lanes.AsInt16(), right.lanes.AsInt16()).As<short, T>()
            : Vector256.GreaterThan(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> IfGreater(Lanes256<T> left, Lanes256<T> right, Lanes256<T> whereGreater, Lanes256<T> elsewhere) =>
        new(Vector256.ConditionalSelect(Vector256.GreaterThan(left.lanes, right.lanes), whereGreater.lanes, elsewhere.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyGreater(Lanes256<T> left, Lanes256<T> right) => Vector256.GreaterThanAny(left.lanes, right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Lanes256<T> mask) => mask.lanes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> LoadWidened<TNarrow>(TNarrow* source)
        where TNarrow : unmanaged, IBinaryInteger<TNarrow> => new(
        sizeof(TNarrow) == sizeof(T) ? Vector256.Load((T*)source)
        : sizeof(TNarrow) == 4 ? Avx2.ConvertToVector256Int64((int*)source).As<long, T>()
        : sizeof(T) == 4 ? Avx2.ConvertToVector256Int32((ushort*)source).As<int, T>()
        : Avx2.ConvertToVector256Int64((ushort*)source).As<long, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> PrefixMax(Lanes256<T> value)
    {
        Vector256<T> all = value.lanes;
        all = Vector256.Max(all, Avx2.ShiftLeftLogical128BitLane(all.AsByte(), 8).As<byte, T>());
        if (sizeof(T) <= 4)
        {
            all = Vector256.Max(all, Avx2.ShiftLeftLogical128BitLane(all.AsByte(), 4).As<byte, T>());
        }

        if (sizeof(T) == 2)
        {
            all = Vector256.Max(all, Avx2.ShiftLeftLogical128BitLane(all.AsByte(), 2).As<byte, T>());
        }

        // 0x08 puts the lower half in the upper, and zeros in the lower.
        Vector256<byte> lasts = LastOfEachHalf(all);
        return new(Vector256.Max(all, Avx2.Permute2x128(lasts, lasts, 0x08).As<byte, T>()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> SuffixMax(Lanes256<T> value)
    {
        Vector256<T> all = value.lanes;
        all = Vector256.Max(all, Avx2.ShiftRightLogical128BitLane(all.AsByte(), 8).As<byte, T>());
        if (sizeof(T) <= 4)
        {
            all = Vector256.Max(all, Avx2.ShiftRightLogical128BitLane(all.AsByte(), 4).As<byte, T>());
        }

        if (sizeof(T) == 2)
        {
            all = Vector256.Max(all, Avx2.ShiftRightLogical128BitLane(all.AsByte(), 2).As<byte, T>());
        }

        return new(Vector256.Max(all, Avx2.Shuffle(all.AsByte().GetUpper().ToVector256(), FirstLaneBytes()).As<byte, T>()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> BroadcastFirst(Lanes256<T> value) => new(
        sizeof(T) == 2 ? Avx2.BroadcastScalarToVector256(value.lanes.GetLower().AsUInt16()).As<ushort, T>()
        : sizeof(T) == 4 ? Avx2.BroadcastScalarToVector256(value.lanes.GetLower().AsInt32()).As<int, T>()
        : Avx2.BroadcastScalarToVector256(value.lanes.GetLower().AsInt64()).As<long, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> BroadcastLast(Lanes256<T> value)
    {
        Vector256<byte> lasts = LastOfEachHalf(value.lanes);
        return new(Avx2.Permute2x128(lasts, lasts, 0x11).As<byte, T>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> FirstLaneBytes() =>
        sizeof(T) == 2 ? Vector256.Create((ushort)0x0100).AsByte() : sizeof(T) == 4
            ? Vector256.Create(0x03020100).AsByte()
            : Vector256.Create(0x0706050403020100).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> LastOfEachHalf(Vector256<T> all) => Avx2.Shuffle(
        all.AsByte(),
        sizeof(T) == 2 ? Vector256.Create((ushort)0x0F0E).AsByte() : sizeof(T) == 4
            ? Vector256.Create(0x0F0E0D0C).AsByte()
            : Vector256.Create(0x0F0E0D0C0B0A0908).AsByte());
}
