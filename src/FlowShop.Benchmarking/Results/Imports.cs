namespace FlowShop.Benchmarking;

/// <summary>
/// Decides what a report may hold of a results file. A row that someone else wrote is put on the instance that our runs of its name are on, and its order
/// is checked. Whatever cannot be true is left out, and everything that was assumed or left out gets a note.
/// </summary>
internal sealed class Imports
{
    private const int MostRefusalsShown = 10;

    private readonly ILookup<string, RunRecord> subjects;
    private readonly Dictionary<string, Problem> problems = [];
    private readonly Dictionary<(string Problem, string Objective, bool NonPermutation), decimal?> bounds = [];
    private readonly Dictionary<int, BenchInstance> builtIn = [];
    private readonly List<string> refusals = [];

    /// <param name="saved">The rows of the file.</param>
    /// <param name="instances">The problems that are at hand.</param>
    private Imports(IEnumerable<RunRecord> saved, IEnumerable<BenchInstance> instances)
    {
        RunRecord[] ours = [.. saved.Where(run => !run.IsImported)];
        subjects = ours.AsEnumerable().Reverse().DistinctBy(Study.InstanceOf).ToLookup(run => Spelling(run.Instance));
        foreach (BenchInstance instance in instances)
        {
            problems[instance.Fingerprint] = instance.Problem;
        }

        foreach (IGrouping<(string, string, bool), RunRecord> alike in ours.GroupBy(run => (run.Problem, run.Settings.Objective, run.Settings.NonPermutation)))
        {
            bounds[alike.Key] = alike.Max(run => run.Outcome.LowerBound);
        }
    }

    /// <summary>All the rows of a file that may be compared, and the notes on the others.</summary>
    public static (List<RunRecord> Runs, List<string> Notes) Admit(IReadOnlyList<RunRecord> saved) => new Imports(saved, []).Sift(saved, _ => true);

    /// <summary>A campaign's own runs, and the imported rows of its file that are on the same instances.</summary>
    public static (List<RunRecord> Runs, List<string> Notes) Admit(Campaign campaign, IReadOnlyList<RunRecord> finished, IReadOnlyList<RunRecord> saved)
    {
        HashSet<(string, string, string)> studied = [.. finished.Select(Study.InstanceOf)];
        return new Imports([.. saved, .. finished], campaign.Instances)
            .Sift([.. finished, .. saved.Where(run => run.IsImported)], run => studied.Contains(Study.InstanceOf(run)));
    }

    private static string Spelling(string name) => Taillard.Number(name) is { } number ? Invariant($"ta{number:000}") : name.ToLowerInvariant();

    private (List<RunRecord> Runs, List<string> Notes) Sift(IReadOnlyList<RunRecord> rows, Func<RunRecord, bool> wanted)
    {
        List<RunRecord> runs = [];
        int elsewhere = 0;
        foreach (RunRecord row in rows)
        {
            try
            {
                RunRecord[] readings = row.IsImported ? Readings(row) : [row];
                if (!readings.Any(wanted))
                {
                    elsewhere++;
                    continue;
                }

                RunRecord run = readings is [var only]
                    ? only
                    : throw new FlowShopException(
                        "The file has several problems or objectives of that name. Fill in its columns \"problem\" and \"objective\".");
                runs.Add(Possible(run.IsImported ? Verified(run) : run));
            }
            catch (FlowShopException refusal)
            {
                refusals.Add(Invariant($"Left out: {row.Configuration} on {row.Instance}, seed {row.Seed}. {refusal.Message}"));
            }
        }

        return (runs, [.. Notes([.. runs.Where(run => run.IsImported && run.Outcome.Value is not null)], elsewhere)]);
    }

    private IEnumerable<string> Notes(RunRecord[] imported, int elsewhere)
    {
        static string Rows(int count) => Figures.Count(count, "imported row");
        if (imported.Count(run => !run.IsUnchecked) is > 0 and var confirmed)
        {
            yield return $"Checked by the job order: {Rows(confirmed)}.";
        }

        if (imported.Count(run => run.IsUnchecked && run.Outcome.Order.Length == 0) is > 0 and var bare)
        {
            yield return $"Unchecked: {Rows(bare)} without a job order in the column \"order\".";
        }

        if (imported.Count(run => run.IsUnchecked && run.Outcome.Order.Length > 0) is > 0 and var blind)
        {
            yield return $"Unchecked: {Rows(blind)} whose problem is not at hand. The campaign's own command, which names the instances, checks the orders.";
        }

        if (elsewhere > 0)
        {
            yield return $"Not shown: {Rows(elsewhere)} on other instances or objectives than this campaign's.";
        }

        foreach (string refusal in refusals.Take(MostRefusalsShown))
        {
            yield return refusal;
        }

        if (refusals.Count > MostRefusalsShown)
        {
            yield return $"Left out for such causes: {Figures.Count(refusals.Count - MostRefusalsShown, "more row")}.";
        }
    }

    /// <summary>The row on each instance of ours that it may mean. If there is none it stands alone, a built-in name for the plain makespan problem.</summary>
    private RunRecord[] Readings(RunRecord row)
    {
        string objective = row.Settings.Objective.ToLowerInvariant().Replace(" ", "", StringComparison.Ordinal);
        IEnumerable<RunRecord> named =
            subjects[Spelling(subjects.Contains(Spelling(row.Instance)) ? row.Instance : Path.GetFileNameWithoutExtension(row.Instance))];
        RunRecord[] twins =
        [
            .. named.Where(ours => (row.Problem.Length == 0 || row.Problem == ours.Problem) && (objective.Length == 0 || objective == ours.Settings.Objective)
                && (row.Size ?? ours.Size) == ours.Size),
        ];
        RunRecord On(string name, string problem, string goal) =>
            row with { Instance = name, Problem = problem, Settings = row.Settings with { Objective = goal } };
        if (twins.Length > 0)
        {
            return [.. twins.Select(ours => On(ours.Instance, ours.Problem, ours.Settings.Objective) with { Size = ours.Size, Reference = ours.Reference })];
        }

        return BuiltIn(row) is { } plain
            ? [On(plain.Name, "", objective.Length > 0 ? objective : Objective.Makespan.Name())]
            : [On(row.Instance, row.Problem, objective)];
    }

    /// <summary>The row with the value of its order, or marked as unchecked. Its own bound proves nothing to us.</summary>
    private RunRecord Verified(RunRecord run)
    {
        RunOutcome outcome = run.Outcome;
        if (outcome.Value < outcome.LowerBound)
        {
            throw Below(outcome.Value.Value, outcome.LowerBound.Value);
        }

        if (outcome.Order.Length == 0 || ProblemOf(run) is not { } problem)
        {
            return run with { IsUnchecked = outcome.Value is not null, Outcome = outcome with { LowerBound = null } };
        }

        Schedule schedule = OrderText.Read(problem, outcome.Order);
        decimal[] values = Trial.CheckedValues(schedule, Goal.Parse(run.Settings.Objective), run.Settings.NonPermutation, "Set its column \"non_permutation\"");
        decimal value = values[0];
        return (outcome.Value ?? value) == value
            ? run with { Outcome = outcome with { Value = value, LaterValues = values[1..], LowerBound = null } }
            : throw new FlowShopException($"It claims {Figures.Text(outcome.Value!.Value)}, but its order gives {Figures.Text(value)}.");
    }

    /// <summary>A bound on all schedules holds for permutations too. A checked schedule may wait on purpose, which our bounds leave out.</summary>
    private RunRecord Possible(RunRecord run)
    {
        if (run.Outcome.Value is not { } value || run.Settings.IsCommand || (run.IsImported && !run.IsUnchecked))
        {
            return run;
        }

        (string problem, string objective, bool passing) = (run.Problem, run.Settings.Objective, run.Settings.NonPermutation);
        if (run.IsImported && ProblemOf(run) is { } known)
        {
            problem = problem.Length > 0 ? problem : BuiltIn(run)!.Fingerprint;
            bounds[(problem, objective, passing)] = bounds.GetValueOrDefault((problem, objective, passing)) ?? QuickBound(known, objective, passing);
        }

        decimal? bound = new[] { bounds.GetValueOrDefault((problem, objective, true)), bounds.GetValueOrDefault((problem, objective, passing)) }.Max();
        return value < bound ? throw Below(value, bound.Value) : run;
    }

    private static FlowShopException Below(decimal value, decimal bound) =>
        new($"Its value {Figures.Text(value)} is below the lower bound {Figures.Text(bound)}.");

    /// <summary>The bound that a solve begins with; the least of all values if the solver does not take the objective.</summary>
    private static decimal QuickBound(Problem problem, string objective, bool passing)
    {
        try
        {
            var options = new SolverOptions { NonPermutation = passing, Iterations = 0, Threads = 1 }.WithGoal(objective);
            return Solver.Solve(problem, options with { Algorithm = "neh" }).LowerBound;
        }
        catch (FlowShopException)
        {
            return decimal.MinValue;
        }
    }

    private Problem? ProblemOf(RunRecord run) => problems.GetValueOrDefault(run.Problem) ?? BuiltIn(run)?.Problem;

    /// <summary>The built-in instance of the row's name, unless its hash or size says that it means another problem.</summary>
    private BenchInstance? BuiltIn(RunRecord run)
    {
        if (Taillard.Number(run.Instance) is not { } number)
        {
            return null;
        }

        BenchInstance plain = builtIn[number] = builtIn.GetValueOrDefault(number) ?? new(Spelling(run.Instance), Taillard.Instance(number));
        return (run.Problem.Length == 0 || run.Problem == plain.Fingerprint) && run.Size == plain.Size ? plain : null;
    }
}
