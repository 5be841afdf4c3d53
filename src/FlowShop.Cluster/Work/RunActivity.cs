using FlowShop.Benchmarking;
using FlowShop.Formats;
using Temporalio.Activities;
using Temporalio.Api.Enums.V1;
using Temporalio.Exceptions;

namespace FlowShop.Cluster;

/// <summary>Carries out runs on a worker.</summary>
internal sealed class RunActivity(Server server, int cores, TimeSpan heartbeat) : IDisposable
{
    private readonly SemaphoreSlim freeCores = new(cores), turn = new(1);

    // A campaign hands out the runs of one instance together, so the last few problems are the ones asked for again.
    private readonly OrderedDictionary<string, Problem> recent = [];

    /// <summary>Whether it runs the programs that requests name.</summary>
    public bool RunsCommands { get; init; }

    [Activity("FlowShopRun")]
    public async Task<RunReply> RunAsync(RunRequest request)
    {
        try
        {
            return request.Configuration.Program is not null && !RunsCommands
                ? new(Trial.Failure("This worker runs no commands. Start it with --allow-commands, and then use --retry-failed."), null)
                : await CarryOutAsync(request);
        }
        catch (OperationCanceledException) when (ActivityExecutionContext.Current.WorkerShutdownToken.IsCancellationRequested)
        {
            throw new ApplicationFailureException(
                "The worker was stopped.", RunRequest.HandedBack, nonRetryable: true, category: ApplicationErrorCategory.Benign);
        }
    }

    public void Dispose()
    {
        freeCores.Dispose();
        turn.Dispose();
    }

    private async Task<RunReply> CarryOutAsync(RunRequest request)
    {
        // The solve has threads of its own, so the pool stays free for heartbeats however busy the cores are.
        ActivityExecutionContext context = ActivityExecutionContext.Current;
        TimeSpan period = heartbeat < request.HeartbeatTimeout / 4 ? heartbeat : request.HeartbeatTimeout / 4;
        await using var pulse = new Timer(_ => context.Heartbeat(), null, period, period);
        CancellationToken cancellation = context.CancellationToken;

        Problem problem = await ProblemAsync(request.Problem, cancellation);
        SolverOptions options = request.Configuration.ToOptions(problem, request.Seed) with
        {
            Start = request.Start is { } start ? OrderText.Parse(await start.OpenTextAsync(server, cancellation)) : null,
            Freeze = request.Freeze,
            MemoryLimit = request.MemoryLimit,
        };
        RunOutcome Run() => request.Configuration.Program is null
            ? Trial.Run(problem, options, request.WithOrder, cancellation)
            : ProgramTrial.Run(problem, request.Configuration, request.Seed, request.WithOrder, cancellation);
        RunOutcome outcome = await OnCoresAsync(request.Configuration.Threads, Run, cancellation);
        return new(outcome with { Order = "" }, outcome.Order.Length > 0 ? await Parcel.SendAsync(server, outcome.Order, cancellation) : null);
    }

    private async Task<Problem> ProblemAsync(Parcel parcel, CancellationToken cancellation)
    {
        lock (recent)
        {
            if (recent.TryGetValue(parcel.Hash, out Problem? known))
            {
                return known;
            }
        }

        await using Stream json = await parcel.OpenAsync(server, cancellation);
        Problem problem = await LocalRunner.OnOwnThread(() => ProblemReader.Read(json, "problem.json").Problem);
        lock (recent)
        {
            if (recent.TryAdd(parcel.Hash, problem) && recent.Count > cores + 1)
            {
                recent.RemoveAt(0);
            }
        }

        return problem;
    }

    /// <summary>A run with several threads waits for as many cores, since timed runs that share cores do less work.</summary>
    private async Task<RunOutcome> OnCoresAsync(int threads, Func<RunOutcome> solve, CancellationToken cancellation)
    {
        int held = 0;
        try
        {
            // Only one run gathers cores at a time, or two might each wait for the other's.
            await turn.WaitAsync(cancellation);
            try
            {
                for (; held < Math.Min(threads, cores); held++)
                {
                    await freeCores.WaitAsync(cancellation);
                }
            }
            finally
            {
                turn.Release();
            }

            return await LocalRunner.OnOwnThread(solve);
        }
        finally
        {
            if (held > 0)
            {
                freeCores.Release(held);
            }
        }
    }
}
