using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FlowShop.Vectors;

internal enum VectorWidth
{
    Scalar,
    Bits128,
    Bits256,
    Bits512,
}

/// <summary>The integer type of a lane: <c>ushort</c>, <c>int</c> or <c>long</c>.</summary>
internal enum LaneType
{
    Bits16,
    Bits32,
    Bits64,
}

/// <summary>Makes a kernel once its vector and lane types are known.</summary>
internal interface IKernelMaker<out TKernel>
{
    TKernel Make<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>;
}

/// <summary>The one place where a width and a lane type become type arguments.</summary>
internal static class VectorWidths
{
    /// <summary>The widest that the runtime accelerates. On processors that slow down under 512-bit work, the runtime says 256.</summary>
    public static VectorWidth Best =>
        Vector512.IsHardwareAccelerated ? VectorWidth.Bits512
        : Avx2.IsSupported ? VectorWidth.Bits256
        : Vector128.IsHardwareAccelerated ? VectorWidth.Bits128
        : VectorWidth.Scalar;

    /// <summary>The widest that the processor has. A kernel that is bound by its count of instructions gains from it even where the clock slows.</summary>
    public static VectorWidth Widest => Avx512BW.IsSupported ? VectorWidth.Bits512 : Best;

    /// <summary>The widths that can run here, in hardware or emulated.</summary>
    public static IEnumerable<VectorWidth> Runnable => Enum.GetValues<VectorWidth>().Where(width => width != VectorWidth.Bits256 || Avx2.IsSupported);

    /// <summary>The narrowest type whose ceiling is above every value from 0 to this one.</summary>
    public static LaneType TypeFor(double largest) => largest < ushort.MaxValue ? LaneType.Bits16 : largest < int.MaxValue ? LaneType.Bits32 : LaneType.Bits64;

    public static TKernel Make<TKernel>(this VectorWidth width, LaneType type, IKernelMaker<TKernel> maker) => type switch
    {
        LaneType.Bits16 => Make<TKernel, ushort>(width, maker),
        LaneType.Bits32 => Make<TKernel, int>(width, maker),
        _ => Make<TKernel, long>(width, maker),
    };

    private static TKernel Make<TKernel, T>(VectorWidth width, IKernelMaker<TKernel> maker)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => width switch
        {
            VectorWidth.Bits512 => maker.Make<Lanes512<T>, T>(),
            VectorWidth.Bits256 => maker.Make<Lanes256<T>, T>(),
            VectorWidth.Bits128 => maker.Make<Lanes128<T>, T>(),
            _ => maker.Make<Lanes1<T>, T>(),
        };
}
