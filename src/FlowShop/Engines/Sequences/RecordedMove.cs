using System.Runtime.CompilerServices;

namespace FlowShop.Engines.Sequences;

/// <summary>A move that is written down, so that another thread can make it on a plan that has changed a little since.</summary>
internal unsafe struct RecordedMove
{
    /// <summary>A move of more operations is not written down.</summary>
    private const int MostSteps = 24;

    private Steps steps;
    private int count;

    /// <summary>By how much the move may make the score worse.</summary>
    public double Allowance { get; private set; }

    public readonly bool IsComplete => count <= MostSteps;

    /// <summary>Writes down the plan's edits, which have not been timed. Operations that stand together are listed from the last back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Record(SequencePlan plan, double allowance)
    {
        Node* nodes = plan.Nodes;
        ReadOnlySpan<int> edited = plan.Edited;
        Allowance = allowance;
        count = 0;
        for (int index = 0; index < edited.Length; index++)
        {
            int id = edited[index];
            bool isLast = nodes[id].Moved && !nodes[nodes[id].Next].Moved && edited.IndexOf(id) == index;
            for (; isLast && nodes[id].Moved; id = nodes[id].Previous)
            {
                steps[Math.Min(count++, MostSteps - 1)] = new(id, nodes[id].Seat, nodes[id].Next);
            }
        }
    }

    /// <summary>Makes the edits. It makes none, and returns false, if a node that they go by has left its seat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly bool TryMake(SequencePlan plan)
    {
        foreach (Step step in steps[..count])
        {
            plan.Lift(step.Operation);
        }

        foreach (Step step in steps[..count])
        {
            if (plan.Nodes[step.Next].Seat != step.Seat)
            {
                plan.Undo();
                return false;
            }

            plan.Link(step.Operation, step.Seat, step.Next);
        }

        return true;
    }

    private readonly record struct Step(int Operation, int Seat, int Next);

    [InlineArray(MostSteps)]
    private struct Steps
    {
        private Step first;
    }
}
