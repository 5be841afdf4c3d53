namespace FlowShop.Formats.Projects;

/// <summary>Saved orders, as they run in the problem as it is now.</summary>
/// <param name="Orders">The orders, with every job.</param>
/// <param name="Freeze">How many jobs of each line stay first.</param>
/// <param name="Inserted">The jobs that the saved orders lack.</param>
/// <param name="Notes">What else had to change.</param>
internal sealed record Fitted(MachineOrders Orders, int Freeze, IReadOnlyList<int> Inserted, IReadOnlyList<string> Notes);

/// <summary>Fits orders that were saved by name to a problem whose jobs, lines or rules may have changed since.</summary>
internal sealed class Fitting(Problem problem)
{
    private static readonly TimeSpan InsertionTime = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, int> indexOf = problem.Jobs.Index().ToDictionary(each => each.Item.Name, each => each.Index);
    private readonly List<string> notes = [];

    /// <summary>The jobs that the order of the file does not place.</summary>
    public IReadOnlyList<string> Added { get; init; } = [];

    /// <summary>The plan that the page shows for the work.</summary>
    public Fitted Fit(Work work, SolverOptions options) => Fit(work.Plan?.Orders ?? work.Current, work.Frozen ?? [], frozenFirst: true, options);

    /// <param name="orders">By line, one row for all machines or one for each. Null is the order of the file.</param>
    /// <param name="frozen">By line, the frozen jobs. Missing jobs are inserted behind as many.</param>
    /// <param name="frozenFirst">Whether to bring the frozen jobs to the front.</param>
    /// <param name="options">The goal that missing jobs are inserted for, and whether jobs may pass.</param>
    public Fitted Fit(string[][][]? orders, string[][] frozen, bool frozenFirst, SolverOptions options)
    {
        int[][][] lines = orders is null ? AsInFile() : Known(orders);
        int[][] first = OnLines(Distinct(frozen.Select(Indices)));
        if (lines.Length != problem.Factories)
        {
            notes.Add($"The plan was made for {Figures.Count(lines.Length, "line")}. Its jobs were dealt out anew, in their order.");
            lines = [.. OnLines([.. lines.Select(OneOrder)]).Select(int[][] (line) => [line])];
        }

        if (Array.Exists(lines, rows => rows.Length > 1) && !(options.NonPermutation && Solves(new() { NonPermutation = true })))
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
        return new(missing.Length == 0 ? ToOrders(lines) : Completed(lines, missing, freeze, options.Objective), freeze, missing, notes);
    }

    private static MachineOrders ToOrders(int[][][] lines) => MachineOrders.FromFactories(lines.Select(MachineOrders.FromMachines));

    private static int[] OneOrder(int[][] rows) => rows.Length == 0 ? [] : [.. MachineOrders.FromMachines(rows).JobOrder()];

    private static int[][] Distinct(IEnumerable<int[]> lines)
    {
        HashSet<int> seen = [];
        return [.. lines.Select(line => line.Where(seen.Add).ToArray())];
    }

    private int[] Indices(string[] names) => [.. names.Where(indexOf.ContainsKey).Select(name => indexOf[name]).Distinct()];

    private int[][][] AsInFile() => [.. OnLines([[.. Enumerable.Range(0, problem.Jobs.Count).Except(Indices([.. Added]))]]).Select(int[][] (line) => [line])];

    /// <summary>The jobs that are still there, each on one line. In the rows of a line that has several, every job is on every machine.</summary>
    private int[][][] Known(string[][][] orders)
    {
        int[][][] lines = [.. orders.Select(rows => Array.ConvertAll(rows, Indices))];
        int[][] common = Distinct(lines.Select(OneOrder));
        bool Passes(int[][] rows) => lines.Length == 1 && rows.Length == problem.Machines.Count && !MachineOrders.FromMachines(rows).IsPermutation;
        return [.. lines.Select(int[][] (rows, line) => Passes(rows) ? Array.ConvertAll(rows, row => Filled(row, common[line])) : [common[line]])];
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

    private int[][][] WithFirst(int[][][] lines, int[][] first)
    {
        HashSet<int> all = [.. first.SelectMany(jobs => jobs)];
        int[][][] result = [.. lines.Select((rows, line) => Array.ConvertAll(rows, int[] (row) => [.. first[line], .. row.Where(job => !all.Contains(job))]))];
        if (lines is [{ Length: > 1 } passing]
            && passing.Index().Any(row => !Visiting(row.Item, row.Index).SequenceEqual(Visiting(result[0][row.Index], row.Index))))
        {
            notes.Add("No job passes a frozen one, so the frozen jobs were put first on every machine.");
        }

        return result;
    }

    private IEnumerable<int> Visiting(int[] row, int machine) => row.Where(job => problem.Jobs[job].Times[machine] is not null);

    /// <summary>Inserts jobs as a solve from these orders does. Where no solve could start from them, the jobs go last.</summary>
    private MachineOrders Completed(int[][][] lines, int[] missing, int freeze, Objective objective)
    {
        MachineOrders start = ToOrders(lines);
        var options = new SolverOptions { Start = start, Freeze = freeze, NonPermutation = !start.IsPermutation, Threads = 1, TimeLimit = InsertionTime };
        return Array.Find([options with { Objective = objective }, options, options with { Freeze = 0 }], Solves) is { } possible
            ? Solver.CompleteStart(problem, possible)
            : ToOrders([Array.ConvertAll(lines[0], int[] (row) => [.. row, .. missing]), .. lines[1..]]);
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
