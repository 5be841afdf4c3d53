using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.SetupsBlocking;

/// <summary>The makespan with setups, blocking, minimum waits and idle times, and late machines. Its settings were tuned on generated instances.</summary>
internal sealed class SetupBlockingEngine(Run run, SetupBlockingShop folded) : KernelEngine(run)
{
    /// <summary>Iterated greedy alone solves shorter orders at once.</summary>
    private const int LeastJobsForBeam = 24;

    private readonly Lazy<Func<int[], PermutationDraft>> newLine =
        new(() => run.Spec.Width.Make(VectorWidths.TypeFor(folded.LongestPath()), new SetupBlockingDraftMaker(folded)));

    public static Engine? For(Run run) => SetupBlockingShop.Of(run.Shop, run.Variant) is { } folded ? new SetupBlockingEngine(run, folded) : null;

    public override PermutationDraft Line(int factory = 0) => newLine.Value(Spec.Frozen[factory]);

    /// <summary>The beam goes first, since its first order takes far less time. NEH can win where setups are short.</summary>
    public override void Construct()
    {
        if (Shop.HasAny(Constraints.Setups | Constraints.Buffers) && folded.FitsJobLanes && Spec.MovableJobs().Length >= LeastJobsForBeam)
        {
            ProfileBeam.Offer(Run, folded, until: Run.Options.NonPermutation ? 0.1 : 0.3);
        }

        base.Construct();
    }

    public override GreedySettings PermutationGreedy()
    {
        double unit = Tuning.TemperatureUnit(Run);
        return Shop.HasAny(Constraints.Setups) ? new(6, 1.5 * unit, Descent.Screened) { Cooling = 0.15 }
            : folded.Blocks ? new(2, 1.8 * unit, Descent.Screened) { Cooling = 0.12, PartialDescent = Descent.Screened }
            : base.PermutationGreedy();
    }
}
