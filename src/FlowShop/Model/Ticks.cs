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

    /// <summary>1 if a time is at or past a mark, and else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Reaches(long time, long mark) => (int)((ulong)(mark - 1 - time) >> 63);
}
