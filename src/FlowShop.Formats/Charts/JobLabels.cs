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

    public JobLabels(Plan plan)
    {
        Jobs = plan.Jobs();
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
    public string Colour(int job, int group = 1) => Palette.Jobs[(familyOf?[job] ?? (ranks[job] / group)) % Palette.Jobs.Count];

    public string Code(int job) => NeedsKey ? Figures.Text(ranks[job] + 1) : names[job][Prefix.Length..];

    /// <summary>The fullest label that fits, or null.</summary>
    public string? Label(int job, double width, double size)
    {
        string full = NeedsKey ? $"{Code(job)} {names[job]}" : names[job];
        return Canvas.TextWidth(full, size) <= width ? full : Canvas.TextWidth(Code(job), size) <= width ? Code(job) : null;
    }
}
