namespace FlowShop.Web.Projects;

/// <summary>Files and folders that are their owner's alone. On Windows they have the rights of the folder that they are in.</summary>
internal static class PrivateFiles
{
    private const UnixFileMode OwnFile = UnixFileMode.UserRead | UnixFileMode.UserWrite, OwnFolder = OwnFile | UnixFileMode.UserExecute;

    public static void MakeFolder(string path) =>
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(path, OwnFolder);

    /// <summary>Writes a file whole or not at all.</summary>
    /// <exception cref="FlowShopException">The file cannot be written.</exception>
    public static void Write(string path, byte[] content) => OutputFile.Write(path, stream => stream.Write(content), OwnFile);

    /// <summary>Opens or makes a file that no other process can open meanwhile.</summary>
    public static FileStream Hold(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write, Share = FileShare.None };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = OwnFile;
        }

        return new(path, options);
    }

    /// <summary>Whether a file or a folder gives rights to others than its owner.</summary>
    public static bool IsOpen(string path) => !OperatingSystem.IsWindows() && (File.GetUnixFileMode(path) & ~(OwnFolder | UnixFileMode.SetGroup)) != 0;

    /// <summary>Takes from others their rights to a file or a folder.</summary>
    /// <exception cref="IOException">It is a folder for all users, such as /tmp, which has the sticky bit.</exception>
    public static void Close(string path)
    {
        if (!OperatingSystem.IsWindows() && IsOpen(path))
        {
            UnixFileMode mode = File.GetUnixFileMode(path);
            File.SetUnixFileMode(path, mode.HasFlag(UnixFileMode.StickyBit) ? throw new IOException("It is shared by all users.") : mode & OwnFolder);
        }
    }
}
