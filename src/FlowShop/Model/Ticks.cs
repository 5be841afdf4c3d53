using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>Arithmetic on times for inner loops.</summary>
internal static class Ticks
{
    /// <summary>The maximum without a branch, which the JIT would leave in a loop and the processor would mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Larger(long left, long right)
    {
        long excess = left - right;
        return left - (excess & (excess >> 63));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Smaller(long left, long right) => left + right - Larger(left, right);
}
