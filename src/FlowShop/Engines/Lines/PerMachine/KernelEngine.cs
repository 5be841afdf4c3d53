using FlowShop.Drafts;
using FlowShop.Engines.JobOrder;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Lines.PerMachine;

/// <summary>The engines with vector kernels. Unless one knows better, jobs pass each other on one order per machine.</summary>
internal abstract class KernelEngine(Run run) : Engine(run)
{
    private readonly Lazy<Func<Rng?, MovePricer>?> newMoves = new(() => MoveKernelMaker.For(run, run.Options.NonPermutation));

    public override bool HasFastMoves => newMoves.Value is not null;

    public override Draft Passing() => new PerMachineDraft(Spec);

    public override MovePricer Moves() => newMoves.Value?.Invoke(null) ?? base.Moves();

    public override AnnealingSettings? PassingAnnealing() =>
        newMoves.Value is { } make ? Tuning.PassingAnnealing(Tuning.Annealing(Run)) with { Pricer = make } : null;
}
