namespace FlowShop.Formats.Layouts;

/// <summary>Tells the benchmark layouts apart by the shape of the lines below the size, and reads what they add to the times.</summary>
internal static class BlockLayouts
{
    public static Instance Read(SizedBlock block, RowKind? rows)
    {
        (int jobs, int machines, int run) = (block.Jobs, block.Machines, block.RunLength());
        Instance instance;
        bool isOneStage = !block.IsSplit && UnrelatedLayout.StartsAt(block.Lines, block.Position - 1);
        if (isOneStage)
        {
            block.Take(1, "machines");
            instance = PairRows.Read(block);
        }
        else if (HybridLayouts.Read(block, run) is { } hybrid)
        {
            instance = hybrid;
        }
        else if (block.Peek().Count == 1 && block.Peek(1).Count == 1 && block.Peek(2).Count == 1
            && block.Peek(3).Count == machines && run != jobs && run != (long)jobs * machines)
        {
            instance = DueDateBlocks(block);
        }
        else if (block.Peek().Count == 1 && run != jobs && block.Peek(1).Count == 2 * machines)
        {
            decimal factories = block.Take(1, "factories")[0];
            if (!decimal.IsInteger(factories) || factories < 1 || factories > Limits.MaxFactories)
            {
                throw block.Error(
                    Invariant($"the number of factories is {factories}; it must be a whole number from 1 to the limit of {Limits.MaxFactories}."));
            }

            instance = PairRows.Read(block);
            (instance.Layout, instance.Factories) = ("distributed benchmark (factories, then machine and time pairs)", (int)factories);
        }
        else if (PairRows.Follow(block, run))
        {
            instance = PairRows.Read(block);
        }
        else if (block.IsSplit && block.Peek().Count == jobs && (jobs == machines ? run == jobs + 1 : block.Peek(1).Count == machines && run > 1))
        {
            instance = DueDatesFirst(block);
        }
        else if (block.IsSplit && block.Peek().Count == machines && block.Peek(jobs) is { IsNumbers: true } next && next.Count == jobs)
        {
            instance = new("setup benchmark (times, then a matrix per machine)", JobRows(block)) { Rows = RowKind.Jobs };
            ReadSetups(block, instance);
        }
        else
        {
            instance = TimeMatrix.Read(block, run, rows);
        }

        instance = block.TakeWord("Reldue") ? WithReldue(block, instance) : instance;
        if (block.TakeWord("SSD"))
        {
            ReadSetups(block, instance);
            instance.Layout += ", with setups";
        }

        if (block.Peek() is { IsNumbers: true, Count: not (1 or 2 or 5) } surplus)
        {
            throw block.Lines.Error(surplus, $"this row is one too many, since {block.Promise}.");
        }

        return isOneStage ? UnrelatedLayout.AsOneStage(instance) : instance;
    }

    private static Job[] JobRows(SizedBlock block, decimal[]? dues = null)
    {
        block.CheckLimits();
        var jobs = new Job[block.Jobs];
        for (int job = 0; job < jobs.Length; job++)
        {
            jobs[job] = new() { Times = Times(block, job), Due = dues?[job] };
        }

        return jobs;
    }

    private static decimal?[] Times(SizedBlock block, int job) =>
        Array.ConvertAll(block.TakeTimes(block.Machines, "times", job, block.Jobs), time => (decimal?)time);

    private static Instance DueDatesFirst(SizedBlock block) =>
        new("tardiness benchmark (due dates, then a row of times per job)", JobRows(block, block.Take(block.Jobs, "due dates"))) { Rows = RowKind.Jobs };

    /// <summary>A seed, then for each job its number, its due date and its times on a line each.</summary>
    private static Instance DueDateBlocks(SizedBlock block)
    {
        block.CheckLimits();
        int seedLine = block.Peek().Number;
        block.Take(1, "seeds");
        var jobs = new Job[block.Jobs];
        decimal first = 0;
        for (int job = 0; job < jobs.Length; job++)
        {
            decimal number = block.Take(1, "jobs", job, jobs.Length)[0];
            first = job == 0 && number == 1 ? 1 : first;
            if (number != first + job)
            {
                throw block.Error(Invariant($"the number of the next job should be {first + job}, but it is {number}."));
            }

            jobs[job] = new() { Due = block.Take(1, "due dates", job, jobs.Length)[0], Times = Times(block, job) };
        }

        return new("due-date blocks (number, due date and times of each job)", jobs)
        {
            Rows = RowKind.Jobs,
            Notes = { Invariant($"The number on line {seedLine} was taken for a generator's seed and not used.") },
        };
    }

    /// <summary>A row per job of release date, due date, earliness weight and weight, where −1 stands for none.</summary>
    private static Instance WithReldue(SizedBlock block, Instance plain)
    {
        var jobs = new Job[plain.Jobs.Count];
        bool earliness = false;
        for (int job = 0; job < jobs.Length; job++)
        {
            decimal[] row = block.Take(4, "due dates", job, jobs.Length);
            earliness |= row[2] != -1;
            jobs[job] = plain.Jobs[job] with { Release = row[0] == -1 ? 0 : row[0], Due = row[1], Weight = row[3] == -1 ? 1 : row[3] };
        }

        string layout = $"{plain.Layout}, with Reldue due dates and weights";
        var instance = new Instance(layout, jobs) { Machines = plain.Machines, Factories = plain.Factories, Rows = plain.Rows };
        instance.Notes.AddRange(plain.Notes);
        if (earliness)
        {
            instance.Notes.Add("The third column below \"Reldue\" (earliness weights) was not used: a job has one weight.");
        }

        return instance;
    }

    /// <summary>A matrix per machine, each perhaps under a label from M0; the row is the job before.</summary>
    private static void ReadSetups(SizedBlock block, Instance instance)
    {
        int jobs = instance.Jobs.Count, machines = instance.Machines.Length;
        for (int machine = 0; machine < machines; machine++)
        {
            block.TakeWord(Invariant($"M{machine}"));
            decimal[][] matrix = new decimal[jobs][];
            for (int from = 0; from < jobs; from++)
            {
                matrix[from] = block.TakeTimes(jobs, "setups", (machine * jobs) + from, machines * jobs);
            }

            instance.Machines[machine] = instance.Machines[machine] with { Setups = matrix };
        }
    }
}
