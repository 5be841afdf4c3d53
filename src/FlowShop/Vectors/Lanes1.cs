using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Vectors;

/// <summary>A single lane: the scalar fallback for machines without vector instructions.</summary>
internal readonly unsafe struct Lanes1<T>(T lane) : ILanes<Lanes1<T>, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly T lane = lane;

    public static int Count => 1;

    public static Lanes1<T> Indices => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> operator +(Lanes1<T> left, Lanes1<T> right) => new(left.lane + right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> operator -(Lanes1<T> left, Lanes1<T> right) => new(left.lane - right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> operator *(Lanes1<T> left, Lanes1<T> right) => new(left.lane * right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> operator &(Lanes1<T> left, Lanes1<T> right) => new(left.lane & right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> operator |(Lanes1<T> left, Lanes1<T> right) => new(left.lane | right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> operator >>>(Lanes1<T> value, int bits) => new(value.lane >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> Broadcast(T value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> Load(T* source) => new(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Lanes1<T> value, T* destination) => *destination = value.lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> LoadWidened<TNarrow>(TNarrow* source)
        where TNarrow : unmanaged, IBinaryInteger<TNarrow> => new(Lane.From<T>(Lane.ToLong(*source)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> Add(Lanes1<T> left, Lanes1<T> right) => new(sizeof(T) == 2 ? left.lane + T.Min(right.lane, ~left.lane) : left.lane + right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> Excess(Lanes1<T> left, Lanes1<T> right) => new(T.Max(left.lane, right.lane) - right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> Max(Lanes1<T> left, Lanes1<T> right) => new(T.Max(left.lane, right.lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> Min(Lanes1<T> left, Lanes1<T> right) => new(T.Min(left.lane, right.lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> Without(Lanes1<T> value, Lanes1<T> mask) => new(value.lane & ~mask.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> Select(Lanes1<T> mask, Lanes1<T> whereSet, Lanes1<T> elsewhere) => (whereSet & mask) | Without(elsewhere, mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> Equal(Lanes1<T> left, Lanes1<T> right) => new(left.lane == right.lane ? T.AllBitsSet : T.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> IfEqual(Lanes1<T> left, Lanes1<T> right, Lanes1<T> whereEqual, Lanes1<T> elsewhere) =>
        Select(Equal(left, right), whereEqual, elsewhere);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> Greater(Lanes1<T> left, Lanes1<T> right) =>
        new((sizeof(T) == 2 ? (short)Lane.ToLong(left.lane) > (short)Lane.ToLong(right.lane) : left.lane > right.lane) ? T.AllBitsSet : T.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1<T> IfGreater(Lanes1<T> left, Lanes1<T> right, Lanes1<T> whereGreater, Lanes1<T> elsewhere) =>
        Select(Greater(left, right), whereGreater, elsewhere);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyGreater(Lanes1<T> left, Lanes1<T> right) => Bits(Greater(left, right)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Lanes1<T> mask) => mask.lane == T.Zero ? 0u : 1u;

    public static Lanes1<T> PrefixMax(Lanes1<T> value) => value;

    public static Lanes1<T> SuffixMax(Lanes1<T> value) => value;

    public static Lanes1<T> BroadcastFirst(Lanes1<T> value) => value;

    public static Lanes1<T> BroadcastLast(Lanes1<T> value) => value;
}
