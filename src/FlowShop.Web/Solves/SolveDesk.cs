using FlowShop.Web.Api;
using FlowShop.Web.Hosting;

namespace FlowShop.Web.Solves;

/// <summary>Admits solves up to the server's limit, and keeps the finished ones for a while.</summary>
internal sealed class SolveDesk(ServerOptions limits)
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, SolveSession> running = [];
    private readonly Shelf<SolveSession> finished = new();
    private bool closed;

    public SolveSession Start(Upload upload, SolverOptions options)
    {
        Solver.Validate(upload.Problem, options);
        lock (gate)
        {
            if (closed || running.Count >= limits.MaxSolves)
            {
                throw RefusedException.Busy(closed ? "it is shutting down" : Invariant($"it is running as many solves as it may at once ({limits.MaxSolves})"));
            }

            var session = new SolveSession(upload, options, limits);
            running.Add(session.Id, session);
            new Thread(() => session.Run(() => Retire(session))) { IsBackground = true, Name = "FlowShop solve" }.Start();
            return session;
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
            sessions = [.. running.Values];
        }

        Array.ForEach(sessions, session => session.Stop());
        return Task.WhenAll(sessions.Select(session => session.Ended));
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
