using System.Text.Json;
using FlowShop.Benchmarking;
using FlowShop.Formats;
using Temporalio.Api.Enums.V1;
using Temporalio.Client;
using Temporalio.Exceptions;

namespace FlowShop.Cluster;

/// <summary>The client's side of a search on islands: starts it or finds it running, follows it, and checks what it returns.</summary>
internal sealed class IslandSearch(Server server, Problem problem, SolverOptions options, Action<string> note)
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(1);

    private Islands? state;
    private MachineOrders? best = options.Start;

    /// <summary>The default is ten, or one a minute if that is more.</summary>
    public int? Rounds { get; init; }

    /// <summary>The default is as many as the workers have cores for.</summary>
    public int? Count { get; init; }

    public required TimeSpan HeartbeatTimeout { get; init; }

    /// <summary>Told of each round that is seen to have ended.</summary>
    public Action<Islands>? Progress { get; init; }

    /// <summary>Its name on the server, once it has started.</summary>
    public string WorkflowId { get; private set; } = "";

    /// <summary>Cancellation stops the search on the server too, and returns the best schedule of the rounds that ended.</summary>
    public async Task<Result> SolveAsync(CancellationToken cancellation)
    {
        string id = WorkflowId = await StartAsync(cancellation);
        try
        {
            Task<Islands> end = server.PersistAsync(
                () => server.Client.GetWorkflowHandle(id).GetResultAsync<Islands>(rpcOptions: Server.Rpc(cancellation)), cancellation);
            while (await Task.WhenAny(end, Task.Delay(LookInterval, cancellation)) != end)
            {
                cancellation.ThrowIfCancellationRequested();
                await TakeAsync(await server.InputAsync<Islands>(id, cancellation), cancellation);
            }

            await TakeAsync(await end, cancellation);
        }
        catch (OperationCanceledException)
        {
            note(await server.TryTerminateAsync(id) ? "Interrupted. The round in progress is lost." : $"Interrupted. The server could not be told, so workflow {id} goes on.");
        }
        catch (Exception error) when (error is WorkflowFailedException || Server.IsNotFound(error))
        {
            string message = $"The search ended early on the server: {(error.InnerException ?? error).Message}";
            note(state?.Value is null ? throw new FlowShopException(message, error) : message);
        }

        return Conclude();
    }

    /// <summary>The workflow is named for what was asked, so the same command finds a search whose client was killed.</summary>
    private async Task<string> StartAsync(CancellationToken cancellation)
    {
        var request = new RunRequest
        {
            Id = "",
            Problem = await Parcel.SendAsync(server, problem, options.TimeLimit ?? TimeSpan.Zero, cancellation),
            Configuration = new Configuration
            {
                Name = options.Algorithm,
                Algorithm = options.Algorithm,
                Parameters = options.Parameters ?? new Dictionary<string, string>(),
                NonPermutation = options.NonPermutation,
                Threads = options.Threads ?? 1,
                Budget = new() { Seconds = (decimal?)options.TimeLimit?.TotalSeconds, Iterations = options.Iterations },
            }.With(options.GoalOf()),
            Seed = options.Seed,
            HeartbeatTimeout = HeartbeatTimeout,
            WithOrder = true,
            Start = options.Start is { } start ? await Parcel.SendAsync(server, OrderText.Format(start, problem.Machines.Count), cancellation) : null,
            Freeze = options.Freeze,
            MemoryLimit = options.MemoryLimit,
        };
        int cores = await new Roster(server).CountCoresAsync(withCommands: false, cancellation);
        var first = new Islands
        {
            Request = request,
            Count = Count ?? Math.Clamp(cores / request.Configuration.Threads, 2, Islands.Most),
            Rounds = Rounds ?? Math.Max(10, (int)(options.TimeLimit?.TotalMinutes ?? 0)),
        };
        RunRequest asked =
            request with { Problem = request.Problem with { Shelf = "" }, Start = request.Start is null ? null : request.Start with { Shelf = "" } };
        string name = Parcel.HashOf(JsonSerializer.SerializeToUtf8Bytes<object?[]>([asked, Count, Rounds, server.WorkQueue]));
        var launch = new WorkflowOptions($"flowshop-solve-{name}", server.WorkQueue)
        {
            IdConflictPolicy = WorkflowIdConflictPolicy.UseExisting,
            Rpc = Server.Rpc(cancellation),
        };
        return (await server.PersistAsync(() => server.Client.StartWorkflowAsync((IslandsWorkflow workflow) => workflow.RunAsync(first), launch), cancellation)).Id;
    }

    private async Task TakeAsync(Islands seen, CancellationToken cancellation)
    {
        if (seen.RoundsDone != state?.RoundsDone)
        {
            Parcel? found = seen.Best ?? (seen.Value is null ? null : seen.Request.Start);
            best = found is not null ? OrderText.Parse(await found.OpenTextAsync(server, cancellation)) : best;
            state = seen;
            Progress?.Invoke(seen);
        }
    }

    /// <summary>Nothing that a worker said is trusted: its orders are timed and checked here. Before any round has ended, a schedule is constructed.</summary>
    private Result Conclude()
    {
        Result checkedHere = state is { RoundsDone: > 0, Value: null } ? Refute() : Solver.Solve(problem, best is null
            ? options with { Iterations = 0, TimeLimit = LookInterval, Threads = 1 }
            : options with { Start = best, TimeLimit = TimeSpan.Zero, Threads = 1 }, new CancellationToken(canceled: best is not null));
        decimal[] values = [.. options.GoalOf().ValuesOf(checkedHere.Schedule, options.Start).Select(value => value!.Value)];
        if (state?.Value is { } claimed && (!values.SequenceEqual([claimed, .. state.LaterValues]) || state.LowerBound > claimed))
        {
            throw new InvalidOperationException(
                Invariant($"The islands claim the value {claimed} and the bound {state.LowerBound} for a schedule of value {values[0]}."));
        }

        bool laterProved = values.Length == 1 || state?.LaterProved == true;
        decimal bound = Math.Max(checkedHere.LowerBound, state?.LowerBound ?? decimal.MinValue);
        return new Result
        {
            Schedule = checkedHere.Schedule,
            Options = options with { Threads = (options.Threads ?? 1) * (state?.Count ?? 1) },
            Value = values[0],
            Values = values,
            LaterRanksProved = laterProved,
            LowerBound = bound,
            StopReason = bound == values[0] && laterProved ? StopReason.Proved
                : state is not { IsOver: true } ? StopReason.Cancelled
                : state.Iterations == 0 && !(state.Seconds >= options.TimeLimit?.TotalSeconds) ? StopReason.Finished
                : options.TimeLimit is null || state.Iterations / state.Count >= options.Iterations ? StopReason.IterationLimit
                : StopReason.TimeLimit,
            Iterations = state?.Iterations ?? 0,
            Elapsed = TimeSpan.FromSeconds(state?.Seconds ?? 0),
            StartValue = StartValue(),
            PermutationValue = null,
            History = [.. state?.History.Select(step => new Improvement(TimeSpan.FromSeconds(step.Seconds), step.Value)) ?? []],
            Statistics = new Dictionary<string, double> { ["islands"] = state?.Count ?? 0, ["rounds"] = state?.RoundsDone ?? 0 },
            Notes = checkedHere.Notes,
        };
    }

    /// <summary>No island found a schedule. A short search from their closest plan names the limits that clash, unless it finds one after all.</summary>
    private Result Refute() => Solver.Solve(problem, options with
    {
        Start = options.GoalOf().Parts().Contains(Objective.MovedOperations) ? options.Start : best,
        TimeLimit = state!.Infeasible ? options.TimeLimit : LookInterval,
        Threads = 1,
    });

    private decimal? StartValue()
    {
        try
        {
            return options.Start is null ? null : Solver.Solve(problem, options with { Threads = 1 }, new CancellationToken(canceled: true)).StartValue;
        }
        catch (NoScheduleException)
        {
            return null;
        }
    }
}
