namespace FlowShop.Formats.Charts;

/// <summary>
/// Each job's colour, which is its family's if there are several, and the code that stands for it where its name has no room:
/// the end of the name if all names differ only there, as J1 to J500 do, or else its place in the order, which a key explains.
/// </summary>
internal sealed class JobLabels
{
    private const int LongestCode = 4;

    private readonly int[] ranks;
    private readonly string[] names;
    private readonly int[]? familyOf;
    private readonly Plan plan;

    public JobLabels(Plan plan)
    {
        (this.plan, Jobs) = (plan, plan.Jobs());
        names = [.. plan.Problem.Jobs.Select(job => SafeText.Of(job.Name))];
        ranks = new int[names.Length];
        Jobs.ForEach(job => ranks[job.Index] = job.Position - 1);
        Families = [.. plan.Problem.Jobs.Select(job => job.Family).Distinct()];
        var places = Families.Index().ToLookup(family => family.Item, family => family.Index);
        familyOf = Families.Count > 1 ? [.. plan.Problem.Jobs.Select(job => places[job.Family].First())] : null;

        int shared = names.Min(name => Math.Min(name.Length - 1, name.AsSpan().CommonPrefixLength(names[0])));
        Prefix = names[0][..shared].TrimEnd([.. "0123456789"]);
        if (names.Any(name => !char.IsAsciiDigit(name[Prefix.Length])))
        {
            Prefix = "";
        }

        NeedsKey = names.Any(name => SafeText.Width(name[Prefix.Length..]) > LongestCode);
    }

    /// <summary>The jobs in the order in which they enter the line.</summary>
    public List<PlannedJob> Jobs { get; }

    /// <summary>Whether the codes are places in the order.</summary>
    public bool NeedsKey { get; }

    /// <summary>What the codes leave out of the names, if they are not places.</summary>
    public string Prefix { get; }

    /// <summary>The families as the problem first names them, which is the order of their colours. Null stands for jobs without one.</summary>
    public List<string?> Families { get; }

    public bool ByFamily => familyOf is not null;

    /// <summary>The colour of a job's family, or else of the job or its run of <paramref name="group"/> consecutive jobs.</summary>
    public string Colour(int job, int group = 1) => Palette.Jobs[familyOf is null && group > 1 ? ranks[job] / group % Palette.Jobs.Count : Shades[KindOf(job)]];

    /// <summary>The colour of one of the <see cref="Families"/>.</summary>
    public string ColourOfFamily(int index) => Palette.Jobs[Shades[index]];

    public string Code(int job) => NeedsKey ? Figures.Text(ranks[job] + 1) : names[job][Prefix.Length..];

    /// <summary>The fullest label that fits, or null.</summary>
    public string? Label(int job, double width, double size)
    {
        string full = NeedsKey ? $"{Code(job)} {names[job]}" : names[job];
        return Canvas.TextWidth(full, size) <= width ? full : Canvas.TextWidth(Code(job), size) <= width ? Code(job) : null;
    }

    private int[] Shades => field ??= Shaded();

    private int KindOf(int job) => familyOf?[job] ?? ranks[job];

    /// <summary>By family or else by place. Each takes the colours in turn, but none that a neighbour on some machine has, while any is left.</summary>
    private int[] Shaded()
    {
        int colours = Palette.Jobs.Count;
        List<int>[] earlier = [.. Enumerable.Range(0, familyOf is null ? ranks.Length : Families.Count).Select(_ => new List<int>())];
        foreach (Resource machine in earlier.Length > colours ? plan.Resources : [])
        {
            foreach ((int one, int other) in machine.Operations.Zip(machine.Operations.Skip(1), (first, next) => (KindOf(first.Job), KindOf(next.Job))))
            {
                earlier[Math.Max(one, other)].AddRange(one == other ? [] : [Math.Min(one, other)]);
            }
        }

        int[] shades = new int[earlier.Length];
        for (int kind = 0; kind < shades.Length; kind++)
        {
            shades[kind] = Enumerable.Range(kind, colours).Select(shade => shade % colours)
                .MinBy(shade => earlier[kind].Count(other => shades[other] == shade));
        }

        return shades;
    }
}
