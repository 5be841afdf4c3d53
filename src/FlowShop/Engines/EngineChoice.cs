using FlowShop.Engines.General;
using FlowShop.Engines.Lines.AnyObjective;
using FlowShop.Engines.Lines.Cuts;
using FlowShop.Engines.Lines.Factories;
using FlowShop.Engines.Lines.IdleLimits;
using FlowShop.Engines.Lines.Makespan;
using FlowShop.Engines.Lines.NoWait;
using FlowShop.Engines.Lines.SetupsBlocking;
using FlowShop.Engines.Stages;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines;

/// <summary>Chooses the engine of a solve: the first that lists its objective and all its constraints.</summary>
internal static class EngineChoice
{
    /// <param name="run">The solve.</param>
    /// <param name="lines">An engine to price each line with, in place of the usual one.</param>
    public static Engine For(Run run, Engine? lines = null)
    {
        if (!(run.Options.NonPermutation ? Support.KernelPassing : Support.KernelPermutations).Covers(run.Variant))
        {
            return StagesEngine.For(run) ?? new GeneralEngine(run) { Kernels = simpler => For(simpler) };
        }

        lines ??= MakespanEngine.For(run) ?? NoWaitEngine.For(run) ?? SetupBlockingEngine.For(run) ?? CutEngine.For(run)
            ?? MaxIdleEngine.For(run) ?? AnyObjectiveEngine.For(run)!;
        return run.Shop.Factories > 1 ? new FactoriesEngine(lines) : lines;
    }
}
