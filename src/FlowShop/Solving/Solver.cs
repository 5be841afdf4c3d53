using System.Diagnostics;
using FlowShop.Algorithms;
using FlowShop.Engines;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Solving;

namespace FlowShop;

/// <summary>Finds schedules.</summary>
public static class Solver
{
    private const int RoundGrowth = 8;

    /// <summary>Taking up the plan of an earlier rank costs about this many general timings.</summary>
    private const int TimingsPerRank = 2;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// Searches until the budget is spent, the schedule is proved optimal or the token is cancelled, and returns the best
    /// schedule so far. Cancellation does not throw. Where the problem's past leaves no plan that keeps every deadline, wait and idle time,
    /// the schedule is for a copy of the problem that lists the limits that are <see cref="ProblemDefinition.Lost"/>.
    /// </summary>
    /// <exception cref="FlowShopException">The options are invalid for this problem; nothing was searched.</exception>
    /// <exception cref="NoScheduleException">No valid schedule exists, or none was found.</exception>
    public static Result Solve(Problem problem, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        long began = Stopwatch.GetTimestamp();
        ArgumentNullException.ThrowIfNull(problem);
        Result Once(Problem each, SolverOptions chosen, long since) => Solve(Accept(each, chosen), since, cancellation);
        options = (options ?? new()) with { Reached = null, GiveUpAfter = null, IsThawed = false };
        return Past.MayBreak(problem) ? Salvage.Solve(problem, options, Once, began) : Once(problem, options, began);
    }

    /// <summary>As <see cref="Solve(Problem, SolverOptions?, CancellationToken)"/>, on a thread of its own, which also reports the progress.</summary>
    public static Task<Result> SolveAsync(Problem problem, SolverOptions? options = null, CancellationToken cancellation = default) =>
        Task.Factory.StartNew(() => Solve(problem, options, cancellation), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Refuses what <see cref="Solve(Problem, SolverOptions?, CancellationToken)"/> would refuse, without searching.</summary>
    /// <exception cref="FlowShopException">The options are invalid for this problem.</exception>
    public static void Validate(Problem problem, SolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        _ = Accept(problem, options);
    }

    /// <summary>
    /// The orders that a solve with these options begins from: <see cref="SolverOptions.Start"/>, with each job that it lacks inserted
    /// where it costs least, behind the frozen jobs. Those that are left when the time is up go last.
    /// </summary>
    /// <exception cref="FlowShopException">The options are invalid for this problem, or have no start.</exception>
    public static MachineOrders CompleteStart(Problem problem, SolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options = Defaults.Fill(problem, options);
        if (options.Goal?.Cost is null && FoldedProblem.HoursOf(problem.Shop) is { } hours && FoldedProblem.KeepsRules(problem.Shop))
        {
            problem = FoldedProblem.Of(problem, hours, grace: 0);
        }

        var run = new Run(new Request(problem, options), Stopwatch.GetTimestamp());
        Solution? start = null;
        Supervise(run, () => start = WarmStart.Offer(EngineChoice.For(run)));
        return start?.Orders ?? throw new FlowShopException("There is no start order to complete.");
    }

    internal static Result Solve(Request whole, long began, CancellationToken cancellation)
    {
        // Searches share out a budget. So a solve without one goes in rounds of growing time, each from the best of the last.
        bool endless = whole.Options is { TimeLimit: null, Iterations: null };
        TimeSpan reserve = PassingHint.Reserve(whole) ?? TimeSpan.Zero;
        TimeSpan? end = whole.IsPatient ? Patience.FirstEnd(whole.Problem.Shop) : endless ? Request.DefaultTime(whole.Given) : whole.Options.TimeLimit;
        (List<Run> runs, Solution? start) = SearchRanks(Round(whole, end, reserve), [], began, cancellation);
        List<Run> before = [];
        while ((endless || whole.IsPatient) && RanOutOfTime(whole, runs)
            && (endless ? RoundGrowth * runs[0].Elapsed : Patience.NextEnd(end!.Value, before, runs)) is { } next)
        {
            (end, before) = (next, runs);
            (runs, _) = SearchRanks(Round(whole, end, reserve), before, began, cancellation);
        }

        Result result = Outcome.Of(whole, runs, start, gaveUp: whole.IsPatient && end < Patience.Longest);
        Report(runs[^1]);
        return result;
    }

    private static bool RanOutOfTime(Request whole, List<Run> runs) => runs[^1].StoppedBy != StopReason.Cancelled
        && (Ranks.AreLeft(whole, runs) || runs.Take(whole.Goal.Ranks.Count).Any(run => Outcome.ReasonOf(run) == StopReason.TimeLimit));

    /// <summary>The request for a round that ends so long after the solve began, or sooner to leave a reserve of the whole limit.</summary>
    private static Request Round(Request whole, TimeSpan? end, TimeSpan reserve)
    {
        SolverOptions options = whole.Options with { TimeLimit = end == whole.Options.TimeLimit ? end - reserve : end, Start = whole.GivenStart };
        if (whole.IsPatient && options.Progress is { } report)
        {
            options = options with { Progress = part => report(part with { Fraction = Math.Min(1, part.Elapsed / Patience.Longest) }) };
        }

        return options.TimeLimit == whole.Options.TimeLimit && !whole.IsPatient ? whole : new(whole.Given, options) { Width = whole.Width };
    }

    /// <summary>Searches rank by rank, going on from the runs of an earlier round if there was one.</summary>
    private static (List<Run> Runs, Solution? Start) SearchRanks(Request round, List<Run> before, long began, CancellationToken cancellation)
    {
        List<Run> runs = [new(Ranks.First(round), began)];
        if (before.Count > 0)
        {
            runs[0].Recall(before[0].Improvements);
            runs[0].Lead.Spend(before.Sum(run => run.Iterations));
        }

        Solution? start = Search(runs[0], before.LastOrDefault()?.Best!.Orders ?? round.Options.Reached, cancellation);
        while (Ranks.Next(round, runs) is { } next && new Run(next, Stopwatch.GetTimestamp()) is var run && run.Affords(TimingsPerRank))
        {
            runs.Add(run);
            Search(runs[^1], runs[^2].Best!.Orders, cancellation);
        }

        return (runs, start);
    }

    /// <summary>Leaves the run with a schedule, from the best of an earlier rank or from the caller's start, which it returns completed.</summary>
    private static Solution? Search(Run run, MachineOrders? reached, CancellationToken cancellation)
    {
        using CancellationTokenRegistration registration = cancellation.Register(() => run.Stop(StopReason.Cancelled));
        Algorithm algorithm = Catalogue.Find(run.Options.Algorithm);
        Fold? fold = Fold.For(run, algorithm.Solves(run));
        Solution? start = fold?.Search((folded, from) => Search(folded, from ?? reached, cancellation), algorithm.Solves(run));
        if (fold is { IsSettled: true, IsExact: true } && run.LowerBound > long.MinValue)
        {
            return start;
        }

        run.HasGoodStart = fold is not null;
        Supervise(run, () =>
        {
            Engine engine = EngineChoice.For(run, SharedParameters.ScalarEngine(run));
            run.RaiseBound(engine.Bound());
            start = fold is { IsExact: true } ? start : reached is null ? WarmStart.Offer(engine) : WarmStart.Offer(engine, reached, []);
            if (!run.Lead.Stopped && fold?.IsSettled != true)
            {
                algorithm.Solve(run, engine);
            }

            run.Lead.Offer(run.Best ?? engine.Unsearched());
        });
        return start;
    }

    private static Request Accept(Problem problem, SolverOptions options)
    {
        Algorithm algorithm = Catalogue.Find(options.Algorithm);
        SolverOptions filled = Defaults.Fill(problem, options with { Algorithm = algorithm.Name, HeldCells = null });
        bool patient = algorithm is AutoAlgorithm && options is { TimeLimit: null, Iterations: null } && Patience.Suits(problem.Shop);
        filled = patient ? filled with { TimeLimit = Patience.Longest } : filled;
        var request = new Request(problem, filled) { IsPatient = patient, Notes = [.. Defaults.Notes(problem, options, filled)] };
        Variant variant = request.Variant;
        variant = variant with { Constraints = (variant.Constraints & ~Constraints.Downtime) | FoldedProblem.ConstraintsOf(problem.Shop) };
        algorithm.Validate(request.Goal.Ranks.Count > 1 ? variant with { Constraints = variant.Constraints | Variant.Mix } : variant, options.Parameters);
        return request;
    }

    /// <summary>Searches on another thread while this one keeps the time and reports progress, so that a search seldom reads the clock.</summary>
    private static void Supervise(Run run, Action work)
    {
        using Task search = Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        WaitHandle done = ((IAsyncResult)search).AsyncWaitHandle;
        try
        {
            while (!done.WaitOne(run.SearchTime - run.Elapsed is { } left && left < ProgressInterval && !run.Stopped
                ? (int)Math.Ceiling(Math.Max(0, left.TotalMilliseconds))
                : (int)ProgressInterval.TotalMilliseconds))
            {
                run.StopIfOutOfTime();
                if (!run.Stopped)
                {
                    Report(run);
                }
            }
        }
        catch
        {
            run.Stop(StopReason.Cancelled);
            done.WaitOne();
            throw;
        }

        search.GetAwaiter().GetResult();
    }

    private static void Report(Run run)
    {
        if (run.Options.Progress is { } progress && run.Latest is { Value: < RankObjective.Broken } best)
        {
            progress(new SolverProgress
            {
                Elapsed = run.Elapsed,
                Fraction = Math.Min(1, run.Lead.Fraction),
                Iterations = run.Iterations,
                Value = run.Aim.ToValue(best.Value),
                LowerBound = run.Aim.ToValue(run.LowerBound),
                Orders = best.Orders,
            });
        }
    }
}
