using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>The insertion descent, a batch of jobs at a time: move the batch's best job, go on to the next, and stop when all are clean.</summary>
internal sealed class ScreenedDescent(Draft draft, IScreen screen, Worker worker, Choice choice) : Descent
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Improve()
    {
        int batches = (draft.Length + Draft.ScreenSize - 1) / Draft.ScreenSize;
        for (int batch = worker.Rng.Next(batches), clean = 0; clean < batches && !worker.Stopped; batch = (batch + 1) % batches)
        {
            if (screen.Screen(batch * Draft.ScreenSize) is { } job)
            {
                draft.Remove(job);
                draft.InsertBest(job, choice);
                clean = 0;
            }
            else
            {
                clean++;
            }
        }
    }
}
