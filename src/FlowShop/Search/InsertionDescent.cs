using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>Takes the jobs out one by one, in random order, and puts each at its best place.</summary>
/// <param name="draft">The draft to improve.</param>
/// <param name="worker">The thread.</param>
/// <param name="choice">The places and ties.</param>
/// <param name="strict">Move a job only for a gain, and stop once all have failed in a row; else also move on a tie, and stop after a
/// pass without gain.</param>
/// <param name="passes">The most passes over the jobs.</param>
internal sealed class InsertionDescent(Draft draft, Worker worker, Choice choice, bool strict, int? passes) : Descent
{
    private readonly Draft before = draft.Clone();
    private readonly int[] jobs = new int[worker.Run.Shop.Jobs];
    private readonly bool[] listed = new bool[worker.Run.Shop.Jobs];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Improve()
    {
        Span<int> present = ListJobs();
        worker.Rng.Shuffle(present);
        long value = draft.Value;
        before.CopyFrom(draft);
        for (int pass = 0, failures = 0; !(pass >= passes); pass++)
        {
            long atStart = value;
            foreach (int job in present)
            {
                if (worker.Stopped || (strict && failures == present.Length))
                {
                    return;
                }

                failures = Relocate(job, value) && draft.Value < value ? 0 : failures + 1;
                value = draft.Value;
            }

            if (value == atStart)
            {
                return;
            }

            if (!strict)
            {
                worker.Rng.Shuffle(present);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Relocate(int job, long value)
    {
        draft.Remove(job);
        if (draft.Price(job, choice with { Below = strict ? value : value + 1 }) is not { } placement)
        {
            draft.CopyFrom(before);
            return false;
        }

        draft.Insert(job, placement);
        before.CopyFrom(draft);
        return true;
    }

    /// <summary>Each job once, although it may fill several slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> ListJobs()
    {
        Array.Clear(listed);
        int count = 0;
        for (int slot = 0; slot < draft.Length; slot++)
        {
            if (draft.JobAt(slot) is int job && !listed[job])
            {
                (jobs[count++], listed[job]) = (job, true);
            }
        }

        return jobs.AsSpan(0, count);
    }
}
