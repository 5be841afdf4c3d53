using System.Runtime.CompilerServices;

namespace FlowShop.Trees.PassingTrees;

/// <summary>
/// The states that a search has entered, by level and key. Timing is monotone, so a state that is nowhere below one of
/// them leads to nothing better. Once the memory is used up, new states only replace old ones.
/// </summary>
/// <param name="depth">The number of levels.</param>
/// <param name="size">The length of a state.</param>
/// <param name="equalOnly">Whether only an equal state dominates, as where earliness costs.</param>
/// <param name="bytes">The memory that it may take.</param>
internal sealed class PassingFronts(int depth, int size, bool equalOnly, long bytes)
{
    /// <summary>A longer front costs more to scan than it saves.</summary>
    private const int MostStates = 256;

    /// <summary>A front's objects and its share of a growing table.</summary>
    private const int Overhead = 160;

    private readonly Dictionary<long, Front>?[] levels = new Dictionary<long, Front>[depth];

    /// <summary>Whether the state is dominated. If not, it is recorded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Dominate(int level, long key, ReadOnlySpan<long> state)
    {
        Dictionary<long, Front> fronts = levels[level] ??= [];
        if (!fronts.TryGetValue(key, out Front? front))
        {
            if (Afford(Overhead + (size * sizeof(long))))
            {
                fronts[key] = new Front { States = state.ToArray(), Count = 1 };
            }

            return false;
        }

        Span<long> states = front.States;
        for (int index = 0; index < front.Count; index++)
        {
            // Sign bits: whether the new state is anywhere below the old, and anywhere above it.
            Span<long> old = states.Slice(index * size, size);
            long below = 0, above = 0;
            for (int entry = 0; entry < old.Length; entry++)
            {
                below |= state[entry] - old[entry];
                above |= old[entry] - state[entry];
            }

            if (equalOnly ? (below | above) == 0 : below >= 0)
            {
                return true;
            }

            if (above >= 0 && !equalOnly)
            {
                states.Slice(--front.Count * size, size).CopyTo(old);
                index--;
            }
        }

        if (front.Count * size == states.Length && front.Count < MostStates && Afford(2L * states.Length * sizeof(long)))
        {
            Array.Resize(ref front.States, 2 * states.Length);
        }

        int slot = front.Count * size < front.States.Length ? front.Count++ : front.Oldest = (front.Oldest + 1) % front.Count;
        state.CopyTo(front.States.AsSpan(slot * size));
        return false;
    }

    private bool Afford(long wanted)
    {
        bool enough = wanted <= bytes;
        bytes -= enough ? wanted : 0;
        return enough;
    }

    private sealed class Front
    {
        public long[] States = [];
        public int Count, Oldest;
    }
}
