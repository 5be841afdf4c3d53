namespace FlowShop.Formats.Layouts;

/// <summary>A matrix of nothing but times below its size, with jobs or with machines in its rows.</summary>
internal static class TimeMatrix
{
    public static Instance Read(SizedBlock block, int run, RowKind? asked)
    {
        (int jobs, int machines, int width) = (block.Jobs, block.Machines, block.Peek().Count);
        bool taillard = block.HasCaption || block.Size.Length == 5;
        long total = 0;
        for (int line = 0; line < run; line++)
        {
            total += block.Peek(line).Count;
        }

        // The lengths of the lines say which of the two numbers counts the rows, unless the rows are wrapped or run together.
        bool jobShaped = width == machines && run == jobs, machineShaped = width == jobs && run == machines;
        bool flows = !jobShaped && !machineShaped && total == (long)jobs * machines
            && (run == 1 || BreaksAt(block, run, jobs) || BreaksAt(block, run, machines));
        if (flows && asked is null && !taillard)
        {
            block.CheckLimits();
            throw Question.Rows($"{block.Lines.Place(block.Peek())}: the lines do not show where a row of times ends.").Asked();
        }

        bool byJob = flows ? asked == RowKind.Jobs
            : jobShaped || machineShaped ? !machineShaped
            : width == machines || width == jobs ? width != jobs
            : Math.Abs(run - jobs) < Math.Abs(run - machines);
        (int height, int length) = byJob ? (jobs, machines) : (machines, jobs);
        RowKind shaped = byJob ? RowKind.Jobs : RowKind.Machines, kind = asked ?? shaped;
        Wording.CheckSize(block.Lines.Place(block.SizeLine), kind == RowKind.Jobs ? height : length, kind == RowKind.Jobs ? length : height);
        decimal[][] rows = flows ? Flowing(block, run, length) : new decimal[height][];
        for (int row = 0; row < height && !flows; row++)
        {
            rows[row] = block.TakeTimes(length, "times", row, height);
        }

        List<Message> notes = [];
        if (jobs == machines && jobs > 1 && asked is null && !taillard)
        {
            kind = TaillardNumber(rows, RowKind.Machines) is not null ? RowKind.Machines
                : TaillardNumber(rows, RowKind.Jobs) is not null ? RowKind.Jobs
                : throw Question.Rows(
                    Invariant($"{block.Lines.Place(block.SizeLine)}: the matrix is square ({jobs} × {jobs}), so it could be read both ways.")).Asked();
            notes.Add($"The matrix is square. Its rows were read as {Noun(kind)}, because it then "
                + $"equals Taillard's ta{TaillardNumber(rows, kind):000}; {new Flag("rows")} overrides that.");
        }
        else if (kind != shaped && jobs != machines)
        {
            notes.Add($"With {new Flag("rows", Noun(kind))}, line {block.SizeLine.Number} was read as "
                + $"{Wording.Count(jobs, "machine")} and {Wording.Count(machines, "job")}.");
        }
        else if (asked is null && !taillard && jobs != machines)
        {
            notes.Add(
                $"Rows were read as {Noun(kind)}, since {block.Promise}. "
                + $"If it gives the machines first, use {new Flag("rows", Noun(kind == RowKind.Jobs ? RowKind.Machines : RowKind.Jobs))}.");
        }

        if (length == 2 && !block.IsSplit && !taillard)
        {
            notes.Add($"Line {block.SizeLine.Number} was taken for the size; if it is a row of times, use {new Flag("header", "no")}.");
        }

        if (block.Size.Length > 2)
        {
            notes.Add(Invariant($"The seed and the bounds on line {block.SizeLine.Number} were not used."));
        }

        var instance = new Instance($"{(taillard ? "Taillard" : "size and matrix")}, {Noun(kind)} in rows", Jobs(rows, kind)) { Rows = kind };
        instance.Name = taillard && TaillardNumber(rows, kind) is { } number ? Invariant($"ta{number:000}") : null;
        instance.Notes.AddRange(notes);
        return instance;
    }

    private static string Noun(RowKind kind) => kind == RowKind.Jobs ? "jobs" : "machines";

    /// <summary>Whether a line ends wherever a row of this length does. A short row beside a long one fails this.</summary>
    private static bool BreaksAt(SizedBlock block, int run, int length)
    {
        int filled = 0;
        for (int line = 0; line < run && filled < length; line++)
        {
            filled += block.Peek(line).Count;
            filled = filled == length ? 0 : filled;
        }

        return filled == 0;
    }

    private static decimal[][] Flowing(SizedBlock block, int run, int length) =>
        [.. Enumerable.Range(0, run).SelectMany(line => block.TakeTimes(block.Peek().Count, "times", line, run)).Chunk(length)];

    private static Job[] Jobs(decimal[][] rows, RowKind kind)
    {
        (int count, int machines) = kind == RowKind.Jobs ? (rows.Length, rows[0].Length) : (rows[0].Length, rows.Length);
        var jobs = new Job[count];
        for (int job = 0; job < count; job++)
        {
            decimal?[] times = new decimal?[machines];
            for (int machine = 0; machine < machines; machine++)
            {
                times[machine] = kind == RowKind.Jobs ? rows[job][machine] : rows[machine][job];
            }

            jobs[job] = new() { Times = times };
        }

        return jobs;
    }

    /// <summary>The built-in instance that has exactly these times, if any.</summary>
    private static int? TaillardNumber(decimal[][] rows, RowKind kind)
    {
        (int jobs, int machines) = kind == RowKind.Jobs ? (rows.Length, rows[0].Length) : (rows[0].Length, rows.Length);
        for (int number = 1; number <= Taillard.Count; number++)
        {
            var random = new TaillardRandom(Taillard.Seed(number));
            bool same = Taillard.Size(number) == (jobs, machines);
            for (int index = 0; same && index < jobs * machines; index++)
            {
                (int machine, int job) = Math.DivRem(index, jobs);
                same = random.Next(1, 99) == (kind == RowKind.Jobs ? rows[job][machine] : rows[machine][job]);
            }

            if (same)
            {
                return number;
            }
        }

        return null;
    }
}
