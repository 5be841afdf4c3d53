using System.Numerics;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>A plant in the lane type, as all threads read it.</summary>
internal sealed unsafe class PlantTables<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly AlignedBuffer<Closure<T>>[] closures;

    public PlantTables(PlantSetting setting, bool readsBytes)
    {
        (Shop shop, Plant plant) = (setting.Run.Shop, setting.Run.Shop.Plant);
        (Line, Free) = (new(shop, setting.Ceiling, readsBytes, plant.Stations), new bool[shop.Times.Length]);
        Dictionary<Openings, AlignedBuffer<Closure<T>>> lists = setting.Closed.ToDictionary(pair => pair.Key, pair => List(pair.Value));
        closures = Array.ConvertAll(plant.Stations, station => station.Openings is { } open ? lists[open] : List([]));
        (Awaited, Followed, IsPlain) = (Number(plant.After), Number(plant.Behind), new bool[shop.Jobs]);
        InBatches = [.. Enumerable.Range(0, shop.Times.Length).Select(plant.LeavesInBatches)];
        bool plain = !shop.HasAny(Constraints.Factories | Constraints.Units | Constraints.MaxWait | Constraints.Buffers);
        for (int job = 0, cell = 0; job < shop.Jobs; job++)
        {
            IsPlain[job] = plain && plant.Batches[job] == 1;
            for (int machine = 0; machine < shop.Machines; machine++, cell++)
            {
                IsPlain[job] &= (Free[cell] = setting.Frozen.IsFree(cell)) || shop.Skips(job, machine);
            }
        }
    }

    /// <summary>Its rows have a visit for each station.</summary>
    public LineTables<T> Line { get; }

    /// <summary>By cell, whether it is still to be placed.</summary>
    public bool[] Free { get; }

    /// <summary>By cell, whether the job goes on from there in transfer batches.</summary>
    public bool[] InBatches { get; }

    /// <summary>By job, whether all its operations are still to be placed, in one factory and one piece, with no limit on how long or where it waits.</summary>
    public bool[] IsPlain { get; }

    /// <summary>By job, its number among those that others come after.</summary>
    public int?[] Awaited { get; }

    /// <summary>By job, its number among those that others stay behind.</summary>
    public int?[] Followed { get; }

    public Closure<T>* Closures(int station) => closures[station].Start;

    private static int?[] Number(int[][] predecessors)
    {
        int?[] numbers = new int?[predecessors.Length];
        foreach ((int number, int job) in predecessors.SelectMany(others => others).Distinct().Index())
        {
            numbers[job] = number;
        }

        return numbers;
    }

    private static AlignedBuffer<Closure<T>> List((long From, long To)[] closed)
    {
        var list = new AlignedBuffer<Closure<T>>(closed.Length + 4);
        long before = 0;
        foreach ((int index, (long from, long to)) in closed.Index())
        {
            list.Start[index] = new(Lane.From<T>(from), Lane.From<T>(to - from), Lane.From<T>(from - before), Lane.From<T>(before));
            before += to - from;
        }

        list.Span[closed.Length..].Fill(new(T.MaxValue, T.Zero, T.MaxValue, Lane.From<T>(before)));
        return list;
    }
}
