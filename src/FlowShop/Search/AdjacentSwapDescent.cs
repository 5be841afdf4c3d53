using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>Takes the best exchange of two neighbours until none gains. On pieces of jobs this is Benavides and Ritt's RNB.</summary>
internal sealed class AdjacentSwapDescent(Draft draft, Worker worker, Choice choice) : Descent
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Improve()
    {
        while (!worker.Stopped && draft.PriceAdjacentSwaps(choice) is { } swap)
        {
            draft.SwapAdjacent(swap);
        }
    }
}
