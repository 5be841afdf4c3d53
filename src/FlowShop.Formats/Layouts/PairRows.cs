namespace FlowShop.Formats.Layouts;

/// <summary>A row per job of <c>machine time</c> pairs, as in VRF, OR-Library and Demirkol, perhaps with a due date at its end.</summary>
internal static class PairRows
{
    /// <summary>Whether the lines ahead are pairs. Twice as many jobs as machines in a plain matrix give rows of the same length.</summary>
    public static bool Follow(SizedBlock block, int run)
    {
        Line first = block.Peek();
        if (first.Count / 2 != block.Machines || block.HasCaption)
        {
            return false;
        }

        if (first.Count != block.Jobs)
        {
            return run != block.Machines || run == block.Jobs || IsRoute(block.Lines.Values(first));
        }

        return run == block.Machines
            ? run >= 3 && IsRoute(block.Lines.Values(first)) && IsRoute(block.Lines.Values(block.Peek(1)))
            : IsRoute(block.Lines.Values(first));
    }

    /// <summary>Whether the even positions hold each machine's number once, counted from 0 or from 1.</summary>
    public static bool IsRoute(decimal[] row)
    {
        int machines = row.Length / 2;
        bool[] seen = new bool[machines + 1];
        for (int step = 0; step < machines; step++)
        {
            decimal number = row[2 * step];
            if (number < 0 || number > machines || !decimal.IsInteger(number) || seen[(int)number])
            {
                return false;
            }

            seen[(int)number] = true;
        }

        return !(seen[0] && seen[machines]);
    }

    public static Instance Read(SizedBlock block)
    {
        block.CheckLimits();
        int machines = block.Machines, width = block.Peek().Count;
        bool hasDue = width == (2 * machines) + 1 && (block.Jobs == 1 || block.Peek(1).Count != 2 * machines);
        var jobs = new Job[block.Jobs];
        decimal[]? route = null;
        for (int job = 0; job < jobs.Length; job++)
        {
            decimal[] row = block.Take((2 * machines) + (hasDue ? 1 : 0), "machine and time pairs", job, jobs.Length);
            route ??= IsRoute(row) ? row : throw NotARoute(block);
            decimal?[] times = new decimal?[machines];
            for (int step = 0; step < machines; step++)
            {
                if (row[2 * step] != route[2 * step])
                {
                    throw IsRoute(row) ? block.Error("this job visits the machines in another order than the first job. That is a job shop, not a flow shop.")
                        : NotARoute(block);
                }

                block.CheckTime(row[(2 * step) + 1], (2 * step) + 1);
                times[step] = row[(2 * step) + 1];
            }

            jobs[job] = new() { Times = times, Due = hasDue ? row[^1] : null };
        }

        int origin = 1;
        for (int step = 0; step < machines; step++)
        {
            origin = route![2 * step] == 0 ? 0 : origin;
        }

        var named = new Machine[machines];
        for (int step = 0; step < machines; step++)
        {
            named[step] = new() { Name = Invariant($"M{(int)route![2 * step] - origin + 1}") };
        }

        string layout = Invariant($"machine and time pairs, machines numbered from {origin}, jobs in rows{(hasDue ? ", each ending in its due date" : "")}");
        return new(layout, jobs) { Machines = named, Rows = RowKind.Jobs };
    }

    private static FlowShopException NotARoute(SizedBlock block) =>
        block.Error($"the row is as long as a row of machine and time pairs, since {block.Promise}, "
            + "but it does not name each machine once, counting from 0 or from 1.");
}
