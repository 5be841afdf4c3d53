using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.HyperHeuristics;

/// <summary>Inserts jobs in turn, keeping the best few partial orders at each step and not only the best.</summary>
internal sealed class BeamReinsertion(int jobs)
{
    private readonly long[] prices = new long[jobs];

    // The worst child is on top, and the latest among equals.
    private readonly PriorityQueue<Child, Child> children = new();
    private List<int[]> beam = [], next = [];

    /// <summary>Leaves the best complete order in the draft. Once the worker is stopped, the jobs left are appended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(PermutationDraft draft, ReadOnlySpan<int> absent, int width, Worker worker)
    {
        int length = draft.Order.Length, kept = 1;
        draft.Order.CopyTo(Row(beam, 0));
        foreach (int job in absent)
        {
            children.Clear();
            for (int parent = 0; parent < kept && !worker.Stopped; parent++)
            {
                draft.Load(beam[parent].AsSpan(0, length));
                draft.PriceAll(job, prices);
                Admit(prices.AsSpan(0, draft.Length + 1), parent, draft.Frozen, width);
            }

            if (children.Count == 0)
            {
                (beam[0][length++], kept) = (job, 1);
                continue;
            }

            kept = children.Count;
            while (children.TryDequeue(out Child child, out _))
            {
                Span<int> source = beam[child.Parent].AsSpan(0, length), target = Row(next, children.Count);
                source[..child.Position].CopyTo(target);
                target[child.Position] = job;
                source[child.Position..].CopyTo(target[(child.Position + 1)..]);
            }

            (beam, next, length) = (next, beam, length + 1);
        }

        draft.Load(beam[0].AsSpan(0, length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(ReadOnlySpan<long> values, int parent, int frozen, int width)
    {
        for (int slot = 0; slot < values.Length; slot++)
        {
            var child = new Child(values[slot], parent, frozen + slot);
            if (children.Count < width)
            {
                children.Enqueue(child, child);
            }
            else if (child.Value < children.Peek().Value)
            {
                children.DequeueEnqueue(child, child);
            }
        }
    }

    private int[] Row(List<int[]> rows, int index)
    {
        while (rows.Count <= index)
        {
            rows.Add(new int[jobs]);
        }

        return rows[index];
    }

    private readonly record struct Child(long Value, int Parent, int Position) : IComparable<Child>
    {
        public int CompareTo(Child other) => (other.Value, other.Parent, other.Position).CompareTo((Value, Parent, Position));
    }
}
