namespace FlowShop.Formats.Layouts;

/// <summary>Finds the instances in a text whose numbers start with the problem's size, among captions and prose.</summary>
internal static class BenchmarkFile
{
    private const int MaxInstances = 10_000;

    /// <summary>
    /// The instances, or null if the text does not start with a size and may be a table. With <paramref name="sized"/>, its first
    /// numbers are known to be the size.
    /// </summary>
    public static List<Instance>? Read(string text, string source, RowKind? rows, bool sized = false)
    {
        var lines = new TextLines(text, source);
        List<Line> all = lines.All;
        int first = all.FindIndex(line => line.IsNumbers);
        if (first < 0 || !(sized ? IsSize(lines, first) : StartsWithSize(lines, first)))
        {
            return null;
        }

        List<Instance> instances = [];
        List<Line> prose = [];
        string? name = null;
        for (int index = 0; index < all.Count;)
        {
            if (!all[index].IsNumbers)
            {
                string[] words = all[index].Count <= 3 ? lines.Words(all[index]) : [];
                string? named = words is ["instance", _] or ["PROBLEM", "NAME", _] ? words[^1] : null;
                name = named ?? name;
                if (index > 0 && all[index - 1].IsNumbers && all[index].Count == all[index - 1].Count && Numbers.TryParse(lines.Words(all[index])[0], out _))
                {
                    throw lines.Error(all[index], "this line follows a complete instance, and looks like one more row of it.");
                }

                if (named is null && !IsCaption(lines.Text(all[index])))
                {
                    prose.Add(all[index]);
                }

                index++;
                continue;
            }

            if (instances.Count > 0 && !IsSize(lines, index))
            {
                throw lines.Error(all[index], "these numbers follow a complete instance, and do not start another with its numbers of jobs and machines.");
            }

            var block = new SizedBlock(lines, index);
            Instance instance = BlockLayouts.Read(block, rows);
            instance.Name = name ?? instance.Name;
            instances.Add(instances.Count < MaxInstances
                ? instance
                : throw lines.Error(block.SizeLine, Invariant($"the file is past the limit of {MaxInstances:N0} instances.")));
            (index, name) = (block.Position, null);
        }

        // A collection names its instances, and its prose is known to be only description.
        if (prose.Count > 0 && instances is [{ } only])
        {
            only.Notes.Add(Invariant($"{Wording.Count(prose.Count, "line")} of text, from line {prose[0].Number} ")
                + Invariant($"({Wording.Quote(lines.Text(prose[0]).Trim())}), {(prose.Count == 1 ? "was" : "were")} not used."));
        }

        return instances;
    }

    public static bool IsCaption(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        return text.StartsWith("number of jobs", StringComparison.OrdinalIgnoreCase)
            || text.StartsWith("processing times", StringComparison.OrdinalIgnoreCase)
            || !text.ContainsAnyExcept("+*-= ");
    }

    private static bool IsSize(TextLines lines, int index)
    {
        List<Line> all = lines.All;
        bool split = all[index].Count == 1 && index + 1 < all.Count && all[index + 1] is { IsNumbers: true, Count: 1 };
        return (split || all[index].Count is 2 or 5 || (all[index].Count is 3 or 4 && SizedBlock.IsCaptioned(lines, index))
            || UnrelatedLayout.StartsAt(lines, index))
            && !lines.Text(all[index]).ContainsAny(".eE") && !(split && lines.Text(all[index + 1]).ContainsAny(".eE"));
    }

    /// <summary>Tells a size from the first row of a table of numbers, which has rows as long as itself below it.</summary>
    private static bool StartsWithSize(TextLines lines, int first)
    {
        List<Line> all = lines.All;
        if (!IsSize(lines, first))
        {
            return false;
        }

        Line size = all[first];
        int end = all.FindIndex(first, line => !line.IsNumbers) is int stop and >= 0 ? stop : all.Count;
        if (SizedBlock.IsCaptioned(lines, first) || all.Count == 1)
        {
            return size.Count != 1 && (all.Count > 1 || size.Count == 2);
        }

        int below = end - first - 1, other = all.FindIndex(first, end - first, line => line.Count != size.Count);
        if (below == 0)
        {
            // A mistyped first row starts with a number; a header or a labelled row does not.
            return size.Count == 2 && end < all.Count && all[end].Count > 2
                && Numbers.TryParse(lines.Words(all[end])[0], out _) && !lines.Text(all[end]).ContainsAny(",;:|");
        }

        Line above = first > 0 ? all[first - 1] : default;
        bool headed = first > 0 && !IsCaption(lines.Text(above));
        decimal[] values = lines.Values(size);
        if (other < 0)
        {
            bool fits = size.Count == 1 ? below > 1 && values[0] * Math.Min(lines.Values(all[first + 1])[0], int.MaxValue) == below - 1
                : (values[0] == below && values[1] == size.Count) || (values[1] == below && values[0] == size.Count)
                || (size.Count == 2 && values[0] == below && values[1] == 1);
            return fits && !(headed && above.Count >= size.Count) && size.Count != 5;
        }

        // Cells left blank between tabs make a table's first row look short.
        ReadOnlySpan<char> text = lines.Text(size);
        bool sameTabs = text.Contains('\t') && text.Count('\t') == lines.Text(all[other]).Count('\t');
        if (sameTabs
            && (text.TrimEnd().Contains("\t\t", StringComparison.Ordinal) || text[0] == '\t' || (headed && lines.Text(above).Count('\t') == text.Count('\t'))))
        {
            return false;
        }

        // Five numbers are Taillard's size line only if a seed is among them or the rows are as promised.
        return size.Count != 5 || values[2] > 99_999 || (all[first + 1].Count == values[0] && below == values[1]);
    }
}
