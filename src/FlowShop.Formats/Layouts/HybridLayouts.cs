namespace FlowShop.Formats.Layouts;

/// <summary>
/// The layouts with equal parallel machines, which count each stage's below the size. Fernandez-Viagas and Framinan, and Carlier and
/// Néron, then have a row per stage; Naderi, Ruiz and Roshanaei, whose size takes two lines, a row per job.
/// </summary>
internal static class HybridLayouts
{
    /// <summary>Where the counts are as wide as the rows below them, larger ones are more likely times with a row too many.</summary>
    private const int MostDoubtfulUnits = 10;

    /// <summary>The instance, or null if the block has another layout.</summary>
    public static Instance? Read(SizedBlock block, int run)
    {
        (int jobs, int stages) = (block.Jobs, block.Machines);
        (int rows, int width) = block.IsSplit ? (jobs, stages) : (stages, jobs);

        // A square with a line more has always been due dates and times, where its size takes two lines.
        if (stages < 2 || block.Size.Length != 2 || block.Peek() is not { IsNumbers: true } first || first.Count != stages || (block.IsSplit && jobs == stages)
            || (width == stages ? run != rows + 1 || block.Peek(rows).Count != width : block.Peek(1).Count != width))
        {
            return null;
        }

        decimal[] counts = block.Lines.Values(first);
        if (width == stages && !(Array.TrueForAll(counts, count => count is >= 1 and <= MostDoubtfulUnits && decimal.IsInteger(count))
            && Enumerable.Range(1, rows).Any(row => block.Lines.Values(block.Peek(row)).Max() > counts.Max())))
        {
            return null;
        }

        block.CheckLimits();
        block.Take(stages, "machines per stage");
        Machine Stage(decimal count, int stage) => decimal.IsInteger(count) && count >= 1 && count <= Limits.MaxUnits
            ? new() { Units = [.. Enumerable.Repeat(new MachineUnit(), (int)count)] }
            : throw block.Error(Invariant($"stage {stage + 1} has {count} machines; give a whole number from 1 to the limit of {Limits.MaxUnits}."));
        Machine[] machines = [.. counts.Select(Stage)];
        decimal[][] times = [.. Enumerable.Range(0, rows).Select(row => block.TakeTimes(width, "times", row, rows))];
        Job[] all = [.. Enumerable.Range(0, jobs).Select(job =>
            new Job { Times = [.. Enumerable.Range(0, stages).Select(stage => (decimal?)(block.IsSplit ? times[job][stage] : times[stage][job]))] })];
        return new($"hybrid benchmark (machines per stage, then a row of times per {(block.IsSplit ? "job" : "stage")})", all) { Machines = machines };
    }
}
