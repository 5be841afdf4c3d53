using System.Text;

namespace FlowShop.Benchmarking;

/// <summary>File access whose failures name the file.</summary>
internal static class Files
{
    private const long MostBytes = 1L << 30;

    public static string ReadText(string path) => Guard(path, "read", () => new FileInfo(path) switch
    {
        { Exists: false } => throw new FlowShopException($"{path}: {(Directory.Exists(path) ? "this is a folder, not a file" : "there is no such file")}."),
        { Length: >= MostBytes } => throw new FlowShopException($"{path}: the file is past the limit of 1 GB."),
        _ => ReadShared(path),
    });

    /// <summary>Replaces the file at once, so that it is never seen half written.</summary>
    public static void Replace(string path, string text) => OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>The full path of the file, behind any symbolic links to it.</summary>
    public static string Behind(string path) => new FileInfo(path) is { LinkTarget: not null } link
        ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
        : Path.GetFullPath(path);

    public static T Guard<T>(string path, string verb, Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = exception switch
            {
                DirectoryNotFoundException => "Its folder does not exist.",
                UnauthorizedAccessException => "Access is denied.",
                ArgumentOutOfRangeException => "It would pass the limit on a file's size.",
                _ => exception.Message,
            };
            throw new FlowShopException($"Cannot {verb} {path}. {cause}", exception);
        }
    }

    /// <summary>Reads a file that a running campaign or a spreadsheet may have open.</summary>
    private static string ReadShared(string path)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd();
    }
}
