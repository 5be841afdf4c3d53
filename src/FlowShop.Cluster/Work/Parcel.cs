using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using FlowShop.Formats;
using Temporalio.Api.Enums.V1;
using Temporalio.Client;

namespace FlowShop.Cluster;

/// <summary>
/// Data of any size, for a message that must stay small. Compressed, it either travels inline or lies on the server in
/// parts, each the input of a <see cref="PartWorkflow"/>. So workers need no shared disk.
/// </summary>
/// <param name="Hash">Names the content.</param>
/// <param name="Inline">The content, if it is small.</param>
/// <param name="Parts">Otherwise, how many parts the server holds.</param>
internal sealed record Parcel(string Hash, byte[]? Inline, int Parts)
{
    /// <summary>Temporal warns at 512 KB in a payload and refuses 2 MB.</summary>
    public const int MostInline = 2048, PartSize = 500_000;

    /// <summary>A problem that is sent within the same period is stored once, and then kept for longer than any run waits in a queue.</summary>
    private const int PeriodDays = 10, ProblemDays = 30 + PeriodDays;

    /// <summary>
    /// With the hash, it names the parts. Nothing that is stored is ever replaced, since a server allows only about one start a second under one name.
    /// </summary>
    public string Shelf { get; init; } = "";

    public static string HashOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content), 0, 16);

    public static Task<Parcel> SendAsync(Server server, Problem problem, TimeSpan longestUse, CancellationToken cancellation)
    {
        int days = ProblemDays + (int)Math.Ceiling(longestUse.TotalDays);
        string shelf = Invariant($"-{DateOnly.FromDateTime(DateTime.UtcNow).DayNumber / PeriodDays}-{days}");
        return SendAsync(server, stream => ProblemWriter.Write(problem, stream), shelf, TimeSpan.FromDays(days), cancellation);
    }

    /// <summary>A text that is soon collected, so the time for which the server keeps any history is enough. Many islands may send the same at once.</summary>
    public static Task<Parcel> SendAsync(Server server, string text, CancellationToken cancellation) =>
        SendAsync(server, stream => stream.Write(Encoding.UTF8.GetBytes(text)), $"-{Guid.NewGuid():N}", TimeSpan.Zero, cancellation);

    public async Task<string> OpenTextAsync(Server server, CancellationToken cancellation)
    {
        using var reader = new StreamReader(await OpenAsync(server, cancellation));
        return await reader.ReadToEndAsync(cancellation);
    }

    public async Task<Stream> OpenAsync(Server server, CancellationToken cancellation)
    {
        var packed = new MemoryStream();
        packed.Write(Inline);
        for (int part = 0; part < Parts; part++)
        {
            packed.Write(await server.InputAsync<byte[]>(PartId(part), cancellation));
        }

        packed.Position = 0;
        return new BrotliStream(packed, CompressionMode.Decompress);
    }

    private static async Task<Parcel> SendAsync(Server server, Action<Stream> write, string shelf, TimeSpan life, CancellationToken cancellation)
    {
        using var buffer = new MemoryStream();
        using (var packer = new BrotliStream(buffer, CompressionLevel.Optimal))
        {
            write(packer);
        }

        byte[] packed = buffer.ToArray();
        string hash = HashOf(packed);
        if (packed.Length <= MostInline)
        {
            return new(hash, packed, 0);
        }

        byte[][] parts = [.. packed.Chunk(PartSize)];
        var parcel = new Parcel(hash, null, parts.Length) { Shelf = shelf };
        foreach ((int index, byte[] part) in parts.Index())
        {
            var options = new WorkflowOptions(parcel.PartId(index), server.WorkQueue)
            {
                IdConflictPolicy = WorkflowIdConflictPolicy.UseExisting,
                StartDelay = life > TimeSpan.Zero ? life : null,

                // By then there may be no worker of this release to end it.
                ExecutionTimeout = life + TimeSpan.FromDays(PeriodDays),
                Rpc = Server.Rpc(cancellation),
            };
            await server.PersistAsync(() => server.Client.StartWorkflowAsync((PartWorkflow workflow) => workflow.RunAsync(part), options), cancellation);
        }

        return parcel;
    }

    private string PartId(int part) => Invariant($"flowshop-data-{Hash}{Shelf}-{part}");
}
