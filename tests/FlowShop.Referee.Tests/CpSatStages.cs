using Google.OrTools.Sat;

namespace FlowShop.Referee.Tests;

/// <summary>Stages with parallel machines in CP-SAT, on whole numbers: unequal machines, eligibility, family setups, skips, releases and waits.</summary>
internal sealed class CpSatStages
{
    private readonly CpModel model = new();
    private readonly Problem problem;

    public CpSatStages(Problem problem, Objective objective)
    {
        this.problem = problem;
        long horizon = problem.Jobs.Max(job => (long)job.Release) + (200L * problem.Jobs.Count * problem.Machines.Count);
        LinearExpr[] ready = [.. problem.Jobs.Select(job => LinearExpr.Constant((long)job.Release))], done = [.. ready];
        foreach ((int stage, Machine machine) in problem.Machines.Index())
        {
            Visit[] visits = [.. Enumerable.Range(0, ready.Length).Where(job => problem.Jobs[job].Times[stage] is not null)
                .Select(job => new Visit(job, model.NewIntVar(0, horizon, ""), model.NewIntVar(0, horizon, ""), []))];
            Array.ForEach([.. machine.Units!], unit => AddUnit(stage, unit, visits));
            foreach (Visit visit in visits)
            {
                model.AddExactlyOne(visit.Choices);
                model.Add(visit.Start >= ready[visit.Job]);
                (ready[visit.Job], done[visit.Job]) = (visit.End + (long)machine.MinWait, visit.End);
            }
        }

        var costs = new List<LinearExpr>();
        IntVar greatest = model.NewIntVar(0, horizon, "");
        foreach ((Job job, LinearExpr end) in problem.Jobs.Zip(done))
        {
            IntVar cost = objective == Objective.Makespan ? greatest : model.NewIntVar(0, horizon, "");
            model.Add(cost >= end - (objective == Objective.TotalTardiness ? (long)(job.Due ?? horizon) : 0));
            costs.Add(cost * (long)job.Weight);
        }

        model.Minimize(objective == Objective.Makespan ? greatest : LinearExpr.Sum(costs));
    }

    /// <summary>The best value found, if any, and whether it is proved.</summary>
    public (decimal? Value, bool IsOptimal) Solve(string parameters)
    {
        var solver = new CpSolver { StringParameters = parameters };
        CpSolverStatus status = solver.Solve(model);
        bool found = status is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
        return (found ? (decimal)Math.Round(solver.ObjectiveValue) : null, status == CpSolverStatus.Optimal);
    }

    /// <summary>With changeovers, the machine's jobs form a circuit through a node that stands for its beginning and end.</summary>
    private void AddUnit(int stage, MachineUnit unit, Visit[] visits)
    {
        Machine machine = problem.Machines[stage];
        decimal? Time(Job job) => job.UnitTimes is { } own && machine.Units!.Any(each => own.ContainsKey(each.Name))
            ? (own.TryGetValue(unit.Name, out decimal time) ? time : null)
            : job.Times[stage];
        (Visit Visit, BoolVar Here)[] able =
            [.. visits.Where(visit => Time(problem.Jobs[visit.Job]) is not null).Select(visit => (visit, model.NewBoolVar("")))];
        Array.ForEach(able, each => each.Visit.Choices.Add(each.Here));
        model.AddNoOverlap(able.Select(each =>
            model.NewOptionalIntervalVar(each.Visit.Start, (long)Time(problem.Jobs[each.Visit.Job])!, each.Visit.End, each.Here, "")).ToArray());
        if ((unit.FamilySetups ?? machine.FamilySetups) is not { } table)
        {
            return;
        }

        long Setup(string? from, Visit to) => from is null ? 0 : (long)table[from][problem.Jobs[to.Job].Family!];
        CircuitConstraint circuit = model.AddCircuit();
        BoolVar Arc(int from, int to)
        {
            BoolVar taken = model.NewBoolVar("");
            circuit.AddArc(from, to, taken);
            return taken;
        }

        Arc(able.Length, able.Length);
        foreach ((int node, (Visit visit, BoolVar here)) in able.Index())
        {
            circuit.AddArc(node, node, here.Not());
            Arc(node, able.Length);
            model.Add(visit.Start >= Setup(unit.SetFor ?? machine.SetFor, visit)).OnlyEnforceIf(Arc(able.Length, node));
            foreach ((int next, (Visit after, _)) in able.Index().Where(each => each.Index != node))
            {
                model.Add(after.Start >= visit.End + Setup(problem.Jobs[visit.Job].Family, after)).OnlyEnforceIf(Arc(node, next));
            }
        }
    }

    private sealed record Visit(int Job, IntVar Start, IntVar End, List<ILiteral> Choices);
}
