using System.Runtime.CompilerServices;

namespace FlowShop.Trees.Beam;

/// <summary>
/// The decisions that led to a beam's nodes: each entry is a move and a link to an earlier entry, with the root at 0.
/// Most lines of descent die out within a few levels, so when it is full it is compacted, and its size need not grow
/// with the number of jobs.
/// </summary>
internal unsafe struct BeamTrail(int* memory, int capacity)
{
    public const int BytesPerEntry = 3 * sizeof(int);

    private readonly int* links = memory;
    private readonly int* moves = memory + capacity;
    private readonly int* places = memory + (2L * capacity);

    public int Used { get; set; } = 1;

    public readonly int Room => capacity - Used;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Write(int entry, int link, int job, int side)
    {
        links[entry] = link;
        moves[entry] = (2 * job) + side;
    }

    /// <summary>The jobs that an entry's line placed on a side, the latest first.</summary>
    public readonly List<int> Jobs(int entry, int side)
    {
        List<int> jobs = [];
        for (; entry != 0; entry = links[entry])
        {
            if (moves[entry] % 2 == side)
            {
                jobs.Add(moves[entry] / 2);
            }
        }

        return jobs;
    }

    /// <summary>Begins a compaction: <see cref="Keep"/> every live entry, <see cref="Compact"/>, then ask for its <see cref="Place"/>.</summary>
    public readonly void Unmark() => new Span<int>(places, Used).Clear();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Keep(int entry)
    {
        for (; entry != 0 && places[entry] == 0; entry = links[entry])
        {
            places[entry] = 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compact()
    {
        int kept = 1;
        for (int entry = 1; entry < Used; entry++)
        {
            if (places[entry] != 0)
            {
                links[kept] = places[links[entry]];
                moves[kept] = moves[entry];
                places[entry] = kept++;
            }
        }

        Used = kept;
    }

    public readonly int Place(int entry) => places[entry];
}
