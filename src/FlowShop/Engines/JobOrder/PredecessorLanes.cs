using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>The times, in every lane, of the jobs that others wait for. A lane runs such a job before those others, so nothing is ever cleared.</summary>
internal sealed unsafe class PredecessorLanes<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Plant plant;
    private readonly int?[] awaited, followed;
    private readonly int machines;

    // By awaited job, its completion. By followed job, its end on each machine, and then its factory.
    private readonly AlignedBuffer<TLanes> completions, ends;

    public PredecessorLanes(PlantSetting setting, PlantTables<T> tables)
    {
        (plant, machines, GeneralTiming front) = (setting.Run.Shop.Plant, setting.Run.Shop.Machines, setting.Front);
        (awaited, followed) = (tables.Awaited, tables.Followed);
        (completions, ends) = (new(awaited.Max() + 1 ?? 0), new((followed.Max() + 1 ?? 0) * (machines + 1)));
        TLanes all = All(-1);
        for (int job = 0; job < awaited.Length; job++)
        {
            Complete(job, all, All(Math.Max(0, setting.Frozen.Front.Factories[job])), All(front.Completion(job)));
            for (int machine = 0, cell = setting.Run.Shop.Cell(job, 0); followed[job] is not null && machine < machines; machine++, cell++)
            {
                End(job, machine, all, All(front.SeatOf(cell) == StationTicks.None ? 0 : front.End(cell)));
            }
        }
    }

    /// <summary>When the jobs that this one comes after are complete.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Ready(int job)
    {
        TLanes ready = default;
        foreach (int other in plant.After[job])
        {
            ready = TLanes.Max(ready, completions.Start[awaited[other].GetValueOrDefault()]);
        }

        return ready;
    }

    /// <summary>When the jobs that this one stays behind have ended on a machine of a factory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Ahead(int job, int factory, int machine)
    {
        TLanes ahead = default;
        foreach (int other in plant.Behind[job])
        {
            TLanes* own = EndsOf(other);
            ahead = TLanes.Max(ahead, own[machine] & TLanes.Equal(own[machines], All(factory)));
        }

        return ahead;
    }

    /// <summary>Notes when a job ends on a machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(int job, int machine, TLanes mask, TLanes end)
    {
        if (followed[job] is not null)
        {
            EndsOf(job)[machine] = TLanes.Select(mask, end, EndsOf(job)[machine]);
        }
    }

    /// <summary>Notes where a job ran, and when it was complete.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Complete(int job, TLanes mask, TLanes factory, TLanes completion)
    {
        if (awaited[job] is int number)
        {
            completions.Start[number] = TLanes.Select(mask, completion, completions.Start[number]);
        }

        End(job, machines, mask, factory);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes All(long ticks) => TLanes.Broadcast(Lane.From<T>(ticks));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes* EndsOf(int job) => ends.Start + (followed[job].GetValueOrDefault() * (machines + 1));
}
