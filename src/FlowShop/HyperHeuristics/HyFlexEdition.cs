namespace FlowShop.HyperHeuristics;

/// <summary>The two descriptions of the HyFlex flow shop domain, which differ in their numbering, one formula and their instances.</summary>
public enum HyFlexEdition
{
    /// <summary>The released Java module, with 12 instances. Existing hyper-heuristics and published scores rest on it.</summary>
    Module,

    /// <summary>The report of Vázquez-Rodríguez, Ochoa, Curtois and Hyde, with 120 instances. Its h1 to h15 have the ids 0 to 14.</summary>
    Report,
}

/// <summary>All that differs between the editions.</summary>
internal static class HyFlexEditions
{
    /// <summary>The module's instance 10, which is ta101 with one wrong time.</summary>
    public const string DamagedInstance = "ta101-hyflex";

    private static readonly (string Name, HeuristicType Type)[] Operators =
    [
        ("move", HeuristicType.Mutation),
        ("swap", HeuristicType.Mutation),
        ("shuffle", HeuristicType.Mutation),
        ("shuffle-some", HeuristicType.Mutation),
        ("neh", HeuristicType.Mutation),
        ("reinsert", HeuristicType.RuinRecreate),
        ("beam-reinsert", HeuristicType.RuinRecreate),
        ("best-descent", HeuristicType.LocalSearch),
        ("first-descent", HeuristicType.LocalSearch),
        ("best-pass", HeuristicType.LocalSearch),
        ("first-pass", HeuristicType.LocalSearch),
        ("ox", HeuristicType.Crossover),
        ("ppx", HeuristicType.Crossover),
        ("pmx", HeuristicType.Crossover),
        ("one-point", HeuristicType.Crossover),
    ];

    private static ReadOnlySpan<int> ModuleInstances => [81, 82, 83, 84, 85, 92, 93, 111, 112, 114, 101, 113];

    private static ReadOnlySpan<int> ModuleIdsInReportOrder => [0, 1, 2, 4, 3, 5, 6, 7, 8, 9, 10, 11, 13, 12, 14];

    public static IReadOnlyList<Heuristic> Heuristics(this HyFlexEdition edition) => [.. Enumerable.Range(0, Operators.Length).Select(id =>
    {
        var kind = (Operator)(edition == HyFlexEdition.Module ? id : ModuleIdsInReportOrder[id]);
        return new Heuristic(id, Operators[(int)kind].Name, Operators[(int)kind].Type)
        {
            Operator = kind,
            UsesIntensityOfMutation = kind is Operator.ShuffleSome or Operator.Reinsert or Operator.BeamReinsert,
            UsesDepthOfSearch = kind is Operator.BeamReinsert or Operator.BestPass or Operator.FirstPass,
        };
    })];

    /// <summary>How many jobs the ruin-and-recreate heuristics remove.</summary>
    public static int Ruined(this HyFlexEdition edition, double intensity, int jobs) =>
        edition == HyFlexEdition.Module ? 1 + (int)(intensity * (jobs - 1) / 2) : (int)(intensity * (jobs - 1));

    public static int InstanceCount(this HyFlexEdition edition) => edition == HyFlexEdition.Module ? ModuleInstances.Length : Taillard.Count;

    public static Problem Instance(this HyFlexEdition edition, int id) => id >= 0 && id < edition.InstanceCount()
        ? Taillard.Instance(edition == HyFlexEdition.Module ? ModuleInstances[id] : id + 1)
        : throw new FlowShopException(Invariant($"There is no instance {id}. The ids are 0 to {edition.InstanceCount() - 1}."));

    public static Problem Instance(string name)
    {
        if (!name.Equals(DamagedInstance, StringComparison.OrdinalIgnoreCase))
        {
            return Taillard.Instance(
                Taillard.Number(name) ?? throw new FlowShopException($"There is no instance \"{name}\". The names are ta001 to ta120, and {DamagedInstance}."));
        }

        Job[] jobs = [.. Taillard.Instance(101).Jobs];
        jobs[^1] = jobs[^1] with { Times = [.. jobs[^1].Times.SkipLast(1), 1050] };
        return new Problem(jobs) { Name = DamagedInstance };
    }
}
