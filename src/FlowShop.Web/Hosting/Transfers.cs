using Microsoft.AspNetCore.Http.Features;

namespace FlowShop.Web.Hosting;

/// <summary>Moves bodies between clients and spools, at each client's own pace, and drops a client that stalls.</summary>
internal sealed class Transfers(ServerOptions limits)
{
    private const int Piece = 64 << 10;

    private long spooled;

    /// <summary>The bytes that lie in temporary files now.</summary>
    public long Spooled => Interlocked.Read(ref spooled);

    public Spool NewSpool() => new(bytes =>
    {
        if (Interlocked.Add(ref spooled, bytes) > limits.MaxSpooledBytes && bytes > 0)
        {
            Interlocked.Add(ref spooled, -bytes);
            throw RefusedException.Busy("too many large transfers are under way");
        }
    });

    /// <summary>Lets a request through only when its whole body has come, so that no handler ever waits for a client.</summary>
    public async Task ReceiveAsync(HttpContext context, RequestDelegate next)
    {
        using Spool body = NewSpool();
        if (context.Features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>().CanHaveBody)
        {
            await CopyAsync(context, context.Request.Body, (piece, _) =>
            {
                body.Write(piece.Span);
                return ValueTask.CompletedTask;
            });
            (context.Request.Body, context.Request.ContentLength) = (body.Rewind(), body.Size);
        }

        await next(context);
    }

    /// <summary>Sends what a spool holds, as the whole of an answer or its next part.</summary>
    public Task SendAsync(HttpContext context, Spool spool) => CopyAsync(context, spool.Rewind(), context.Response.Body.WriteAsync);

    private async Task CopyAsync(HttpContext context, Stream source, Func<ReadOnlyMemory<byte>, CancellationToken, ValueTask> write)
    {
        // Giving up on a write aborts the request too, so only a token of its own tells a stall from a client that has left.
        using var patience = new CancellationTokenSource();
        using var either = CancellationTokenSource.CreateLinkedTokenSource(patience.Token, context.RequestAborted);
        byte[] buffer = new byte[source.CanSeek ? Math.Clamp(source.Length, 1, Piece) : Piece];
        try
        {
            patience.CancelAfter(limits.StallAfter);
            for (int count; (count = await source.ReadAsync(buffer, either.Token)) > 0; patience.CancelAfter(limits.StallAfter))
            {
                await write(buffer.AsMemory(0, count), either.Token);
            }
        }
        catch (OperationCanceledException) when (patience.IsCancellationRequested)
        {
            string cause = Invariant($"The client stalled for {limits.StallAfter.TotalSeconds} s, and was dropped.");
            limits.Log?.Invoke($"{context.Request.Method} {context.Request.Path}: {cause}");
            throw new RefusedException(StatusCodes.Status408RequestTimeout, cause);
        }
    }
}
