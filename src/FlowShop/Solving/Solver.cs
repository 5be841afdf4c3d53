using System.Diagnostics;
using FlowShop.Algorithms;
using FlowShop.Families;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Solving;

namespace FlowShop;

/// <summary>Finds schedules.</summary>
public static class Solver
{
    private const int RoundGrowth = 8;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// Searches until the budget is spent, the schedule is proved optimal or the token is cancelled, and returns the best
    /// schedule so far. Cancellation does not throw.
    /// </summary>
    /// <exception cref="FlowShopException">The options are invalid for this problem; nothing was searched.</exception>
    /// <exception cref="NoScheduleException">No valid schedule exists, or none was found.</exception>
    public static Result Solve(Problem problem, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        long began = Stopwatch.GetTimestamp();
        return Solve(Accept(problem, options ?? new()), began, cancellation);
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
        Supervise(run, () => start = WarmStart.Offer(FamilyChoice.For(run)));
        return start?.Orders ?? throw new FlowShopException("There is no start order to complete.");
    }

    internal static Result Solve(Request whole, long began, CancellationToken cancellation)
    {
        // Searches share out a budget. So a solve without one goes in rounds of growing time, each from the best of the last.
        bool endless = whole.Options is { TimeLimit: null, Iterations: null };
        Request Round(TimeSpan limit) => new(whole.Given, whole.Options with { TimeLimit = limit, Start = whole.GivenStart }) { Width = whole.Width };
        Request first = endless ? Round(Request.DefaultTime(whole.Given))
            : PassingHint.Reserve(whole) is { } reserve ? Round(whole.Options.TimeLimit!.Value - reserve)
            : whole;
        (List<Run> runs, Solution? start) = SearchRanks(first, null, began, cancellation);
        while (endless && runs[^1].StoppedBy != StopReason.Cancelled
            && runs.Take(whole.Goal.Ranks.Count).Any(run => Outcome.ReasonOf(run) == StopReason.TimeLimit))
        {
            (runs, _) = SearchRanks(Round(RoundGrowth * runs[0].Elapsed), runs[^1].Best!.Orders, began, cancellation);
        }

        Result result = Outcome.Of(whole, runs, start);
        Report(runs[^1]);
        return result;
    }

    private static (List<Run> Runs, Solution? Start) SearchRanks(Request whole, MachineOrders? reached, long began, CancellationToken cancellation)
    {
        List<Run> runs = [new(Ranks.First(whole), began)];
        Solution? start = Search(runs[0], reached, cancellation);
        while (Ranks.Next(whole, runs) is { } next)
        {
            runs.Add(new(next, Stopwatch.GetTimestamp()));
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
            Family family = FamilyChoice.For(run, SharedParameters.ScalarFamily(run));
            run.RaiseBound(family.Bound());
            start = fold is { IsExact: true } ? start : reached is null ? WarmStart.Offer(family) : WarmStart.Offer(family, reached, []);
            if (!run.Lead.Stopped && fold?.IsSettled != true)
            {
                algorithm.Solve(run, family);
            }

            run.Lead.Offer(run.Best ?? family.Unsearched());
        });
        return start;
    }

    private static Request Accept(Problem problem, SolverOptions options)
    {
        Algorithm algorithm = Catalogue.Find(options.Algorithm);
        SolverOptions filled = Defaults.Fill(problem, options with { Algorithm = algorithm.Name });
        var request = new Request(problem, filled) { Notes = [.. Defaults.Notes(problem, options, filled)] };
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
        if (run.Options.Progress is { } progress && run.Latest is { Value: < Aim.Broken } best)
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
