using System.Collections.Frozen;
using System.Reflection;
using System.Text;
using Microsoft.AspNetCore.StaticFiles;

namespace FlowShop.Web.Hosting;

/// <summary>The page's files: those embedded in this assembly, and those made on first use. No path reaches the disk.</summary>
internal static class PageFiles
{
    private const string Prefix = "page/";

    private static readonly FileExtensionContentTypeProvider Types = new();
    private static readonly FrozenDictionary<string, Lazy<byte[]>> Files =
        List().ToFrozenDictionary(file => "/" + file.Path, file => new Lazy<byte[]>(() => Bytes(file.Write)));

    public static Task Serve(HttpContext context, RequestDelegate next)
    {
        string path = context.Request.Path == "/" ? "/index.html" : context.Request.Path.ToString();
        return context.Request.Method is "GET" or "HEAD" && Files.TryGetValue(path, out Lazy<byte[]>? content)
            ? TypedResults.Bytes(content.Value, MediaType(path)).ExecuteAsync(context)
            : next(context);
    }

    public static string MediaType(string fileName) =>
        !Types.TryGetContentType(fileName, out string? type) ? "application/octet-stream"
        : type.StartsWith("text/", StringComparison.Ordinal) ? type + "; charset=utf-8"
        : type;

    /// <summary>What a synchronous writer writes. Kestrel's own streams take only asynchronous writes.</summary>
    public static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    private static IEnumerable<(string Path, Action<Stream> Write)> List()
    {
        Assembly assembly = typeof(PageFiles).Assembly;
        foreach (string name in assembly.GetManifestResourceNames())
        {
            // A build on Windows names folders with backslashes.
            yield return (name[Prefix.Length..].Replace('\\', '/'), target => assembly.GetManifestResourceStream(name)!.CopyTo(target));
        }

        yield return ("examples/ta051.csv", target => WriteTable(Taillard.Instance(51), target));
        yield return ("examples/ta111.csv", target => WriteTable(Taillard.Instance(111), target));
        yield return ("examples/template.xlsx", ProblemTemplate.Write);
    }

    private static void WriteTable(Problem problem, Stream target)
    {
        target.Write(Encoding.UTF8.GetBytes($"Job,{string.Join(',', problem.Machines.Select(machine => machine.Name))}\n"));
        foreach (Job job in problem.Jobs)
        {
            target.Write(Encoding.UTF8.GetBytes($"{job.Name},{string.Join(',', job.Times.Select(time => Invariant($"{time}")))}\n"));
        }
    }
}
