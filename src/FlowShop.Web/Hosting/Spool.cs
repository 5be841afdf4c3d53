namespace FlowShop.Web.Hosting;

/// <summary>
/// The bytes of a request or an answer, while they wait for a client. Past a small size they lie in a temporary file
/// that has no name, so a slow client holds neither memory nor a place in the <see cref="WorkQueue"/>.
/// </summary>
/// <param name="reserve">Takes so many bytes of the room on disk, or refuses. A negative number gives them back.</param>
internal sealed class Spool(Action<long> reserve) : Sink
{
    private const int MostInMemory = 256 << 10;

    private Stream content = new MemoryStream();
    private long reserved;

    public long Size { get; private set; }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        Size += buffer.Length;
        if (Size > MostInMemory)
        {
            reserve(Size - reserved);
            reserved = Size;
        }

        try
        {
            if (reserved > 0 && content is MemoryStream small)
            {
                content = Temporary();
                small.WriteTo(content);
            }

            content.Write(buffer);
        }
        catch (Exception error) when (WatchedStream.CauseOf(error) is { } cause)
        {
            throw new RefusedException(StatusCodes.Status507InsufficientStorage, $"The server cannot write a temporary file in {Path.GetTempPath()}: {cause}");
        }
    }

    /// <summary>All that was written, from its start.</summary>
    public Stream Rewind()
    {
        content.Position = 0;
        return content;
    }

    protected override void Dispose(bool disposing)
    {
        content.Dispose();
        reserve(-Interlocked.Exchange(ref reserved, 0));
        base.Dispose(disposing);
    }

    private static FileStream Temporary()
    {
        string path = Path.Combine(Path.GetTempPath(), $"flowshop-{Ids.New()}.tmp");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, Share = FileShare.Delete, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var file = new FileStream(path, options);
        File.Delete(path);
        return file;
    }
}
