using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.HyperHeuristics;

/// <summary>Crossovers of two orders of the same jobs, in O(n). The child must not overlap a parent.</summary>
internal sealed class Crossovers(int jobs)
{
    private const int Outside = -1;

    // Per job: its position in the part of the child that is settled.
    private readonly int[] placed = new int[jobs];

    /// <summary>
    /// Davis's order crossover: the first parent's segment stays, and the other jobs fill the other positions from the left,
    /// in the second's order. With a segment from position 0 it is the one-point crossover.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Order(ReadOnlySpan<int> first, ReadOnlySpan<int> second, int from, int until, Span<int> child)
    {
        Keep(first, from, until, child);
        int next = 0;
        foreach (int job in second)
        {
            if (placed[job] == Outside)
            {
                next = next == from ? until : next;
                child[next++] = job;
            }
        }
    }

    /// <summary>
    /// Goldberg and Lingle's partially mapped crossover: the first parent's segment stays, and elsewhere the second's jobs
    /// do. One that the segment already holds gives way to the job that it displaced there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PartiallyMapped(ReadOnlySpan<int> first, ReadOnlySpan<int> second, int from, int until, Span<int> child)
    {
        Keep(first, from, until, child);
        for (int position = 0; position < child.Length; position++)
        {
            if (position < from || position >= until)
            {
                int job = second[position];
                while (placed[job] != Outside)
                {
                    job = second[placed[job]];
                }

                child[position] = job;
            }
        }
    }

    /// <summary>Bierwirth, Mattfeld and Kopfer's crossover: each position takes the earliest unused job of a random parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PrecedencePreserving(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Rng rng, Span<int> child)
    {
        Keep(first, 0, 0, child);
        for (int position = 0, inFirst = 0, inSecond = 0; position < child.Length; position++)
        {
            int job = rng.Next(2) == 0 ? Earliest(first, ref inFirst) : Earliest(second, ref inSecond);
            (child[position], placed[job]) = (job, position);
        }
    }

    private int Earliest(ReadOnlySpan<int> parent, ref int position)
    {
        while (placed[parent[position]] != Outside)
        {
            position++;
        }

        return parent[position];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(ReadOnlySpan<int> parent, int from, int until, Span<int> child)
    {
        placed.AsSpan().Fill(Outside);
        for (int position = from; position < until; position++)
        {
            (child[position], placed[parent[position]]) = (parent[position], position);
        }
    }
}
