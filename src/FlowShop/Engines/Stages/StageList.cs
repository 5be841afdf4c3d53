using System.Runtime.CompilerServices;

namespace FlowShop.Engines.Stages;

/// <summary>The list of a stage of identical machines, timed in either direction: each job takes the machine that is free first.</summary>
internal sealed class StageList(Stage stage)
{
    public Stage Stage => stage;

    public int[] Jobs { get; } = new int[stage.Times.Length];

    /// <summary>By job.</summary>
    public long[] Ends { get; } = new long[stage.Times.Length];

    /// <summary>By job, when its machine was free for it.</summary>
    public long[] Freed { get; } = new long[stage.Times.Length];

    /// <summary>When the machines are free, ascending.</summary>
    public long[] Free { get; } = new long[stage.Units];

    /// <summary>Replaces the first of some ascending times with one that is no less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Replace(Span<long> free, long time)
    {
        for (int unit = 1; unit < free.Length; unit++)
        {
            long later = Ticks.Larger(free[unit], time);
            free[unit - 1] = free[unit] + time - later;
            time = later;
        }

        free[^1] = time;
    }

    public void Time(long[] heads)
    {
        Array.Clear(Free);
        foreach (int job in Jobs)
        {
            Place(job, heads[job]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Place(int job, long head)
    {
        long end = Ends[job] = Ticks.Larger(Freed[job] = Free[0], head) + stage.Times[job];
        Replace(Free, end);
        return end;
    }

    /// <summary>Turns a copy of the list into that for the other direction, the latest end first, which never lengthens the schedule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TurnRound(int[] jobs)
    {
        long[] ends = Ends;
        for (int position = 1; position < jobs.Length; position++)
        {
            (int job, int place) = (jobs[position], position);
            for (; place > 0 && ends[jobs[place - 1]] > ends[job]; place--)
            {
                jobs[place] = jobs[place - 1];
            }

            jobs[place] = job;
        }

        jobs.AsSpan().Reverse();
    }
}
