namespace FlowShop.Formats.Projects;

/// <summary>Saved orders, as they run in the problem as it is now.</summary>
/// <param name="Orders">The orders, with every job.</param>
/// <param name="Freeze">How many jobs of each line stay first.</param>
/// <param name="Inserted">The jobs that the saved orders lack.</param>
/// <param name="Notes">What else had to change.</param>
internal sealed record Fitted(MachineOrders Orders, int Freeze, IReadOnlyList<int> Inserted, IReadOnlyList<string> Notes)
{
    /// <summary>The single operations that keep their places.</summary>
    public IReadOnlyList<(int Job, int Machine)> Held { get; init; } = [];
}

/// <summary>Fits orders that were saved by name to a problem whose jobs, lines or rules may have changed since.</summary>
internal sealed class Fitting(ReadResult read)
{
    private static readonly TimeSpan InsertionTime = TimeSpan.FromSeconds(5);

    private readonly Problem problem = read.Problem;
    private readonly Dictionary<string, int> indexOf = read.Problem.Jobs.Index().ToDictionary(each => each.Item.Name, each => each.Index);
    private readonly List<Message> notes = [];

    private bool HasUnits => problem.Constraints.HasFlag(Constraints.Units);

    /// <summary>The plan that the page shows for the work.</summary>
    public Fitted Fit(Work work, SolverOptions options)
    {
        SavedPlan? plan = work.Plan ?? (work is { Current: { } current, Progress: null } ? new(current, "hand", work.CurrentUnits) : null);
        return Fit(plan?.Orders, plan?.Units, work.Frozen ?? [], frozenFirst: true, options, work.FrozenOperations);
    }

    /// <param name="orders">By line, one row for all machines or one for each. Null is the order of the file or, with progress, the old plan.</param>
    /// <param name="units">The jobs of the stages' machines, by name. Other operations go to the machine that finishes them first.</param>
    /// <param name="frozen">By line, the frozen jobs. Missing jobs are inserted behind as many.</param>
    /// <param name="frozenFirst">Whether to bring the frozen jobs to the front.</param>
    /// <param name="options">The goal that missing jobs are inserted for, and whether jobs may pass.</param>
    /// <param name="held">Frozen operations. Missing jobs are inserted behind those too.</param>
    public Fitted Fit(
        string[][][]? orders, Dictionary<string, string[]>? units, string[][] frozen, bool frozenFirst, SolverOptions options,
            IReadOnlyList<NamedOperation>? held = null)
    {
        options = options.For(problem) with { FrozenOperations = [.. Pending(held ?? [])] };
        MachineOrders? delayed = orders is null ? read.Replan?.Delayed?.Orders : null;
        if (delayed is not null)
        {
            (orders, _, units) = Named(problem, delayed);
        }

        (int, int, int)[] seats = [.. Seats(units)];
        int[][][] lines = orders is null ? AsInFile() : Known(orders);
        int[][] first = OnLines(Distinct(frozen.Select(Indices)));
        if (lines.Length != problem.Factories)
        {
            notes.Add($"The plan was made for {Figures.Count(lines.Length, "line")}. Its jobs were dealt out anew, in their order.");
            lines = [.. OnLines([.. lines.Select(OneOrder)]).Select(int[][] (line) => [line])];
        }

        lines = OnBegunLines(lines);
        if (Passes(ToOrders(lines)) && !((options.NonPermutation || HasUnits) && Solves(new() { NonPermutation = true })))
        {
            notes.Add("Jobs passed each other in this plan, which they may not now. All machines take them in the order of the first.");
            lines = [.. lines.Select(int[][] (rows) => [OneOrder(rows)])];
        }

        lines = frozenFirst ? WithFirst(lines, first) : lines;
        int freeze = Math.Min(first.Max(jobs => jobs.Length), lines.Max(rows => rows[0].Length));
        if (frozenFirst && lines.Index().Any(line => Math.Min(freeze, line.Item[0].Length) > first[line.Index].Length))
        {
            notes.Add(Invariant($"Every line has the same number of frozen jobs, so the first {freeze} of each are frozen."));
            lines = WithFirst(lines, [.. lines.Select(rows => rows[0].Take(freeze).ToArray())]);
        }

        int[] missing = [.. Enumerable.Range(0, problem.Jobs.Count).Except(lines.SelectMany(rows => rows[0]))];
        MachineOrders whole = missing.Length == 0 ? ToOrders(lines).WithUnits(seats) : Completed(lines, seats, missing, freeze, options);
        return new(whole, freeze, delayed is null ? missing : [.. Enumerable.Range(0, problem.Jobs.Count).Where(read.Replan!.IsNew)], notes.Sentences())
        {
            Held = options.FrozenOperations,
        };
    }

    /// <summary>Orders as a plan saves them.</summary>
    public static SavedPlan Named(Problem problem, MachineOrders orders)
    {
        string[] Names(IEnumerable<int> jobs) => [.. jobs.Select(job => problem.Jobs[job].Name)];
        string[][] Rows(int factory) => [.. Enumerable.Range(0, problem.Machines.Count).Select(machine => Names(orders.Row(machine, factory)))];
        return new([.. Enumerable.Range(0, orders.Factories).Select(Rows)], "hand", UnitsOf(problem).ToDictionary(
            unit => unit.Name, unit => Names(Enumerable.Range(0, problem.Jobs.Count).Where(job => orders.UnitOf(job, unit.Machine) == unit.Unit))));
    }

    private static IEnumerable<Station> UnitsOf(Problem problem) =>
        problem.Shop.Stations.SelectMany(stage => stage).Where(each => each.Stage.Units is not null);

    private static MachineOrders ToOrders(int[][][] lines) => MachineOrders.FromFactories(lines.Select(MachineOrders.FromMachines));

    private static int[] OneOrder(int[][] rows) => rows.Length == 0 ? [] : [.. MachineOrders.FromMachines(rows).JobOrder()];

    private static int[][] Distinct(IEnumerable<int[]> lines)
    {
        HashSet<int> seen = [];
        return [.. lines.Select(line => line.Where(seen.Add).ToArray())];
    }

    private int[] Indices(string[] names) => [.. names.Where(indexOf.ContainsKey).Select(name => indexOf[name]).Distinct()];

    private int[][][] AsInFile() => [.. OnLines([[.. Enumerable.Range(0, problem.Jobs.Count).Except(Indices([.. read.Saved?.Added ?? []]))]])
        .Select(int[][] (line) => [line])];

    private IEnumerable<(int Job, int Machine)> Pending(IEnumerable<NamedOperation> operations) =>
        from operation in operations.OfType<NamedOperation>()
        from job in Indices([operation.Job])
        from machine in problem.Machines.Index()
        where machine.Item.Name == operation.Machine && problem.Shop.Plant.IsPending(job, machine.Index)
        select (job, machine.Index);

    /// <summary>The operations that their saved machine can still do.</summary>
    private IEnumerable<(int Job, int Machine, int Unit)> Seats(Dictionary<string, string[]>? units) =>
        from unit in UnitsOf(problem)
        from job in Indices(units?.GetValueOrDefault(unit.Name) ?? [])
        where unit.TimeOf(problem.Jobs[job]) is not null
        select (job, unit.Machine, unit.Unit);

    /// <summary>Whether jobs pass each other in the work that is still ahead.</summary>
    private bool Passes(MachineOrders orders) =>
        !orders.IsPermutation && (problem.Started.Count == 0 || !orders.Where(problem.Machines.Count, problem.Shop.Plant.IsPending).IsPermutation);

    /// <summary>A job that has begun on another line goes to the front of that one.</summary>
    private int[][][] OnBegunLines(int[][][] lines)
    {
        int[] Strays(int[][] rows, int line) => Array.FindAll(rows[0], job => problem.Shop.Plant.FactoryOf[job] is >= 0 and int own && own != line);
        int[] strays = problem.Started.Count == 0 ? [] : [.. lines.SelectMany(Strays)];
        return strays.Length == 0 ? lines : [.. lines.Select((rows, line) =>
            Array.ConvertAll(rows, int[] (row) => [.. strays.Where(job => problem.Shop.Plant.FactoryOf[job] == line), .. row.Except(strays)]))];
    }

    /// <summary>The jobs that are still there, each on one line. In the rows of a line that has several, every job is on every machine.</summary>
    private int[][][] Known(string[][][] orders)
    {
        int[][][] lines = [.. orders.Select(rows => Array.ConvertAll(rows, Indices))];
        int[][] common = Distinct(lines.Select(OneOrder));
        bool Differ(int[][] rows) => rows.Length == problem.Machines.Count && !MachineOrders.FromMachines(rows).IsPermutation;
        return [.. lines.Select(int[][] (rows, line) =>
            Differ(rows) ? Array.ConvertAll(rows, row => Filled([.. row.Intersect(common[line])], common[line])) : [common[line]])];
    }

    /// <summary>A job that a row lacks follows the one that it follows in the line's order.</summary>
    private static int[] Filled(int[] row, int[] order)
    {
        List<int> filled = [.. row];
        foreach (int job in order.Except(row))
        {
            filled.Insert(Array.IndexOf(order, job) is int position and > 0 ? filled.IndexOf(order[position - 1]) + 1 : 0, job);
        }

        return [.. filled];
    }

    /// <summary>For another number of lines, the jobs are taken position by position and dealt out in turn, so early jobs stay early.</summary>
    private int[][] OnLines(int[][] lines)
    {
        if (lines.Length == problem.Factories)
        {
            return lines;
        }

        ILookup<int, int> dealt = lines.SelectMany(line => line.Index()).OrderBy(each => each.Index).Select(each => each.Item).Index()
            .ToLookup(each => each.Index % problem.Factories, each => each.Item);
        return [.. Enumerable.Range(0, problem.Factories).Select(line => dealt[line].ToArray())];
    }

    /// <summary>Frozen jobs that enter their line first already keep their places on each machine, even where others pass them.</summary>
    private static int[][][] WithFirst(int[][][] lines, int[][] first)
    {
        HashSet<int> all = [.. first.SelectMany(jobs => jobs)];
        return lines.Zip(first).All(line => line.First[0].AsSpan().StartsWith(line.Second)) ? lines
            : [.. lines.Select((rows, line) => Array.ConvertAll(rows, int[] (row) => [.. first[line], .. row.Where(job => !all.Contains(job))]))];
    }

    /// <summary>Inserts jobs as a solve from these orders does. Where no solve could start from them, the jobs go last.</summary>
    private MachineOrders Completed(int[][][] lines, (int, int, int)[] seats, int[] missing, int freeze, SolverOptions wanted)
    {
        MachineOrders start = ToOrders(lines).WithUnits(seats);
        var options = new SolverOptions { Start = start, Freeze = freeze, NonPermutation = Passes(start), Threads = 1, TimeLimit = InsertionTime };
        SolverOptions held = options with { FrozenOperations = wanted.FrozenOperations };
        return Array.Find([held with { Objective = wanted.Objective, Goal = wanted.Goal }, held, options with { Freeze = 0 }], Solves) is { } possible
            ? Solver.CompleteStart(problem, possible)
            : ToOrders([Array.ConvertAll(lines[0], int[] (row) => [.. row, .. missing]), .. lines[1..]]).WithUnits(seats);
    }

    private bool Solves(SolverOptions options)
    {
        try
        {
            Solver.Validate(problem, options);
            return true;
        }
        catch (FlowShopException)
        {
            return false;
        }
    }
}
