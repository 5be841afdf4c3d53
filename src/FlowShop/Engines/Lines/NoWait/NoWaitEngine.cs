using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Lines.NoWait;

/// <summary>The makespan where every wait is fixed, which is a tour. Its settings were tuned on generated instances.</summary>
internal sealed class NoWaitEngine(Run run) : KernelEngine(run)
{
    private const int Removals = 10;

    private readonly Lazy<NoWaitDistances> distances = new(() => new NoWaitDistances(run.Shop));

    /// <summary>Null for a shop that is too large for a table of distances.</summary>
    private LikelySuccessors? Likely => field ??= distances.Value.HasTable ? new(distances.Value, Run.Lead) : null;

    public static Engine? For(Run run) => NoWaitDistances.Describe(run.Shop, run.Variant) ? new NoWaitEngine(run) : null;

    public override NoWaitDraft Line(int factory = 0) => new(distances.Value, Spec.Frozen[factory]);

    public override GreedySettings PermutationGreedy()
    {
        double temperature = 0.5 * Tuning.TemperatureUnit(Run);
        return Likely is { } likely
            ? GreedySettings.On(Removals, temperature, () => Line(), (draft, worker, _) => new RunDescent(draft, likely, worker))
            : new(Removals, temperature, Descent.Screened);
    }

    public override long StrongBound() => Likely?.Bound ?? base.StrongBound();
}
