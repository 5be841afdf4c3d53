using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using FlowShop.Web.Api;

namespace FlowShop.Web.Solves;

internal static class SolveEvents
{
    /// <summary>Time between timelines, as a multiple of what the last one cost. A large problem's chart must not starve its search.</summary>
    private const int Pause = 4;

    /// <summary>The solve's present state and then its changes, to its end. A client that reads slowly skips states, but never the last.</summary>
    public static async IAsyncEnumerable<SseItem<object>> Of(SolveSession session, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using IDisposable attendance = session.Attend();
        decimal? drawn = null;
        long nextDrawing = 0;
        Snapshot now = session.Latest;
        for (; now.View.Status == SolveStatus.Running; now = session.Latest)
        {
            if (now.Orders is { } orders && now.View.Value != drawn && Stopwatch.GetTimestamp() is var began && began >= nextDrawing)
            {
                drawn = now.View.Value;
                yield return new(Timeline.Of(Schedule.FromOrders(session.Upload.Problem, orders)!, session.Upload.Calendar), "timeline");
                nextDrawing = began + ((1 + Pause) * (Stopwatch.GetTimestamp() - began));
            }

            yield return new(now.View, "progress");
            await now.Replaced.Task.WaitAsync(cancellation);
        }

        if (now.Result is { } result)
        {
            yield return new(Timeline.Of(result.Schedule, session.Upload.Calendar), "timeline");
        }

        yield return new(now.View, "done");
    }
}
