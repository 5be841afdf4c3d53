using Google.OrTools.Sat;

namespace FlowShop.Referee.Tests;

/// <summary>
/// One line of single machines with closed times, family setups, deadlines, predecessors, transfer batches and every goal, as a CP-SAT model on
/// whole numbers. Each operation is placed in its machine's open time, and the pauses that it lies behind give its time on the clock.
/// </summary>
internal sealed class PlantModel
{
    private readonly CpModel model = new();
    private readonly Problem problem;
    private readonly long horizon;
    private readonly int[] jobs;
    private readonly Dictionary<(int Job, int Machine), (IntVar Work, LinearExpr Start, LinearExpr End)> operations = [];

    // By operation: the closed time that has passed when it takes up its work after so much of it.
    private readonly Dictionary<(int Job, int Machine), Func<long, LinearExpr>> passed = [];
    private readonly List<LinearExpr> setups = [];
    private readonly IntVar[]? ranks;
    private (int From, int To, BoolVar Chosen)[]? sharedArcs;

    private PlantModel(Problem problem, bool passing, long horizon)
    {
        (this.problem, this.horizon, jobs) = (problem, horizon, [.. Enumerable.Range(0, problem.Jobs.Count)]);
        ranks = passing ? null : [.. jobs.Select(_ => model.NewIntVar(0, jobs.Length, ""))];
    }

    /// <summary>The best value within the time, if any, and whether that is proved.</summary>
    public static (decimal? Value, bool Proved) Solve(Problem problem, IReadOnlyList<GoalTerm> goal, bool passing, long horizon, double seconds = 600)
    {
        var whole = new PlantModel(problem, passing, horizon);
        for (int machine = 0; machine < problem.Machines.Count; machine++)
        {
            whole.Place(machine);
        }

        LinearExpr[] completions = [.. whole.jobs.Select(whole.Route)];
        whole.model.Minimize(LinearExpr.Sum(goal.Select(term => (long)term.Weight * whole.Cost(term.Objective, completions))));
        using var solver = new CpSolver { StringParameters = FormattableString.Invariant($"num_workers:1 max_time_in_seconds:{seconds}") };
        CpSolverStatus status = solver.Solve(whole.model);
        return (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible ? (decimal)Math.Round(solver.ObjectiveValue) : null,
            status is CpSolverStatus.Optimal or CpSolverStatus.Infeasible);
    }

    private long Time(int job, int machine) => (long)problem.Jobs[job].Times[machine]!.Value;

    private BoolVar AtLeast(LinearExpr value, long least)
    {
        BoolVar holds = model.NewBoolVar("");
        model.Add(value >= least).OnlyEnforceIf(holds);
        model.Add(value < least).OnlyEnforceIf(holds.Not());
        return holds;
    }

    private void Place(int machine)
    {
        (Machine rules, long closed) = (problem.Machines[machine], 0);
        (long Work, long Length)[] pauses = [.. problem.Closed(machine, 0, 0, horizon).Select(pause =>
            ((long)pause.To - (closed += (long)(pause.To - pause.From)), (long)(pause.To - pause.From)))];
        int[] visitors = [.. jobs.Where(job => problem.Jobs[job].Times[machine] is not null)];
        foreach (int job in visitors)
        {
            (IntVar work, long time) = (model.NewIntVar(0, horizon - closed - Time(job, machine), ""), Time(job, machine));
            LinearExpr Passed(long done) =>
                LinearExpr.WeightedSum(pauses.Select(pause => AtLeast(work, pause.Work - done)), pauses.Select(pause => pause.Length));
            (LinearExpr before, LinearExpr until) = (Passed(0), Passed(Math.Max(0, time - 1)));
            operations[(job, machine)] = (work, work + before, work + time + until);
            passed[(job, machine)] = Passed;
            model.Add(work + before >= (long)problem.Jobs[job].Release);
            if (!rules.Interruptible)
            {
                model.Add(before == until);
            }
        }

        model.AddNoOverlap(visitors.Select(job => model.NewFixedSizeIntervalVar(operations[(job, machine)].Work, Time(job, machine), "")));
        bool shares = ranks is not null && visitors.Length == jobs.Length;
        foreach ((int from, int to, BoolVar chosen) in shares ? sharedArcs ??= Circuit(visitors) : Circuit(visitors))
        {
            string? family = from < 0 ? rules.SetFor : problem.Jobs[from].Family;
            long setup = family is null ? 0 : (long)(rules.FamilySetups?.GetValueOrDefault(family)?.GetValueOrDefault(problem.Jobs[to].Family!) ?? 0);
            LinearExpr free = from < 0 ? LinearExpr.Constant(0) : operations[(from, machine)].Work + Time(from, machine);
            model.Add(operations[(to, machine)].Work >= free + setup).OnlyEnforceIf(chosen);
            setups.Add(setup * chosen);
        }
    }

    /// <summary>The arcs into the jobs of a tour through a depot, which is −1.</summary>
    private (int From, int To, BoolVar Chosen)[] Circuit(int[] visitors)
    {
        int[] nodes = [-1, .. visitors];
        (int From, int To, BoolVar Chosen)[] arcs = [.. from one in nodes from other in nodes where one != other select (one, other, model.NewBoolVar(""))];
        CircuitConstraint? tour = arcs.Length > 0 ? model.AddCircuit() : null;
        foreach ((int from, int to, BoolVar chosen) in arcs)
        {
            tour!.AddArc(Array.IndexOf(nodes, from), Array.IndexOf(nodes, to), chosen);
            if (ranks is not null && problem.Constraints.HasFlag(Constraints.SkippedMachines) && from >= 0 && to >= 0)
            {
                model.Add(ranks[to] > ranks[from]).OnlyEnforceIf(chosen);
            }
        }

        return Array.FindAll(arcs, arc => arc.To >= 0);
    }

    /// <summary>Returns the job's completion.</summary>
    private LinearExpr Route(int job)
    {
        int[] RouteOf(int each) => [.. Enumerable.Range(0, problem.Machines.Count).Where(machine => operations.ContainsKey((each, machine)))];
        int Named(string name) => jobs.Single(each => problem.Jobs[each].Name == name);
        (int[] route, Job given) = (RouteOf(job), problem.Jobs[job]);
        foreach ((int machine, int next) in route.Zip(route.Skip(1)))
        {
            Machine rules = problem.Machines[machine];
            if (given.Batches > 1 && !rules.Whole && !problem.Machines[next].Whole)
            {
                PassInBatches(job, machine, next);
                continue;
            }

            model.AddLinearConstraint(operations[(job, next)].Start - operations[(job, machine)].End, (long)rules.MinWait, (long?)rules.MaxWait ?? horizon);
        }

        foreach (int other in given.After.Select(Named))
        {
            model.Add(operations[(job, route[0])].Start >= operations[(other, RouteOf(other)[^1])].End);
        }

        foreach ((int other, int machine) in given.Behind.Select(Named).SelectMany(other =>
            RouteOf(other).Intersect(route).Select(machine => (other, machine))))
        {
            model.Add(operations[(job, machine)].Start >= operations[(other, machine)].End);
        }

        model.Add(operations[(job, route[^1])].End <= ((long?)given.Deadline ?? horizon));
        return operations[(job, route[^1])].End;
    }

    private void PassInBatches(int job, int machine, int next)
    {
        int batches = problem.Jobs[job].Batches;
        for (int batch = 1; batch <= batches; batch++)
        {
            long made = ((Time(job, machine) * batch) + batches - 1) / batches, taken = Time(job, next) * (batch - 1) / batches;
            LinearExpr leaves = operations[(job, machine)].Work + made + passed[(job, machine)](Math.Max(0, made - 1));
            model.Add(operations[(job, next)].Work + taken + passed[(job, next)](taken) >= leaves + (long)problem.Machines[machine].MinWait);
        }
    }

    private LinearExpr Cost(Objective objective, LinearExpr[] completions)
    {
        int[] dated = [.. jobs.Where(job => problem.Jobs[job].Due is not null)];
        LinearExpr Lateness(int job) => completions[job] - (long)problem.Jobs[job].Due!.Value;
        LinearExpr Weighted(Func<int, LinearExpr> cost) => LinearExpr.WeightedSum(dated.Select(cost), dated.Select(job => (long)problem.Jobs[job].Weight));
        LinearExpr Greatest(IEnumerable<LinearExpr> terms)
        {
            IntVar greatest = model.NewIntVar(-2 * horizon, 2 * horizon, "");
            model.AddMaxEquality(greatest, terms);
            return greatest;
        }

        return objective switch
        {
            Objective.Makespan => Greatest(completions),
            Objective.MaxLateness => Greatest(dated.Select(Lateness)),
            Objective.TotalTardiness => Weighted(job => Greatest([Lateness(job), LinearExpr.Constant(0)])),
            Objective.LateJobs => Weighted(job => AtLeast(Lateness(job), 1)),
            Objective.TotalSetup => LinearExpr.Sum(setups),
            _ => throw new ArgumentOutOfRangeException(nameof(objective)),
        };
    }
}
