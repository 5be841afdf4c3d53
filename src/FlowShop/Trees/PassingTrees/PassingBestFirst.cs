using FlowShop.Runtime;

namespace FlowShop.Trees.PassingTrees;

/// <summary>Idzikowski, Rudy and Gnatowski's branch and bound for makespan: the open node of least bound first, with no dominance.</summary>
internal static class PassingBestFirst
{
    /// <summary>A node and its share of a growing queue.</summary>
    private const int NodeBytes = 104;

    /// <summary>Searches for a value below the incumbent's, and returns a lower bound.</summary>
    public static long Search(Worker worker, PassingBudget budget, long incumbent)
    {
        var nodes = new PassingNodes(worker.Run.Spec, reduce: false);
        var bounds = new PassingBound(nodes);
        long[] state = new long[nodes.Size], child = new long[nodes.Size];
        int[] path = new int[nodes.Depth];

        // The deepest first among equal bounds, which reaches leaves sooner.
        var queue = new PriorityQueue<Node, (long Bound, int Height)>();
        ulong all = nodes.Root(state);
        queue.Enqueue(new Node(null, 0, 0), (bounds.Published(0, state, all), 0));
        for (long held = 1; queue.TryDequeue(out Node? node, out (long Bound, int) rank) && rank.Bound < incumbent;)
        {
            if (held * NodeBytes > worker.Run.MemoryLimit)
            {
                worker.Run.Notes.Add("The best-first search filled its memory and stopped. The default search needs far less.");
                return rank.Bound;
            }

            if (budget.Spent)
            {
                return rank.Bound;
            }

            ulong open = Replay(nodes, node, path, state);
            foreach (int job in new JobMask(nodes.Candidates(node.Depth, state, open)))
            {
                state.CopyTo(child, 0);
                ulong left = nodes.Place(node.Depth, job, child, open);
                bool leaf = node.Depth + 1 == nodes.Depth;
                long bound = leaf ? nodes.Value(child) : Math.Max(rank.Bound, bounds.Published(node.Depth + 1, child, left));
                budget.Count();
                if (bound < incumbent && leaf)
                {
                    worker.Offer(new Solution(nodes.ToOrders(), incumbent = bound));
                }
                else if (bound < incumbent)
                {
                    queue.Enqueue(new Node(node, job, node.Depth + 1), (bound, -node.Depth - 1));
                    held++;
                }
            }
        }

        return incumbent;
    }

    /// <summary>Rebuilds a node's state from the root, and returns its open jobs.</summary>
    private static ulong Replay(PassingNodes nodes, Node node, int[] path, long[] state)
    {
        for (Node step = node; step.Parent is { } parent; step = parent)
        {
            path[parent.Depth] = step.Job;
        }

        ulong open = nodes.Root(state);
        for (int depth = 0; depth < node.Depth; depth++)
        {
            open = nodes.Place(depth, path[depth], state, open);
        }

        return open;
    }

    private sealed record Node(Node? Parent, int Job, int Depth);
}
