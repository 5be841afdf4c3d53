namespace FlowShop.Formats;

/// <summary>Writes files whole or not at all.</summary>
public static class OutputFile
{
    /// <summary>Finds out now, before long work, whether the file could be written. It changes nothing.</summary>
    /// <exception cref="FlowShopException">The file cannot be written.</exception>
    public static void Check(string path) => Draft(path, (_, _) => { });

    /// <summary>Writes a temporary file beside the target and then gives it the target's name, so that a failure leaves the old file as it was.</summary>
    /// <exception cref="FlowShopException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        Draft(path, (draft, target) =>
        {
            write(draft);
            draft.Flush(flushToDisk: true);
            draft.Dispose();
            File.Move(draft.Name, target, overwrite: true);
        });
    }

    private static void Draft(string path, Action<FileStream, string> use)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new FlowShopException("The name of an output file is empty or invalid.");
        }

        try
        {
            FileInfo target = Target(path);
            string temporary = Path.Combine(target.DirectoryName!, $".flowshop-{Path.GetRandomFileName()}.tmp");
            using var draft = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1 << 16);
            try
            {
                if (target.Exists && !OperatingSystem.IsWindows())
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
        try
        {
            draft.Dispose();
        }
        finally
        {
            File.Delete(draft.Name);
        }
    }
}
