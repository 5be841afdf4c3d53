using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>A plant in every lane, which runs <see cref="Step"/>s by the rules of the general timing.</summary>
internal sealed unsafe class PlantLine<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly PlantTables<T> tables;
    private readonly PlainJobsKernel<TLanes, T> stretch;
    private readonly BufferLanes<TLanes, T> buffers;
    private readonly AlignedBuffer<SeatLanes<TLanes, T>> seats, first, saved;
    private readonly TLanes laneBits = Step.LaneBits<TLanes, T>(), ceiling;
    private readonly Tally firstTally;
    private Tally tally, savedTally;

    public PlantLine(PlantSetting setting, PlantTables<T> tables, int mostSteps)
    {
        (this.tables, Shop shop, Plant plant, GeneralTiming front) = (tables, setting.Run.Shop, setting.Run.Shop.Plant, setting.Front);
        (seats, first, saved, ceiling) = (new(plant.Seats), new(plant.Seats), new(plant.Seats), All(setting.Ceiling));
        (var predecessors, buffers) = (new PredecessorLanes<TLanes, T>(setting, tables), new(shop));
        (stretch, Route) = (new(shop, tables, predecessors, seats.Start, mostSteps), new(setting, tables, predecessors, buffers, seats.Start));
        (int[] lastJobs, long[] lastEnds, long changeovers) = ([.. plant.LastJob], [.. plant.LastEnd], 0);
        foreach (int cell in front.Cells)
        {
            (lastJobs[front.SeatOf(cell)], lastEnds[front.SeatOf(cell)]) = (shop.JobOf(cell), front.End(cell));
            changeovers += front.SetupBefore(cell);
        }

        firstTally = new() { Changeovers = All(changeovers), Breach = All(Math.Min(front.Breach, setting.Ceiling)) };
        for (int seat = 0; seat < plant.Seats; seat++)
        {
            (StationTicks station, int? last) = (plant.StationOf(seat), lastJobs[seat] == StationTicks.None ? null : lastJobs[seat]);
            long free = station.WorkAt(Math.Min(station.ReadyAt(lastJobs[seat], lastEnds[seat], setup: 0), setting.Ceiling));
            first.Start[seat] = new()
            {
                Free = All(free),
                Last = All(station.Setups is not { } table ? 0 : last is int job ? table.ClassOf[job] : table.Classes),
                Hours = new(tables.Closures(seat % plant.Stations.Length), station.Pauses),
                MinIdle = Lane.From<T>(station.MinIdle),
                MinWait = Lane.From<T>(shop.MinWait[station.Source.Machine]),
            };
            first.Start[seat].Hours.Advance(All(free));
        }
    }

    public JobRoute<TLanes, T> Route { get; }

    /// <summary>The time of all changeovers so far.</summary>
    public TLanes Changeovers => tally.Changeovers;

    /// <summary>By how much waits are too long, up to the ceiling.</summary>
    public TLanes Breach => tally.Breach;

    /// <summary>One bit for each lane that has reached the ceiling, and so is not timed truly.</summary>
    public uint Lost => ~TLanes.Bits(TLanes.Greater(ceiling, tally.Latest));

    /// <summary>Puts every lane behind the past and the held operations.</summary>
    public void Reset()
    {
        first.Span.CopyTo(seats.Span);
        buffers.Reset();
        tally = firstTally;
    }

    public void Save()
    {
        seats.Span.CopyTo(saved.Span);
        buffers.Save();
        savedTally = tally;
    }

    public void Restore()
    {
        saved.Span.CopyTo(seats.Span);
        buffers.Restore();
        tally = savedTally;
    }

    /// <summary>Runs each step's job in the lanes of its bits, and writes its completion in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Step* step, int count, TLanes* completions)
    {
        for (int done = 0; done < count;)
        {
            if (tables.IsPlain[step[done].Job])
            {
                done += stretch.Run(step + done, count - done, completions + done);
                tally.Changeovers += stretch.Changeovers;
                tally.Latest = TLanes.Max(tally.Latest, stretch.Latest);
            }
            else
            {
                completions[done] = RunAny(step[done]);
                done++;
            }
        }
    }

    /// <summary>Runs one step, of any job, through the <see cref="Route"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TLanes RunAny(Step step)
    {
        TLanes mask = step.Mask<TLanes, T>(laneBits), completion = Route.Run(step.Job, mask);
        tally.Changeovers += Route.Changeovers & mask;
        tally.Breach = TLanes.Min(ceiling, tally.Breach + (Route.Breach & mask));
        tally.Latest = TLanes.Max(tally.Latest, completion & mask);
        return completion;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes All(long ticks) => TLanes.Broadcast(Lane.From<T>(ticks));

    private struct Tally
    {
        public TLanes Changeovers, Breach, Latest;
    }
}
