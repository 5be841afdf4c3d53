using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Sequences;

/// <summary>
/// A calendar's two questions, each in one look-up, for the span of a plan. Within most short stretches the machine stays open or stays
/// closed, and the answer is an offset or a constant. For the other stretches, and past the span, the calendar itself answers.
/// </summary>
internal readonly unsafe struct QuickHours
{
    /// <summary>Few enough for the tables to stay in the cache, and far more than a plan of weeks has shifts.</summary>
    private const int Stretches = 2048;

    private const int Mixed = int.MinValue;

    private readonly Openings? hours;

    // By stretch of the wall: the closed time so far, or where it is closed the complement of the open time. By stretch of open time: the closed time.
    private readonly AlignedBuffer<int> byWall = new(Stretches), byWork = new(Stretches);
    private readonly int shift;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public QuickHours(Openings? hours, long span)
    {
        this.hours = hours;
        shift = hours is null ? 52 : 1 + (int)long.Log2(span / Stretches);
        long allWork = AskWorkAt(hours, span);
        for (int index = 0; hours is not null && index < Stretches; index++)
        {
            long first = (long)index << shift, length = (1L << shift) - 1;
            long work = hours.WorkAt(first), worked = hours.WorkAt(first + length) - work;
            byWall.Start[index] = worked == length ? Small(first - work) : worked == 0 ? Small(~work) : Mixed;
            byWork.Start[index] = first + length > allWork || hours.StartAt(first + length) - hours.StartAt(first) != length
                ? Mixed
                : Small(hours.StartAt(first) - first);
        }
    }

    /// <inheritdoc cref="Openings.WorkAt"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkAt(long time)
    {
        ulong index = (ulong)time >> shift;
        if (index >= Stretches || byWall.Start[index] == Mixed)
        {
            return AskWorkAt(hours, time);
        }

        long entry = byWall.Start[index], closed = entry >> 63;
        return (time & ~closed) - entry + closed;
    }

    /// <inheritdoc cref="Openings.StartAt"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long StartAt(long work)
    {
        ulong index = (ulong)work >> shift;
        return index >= Stretches || byWork.Start[index] == Mixed ? AskStartAt(hours, work) : work + byWork.Start[index];
    }

    private static int Small(long entry) => entry == (int)entry ? (int)entry : Mixed;

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static long AskWorkAt(Openings? hours, long time) => hours?.WorkAt(time) ?? time;

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static long AskStartAt(Openings? hours, long work) => hours?.StartAt(work) ?? work;
}
