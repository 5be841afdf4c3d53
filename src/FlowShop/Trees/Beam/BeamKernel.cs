using System.Numerics;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Trees.Beam;

/// <summary>
/// The nodes of a beam, one level at a time. A level is <see cref="Survey"/> and <see cref="Prepare"/> on one thread,
/// <see cref="Expand"/> once per part on any threads, then <see cref="Advance"/>. Each part keeps the best children of
/// its own share of the parents, so the parts never wait for each other within a level.
/// </summary>
internal abstract class BeamKernel
{
    /// <summary>The most jobs that are candidates at a time. The others wait their turn, which keeps a level's cost from growing with the shop.</summary>
    public const int MostColumns = 1 << SlotBits;

    public const int SlotBits = 10;

    /// <summary>With <see cref="MostColumns"/>, it fills the lower half of a child's key.</summary>
    public const int MostNodes = 1 << 22;

    /// <summary>The bytes that a pass holds for each node of its width.</summary>
    public abstract int BytesPerNode { get; }

    /// <summary>The most bytes that any pass has held.</summary>
    public long PeakBytes { get; protected set; }

    /// <summary>The nodes of this level.</summary>
    public abstract int Count { get; }

    /// <summary>Whether this pass has left out a node that its bound did not rule out.</summary>
    public bool Lossy { get; protected set; }

    /// <summary>The jobs that some node of this level may place next.</summary>
    public abstract ReadOnlySpan<int> Candidates { get; }

    /// <param name="line">The jobs.</param>
    /// <param name="width">The vector width.</param>
    /// <param name="type">The lane type. Nodes whose times pass it are dropped.</param>
    public static BeamKernel Create(ReducedShop line, VectorWidth width, LaneType type) => width.Make(type, new Maker(line));

    /// <summary>Starts a pass at the root. <see cref="End"/> frees its memory.</summary>
    /// <param name="queue">The jobs, in the order in which they become candidates.</param>
    /// <param name="window">How many are candidates at a time.</param>
    /// <param name="capacity">The most nodes of a level, a multiple of the parts.</param>
    /// <param name="parts">The threads that will expand.</param>
    public abstract void Begin(int[] queue, int window, int capacity, int parts);

    public abstract void End();

    /// <summary>Describes the level's best node, and if asked compares its two sides.</summary>
    public abstract void Survey(BeamLeader leader, bool bothSides);

    /// <summary>Sets how the next level is chosen: about this many children, all with bounds below the cutoff.</summary>
    public abstract void Prepare(BeamPrices prices, int width, long cutoff);

    /// <summary>Makes one part of the next level. It gives up if the worker is stopped.</summary>
    public abstract void Expand(int part, Worker worker);

    /// <summary>Moves to the next level; false, staying on this one, if it has no node.</summary>
    public abstract bool Advance();

    /// <summary>The best node's order, with any open jobs in the middle as they stand in the queue.</summary>
    public abstract int[] BestOrder();

    private sealed class Maker(ReducedShop line) : IKernelMaker<BeamKernel>
    {
        public BeamKernel Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new BeamLevelKernel<TLanes, T>(line);
    }
}
