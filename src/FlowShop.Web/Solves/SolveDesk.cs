using FlowShop.Web.Api;
using FlowShop.Web.Hosting;

namespace FlowShop.Web.Solves;

/// <summary>Admits solves up to the server's limit, and keeps the finished ones for a while.</summary>
internal sealed class SolveDesk(ServerOptions limits)
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, SolveSession> running = [];
    private readonly Shelf<SolveSession> finished = new();
    private readonly HashSet<CancellationTokenSource> trials = [];
    private bool closed;

    public SolveSession Start(Upload upload, SolverOptions options)
    {
        Solver.Validate(upload.Problem, options);
        lock (gate)
        {
            RequireRoom();
            var session = new SolveSession(upload, options, limits);
            running.Add(session.Id, session);
            new Thread(() => session.Run(() => Retire(session))) { IsBackground = true, Name = "FlowShop solve" }.Start();
            return session;
        }
    }

    /// <summary>Runs work that solves while its client waits. It takes a solve's place, and is stopped as one would be.</summary>
    public async Task<T> RunAsync<T>(Func<CancellationToken, T> work, CancellationToken abandoned)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(abandoned);
        lock (gate)
        {
            RequireRoom();
            trials.Add(stop);
        }

        try
        {
            stop.CancelAfter(TimeSpan.FromMilliseconds(Math.Min(int.MaxValue, limits.MaxSolveTime.TotalMilliseconds)));
            return await Task.Factory.StartNew(() => work(stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            lock (gate)
            {
                trials.Remove(stop);
            }
        }
    }

    public SolveSession Find(string id)
    {
        lock (gate)
        {
            return running.GetValueOrDefault(id) ?? finished.Find(id)
                ?? throw new RefusedException(StatusCodes.Status404NotFound, "There is no solve with that id. The server keeps only the most recent ones.");
        }
    }

    public Task CloseAsync()
    {
        SolveSession[] sessions;
        lock (gate)
        {
            closed = true;
            trials.ToList().ForEach(stop => stop.Cancel());
            sessions = [.. running.Values];
        }

        Array.ForEach(sessions, session => session.Stop());
        return Task.WhenAll(sessions.Select(session => session.Ended));
    }

    private void RequireRoom()
    {
        if (closed || running.Count + trials.Count >= limits.MaxSolves)
        {
            throw RefusedException.Busy(closed ? "it is shutting down" : Invariant($"it is running as many solves as it may at once ({limits.MaxSolves})"));
        }
    }

    private void Retire(SolveSession session)
    {
        lock (gate)
        {
            running.Remove(session.Id);
            finished.Add(session.Id, session, session.Upload.Cells);
        }
    }
}
