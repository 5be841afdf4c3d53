using System.Threading.RateLimiting;

namespace FlowShop.Web.Hosting;

/// <summary>Lets a few requests at a time read, time or write a problem, which bounds their memory. Others queue, or are told that the server is busy.</summary>
internal sealed class WorkQueue : IDisposable
{
    public const int Places = 4;
    public const int QueueLength = 64;

    private readonly ConcurrencyLimiter limiter = new(new() { PermitLimit = Places, QueueLimit = QueueLength });

    public async Task<IDisposable> EnterAsync(CancellationToken cancellation)
    {
        RateLimitLease lease = await limiter.AcquireAsync(cancellationToken: cancellation);
        return lease.IsAcquired ? lease : throw RefusedException.Busy("too many requests are waiting");
    }

    public void Dispose() => limiter.Dispose();
}
