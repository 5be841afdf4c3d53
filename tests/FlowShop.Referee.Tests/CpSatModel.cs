using Google.OrTools.Sat;

namespace FlowShop.Referee.Tests;

/// <summary>
/// The whole problem as a CP-SAT model, written from the meaning of each field and sharing nothing with the solver. It
/// takes whole-number data. Starts are free, so it suits the objectives for which an earlier start never costs more.
/// </summary>
internal sealed class CpSatModel
{
    private const long Horizon = 100_000;

    private readonly CpModel model = new();
    private readonly Problem problem;
    private readonly int[] jobs;
    private readonly IntVar[,] starts;
    private readonly ILiteral[,] together;

    private CpSatModel(Problem problem)
    {
        (this.problem, jobs) = (problem, [.. Enumerable.Range(0, problem.Jobs.Count)]);
        starts = new IntVar[jobs.Length, problem.Machines.Count];
        IntVar[] factories = [.. jobs.Select(job => model.NewIntVar(0, Math.Min(job, problem.Factories - 1), ""))];
        together = new ILiteral[jobs.Length, jobs.Length];
        foreach ((int job, int other) in Pairs(jobs).Where(pair => pair.First < pair.Second))
        {
            together[job, other] = together[other, job] = Holds(factories[job] == factories[other], factories[job] != factories[other]);
        }
    }

    /// <summary>The proved optimum. The first <paramref name="frozen"/> jobs, as listed, come first.</summary>
    public static decimal Optimum(Problem problem, Objective objective, bool nonPermutation, int frozen = 0)
    {
        var whole = new CpSatModel(problem);
        LinearExpr[] completions = [.. whole.jobs.Select(whole.Route)];
        ILiteral[,]? before = null;
        for (int machine = 0; machine < problem.Machines.Count; machine++)
        {
            before = before is null || nonPermutation ? whole.Order(frozen) : before;
            whole.Sequence(machine, before);
        }

        whole.model.Minimize(whole.Cost(objective, completions));
        using var solver = new CpSolver { StringParameters = "num_workers:1 linearization_level:0" };
        Assert.Equal(CpSolverStatus.Optimal, solver.Solve(whole.model));
        return (decimal)Math.Round(solver.ObjectiveValue);
    }

    private static IEnumerable<(int First, int Second)> Pairs(int[] among) => among.SelectMany(first => among.Where(second => second != first).Select(second => (first, second)));

    private LinearExpr End(int job, int machine) => starts[job, machine] + (long)problem.Jobs[job].Times[machine]!.Value;

    private BoolVar Holds(BoundedLinearExpression condition, BoundedLinearExpression opposite)
    {
        BoolVar holds = model.NewBoolVar("");
        model.Add(condition).OnlyEnforceIf(holds);
        model.Add(opposite).OnlyEnforceIf(holds.Not());
        return holds;
    }

    /// <summary>A job's starts and waits along the line. Returns its completion.</summary>
    private LinearExpr Route(int job)
    {
        int[] route = [.. Enumerable.Range(0, problem.Machines.Count).Where(machine => problem.Jobs[job].Times[machine] is not null)];
        foreach (int machine in route)
        {
            starts[job, machine] = model.NewIntVar((long)Math.Max(problem.Jobs[job].Release, problem.Machines[machine].AvailableFrom), Horizon, "");
        }

        foreach ((int machine, int next) in route.Zip(route.Skip(1)))
        {
            model.AddLinearConstraint(starts[job, next] - End(job, machine), (long)problem.Machines[machine].MinWait, (long?)problem.Machines[machine].MaxWait ?? Horizon);
        }

        return End(job, route[^1]);
    }

    /// <summary>A total order of the jobs. Start times alone would not give one, since operations may take no time.</summary>
    private ILiteral[,] Order(int frozen)
    {
        var before = new ILiteral[jobs.Length, jobs.Length];
        IntVar[] ranks = [.. jobs.Select(job => model.NewIntVar(Math.Min(job, frozen), job < frozen ? job : jobs.Length - 1, ""))];
        foreach ((int job, int other) in Pairs(jobs).Where(pair => pair.First < pair.Second))
        {
            before[job, other] = Holds(ranks[job] < ranks[other], ranks[job] > ranks[other]);
            before[other, job] = before[job, other].Not();
        }

        return before;
    }

    /// <summary>One machine in every factory: setups, idle times and the buffer behind it.</summary>
    private void Sequence(int machine, ILiteral[,] before)
    {
        Machine limits = problem.Machines[machine];
        int[] visitors = [.. jobs.Where(job => problem.Jobs[job].Times[machine] is not null)];
        foreach ((int job, int next) in Pairs(visitors))
        {
            ILiteral[] ahead = [together[job, next], before[job, next]];
            model.Add(starts[next, machine] >= End(job, machine) + (long)limits.MinIdle).OnlyEnforceIf(ahead);

            // A job that is ahead of another is directly ahead, or some third job is between the two.
            BoolVar direct = model.NewBoolVar("");
            List<ILiteral> cases = [direct];
            foreach (int third in visitors.Except([job, next]))
            {
                cases.Add(model.NewBoolVar(""));
                model.AddBoolAnd([together[job, third], before[job, third], before[third, next]]).OnlyEnforceIf(cases[^1]);
            }

            model.AddBoolOr(cases).OnlyEnforceIf(ahead);
            LinearExpr setupBegins = starts[next, machine] - (long)problem.Setup(machine, job, next);
            model.AddLinearConstraint(setupBegins - End(job, machine), (long)limits.MinIdle, (long?)limits.MaxIdle ?? Horizon).OnlyEnforceIf(direct);
            if (limits.Buffer is { } buffer && machine + 1 < problem.Machines.Count)
            {
                model.Add(LinearExpr.Sum(visitors.Except([next]).Select(other => Waiting(other, next, machine, setupBegins, before))) <= buffer).OnlyEnforceIf(direct);
            }
        }
    }

    /// <summary>At least 1 if a job ahead of <paramref name="next"/> has not yet started on the following machine at this time.</summary>
    private BoolVar Waiting(int job, int next, int machine, LinearExpr time, ILiteral[,] before)
    {
        BoolVar waiting = model.NewBoolVar("");
        model.Add(starts[job, machine + 1] <= time).OnlyEnforceIf([together[job, next], before[job, next], waiting.Not()]);
        return waiting;
    }

    private LinearExpr Cost(Objective objective, LinearExpr[] completions)
    {
        LinearExpr Lateness(int job) => completions[job] - (long)problem.Jobs[job].Due!.Value;
        LinearExpr Weighted(Func<int, LinearExpr> cost) => LinearExpr.WeightedSum(jobs.Select(cost), problem.Jobs.Select(job => (long)job.Weight));
        LinearExpr Greatest(IEnumerable<LinearExpr> terms)
        {
            IntVar greatest = model.NewIntVar(-2 * Horizon, 2 * Horizon, "");
            model.AddMaxEquality(greatest, terms);
            return greatest;
        }

        return objective switch
        {
            Objective.Makespan => Greatest(completions),
            Objective.MaxLateness => Greatest(jobs.Select(Lateness)),
            Objective.TotalCompletion => Weighted(job => completions[job]),
            Objective.TotalTardiness => Weighted(job => Greatest([Lateness(job), LinearExpr.Constant(0)])),
            _ => throw new ArgumentOutOfRangeException(nameof(objective), "With free starts, earliness can be avoided by waiting."),
        };
    }
}
