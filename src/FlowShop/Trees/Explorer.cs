using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Trees;

/// <summary>
/// One thread's depth-first walk over a part of a search tree: the path to its node, and at each depth the children not
/// yet tried. A subclass says what a node is. Values are the objective's own.
/// </summary>
internal abstract class Explorer
{
    public const int BytesPerChild = 16;

    private readonly Child[] children;
    private readonly Frame[] frames;
    private int top = -1, filled;

    /// <param name="depth">The moves from the root to the deepest leaf.</param>
    /// <param name="room">The most children that can wait along one path.</param>
    protected Explorer(int depth, long room) => (frames, children) = (new Frame[depth + 2], GC.AllocateUninitializedArray<Child>((int)room + 1));

    /// <summary>Only values below this are of interest. It never rises between two calls of <see cref="Forget"/>.</summary>
    public long Cutoff { get; set; }

    /// <summary>The share of the whole tree that it has settled, if every node's children weigh the same.</summary>
    public double Settled { get; private set; }

    public bool Busy => top >= 0;

    /// <summary>The least depth at which it has children to spare, or null.</summary>
    public int? SpareDepth
    {
        get
        {
            for (int depth = 0; depth <= top; depth++)
            {
                if (frames[depth].Count > (depth == top ? 1 : 0))
                {
                    return depth;
                }
            }

            return null;
        }
    }

    /// <summary>No leaf that it has yet to reach is below this.</summary>
    public long Bound
    {
        get
        {
            long bound = Cutoff;
            foreach (Frame frame in frames.AsSpan(0, top + 1))
            {
                foreach (Child child in children.AsSpan(frame.First, frame.Count))
                {
                    bound = Math.Min(bound, child.Bound);
                }
            }

            return bound;
        }
    }

    /// <summary>Drops its work and whatever it remembers of nodes seen.</summary>
    public virtual void Forget() => (top, Settled) = (-1, 0);

    /// <summary>Takes on the whole tree, whose root is not a leaf.</summary>
    public void Plant(long bound) => Open(0, 0, bound, 1);

    /// <summary>Takes half of the children that a busy explorer has at its <see cref="SpareDepth"/>.</summary>
    public void Steal(Explorer victim)
    {
        top = victim.SpareDepth!.Value;
        for (int depth = 0; depth < top; depth++)
        {
            frames[depth] = new Frame { Move = victim.frames[depth].Move };
            Enter(depth, frames[depth].Move);
        }

        ref Frame source = ref victim.frames[top];
        int taken = (source.Count + (top == victim.top ? 0 : 1)) / 2;
        source.Count -= taken;
        victim.children.AsSpan(source.First + source.Count, taken).CopyTo(children);
        frames[top] = new Frame { Count = taken, Share = source.Share };
    }

    /// <summary>Branches on at most this many nodes, the child of least bound first, and returns how many. The worker gets every better leaf.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Explore(int nodes, Worker worker)
    {
        int done = 0;
        while (top >= 0 && done < nodes && !worker.Stopped)
        {
            ref Frame frame = ref frames[top];
            Span<Child> waiting = children.AsSpan(frame.First, frame.Count);
            int best = 0;
            for (int index = 1; index < waiting.Length; index++)
            {
                best = waiting[index].Bound < waiting[best].Bound || (waiting[index].Bound == waiting[best].Bound && waiting[index].Tie < waiting[best].Tie)
                    ? index
                    : best;
            }

            if (waiting.IsEmpty || waiting[best].Bound >= Cutoff)
            {
                Settled += frame.Share * waiting.Length;
                top--;
                continue;
            }

            Child child = waiting[best];
            waiting[best] = waiting[--frame.Count];
            frame.Move = child.Move;
            if (Enter(top, child.Move))
            {
                Settled += frame.Share;
                Cutoff = child.Bound;
                worker.Offer(new Solution(ToOrders(top + 1), child.Bound));
            }
            else
            {
                Open(top + 1, frame.First + frame.Count, child.Bound, frame.Share);
                done++;
            }
        }

        return done;
    }

    /// <summary>The move that the path makes at a depth.</summary>
    protected int MoveAt(int depth) => frames[depth].Move;

    /// <summary>Adds a child from within <see cref="Branch"/>. A leaf's bound is its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Add(int move, long bound, int tie) => children[filled++] = new Child(bound, tie, move);

    /// <summary>Makes the path's node at the next depth, and says whether it is a leaf.</summary>
    protected abstract bool Enter(int depth, int move);

    /// <summary>Adds the children, under the cutoff, of the path's node at this depth, which has this bound.</summary>
    protected abstract void Branch(int depth, long bound);

    /// <summary>The orders of the path's leaf at this depth.</summary>
    protected abstract MachineOrders ToOrders(int depth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open(int depth, int first, long bound, double share)
    {
        filled = first;
        Branch(depth, bound);
        if (filled == first)
        {
            Settled += share;
            return;
        }

        frames[top = depth] = new Frame { First = first, Count = filled - first, Share = share / (filled - first) };
    }

    private readonly record struct Child(long Bound, int Tie, int Move);

    private struct Frame
    {
        public int First;
        public int Count;
        public int Move;

        /// <summary>Each child's share of the tree.</summary>
        public double Share;
    }
}
