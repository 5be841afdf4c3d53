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

    /// <summary>Longer than any run waits in a queue.</summary>
    private static readonly TimeSpan ProblemLife = TimeSpan.FromDays(30);

    public static string HashOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content), 0, 16);

    public static Task<Parcel> SendAsync(Server server, Problem problem, TimeSpan longestUse, CancellationToken cancellation) =>
        SendAsync(server, stream => ProblemWriter.Write(problem, stream), ProblemLife + longestUse, cancellation);

    /// <summary>A text that is soon collected, so the time for which the server keeps any history is enough.</summary>
    public static Task<Parcel> SendAsync(Server server, string text, CancellationToken cancellation) =>
        SendAsync(server, stream => stream.Write(Encoding.UTF8.GetBytes(text)), TimeSpan.Zero, cancellation);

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
            packed.Write(await server.InputAsync<byte[]>(PartId(Hash, part), cancellation));
        }

        packed.Position = 0;
        return new BrotliStream(packed, CompressionMode.Decompress);
    }

    private static async Task<Parcel> SendAsync(Server server, Action<Stream> write, TimeSpan life, CancellationToken cancellation)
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
        foreach ((int index, byte[] part) in parts.Index())
        {
            // Replacing a part that is there already renews its life.
            var options = new WorkflowOptions(PartId(hash, index), server.Queue) { IdConflictPolicy = WorkflowIdConflictPolicy.TerminateExisting, Rpc = Server.Rpc(cancellation) };
            options.StartDelay = life > TimeSpan.Zero ? life : null;
            await server.PersistAsync(() => server.Client.StartWorkflowAsync((PartWorkflow workflow) => workflow.RunAsync(part), options), cancellation);
        }

        return new(hash, null, parts.Length);
    }

    private static string PartId(string hash, int part) => Invariant($"flowshop-data-{hash}-{part}");
}
