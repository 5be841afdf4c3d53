namespace FlowShop.Benchmarking;

/// <summary>Where runs are carried out.</summary>
internal interface IRunner
{
    /// <summary>Carries out every run and reports each as it ends, from any thread. It may report one twice.</summary>
    Task RunAsync(IReadOnlyList<PlannedRun> runs, Action<PlannedRun, RunOutcome> finished, CancellationToken cancellation);
}

/// <summary>Carries out runs on this machine, in order, so many at once.</summary>
internal sealed class LocalRunner(int parallel, bool withOrders = false) : IRunner
{
    public async Task RunAsync(IReadOnlyList<PlannedRun> runs, Action<PlannedRun, RunOutcome> finished, CancellationToken cancellation)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = parallel, CancellationToken = cancellation };
        await Parallel.ForEachAsync(runs, options, async (run, token) => finished(run, await OnOwnThread(() => run.Configuration.Program is null
            ? Trial.Run(run.Instance.Problem, run.Configuration.ToOptions(run.Instance.Problem, run.Seed), withOrders, token)
            : ProgramTrial.Run(run.Instance.Problem, run.Configuration, run.Seed, withOrders, token))));
    }

    /// <summary>A solve blocks its thread, which must not be one that timers and I/O wait for.</summary>
    public static Task<T> OnOwnThread<T>(Func<T> work) => Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
