using FlowShop.Families.AnyObjective;
using FlowShop.Families.Cuts;
using FlowShop.Families.Factories;
using FlowShop.Families.General;
using FlowShop.Families.IdleLimits;
using FlowShop.Families.Makespan;
using FlowShop.Families.NoWait;
using FlowShop.Families.ParallelMachines;
using FlowShop.Families.SetupsBlocking;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Families;

/// <summary>Chooses the family of a solve: the first that lists its objective and all its constraints.</summary>
internal static class FamilyChoice
{
    /// <param name="run">The solve.</param>
    /// <param name="lines">A family to price each line with, in place of the usual one.</param>
    public static Family For(Run run, Family? lines = null)
    {
        if (!(run.Options.NonPermutation ? Support.KernelPassing : Support.KernelPermutations).Covers(run.Variant))
        {
            return ParallelMachinesFamily.For(run) ?? new GeneralFamily(run) { Kernels = simpler => For(simpler) };
        }

        lines ??= MakespanFamily.For(run) ?? NoWaitFamily.For(run) ?? SetupBlockingFamily.For(run) ?? CutFamily.For(run)
            ?? MaxIdleFamily.For(run) ?? AnyObjectiveFamily.For(run)!;
        return run.Shop.Factories > 1 ? new FactoriesFamily(lines) : lines;
    }
}
