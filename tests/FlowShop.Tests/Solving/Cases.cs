using FlowShop.Drafts;

namespace FlowShop.Tests.Solving;

/// <summary>Small problems with their optima by brute force: every objective with no constraint, with each kind, and with mixes.</summary>
internal static class Cases
{
    private static readonly Lazy<(Problem, Objective, decimal)[]> Permutations = new(() => Make(passing: false)), Passing = new(() => Make(passing: true));

    public static IEnumerable<(Problem Problem, Objective Objective, decimal Optimum)> Small(bool passing) => (passing ? Passing : Permutations).Value;

    private static (Problem, Objective, decimal)[] Make(bool passing)
    {
        var random = new Random(1);
        Constraints[] kinds =
        [
            Constraints.None,
            Constraints.None,
            .. RandomProblems.Kinds.Where(kind => RandomProblems.IsOnePass(kind, passing)),
            .. Enumerable.Range(0, 4).Select(_ => RandomProblems.Mix(random, passing)),
        ];
        return
        [
            .. from kind in kinds
               from objective in RandomProblems.Objectives
               let problem = RandomProblems.Create(random.Next(), passing ? 3 : kind.HasFlag(Constraints.Factories) ? 4 : 5, 4, kind)
               select (problem, objective, BruteForce.Optimum(problem, objective, passing)),
        ];
    }
}
