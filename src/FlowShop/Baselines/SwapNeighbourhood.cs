using System.Runtime.CompilerServices;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Baselines;

/// <summary>Which pairs of operations on a machine may change places.</summary>
internal enum SwapKind
{
    /// <summary>An inner operation of the machine's critical block with any operation that is not one.</summary>
    Block,

    /// <summary>Two neighbours.</summary>
    Adjacent,

    /// <summary>Any two.</summary>
    Swap,
}

/// <summary>Complete orders, and the swaps within one of their rows. Equal swaps rank by row, then by positions.</summary>
internal abstract class SwapNeighbourhood
{
    /// <summary>A row per machine, or one for all. Whoever changes them calls <see cref="Update"/>.</summary>
    public abstract int[][] Rows { get; }

    public abstract long Value { get; }

    /// <summary>Whether swaps on one machine can be priced from heads and tails, and critical blocks mean what they should.</summary>
    public static bool HasTails(Variant variant) => variant.NonPermutation && !variant.Objective.IsSum() && !variant.Constraints.HasFlag(Constraints.Setups);

    public abstract void Update();

    /// <summary>The best allowed swap, or null if there is none. Once the worker is stopped, it is the best so far.</summary>
    public abstract RowSwap? Best(SwapKind kind, TabuList tabu, Worker worker);

    public abstract void Apply(in RowSwap swap);

    protected void Exchange(in RowSwap swap) =>
        (Rows[swap.Row][swap.First], Rows[swap.Row][swap.Second]) = (Rows[swap.Row][swap.Second], Rows[swap.Row][swap.First]);
}

/// <summary>Swaps on one machine, priced in vector lanes from its heads and tails.</summary>
internal sealed class TailedSwaps(TimedRows timed, VectorWidth width) : SwapNeighbourhood
{
    private readonly SwapKernel lanes = SwapKernel.Create(timed, width);
    private readonly (int From, int To)[] partners = new (int, int)[Lane.MostLanes];

    public override int[][] Rows => timed.Rows;

    public override long Value => timed.Value;

    public override void Update() => timed.Update();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override RowSwap? Best(SwapKind kind, TabuList tabu, Worker worker)
    {
        var best = new RowSwap(long.MaxValue, 0, 0, 0);
        ReadOnlySpan<PathBlock> blocks = kind == SwapKind.Block ? timed.CriticalBlocks() : [];
        for (int index = blocks.Length - 1; index >= 0; index--)
        {
            if (blocks[index] is { } block && block.Last - block.First > 1)
            {
                Improve(block.Machine, kind, (block.First + 1, block.Last - 1), tabu, worker, ref best);
            }
        }

        for (int machine = 0; kind != SwapKind.Block && machine < Rows.Length; machine++)
        {
            Improve(machine, kind, (0, timed.Graph.Count(machine) - 2), tabu, worker, ref best);
        }

        return best.Value < long.MaxValue ? best : null;
    }

    public override void Apply(in RowSwap swap)
    {
        Exchange(swap);
        timed.Update(swap.Row, swap.Row);
    }

    /// <summary>No swap begins behind the inner operations, which are a block's, or else all but the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Improve(int machine, SwapKind kind, (int First, int Last) inner, TabuList tabu, Worker worker, ref RowSwap best)
    {
        int last = timed.Graph.Count(machine) - 1;
        lanes.Prepare(machine);
        for (int first = timed.Graph.IndexAt(machine, timed.Frozen); first <= inner.Last && !worker.Stopped; first += lanes.Count)
        {
            int count = Math.Min(lanes.Count, inner.Last + 1 - first);
            for (int index = first; index < first + count; index++)
            {
                partners[index - first] = kind switch
                {
                    SwapKind.Adjacent => (index + 1, index + 1),
                    SwapKind.Swap => (index + 1, last),
                    _ => index < inner.First ? inner : (inner.Last + 1, last),
                };
            }

            lanes.Improve(first, partners.AsSpan(0, count), tabu, ref best);
        }
    }
}

/// <summary>Swaps for any objective and constraint, on one machine or in a permutation. Each is timed in full. It knows no blocks.</summary>
internal sealed class TimedSwaps(RowsValuer evaluator) : SwapNeighbourhood
{
    private long value;

    public override int[][] Rows { get; } = evaluator.CreateRows();

    public override long Value => value;

    public override void Update() => value = evaluator.Value(Rows);

    public override RowSwap? Best(SwapKind kind, TabuList tabu, Worker worker)
    {
        RowSwap? best = null;
        for (int row = 0; row < Rows.Length; row++)
        {
            for (int first = evaluator.Frozen; first < Rows[row].Length && !worker.Stopped; first++)
            {
                for (int second = first + 1; second < Rows[row].Length && !worker.Stopped; second++)
                {
                    if (evaluator.Counts(row, Rows[row][first]) && evaluator.Counts(row, Rows[row][second]))
                    {
                        RowSwap swap = Price(new RowSwap(0, row, first, second));
                        best = !(swap.Value >= best?.Value) && tabu.Allows(swap) ? swap : best;
                        if (kind == SwapKind.Adjacent)
                        {
                            break;
                        }
                    }
                }
            }
        }

        return best;
    }

    public override void Apply(in RowSwap swap)
    {
        Exchange(swap);
        value = swap.Value;
    }

    public RowSwap Price(in RowSwap swap)
    {
        Exchange(swap);
        long swapped = evaluator.Value(Rows);
        Exchange(swap);
        return swap with { Value = swapped };
    }
}
