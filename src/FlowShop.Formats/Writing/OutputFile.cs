namespace FlowShop.Formats;

/// <summary>Writes files whole or not at all.</summary>
public static class OutputFile
{
    private static readonly HashSet<string> Drafts = [];
    private static bool abandoned;

    /// <summary>Finds out now, before long work, whether the file could be written. It changes nothing.</summary>
    /// <exception cref="FlowShopException">The file cannot be written.</exception>
    public static void Check(string path) => Draft(path, null, (_, _) => { });

    /// <summary>Writes a temporary file beside the target and then gives it the target's name, so that a failure leaves the old file as it was.</summary>
    /// <exception cref="FlowShopException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write) => Write(path, write, null);

    /// <summary>The same, with the rights that the file has from its first moment. Without them it keeps those of the old file.</summary>
    internal static void Write(string path, Action<Stream> write, UnixFileMode? mode)
    {
        ArgumentNullException.ThrowIfNull(write);
        Draft(path, mode, (draft, target) =>
        {
            write(draft);
            draft.Flush(flushToDisk: true);
            draft.Dispose();
            File.Move(draft.Name, target, overwrite: true);
        });
    }

    /// <summary>Removes the temporary files and begins no more, for a process that is about to be ended.</summary>
    internal static void Abandon()
    {
        lock (Drafts)
        {
            abandoned = true;
            foreach (string draft in Drafts)
            {
                File.Delete(draft);
            }
        }
    }

    private static DraftStream Begin(string temporary, UnixFileMode? mode)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.Delete, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = mode;
        }

        lock (Drafts)
        {
            DraftStream draft = abandoned ? throw new OperationCanceledException() : new(temporary, options);
            Drafts.Add(draft.Name);
            return draft;
        }
    }

    private static void Draft(string path, UnixFileMode? mode, Action<FileStream, string> use)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new FlowShopException("The name of an output file is empty or invalid.");
        }

        try
        {
            FileInfo target = Target(path);
            string temporary = Path.Combine(target.DirectoryName!, $".flowshop-{Path.GetRandomFileName()}.tmp");
            using FileStream draft = Begin(temporary, mode);
            try
            {
                if (mode is null && target.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(temporary, target.UnixFileMode);
                }

                use(draft, target.FullName);
            }
            finally
            {
                Discard(draft);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error switch
            {
                DirectoryNotFoundException => "its folder does not exist.",
                UnauthorizedAccessException => "permission is denied.",
                FileNotFoundException => "its folder takes no new files.",
                PathTooLongException => "its name is too long.",
                _ => error.Message,
            };
            throw new FlowShopException($"Cannot write {path}: {cause}", error);
        }
    }

    /// <summary>The file that a path stands for, behind any links. One that is read-only, or locked by a spreadsheet, is refused.</summary>
    private static FileInfo Target(string path)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException("it is a folder.");
        }

        var file = new FileInfo(path);
        file = file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        if (file.FullName.StartsWith("/dev/", StringComparison.Ordinal) && !file.FullName.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            throw new IOException("it is a device, not a file.");
        }

        try
        {
            new FileStream(file.FullName, FileMode.Open, FileAccess.ReadWrite, FileShare.Read).Dispose();
        }
        catch (FileNotFoundException)
        {
            // It is a new file.
        }

        return file;
    }

    private static void Discard(FileStream draft)
    {
        lock (Drafts)
        {
            draft.Dispose();
            Drafts.Remove(draft.Name);
            File.Delete(draft.Name);
        }
    }

    /// <summary>A new file for which every failure to write is an <see cref="IOException"/>. It is unbuffered, so closing it cannot fail.</summary>
    private sealed class DraftStream(string path, FileStreamOptions options) : FileStream(path, options)
    {
        public override void WriteByte(byte value) => Write([value], 0, 1);

        // In a subclass, the other ways to write all lead here.
        public override void Write(byte[] buffer, int offset, int count)
        {
            ValidateBufferArguments(buffer, offset, count);
            try
            {
                base.Write(buffer, offset, count);
            }
            catch (Exception error) when (WatchedStream.CauseOf(error) is { } cause)
            {
                throw new IOException(cause, error);
            }
        }
    }
}
