using FlowShop.Web.Api;
using FlowShop.Web.Hosting;

namespace FlowShop.Web.Solves;

/// <summary>One solve, shared between the thread that runs it and the requests that ask about it.</summary>
internal sealed class SolveSession : IDisposable
{
    private readonly Lock gate = new();
    private readonly SolverOptions options;
    private readonly ServerOptions limits;
    private readonly CancellationTokenSource stopped = new(), abandoned = new(), overtime = new();
    private readonly TaskCompletionSource<Snapshot> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Snapshot latest;
    private int attendants;
    private bool disposed;

    public SolveSession(Upload upload, SolverOptions options, ServerOptions limits)
    {
        (Upload, this.options, this.limits) = (upload, options, limits);
        SolverOptions filled = options.For(upload.Problem);
        latest = new(new SolveView
        {
            Id = Id,
            Objective = filled.GoalOf().ToString(),
            NonPermutation = filled.NonPermutation || upload.Problem.Constraints.HasFlag(Constraints.Units),
            Freeze = options.Freeze,
            StatusScope = filled.GoalOf().Scope(),
        });
        abandoned.CancelAfter(limits.AbandonAfter);

        // A time limit given to the solver would make a run by iterations unrepeatable, so the server's limit acts from outside.
        overtime.CancelAfter(options.TimeLimit is null ? limits.MaxSolveTime : Timeout.InfiniteTimeSpan);
    }

    public string Id { get; } = Ids.New();

    public Upload Upload { get; }

    /// <summary>The orders that the solve began from.</summary>
    public MachineOrders? Start => options.Start;

    public Snapshot Latest => latest;

    public Task<Snapshot> Ended => ended.Task;

    /// <summary>Solves on the calling thread. It calls back before any client learns of the end, so that a client's next solve finds the place free.</summary>
    public void Run(Action onEnd)
    {
        Snapshot last;
        try
        {
            last = Solve();
        }
        catch (Exception exception)
        {
            last = new(latest.View.Failed(exception is FlowShopException known ? Voice.Of(known.Detail) : Refusal.Bug(exception)));
            if (exception is not FlowShopException)
            {
                limits.Log?.Invoke($"A solve failed: {Refusal.Trace(exception)}");
            }
        }

        Dispose();
        onEnd();
        Publish(last);
        ended.SetResult(last);
    }

    public void Stop()
    {
        lock (gate)
        {
            if (!disposed)
            {
                stopped.Cancel();
            }
        }
    }

    /// <summary>Shows that a client cares, until it is disposed. The solve is abandoned some time after the last such client has gone.</summary>
    public IDisposable Attend()
    {
        CountAttendants(+1);
        return new Attendance(this);
    }

    /// <summary>Frees the timers. The outcome stays readable.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            stopped.Dispose();
            abandoned.Dispose();
            overtime.Dispose();
        }
    }

    private Snapshot Solve()
    {
        using var any = CancellationTokenSource.CreateLinkedTokenSource(stopped.Token, abandoned.Token, overtime.Token);
        try
        {
            Result result = Solver.Solve(
                Upload.Problem, options with { Progress = progress => Publish(new(latest.View.With(progress), progress.Orders)) }, any.Token);
            return new(latest.View.With(result, result.StopReason == StopReason.Cancelled ? WhyCancelled() : []), Plan: () => Upload.PlanOf(result));
        }
        catch (NoScheduleException failure)
        {
            return new(latest.View.With(ConflictView.Of(Upload.PlanOf(failure))!, WhyCancelled()), Plan: () => Upload.PlanOf(failure));
        }
    }

    private string[] WhyCancelled() =>
        overtime.IsCancellationRequested ? [Invariant($"The search was stopped at this server's limit of {limits.MaxSolveTime.TotalSeconds} s.")]
        : abandoned.IsCancellationRequested
            ? [Invariant($"The search was stopped because no client had asked about it for {limits.AbandonAfter.TotalSeconds} s.")]
        : [];

    private void CountAttendants(int change)
    {
        lock (gate)
        {
            attendants += change;
            if (!disposed)
            {
                abandoned.CancelAfter(attendants == 0 ? limits.AbandonAfter : Timeout.InfiniteTimeSpan);
            }
        }
    }

    private void Publish(Snapshot next)
    {
        Snapshot old = latest;
        latest = next;
        old.Replaced.SetResult();
    }

    private sealed class Attendance(SolveSession session) : IDisposable
    {
        public void Dispose() => session.CountAttendants(-1);
    }
}

/// <summary>A solve at one instant: with the best orders while it runs, and a way to make its plan once it has ended.</summary>
internal sealed record Snapshot(SolveView View, MachineOrders? Orders = null, Func<Plan>? Plan = null)
{
    /// <summary>Completes when there is a newer snapshot. It does not point to that one, so a slow client holds no backlog.</summary>
    public TaskCompletionSource Replaced { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
