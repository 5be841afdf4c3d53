namespace FlowShop.Tests.Drafts;

/// <summary>Random problems with a constraint on every machine, which is what the specialised drafts need.</summary>
internal static class ConstrainedProblems
{
    public static Problem Blocking(this Problem problem) => problem.With(machine => machine with { Buffer = 0 });

    /// <summary>Every wait is exactly its minimum.</summary>
    public static Problem NoWait(this Problem problem) => problem.With(machine => machine with { MaxWait = machine.MinWait });

    /// <summary>Three families, and a table on every other machine that also has setups within a family.</summary>
    public static Problem WithFamilies(this Problem problem, int seed)
    {
        var random = new Random(seed);
        string[] families = [.. "abc".Take(problem.Jobs.Count).Select(letter => letter.ToString())];
        IReadOnlyDictionary<string, decimal> Row(string from) => families.ToDictionary(to => to, _ => (decimal)random.Next(15));
        return new Problem(
            problem.Jobs.Select((job, index) => job with { Family = index % 4 < families.Length ? families[index % 4] : null }),
            problem.Machines.Select((machine, index) =>
                index % 2 == 0 ? machine with { Setups = null, FamilySetups = families.ToDictionary(from => from, Row) } : machine),
            problem.Factories);
    }

    public static Problem With(this Problem problem, Func<Machine, Machine> change) => new(problem.Jobs, problem.Machines.Select(change), problem.Factories);
}
