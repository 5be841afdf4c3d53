using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Sequences;

/// <summary>Anneals the seat of every operation and the order on every seat.</summary>
internal static class SequenceSearch
{
    /// <summary>Past this many modes or operations, a thread's plan takes much memory and its moves are too few to matter.</summary>
    private const int MostModes = 1 << 20, MostOperations = 200_000;

    /// <summary>The share of a search on loads that finds out how long changeovers are in a good plan, which sets its temperatures.</summary>
    private const double TrialShare = 0.03;

    /// <summary>Temperatures, in the setting's heats: the first, the first that keeps a plan's shape, and the last; and those for loads.</summary>
    private const double Hot = 2.3, Warm = 0.4, Cold = 0.4, HotLoads = 1, ColdLoads = 0.1;

    /// <summary>However cool it begins, it cools to this share of that.</summary>
    private const double MostCooling = 0.3;

    /// <summary>With fewer moves an operation than this, a plan would not set again, so it begins cooler. A second has about so many moves.</summary>
    private const double MovesPerOperation = 400, MovesPerSecond = 3e5;

    /// <summary>The moves an operation that make a search under deadlines thorough. With fewer, it may never reach a plan that keeps them.</summary>
    private const double MovesUnderDeadlines = 200;

    /// <summary>Compiles the search on a spare core, while the caller finds a first plan.</summary>
    public static Precompiler Precompiler { get; } = new(
        typeof(OperationTable), typeof(SoftClock), typeof(QuickHours), typeof(SequencePlan), typeof(SequenceWalk), typeof(Guide),
        typeof(PlanScore), typeof(Outlook), typeof(PassingMoves), typeof(Picker), typeof(Placer), typeof(Forecast),
        typeof(Retiming), typeof(JobMoves), typeof(RunMoves));

    public static bool Fits(Shop shop) => (long)shop.Jobs * shop.Plant.Seats <= MostModes && shop.Times.Length <= MostOperations;

    /// <summary>
    /// Whether the budget lets every operation move often, so that the first plan's own value matters little. With deadlines fewer moves
    /// will do, because the best first plan is then the one that puts them first, whatever that costs the other jobs.
    /// </summary>
    public static bool IsThorough(Run run) =>
        Moves(run) >= (run.Shop.HasAny(Constraints.Deadlines) ? MovesUnderDeadlines : MovesPerOperation) * run.Shop.Operations;

    /// <summary>Anneals from the run's best schedule, on every thread, until this share of the budget is spent.</summary>
    /// <param name="engine">The solve's engine.</param>
    /// <param name="frozen">What a freeze holds.</param>
    /// <param name="keepsShape">Whether that schedule is from a long search, which much heat would throw away.</param>
    /// <param name="until">The share.</param>
    public static void Anneal(Engine engine, FrozenOperations frozen, bool keepsShape, double until)
    {
        Run run = engine.Run;
        void Cool(double end)
        {
            var setting = new SequenceSetting(run, frozen, engine.Kinds);
            MachineOrders start = run.Best!.Orders;
            if (setting.Free.Length > 0)
            {
                Role[] roles = Party.Roles(setting);
                CoolingPlan cooling = CoolingOf(setting, keepsShape, end - run.Lead.Fraction);
                Annealing.Search(run, worker => new SequenceWalk(worker, setting, start, roles[worker.Index]), cooling, end);
            }
        }

        Phase.Run(run, until, new(SequenceSetting.CountsOnlyLoads(run) ? TrialShare : 0, Cool), new(1, Cool));
    }

    /// <summary>About how many moves the whole budget allows.</summary>
    private static double Moves(Run run) => Math.Min(
        run.SearchTime?.TotalSeconds * MovesPerSecond ?? double.MaxValue, (double?)run.Options.Iterations * SequenceWalk.MovesPerIteration ?? double.MaxValue);

    private static CoolingPlan CoolingOf(SequenceSetting setting, bool keepsShape, double share)
    {
        Run run = setting.Run;
        double hot = Hot * Math.Clamp(Math.Sqrt(share * Moves(run) / setting.Free.Length / MovesPerOperation), 0.1, 1);
        (double first, double last) = SequenceSetting.CountsOnlyLoads(run) ? (HotLoads, ColdLoads) : (keepsShape ? Math.Min(Warm, hot) : hot, Cold);
        return new(first * setting.Heat, Math.Min(MostCooling, last / first));
    }
}
