using System.Runtime.InteropServices;

namespace FlowShop.Bounds;

/// <summary>
/// Remembers beginnings of a schedule, to cut off one that can do no better than another with the same jobs left. What
/// follows a beginning depends on a few of its times, and no later completion moves by more than the most that one of
/// those moves. Once its memory is full it only answers.
/// </summary>
/// <param name="objective">What the costs mean. None may change by more than its weight for a tick.</param>
/// <param name="times">How many times describe a beginning.</param>
/// <param name="bytes">The memory that it may hold.</param>
internal sealed class Dominance(ObjectiveForm objective, int times, long bytes)
{
    // Newer beginnings are the likelier to be good, and a long list costs more than it saves.
    private const int MostCompared = 200;

    private readonly Dictionary<(ulong Open, ulong Context), int> latest = [];

    // An entry is the one before it in its list, its cost and its times. The factor covers growth and the dictionary.
    private readonly List<long> entries = [];
    private readonly long room = Math.Min(bytes / (sizeof(long) * ((4 * (times + 2)) + 16)) * (times + 2), 1 << 24);

    public void Clear()
    {
        latest.Clear();
        entries.Clear();
    }

    /// <summary>Whether a remembered beginning is at least as good. If none is, this one is remembered.</summary>
    /// <param name="open">A bit per job left.</param>
    /// <param name="context">Whatever else two beginnings must share.</param>
    /// <param name="state">Its times.</param>
    /// <param name="cost">Its cost.</param>
    /// <param name="openWeight">The weights of the jobs left.</param>
    public bool Covers(ulong open, ulong context, ReadOnlySpan<long> state, long cost, long openWeight)
    {
        int first = latest.GetValueOrDefault((open, context), -1);
        ReadOnlySpan<long> all = CollectionsMarshal.AsSpan(entries);
        for (int entry = first, compared = 0; entry >= 0 && compared < MostCompared; entry = (int)all[entry], compared++)
        {
            if (all[entry + 1] <= cost)
            {
                long allowed = !objective.IsSum ? 0 : openWeight == 0 ? long.MaxValue : (cost - all[entry + 1]) / openWeight;
                if (Within(all.Slice(entry + 2, times), state, allowed, objective.IsRegular ? long.MaxValue : allowed))
                {
                    return true;
                }
            }
        }

        if (entries.Count < room)
        {
            latest[(open, context)] = entries.Count;
            entries.Add(first);
            entries.Add(cost);
            entries.AddRange(state);
        }

        return false;
    }

    private static bool Within(ReadOnlySpan<long> other, ReadOnlySpan<long> state, long later, long earlier)
    {
        for (int index = state.Length - 1; index >= 0; index--)
        {
            if (other[index] - state[index] > later || state[index] - other[index] > earlier)
            {
                return false;
            }
        }

        return true;
    }
}
