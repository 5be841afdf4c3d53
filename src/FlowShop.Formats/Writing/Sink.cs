namespace FlowShop.Formats;

/// <summary>A stream that can only be written, from start to end.</summary>
internal abstract class Sink : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public abstract override void Write(ReadOnlySpan<byte> buffer);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}

/// <summary>
/// Writes to an unbuffered stream of the system, and keeps the first failure in place of throwing it; what follows is dropped.
/// The runtime has several kinds of exception for such failures, which further up could not be told from faults of the writer.
/// </summary>
internal sealed class WatchedStream(Stream target) : Sink
{
    /// <summary>Why writing failed, as the end of a sentence; null if it has not.</summary>
    public string? Failure { get; private set; }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            if (Failure is null)
            {
                target.Write(buffer);
            }
        }
        catch (Exception error) when (CauseOf(error) is { } cause)
        {
            Failure = cause;
        }
    }

    /// <summary>What an exception from writing to an open stream of the system means; null if it is no failure to write.</summary>
    public static string? CauseOf(Exception error) => error switch
    {
        ArgumentOutOfRangeException => "it would pass the limit on a file's size.",
        UnauthorizedAccessException or NotSupportedException or ObjectDisposedException => "it is closed, or not open for writing.",
        IOException => error.Message.Split(" : '")[0].TrimEnd('.') + ".",
        _ => null,
    };
}
