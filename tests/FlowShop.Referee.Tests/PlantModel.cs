using Google.OrTools.Sat;

namespace FlowShop.Referee.Tests;

/// <summary>
/// One line with parallel machines, closed times, family setups, deadlines, predecessors, transfer batches and every goal, as a CP-SAT model on
/// whole numbers. Each operation is placed in its machine's open time, and the pauses that it lies behind give its time on the clock.
/// </summary>
internal sealed class PlantModel
{
    private readonly CpModel model = new();
    private readonly Problem problem;
    private readonly long horizon;
    private readonly int[] jobs;
    private readonly Dictionary<(int Job, int Machine), (IntVar Start, IntVar End, List<Visit> Visits)> operations = [];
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

    private BoolVar AtLeast(LinearExpr value, long least)
    {
        BoolVar holds = model.NewBoolVar("");
        model.Add(value >= least).OnlyEnforceIf(holds);
        model.Add(value < least).OnlyEnforceIf(holds.Not());
        return holds;
    }

    private void Place(int machine)
    {
        int[] visitors = [.. jobs.Where(job => problem.Jobs[job].Times[machine] is not null)];
        Array.ForEach(visitors, job =>
            operations[(job, machine)] = (model.NewIntVar((long)problem.Jobs[job].Release, horizon, ""), model.NewIntVar(0, horizon, ""), []));
        foreach ((int index, MachineUnit unit) in (problem.Machines[machine].Units ?? [new()]).Index())
        {
            Place(machine, index, unit, visitors);
        }

        Array.ForEach(visitors, job => model.AddExactlyOne(operations[(job, machine)].Visits.Select(ILiteral (visit) => visit.Here)));
    }

    private void Place(int machine, int index, MachineUnit unit, int[] visitors)
    {
        (Machine stage, long closed) = (problem.Machines[machine], 0);
        (long Work, long Length)[] pauses = [.. problem.Closed(machine, index, 0, horizon).Select(pause =>
            ((long)pause.To - (closed += (long)(pause.To - pause.From)), (long)(pause.To - pause.From)))];
        decimal? Time(Job job) => job.UnitTimes is { } own && stage.Units?.Any(each => own.ContainsKey(each.Name)) == true
            ? (own.TryGetValue(unit.Name, out decimal time) ? time : null)
            : job.Times[machine];
        Dictionary<int, Visit> visits = [];
        foreach (int job in visitors.Where(job => Time(problem.Jobs[job]) is not null))
        {
            (BoolVar here, IntVar work, long time) = (model.NewBoolVar(""), model.NewIntVar(0, horizon, ""), (long)Time(problem.Jobs[job])!);
            LinearExpr Passed(long done) =>
                LinearExpr.WeightedSum(pauses.Select(pause => AtLeast(work, pause.Work - done)), pauses.Select(pause => pause.Length));
            (LinearExpr before, LinearExpr until, var operation) = (Passed(0), Passed(Math.Max(0, time - 1)), operations[(job, machine)]);
            operation.Visits.Add(visits[job] = new(here, work, time, Passed));
            model.Add(work == 0).OnlyEnforceIf(here.Not());
            model.Add(work + Math.Max(1, time) <= horizon - closed).OnlyEnforceIf(here);
            model.Add(operation.Start == work + before).OnlyEnforceIf(here);
            model.Add(operation.End == work + time + until).OnlyEnforceIf(here);
            if (!(unit.Interruptible ?? stage.Interruptible))
            {
                model.Add(before == until).OnlyEnforceIf(here);
            }
        }

        model.AddNoOverlap(visits.Values.Select(visit => model.NewOptionalFixedSizeIntervalVar(visit.Work, visit.Time, visit.Here, "")));
        bool shares = ranks is not null && visitors.Length == jobs.Length;
        foreach ((int from, int to, BoolVar chosen) in shares ? sharedArcs ??= Circuit(visits) : Circuit(visits))
        {
            string? family = from < 0 ? unit.SetFor ?? stage.SetFor : problem.Jobs[from].Family;
            var table = unit.FamilySetups ?? stage.FamilySetups;
            long setup = family is null ? 0 : (long)(table?.GetValueOrDefault(family)?.GetValueOrDefault(problem.Jobs[to].Family!) ?? 0);
            LinearExpr free = from < 0 ? LinearExpr.Constant(0) : visits[from].Work + visits[from].Time;
            model.Add(visits[to].Work >= free + setup).OnlyEnforceIf(chosen);
            setups.Add(setup * chosen);
        }
    }

    /// <summary>The arcs into the jobs of a tour through a depot, which is −1. A job that runs elsewhere is a loop of its own.</summary>
    private (int From, int To, BoolVar Chosen)[] Circuit(Dictionary<int, Visit> visits)
    {
        int[] nodes = [-1, .. visits.Keys];
        (int From, int To, BoolVar Chosen)[] arcs = [.. from one in nodes from other in nodes select (one, other, model.NewBoolVar(""))];
        CircuitConstraint tour = model.AddCircuit();
        foreach ((int from, int to, BoolVar chosen) in arcs)
        {
            tour.AddArc(Array.IndexOf(nodes, from), Array.IndexOf(nodes, to), chosen);
            if (from == to && to >= 0)
            {
                model.Add(chosen + visits[to].Here == 1);
                model.AddImplication(visits[to].Here, arcs[0].Chosen.Not());
            }
            else if (ranks is not null && problem.Constraints.HasFlag(Constraints.SkippedMachines) && from >= 0 && to >= 0)
            {
                model.Add(ranks[to] > ranks[from]).OnlyEnforceIf(chosen);
            }
        }

        return Array.FindAll(arcs, arc => arc.To >= 0 && arc.From != arc.To);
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
        var pairs = operations[(job, machine)].Visits.SelectMany(from => operations[(job, next)].Visits.Select(to => (from, to)));
        foreach (((Visit from, Visit to), int batch) in pairs.SelectMany(pair => Enumerable.Range(1, batches).Select(batch => (pair, batch))))
        {
            long made = ((from.Time * batch) + batches - 1) / batches, taken = to.Time * (batch - 1) / batches;
            LinearExpr leaves = from.Work + made + from.Passed(Math.Max(0, made - 1));
            model.Add(to.Work + taken + to.Passed(taken) >= leaves + (long)problem.Machines[machine].MinWait).OnlyEnforceIf([from.Here, to.Here]);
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
            Objective.TotalCompletion => LinearExpr.WeightedSum(completions, problem.Jobs.Select(job => (long)job.Weight)),
            Objective.TotalTardiness => Weighted(job => Greatest([Lateness(job), LinearExpr.Constant(0)])),
            Objective.LateJobs => Weighted(job => AtLeast(Lateness(job), 1)),
            Objective.TotalSetup => LinearExpr.Sum(setups),
            _ => throw new ArgumentOutOfRangeException(nameof(objective)),
        };
    }

    /// <summary>An operation on one machine, if it runs there. <c>Passed</c> gives the closed time before it takes up its work after so much of it.</summary>
    private sealed record Visit(BoolVar Here, IntVar Work, long Time, Func<long, LinearExpr> Passed);
}
