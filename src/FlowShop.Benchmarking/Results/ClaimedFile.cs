using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace FlowShop.Benchmarking;

/// <summary>
/// A results file that one process writes and any may read. The claim is on the file itself, so it holds under every name that the file has, and the
/// system ends it with the process. For that the file is only ever changed in place.
/// </summary>
internal sealed class ClaimedFile : IDisposable
{
    private const int SharingViolation = unchecked((int)0x80070020);

    /// <summary>A reader looks like a writer for as long as it reads.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly string path, copy;
    private readonly FileStream stream;

    /// <summary>Opens or creates the file.</summary>
    /// <exception cref="FlowShopException">It cannot be written, or is claimed already.</exception>
    public ClaimedFile(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            // This refuses an empty name, a folder or a device.
            OutputFile.Check(path);
        }

        (this.path, copy) = (path, Files.Guard(path, "write", () => Files.Behind(path)) + ".rescue");
        var clock = Stopwatch.StartNew();
        FileStream? claimed;
        while ((claimed = Files.Guard(path, "write", () => TryClaim(path))) is null && clock.Elapsed < Patience)
        {
            Thread.Sleep(Random.Shared.Next(10, 50));
        }

        stream = claimed ?? throw new FlowShopException($"Another campaign is writing to {path}, or a program holds it. Wait, or choose another results file.");
        if (File.Exists(copy))
        {
            stream.Dispose();
            throw new FlowShopException($"A campaign ended while it rewrote {path}. All rows are in {copy}: move that file over it.");
        }
    }

    /// <summary>Whether it begins with the byte order mark of UTF-16.</summary>
    public bool IsWide
    {
        get
        {
            Span<byte> first = [0];
            return RandomAccess.Read(stream.SafeFileHandle, first, 0) == 1 && first[0] >= 0xFE;
        }
    }

    /// <summary>The text is on the disk when this returns.</summary>
    /// <exception cref="FlowShopException">It could not be written, or the name has passed to another file, as when an editor saves.</exception>
    public void Append(string text)
    {
        Write(text, replace: false);
        if (!OperatingSystem.IsWindows() && !IsStillNamed())
        {
            throw new FlowShopException($"{path} was replaced or removed while the campaign ran. The same command resumes from what it now holds.");
        }
    }

    /// <summary>Gives the file a new text, of which a copy lies beside it meanwhile.</summary>
    public void Rewrite(string text)
    {
        if (stream.Length == 0)
        {
            Append(text);
            return;
        }

        Files.Replace(copy, text);
        Write(text, replace: true);
        File.Delete(copy);
    }

    public void Dispose() => stream.Dispose();

    /// <summary>
    /// Windows itself keeps a second writer out. Elsewhere .NET gives every open file a shared lock: whoever can make that exclusive is alone, and
    /// then shares it again so that others can read. A file system without locks lets everyone in.
    /// </summary>
    private static FileStream? TryClaim(string path)
    {
        FileStream stream;
        try
        {
            stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        }
        catch (IOException error) when (error.HResult == (OperatingSystem.IsWindows() ? SharingViolation : Posix.WouldWait))
        {
            return null;
        }

        bool Takes(int kind) => Posix.Lock((int)stream.SafeFileHandle.DangerousGetHandle(), kind | Posix.WithoutWaiting) == 0
            || Marshal.GetLastPInvokeError() != Posix.WouldWait;
        if (OperatingSystem.IsWindows() || (Takes(Posix.ExclusiveLock) && Takes(Posix.SharedLock)))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    /// <summary>Only our file has just grown. Its length is read on both sides, since someone may be adding rows to it.</summary>
    private bool IsStillNamed() =>
        stream.Length is var before && new FileInfo(Files.Behind(path)) is { Exists: true, Length: var length } && length >= before && length <= stream.Length;

    private void Write(string text, bool replace) => Files.Guard(path, "write", () =>
    {
        if (replace)
        {
            stream.SetLength(0);
        }

        stream.Seek(0, SeekOrigin.End);
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Flush(flushToDisk: true);
        return true;
    });
}
