using System.Runtime.CompilerServices;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Baselines;

/// <summary>
/// Benavides and Ritt's extension (2016) of Nowicki and Smutnicki's neighbourhood, on a complete draft. The first two or the
/// last two jobs of a critical block change places: on its machine alone, on all machines up to it or to a later one, or on
/// all from it or from an earlier one. It takes the best move until none gains. One pair's moves together cost O(nm).
/// </summary>
internal sealed class BlockEndDescent : Descent
{
    private readonly PerMachineDraft draft;
    private readonly Worker worker;
    private readonly TimedRows timed;
    private readonly OperationGraph trial;
    private readonly long[] times;
    private readonly int[] row;

    public BlockEndDescent(PerMachineDraft draft, Worker worker)
    {
        (this.draft, this.worker, Shop shop) = (draft, worker, worker.Run.Shop);
        (timed, trial) = (new TimedRows(worker.Run.Spec), new OperationGraph(shop, worker.Run.Objective));
        (times, row) = (new long[shop.Jobs], new int[shop.Jobs]);
        trial.Reserve(shop.Jobs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Improve()
    {
        timed.Load(draft);
        while (BestMove() is var move && move.Value < timed.Value)
        {
            for (int machine = move.First; machine <= move.Last; machine++)
            {
                Exchange(timed.Rows[machine], move.Ahead, move.Behind);
            }

            timed.Update(move.First, move.Last);
        }

        draft.Load(timed.Rows, timed.Value);
    }

    /// <summary>Where the two already have the other order, they keep it.</summary>
    private static void Exchange(Span<int> jobs, int ahead, int behind)
    {
        (int first, int second) = (jobs.IndexOf(ahead), jobs.IndexOf(behind));
        (jobs[Math.Min(first, second)], jobs[Math.Max(first, second)]) = (behind, ahead);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Move BestMove()
    {
        var best = new Move(timed.Value, 0, 0, 0, 0);
        foreach (PathBlock block in timed.CriticalBlocks())
        {
            ReadOnlySpan<OperationStep> steps = timed.Graph.StepsOf(block.Machine);
            for (int index = block.First; index < block.Last && !worker.Stopped; index = Math.Max(index + 1, block.Last - 1))
            {
                if (steps[index].Position >= timed.Frozen)
                {
                    var pair = new Move(0, steps[index].Job, steps[index + 1].Job, block.Machine, block.Machine);
                    PriceForward(pair, block.Machine, block.Machine, ref best);
                    PriceForward(pair, 0, timed.Rows.Length - 1, ref best);
                    PriceBackward(pair, ref best);
                }
            }
        }

        return best;
    }

    /// <summary>The exchange from the first machine given to each one from the pair's own to the last given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceForward(in Move pair, int first, int last, ref Move best)
    {
        timed.Heads(first).CopyTo(times);
        for (int machine = first; machine <= last; machine++)
        {
            SetTrial(machine, pair);
            trial.Advance(machine, times);
            if (machine >= pair.Last && timed.Join(times, timed.Tails(machine + 1), timed.Late(machine + 1)) is long value && value < best.Value)
            {
                best = pair with { Value = value, First = first, Last = machine };
            }
        }
    }

    /// <summary>The exchange from the pair's machine, or from each earlier one, to the end of the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceBackward(in Move pair, ref Move best)
    {
        Array.Clear(times);
        long late = 0;
        for (int machine = timed.Rows.Length - 1; machine > 0; machine--)
        {
            SetTrial(machine, pair);
            trial.Retreat(machine, times);
            late = Math.Max(late, trial.Count(machine) > 0 ? trial.Shop.AvailableFrom[machine] + trial.TailOf(machine, 0) : 0);
            if (machine <= pair.First && timed.Join(timed.Heads(machine), times, late) is long value && value < best.Value)
            {
                best = pair with { Value = value, First = machine, Last = timed.Rows.Length - 1 };
            }
        }
    }

    private void SetTrial(int machine, in Move pair)
    {
        timed.Rows[machine].CopyTo(row, 0);
        Exchange(row, pair.Ahead, pair.Behind);
        trial.SetRow(machine, row);
    }

    /// <summary>Two jobs change places on the machines from the first to the last.</summary>
    private readonly record struct Move(long Value, int Ahead, int Behind, int First, int Last);
}
