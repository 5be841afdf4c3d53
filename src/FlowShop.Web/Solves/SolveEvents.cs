using System.Diagnostics;
using System.Text;
using FlowShop.Web.Api;
using FlowShop.Web.Hosting;

namespace FlowShop.Web.Solves;

/// <summary>One client's server-sent events. Each passes through a spool, as an <see cref="Answer"/> does.</summary>
internal sealed class SolveEvents(SolveSession session, HttpContext context, Transfers transfers, WorkQueue queue)
{
    public const string MediaType = "text/event-stream";

    /// <summary>Time between timelines, as a multiple of what the last one cost. A large problem's chart must not starve its search.</summary>
    private const int Pause = 4;

    /// <summary>The solve's present state and then its changes, to its end. A client that reads slowly skips states, but never the last.</summary>
    public async Task SendAsync()
    {
        using IDisposable attendance = session.Attend();
        context.Response.ContentType = MediaType;
        decimal? drawn = null;
        long nextDrawing = 0;
        Snapshot now = session.Latest;
        for (; now.View.Status == SolveStatus.Running; now = session.Latest)
        {
            if (now.Orders is { } orders && now.View.Value != drawn && Stopwatch.GetTimestamp() is var began && began >= nextDrawing)
            {
                Problem problem = session.Upload.Problem;
                Plan Best() => new(Schedule.FromOrders(problem, orders) ?? Formats.Writing.GivenPlans.WithLosses(problem, orders)!) { Start = session.Start };
                drawn = await TryDrawAsync(Best) ? now.View.Value : drawn;
                nextDrawing = began + ((1 + Pause) * (Stopwatch.GetTimestamp() - began));
            }

            await SendAsync("progress", now.View);
            await now.Replaced.Task.WaitAsync(context.RequestAborted);
        }

        while (now.Plan is { } plan && !await TryDrawAsync(plan))
        {
            await Task.Delay(TimeSpan.FromSeconds(1), context.RequestAborted);
        }

        await SendAsync("done", now.View);
    }

    /// <summary>Sends a timeline, unless the server is too busy.</summary>
    private async Task<bool> TryDrawAsync(Func<Plan> plan)
    {
        using Spool spool = transfers.NewSpool();
        try
        {
            using IDisposable turn = await queue.EnterAsync(session.Upload.IsLarge, context.RequestAborted);
            Write(spool, "timeline", Timeline.Of(plan()));
        }
        catch (RefusedException refused) when (refused.Status == StatusCodes.Status503ServiceUnavailable)
        {
            return false;
        }

        await transfers.SendAsync(context, spool);
        return true;
    }

    private async Task SendAsync(string kind, SolveView view)
    {
        using Spool spool = transfers.NewSpool();
        Write(spool, kind, view);
        await transfers.SendAsync(context, spool);
    }

    private void Write<T>(Spool spool, string kind, T data)
    {
        spool.Write(Encoding.UTF8.GetBytes($"event: {kind}\ndata: "));
        Answer.WriteJson(context, spool, data);
        spool.Write("\n\n"u8);
    }
}
