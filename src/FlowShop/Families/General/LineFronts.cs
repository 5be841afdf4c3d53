using FlowShop.Bounds;
using FlowShop.Families.Plants;
using FlowShop.Runtime;

namespace FlowShop.Families.General;

/// <summary>
/// Remembers the beginnings of one job order that a tree has tried. Under rules that point only forward, one that has the same jobs as
/// another, leaves no machine free sooner or set up otherwise, and costs no less in any part of the goal, can lead to nothing better.
/// </summary>
internal sealed class LineFronts
{
    private static readonly Support Support = new(
        [Objective.Makespan, Objective.TotalCompletion, Objective.TotalTardiness, Objective.MaxLateness, Objective.LateJobs, Objective.TotalSetup],
        Support.Forward | Constraints.Downtime | Constraints.InitialSetups | Constraints.Deadlines | Constraints.Batches | Constraints.Progress | Variant.Mix);

    private readonly Shop shop;
    private readonly Aim aim;
    private readonly Dominance dominance;

    // When each machine is free; its last job and the negative of that, so that only the same job is no worse; and the totals.
    private readonly long[] state;

    private LineFronts(Run run)
    {
        (shop, aim) = (run.Shop, run.Aim);
        state = new long[(3 * shop.Machines) + aim.Terms.Length];
        dominance = new(Objective.Makespan.Form(), state.Length, run.MemoryLimit / 2);
    }

    public static LineFronts? For(Run run) => !run.Options.NonPermutation && run.Shop.Jobs <= 64 && !run.Aim.IsOwn
        && run.Request.Goal.Ranks.Take(run.Aim.Rank + 1).SelectMany(terms => terms).All(term => Support.Covers(term.Objective, run.Variant.Constraints))
        ? new(run)
        : null;

    /// <summary>Whether the beginning that was timed last is no better than an earlier one. If not, it is remembered.</summary>
    /// <param name="valuer">It has timed the beginning.</param>
    /// <param name="placed">By job, whether the beginning has it.</param>
    public bool IsCovered(Valuer valuer, bool[] placed)
    {
        GeneralTiming timing = valuer.Timing;
        Array.Clear(state);
        foreach (int cell in timing.Cells)
        {
            (int job, int machine) = Math.DivRem(cell, shop.Machines);
            state[machine] = timing.End(cell);
            state[shop.Machines + machine] = shop.Setups[machine] is null ? 0 : job;
            state[(2 * shop.Machines) + machine] = -state[shop.Machines + machine];
        }

        Span<long> totals = state.AsSpan(3 * shop.Machines);
        aim.Clear(totals);
        ulong jobs = 0;
        for (int job = 0; job < shop.Jobs; job++)
        {
            if (placed[job])
            {
                jobs |= 1UL << job;
                aim.AddJob(totals, job, timing.Completion(job));
            }
        }

        valuer.AddOperations(totals);
        return dominance.Covers(jobs, context: 0, state, cost: 0, openWeight: 0);
    }
}
