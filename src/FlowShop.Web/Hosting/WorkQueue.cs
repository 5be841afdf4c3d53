using System.Threading.RateLimiting;

namespace FlowShop.Web.Hosting;

/// <summary>
/// Lets a few requests at a time read, time or write a problem, and only one a large problem, which bounds their memory.
/// Others queue, or are told that the server is busy. No turn waits for a client.
/// </summary>
internal sealed class WorkQueue : IDisposable
{
    public const int Places = 4;
    public const int QueueLength = 64;

    /// <summary>A problem with more operations and changeovers is large. So is a body with more bytes, since a workbook packs a cell into a few.</summary>
    public const int Large = 500_000;

    private readonly ConcurrencyLimiter usual = new(new() { PermitLimit = Places, QueueLimit = QueueLength });
    private readonly ConcurrencyLimiter single = new(new() { PermitLimit = 1, QueueLimit = QueueLength });

    public Task<IDisposable> EnterAsync(CancellationToken cancellation) => EnterAsync(large: false, cancellation);

    public async Task<IDisposable> EnterAsync(bool large, CancellationToken cancellation)
    {
        RateLimitLease lease = await (large ? single : usual).AcquireAsync(cancellationToken: cancellation);
        return lease.IsAcquired ? lease : throw RefusedException.Busy("too many requests are waiting");
    }

    public void Dispose()
    {
        usual.Dispose();
        single.Dispose();
    }
}
