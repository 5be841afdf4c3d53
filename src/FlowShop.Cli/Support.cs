using System.Text.Json;

namespace FlowShop.Cli;

/// <summary>What combines with what, found by asking the catalogue.</summary>
internal static class Support
{
    private static readonly Objective[] AllObjectives = Enum.GetValues<Objective>();
    private static readonly Constraints[] Kinds = [.. Enum.GetValues<Constraints>().Where(kind => kind != FlowShop.Constraints.None)];

    /// <summary>The names of the kinds of constraint in a set, such as <c>max-idle</c>.</summary>
    public static IEnumerable<string> Names(Constraints constraints) => Kinds.Where(kind => constraints.HasFlag(kind)).Select(Name);

    /// <summary>The objectives that an algorithm solves on the plain flow shop.</summary>
    public static string[] Objectives(Algorithm algorithm, bool passing) =>
        [.. AllObjectives.Where(objective => algorithm.Supports(objective, passing, FlowShop.Constraints.None)).Select(objective => objective.Name())];

    /// <summary>The kinds of constraint that an algorithm takes on their own, for some objective.</summary>
    public static string[] Constraints(Algorithm algorithm, bool passing) => [.. Kinds.Where(kind => Takes(algorithm, passing, kind)).Select(Name)];

    public static void WriteMarkdown(IReadOnlyList<Algorithm> algorithms, TextWriter writer)
    {
        void Table(string heading, string corner, IEnumerable<string> columns, IEnumerable<(string Name, IEnumerable<string> Cells)> rows)
        {
            writer.WriteLine();
            writer.WriteLine($"## {heading}");
            writer.WriteLine();
            writer.WriteLine($"| {corner} | {string.Join(" | ", columns)} |");
            writer.WriteLine($"|---|{string.Concat(columns.Select(_ => ":-:|"))}");
            foreach ((string name, IEnumerable<string> cells) in rows)
            {
                writer.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
            }
        }

        writer.WriteLine("# What combines with what");
        writer.WriteLine();
        writer.WriteLine("`flowshop algorithms --markdown` prints this page. **P** stands for permutation schedules and **N** for `--non-permutation`. "
            + "A dash is refused by name before the search. With units jobs may always pass, so the flag changes nothing. "
            + "A buffer above 0 is refused together with units or skipped machines; a buffer of 0 is not.");
        Table("Algorithms and objectives", "Algorithm", AllObjectives.Select(objective => objective.Name()), algorithms.Select(algorithm =>
            ($"`{algorithm.Name}`", AllObjectives.Select(objective => Cell(passing => algorithm.Supports(objective, passing, FlowShop.Constraints.None))))));
        Table("Algorithms and constraints, for at least one objective", "Algorithm", Kinds.Select(Name), algorithms.Select(algorithm =>
            ($"`{algorithm.Name}`", Kinds.Select(kind => Cell(passing => Takes(algorithm, passing, kind))))));
        Table($"Pairs of constraints, with `{algorithms[0].Name}`", "Constraint", Kinds.Select(Name), Kinds.Select(first =>
            (Name(first), Kinds.Select(second => Cell(passing => Takes(algorithms[0], passing, first | second))))));
    }

    private static bool Takes(Algorithm algorithm, bool passing, Constraints constraints) =>
        Array.Exists(AllObjectives, objective => algorithm.Supports(objective, passing || constraints.HasFlag(FlowShop.Constraints.Units), constraints));

    private static string Name(Constraints kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    private static string Cell(Func<bool, bool> supports) => (supports(false), supports(true)) switch
    {
        (true, true) => "P N",
        (true, false) => "P",
        (false, true) => "N",
        _ => "–",
    };
}
