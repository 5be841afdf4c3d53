using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>The moved operations of a <see cref="SequencePlan"/>. After a move, only the seats that it edited are counted again.</summary>
internal sealed unsafe class MovedCount(Run run, SequencePlan plan)
{
    private readonly MovedOperations moves = new(run.Shop, run.Options.Start!);
    private readonly int[] bySeat = new int[plan.Sequences.Length];
    private readonly List<(int Seat, int Before)> counted = [];

    public int Count { get; private set; }

    public void Reset()
    {
        for (int seat = 0; seat < bySeat.Length; seat++)
        {
            Set(seat, CountOn(seat));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recount()
    {
        foreach (int node in plan.Edited)
        {
            int seat = plan.Nodes[node].Seat, index = 0;
            while (index < counted.Count && counted[index].Seat != seat)
            {
                index++;
            }

            if (index == counted.Count)
            {
                counted.Add((seat, bySeat[seat]));
                Set(seat, CountOn(seat));
            }
        }
    }

    public void Commit() => counted.Clear();

    public void Undo()
    {
        foreach ((int seat, int before) in counted)
        {
            Set(seat, before);
        }

        counted.Clear();
    }

    private void Set(int seat, int count)
    {
        Count += count - bySeat[seat];
        bySeat[seat] = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountOn(int seat)
    {
        moves.Clear(seat);
        for (int node = plan.Nodes[plan.Sequences[seat].Head].Next; plan.IsOperation(node); node = plan.Nodes[node].Next)
        {
            moves.Add(plan.Table.CellOf(node), seat);
        }

        return moves.Count;
    }
}
