using System.Numerics;

namespace FlowShop.Vectors;

/// <summary>
/// A vector of <typeparamref name="T"/>: <c>ushort</c>, <c>int</c> or <c>long</c>. A kernel is written once against this,
/// and the JIT compiles it for each width and lane type. A mask has all bits set in the lanes where it holds.
/// </summary>
internal unsafe interface ILanes<TSelf, T>
    where TSelf : unmanaged, ILanes<TSelf, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2 and so on.</summary>
    static abstract TSelf Indices { get; }

    /// <summary>Wraps around, as − and * do.</summary>
    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator >>>(TSelf value, int bits);

    static abstract TSelf Broadcast(T value);

    /// <summary>Needs no alignment.</summary>
    static abstract TSelf Load(T* source);

    /// <summary>Loads <see cref="Count"/> values of the same or a narrower lane type.</summary>
    static abstract TSelf LoadWidened<TNarrow>(TNarrow* source)
        where TNarrow : unmanaged, IBinaryInteger<TNarrow>;

    /// <summary>A sum of times. In 16 bits it sticks at the ceiling; wider types are only used where no sum can overflow.</summary>
    static abstract TSelf Add(TSelf left, TSelf right);

    /// <summary>max(0, left − right).</summary>
    static abstract TSelf Excess(TSelf left, TSelf right);

    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Min(TSelf left, TSelf right);

    /// <summary>The value, with 0 in the mask's lanes.</summary>
    static abstract TSelf Without(TSelf value, TSelf mask);

    static abstract TSelf Select(TSelf mask, TSelf whereSet, TSelf elsewhere);

    static abstract TSelf Equal(TSelf left, TSelf right);

    /// <summary>A selection by equality, whose mask can stay in a mask register.</summary>
    static abstract TSelf IfEqual(TSelf left, TSelf right, TSelf whereEqual, TSelf elsewhere);

    /// <summary>
    /// A signed comparison, in one instruction. In 16 bits it suits positions and machines, but not times: test those with
    /// <see cref="Excess"/>.
    /// </summary>
    static abstract TSelf Greater(TSelf left, TSelf right);

    /// <summary>A selection by <see cref="Greater"/>, whose mask can stay in a mask register. Only for signed lanes, as is <see cref="AnyGreater"/>.</summary>
    static abstract TSelf IfGreater(TSelf left, TSelf right, TSelf whereGreater, TSelf elsewhere);

    static abstract bool AnyGreater(TSelf left, TSelf right);

    /// <summary>The greatest of the lanes up to and including each one. No lane may be negative.</summary>
    static abstract TSelf PrefixMax(TSelf value);

    /// <summary>The greatest of the lanes from each one on. No lane may be negative.</summary>
    static abstract TSelf SuffixMax(TSelf value);

    static abstract TSelf BroadcastFirst(TSelf value);

    static abstract TSelf BroadcastLast(TSelf value);

    /// <summary>One bit per lane of a mask, the first lane lowest.</summary>
    static abstract uint Bits(TSelf mask);

    /// <summary>Needs no alignment.</summary>
    static abstract void Store(TSelf value, T* destination);
}
