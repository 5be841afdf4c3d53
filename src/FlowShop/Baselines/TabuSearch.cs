using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Baselines;

/// <summary>Idzikowski, Rudy and Gnatowski's tabu search (2021).</summary>
/// <param name="Kind">The neighbourhood.</param>
/// <param name="Tenure">For how many moves a move stays tabu.</param>
/// <param name="Patience">After this many moves that do not improve on the best since the last restart, it restarts from random orders.</param>
internal sealed record TabuSearch(SwapKind Kind, int Tenure, int Patience)
{
    /// <summary>The root of the neighbourhood's size, roughly: n·√m for swaps, half that for blocks, and √(n·m) for neighbours.</summary>
    public static int PublishedTenure(SwapKind kind, int jobs, int rows) => (int)Math.Ceiling(kind switch
    {
        SwapKind.Swap => jobs * Math.Sqrt(rows),
        SwapKind.Block => jobs * Math.Sqrt(rows) / 2,
        _ => Math.Sqrt((double)jobs * rows),
    });

    /// <summary>Searches on one thread, from these orders or from random ones.</summary>
    public void Search(Engine engine, Worker worker, MachineOrders? start)
    {
        Run run = worker.Run;
        var evaluator = new RowsValuer(engine);
        SwapNeighbourhood current = SwapNeighbourhood.HasTails(run.Variant)
            ? new TailedSwaps(new TimedRows(run.Spec), run.Spec.Width)
            : new TimedSwaps(evaluator);
        var tabu = new TabuList(Tenure);
        do
        {
            if (start is null)
            {
                evaluator.Shuffle(current.Rows, worker.Rng);
            }
            else
            {
                MachineRows.Fill(current.Rows, start, run.Spec.Frozen[0]);
            }

            start = null;
            current.Update();
            Walk(worker, current, tabu);
        }
        while (worker.HasBudget());
    }

    /// <summary>Takes the best allowed move, better or not, until it is time to restart.</summary>
    private void Walk(Worker worker, SwapNeighbourhood current, TabuList tabu)
    {
        worker.Offer(current.Rows, current.Value);
        tabu.Clear();
        tabu.Aspiration = current.Value;
        for (int failures = 0; failures < Patience && worker.HasBudget();)
        {
            RowSwap? best = current.Best(Kind, tabu, worker);
            worker.Spend();
            if (best is not { } swap)
            {
                break;
            }

            current.Apply(swap);
            worker.Offer(current.Rows, current.Value);
            tabu.Add(swap);
            failures = swap.Value < tabu.Aspiration ? 0 : failures + 1;
            tabu.Aspiration = Math.Min(tabu.Aspiration, swap.Value);
        }
    }
}
