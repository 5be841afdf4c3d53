using System.Security.Cryptography;
using FlowShop.Formats.Projects;
using FlowShop.Web.Hosting;

namespace FlowShop.Web.Projects;

/// <summary>
/// The saved plans: a file each in the data folder, named by a random id and never by the plan. A file is replaced whole,
/// and only by a client that has seen what it holds.
/// </summary>
internal sealed class ProjectStore(ServerOptions options) : IDisposable
{
    private const int IdLength = 32, LockTries = 250;

    private readonly Lock gate = new();
    private readonly string folder = Path.GetFullPath(options.DataFolder ?? Path.Combine(Path.GetTempPath(), $"flowshop-{Ids.New()}"));

    /// <summary>The folder, unless it goes with the server.</summary>
    public string? LastingFolder => options.DataFolder is null ? null : folder;

    /// <summary>A new folder is for its user alone.</summary>
    public static void MakeFolder(string path) => _ = OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(path)
        : Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

    public static string RevisionOf(byte[] content) => $"\"{Convert.ToHexStringLower(SHA256.HashData(content))}\"";

    /// <summary>The plans, the last saved first. One that cannot be opened is listed with the cause.</summary>
    public List<SavedProject> List() =>
    [
        .. Files().Select(file =>
        {
            string id = Path.GetFileNameWithoutExtension(file.Name);
            try
            {
                Project project = Load(id).Project;
                return new SavedProject(id, project.Name, file.LastWriteTimeUtc, project.Work.Source!.Name, project.Scenarios?.Count ?? 0, null);
            }
            catch (FlowShopException error)
            {
                return new SavedProject(id, "A plan that cannot be opened", file.LastWriteTimeUtc, null, 0, error.Message);
            }
        }),
    ];

    public (byte[] Content, Project Project) Load(string id)
    {
        byte[] content = Content(id)
            ?? throw new RefusedException(StatusCodes.Status404NotFound, "There is no saved plan at this address. It may have been deleted.");
        return (content, ProjectFile.Parse(content, PathOf(id)));
    }

    public SavedRevision Add(byte[] content) => Write(Ids.New(), content, null);

    /// <summary>As <see cref="Add"/>, unless a plan with just this content is there already.</summary>
    public string Import(byte[] content) =>
        Files().Where(file => file.Length == content.Length).Select(file => Path.GetFileNameWithoutExtension(file.Name))
            .FirstOrDefault(id => Content(id).AsSpan().SequenceEqual(content)) ?? Add(content).Id;

    /// <param name="id">The plan.</param>
    /// <param name="content">The whole document.</param>
    /// <param name="seen">The revision that the client last saw; null for a new plan.</param>
    public SavedRevision Write(string id, byte[] content, string? seen)
    {
        ProjectFile.Parse(content, "The plan to save");
        string revision = RevisionOf(content);
        Exclusively(() =>
        {
            byte[]? old = Content(id);
            string? held = old is null ? null : RevisionOf(old);

            // A client that never heard the answer to its last save sends it again.
            if (held != seen && held != revision)
            {
                throw new RefusedException(
                    StatusCodes.Status412PreconditionFailed,
                    $"This plan was {(old is null ? "deleted" : "changed")} in another tab or program since it was opened here.");
            }

            if (old is not null)
            {
                ProjectFile.Parse(old, PathOf(id));
            }

            OutputFile.Write(PathOf(id), stream => stream.Write(content));
        });
        return new(id, revision);
    }

    public void Delete(string id) => Exclusively(() => File.Delete(PathOf(id)));

    public void Dispose()
    {
        if (LastingFolder is null && Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static bool IsId(string text) => text.Length == IdLength && text.All(char.IsAsciiHexDigitLower);

    private static bool IsDiskFull(Exception error) =>
        error is IOException && (OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 39 or 112 : error.HResult == 28);

    private IEnumerable<FileInfo> Files() => !Directory.Exists(folder) ? [] : new DirectoryInfo(folder)
        .EnumerateFiles($"*{ProjectFile.Extension}", new EnumerationOptions())
        .Where(file => IsId(Path.GetFileNameWithoutExtension(file.Name))).OrderByDescending(file => file.LastWriteTimeUtc);

    private string PathOf(string id) => IsId(id)
        ? Path.Combine(folder, id + ProjectFile.Extension)
        : throw new RefusedException(StatusCodes.Status404NotFound, "There is no saved plan at this address.");

    private byte[]? Content(string id)
    {
        // Windows replaces no file that is being read.
        lock (gate)
        {
            return File.Exists(PathOf(id)) ? InputBytes.FromFile(PathOf(id)).ToArray() : null;
        }
    }

    /// <summary>Changes the folder while no other thread or server does.</summary>
    private void Exclusively(Action change)
    {
        lock (gate)
        {
            try
            {
                MakeFolder(folder);
                using FileStream held = TakeLock();
                change();

                // A server that was killed while it saved has left its draft behind.
                FileInfo[] drafts = new DirectoryInfo(folder).GetFiles(".flowshop-*.tmp");
                foreach (FileInfo draft in drafts.Where(file => file.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-1)))
                {
                    draft.Delete();
                }
            }
            catch (Exception error) when (error.GetBaseException() is (IOException or UnauthorizedAccessException) and var cause)
            {
                throw new RefusedException(
                    StatusCodes.Status507InsufficientStorage,
                    IsDiskFull(cause) ? $"The disk that holds {folder} is full. Make room on it." : $"The folder {folder} cannot be written: {cause.Message}");
            }
        }
    }

    private FileStream TakeLock()
    {
        string path = Path.Combine(folder, ".lock");
        for (int tries = 1; ; tries++)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (tries < LockTries && File.Exists(path))
            {
                Thread.Sleep(20);
            }
        }
    }
}

[Description("A saved plan.")]
internal sealed record SavedProject(
    string Id,
    string Name,
    DateTime Saved,
    [property: Description("The name of its sheet.")] string? Source,
    int Scenarios,
    [property: Description("Why it cannot be opened, or null.")] string? Fault);

internal sealed record SavedRevision(string Id, [property: Description("The value of If-Match for the next save.")] string Revision);
