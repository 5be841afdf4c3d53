namespace FlowShop.Formats;

/// <summary>A problem's machines one by one, for those who cannot see the library's own list.</summary>
internal static class Stations
{
    /// <summary>Each machine, or unit of a stage, with its own rules and those that it has from its stage, as the problem gives them.</summary>
    public static IEnumerable<(int Machine, int? Unit, Machine Rules)> Of(IEnumerable<Machine> stages) => stages.SelectMany((stage, machine) =>
        stage.Units?.Select((unit, index) => (machine, (int?)index, unit.Within(stage))) ?? [(machine, null, stage)]);

    /// <summary>The constraints that an algorithm must support. One calendar for all machines is none of them.</summary>
    public static Constraints ConstraintsOf(Problem problem) => FoldedProblem.ConstraintsOf(problem.Shop);
}
