using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>
/// Benavides and Ritt (2015): sweep the swaps at one distance and keep each gain; go back to distance 1 after a sweep
/// that gained, else on to the next distance. It tries 3·n² swaps at most.
/// </summary>
internal sealed class SwapDescent(Draft draft, Worker worker) : Descent
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Improve()
    {
        int length = draft.Length;
        long left = 3L * length * length;
        for (int distance = 1; distance < length && left > 0 && !worker.Stopped;)
        {
            bool gained = false;
            for (int first = 0; !worker.Stopped && draft.FindImprovingSwap(distance, first) is { } slot; first = slot + 1)
            {
                draft.Swap(slot, slot + distance);
                gained = true;
            }

            left -= length - distance;
            distance = gained ? 1 : distance + 1;
        }
    }
}
