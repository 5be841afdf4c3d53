using System.Text;

namespace FlowShop.Benchmarking;

/// <summary>File access whose failures name the file.</summary>
internal static class Files
{
    private const long MostBytes = 1L << 30;

    /// <summary>The encoding is for a file that is neither UTF-8 nor marked.</summary>
    public static string ReadText(string path, Encoding? encoding = null) => TextEncodings.Decode(ReadBytes(path), path, encoding);

    /// <summary>The text of a file in which only ASCII is looked for, so that other bytes do not matter.</summary>
    public static string ReadAscii(string path)
    {
        using var reader = new StreamReader(new MemoryStream(ReadBytes(path)));
        return reader.ReadToEnd();
    }

    public static byte[] ReadBytes(string path) => Guard(path, "read", () => new FileInfo(path) switch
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
    private static byte[] ReadShared(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using var content = new MemoryStream();
        file.CopyTo(content);
        return content.ToArray();
    }
}
