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
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// Searches until the budget is spent, the schedule is proved optimal or the token is cancelled, and returns the best
    /// schedule so far. Cancellation does not throw.
    /// </summary>
    /// <exception cref="FlowShopException">The options are invalid for this problem; nothing was searched.</exception>
    public static Result Solve(Problem problem, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        long began = Stopwatch.GetTimestamp();
        return Solve(new Run(Accept(problem, options ?? new()), began), cancellation);
    }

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
        var run = new Run(new Request(problem, options), Stopwatch.GetTimestamp());
        Solution? start = null;
        Supervise(run, () => start = WarmStart.Offer(FamilyChoice.For(run)));
        return start?.Orders ?? throw new FlowShopException("There is no start order to complete.");
    }

    internal static Result Solve(Run run, CancellationToken cancellation)
    {
        using CancellationTokenRegistration registration = cancellation.Register(() => run.Stop(StopReason.Cancelled));
        Solution? start = null;
        Supervise(run, () =>
        {
            Family family = FamilyChoice.For(run, SharedParameters.ScalarFamily(run));
            run.RaiseBound(family.Bound());
            start = WarmStart.Offer(family);
            if (!run.Lead.Stopped)
            {
                Catalogue.Find(run.Options.Algorithm).Solve(run, family);
            }
        });
        Result result = Outcome.Of(run, start);
        Report(run);
        return result;
    }

    private static Request Accept(Problem problem, SolverOptions options)
    {
        Algorithm algorithm = Catalogue.Find(options.Algorithm);
        var request = new Request(problem, options with { Algorithm = algorithm.Name });
        algorithm.Validate(request.Variant, options.Parameters);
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
        if (run.Options.Progress is { } progress && run.Latest is { } best)
        {
            progress(new SolverProgress
            {
                Elapsed = run.Elapsed,
                Fraction = Math.Min(1, run.Lead.Fraction),
                Iterations = run.Iterations,
                Value = run.Shop.ToValue(run.Objective, best.Value),
                LowerBound = run.Shop.ToValue(run.Objective, run.LowerBound),
                Orders = best.Orders,
            });
        }
    }
}
