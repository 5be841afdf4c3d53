using System.Security.Cryptography;
using System.Text;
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
    private const string Drafts = ".flowshop-*.tmp";

    private static readonly string[] OwnFiles = [".secret", ".lock", ".port", ".running", Drafts];

    private readonly Lock gate = new();
    private readonly string folder = Path.GetFullPath(options.DataFolder ?? Path.Combine(Path.GetTempPath(), $"flowshop-{Ids.New()}"));

    /// <summary>The folder, unless it goes with the server.</summary>
    public string? LastingFolder => options.DataFolder is null ? null : folder;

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
                return new SavedProject(id, "A plan that cannot be opened", file.LastWriteTimeUtc, null, 0, Voice.Of(error.Detail));
            }
        }),
    ];

    public (byte[] Content, Project Project) Load(string id)
    {
        byte[] content = Content(id)
            ?? throw new RefusedException(StatusCodes.Status404NotFound, "There is no saved plan at this address. It may have been deleted.");
        return (content, ProjectFile.Parse(content, PathOf(id)));
    }

    public SavedRevision Add(byte[] content, string? name = null) => Write(Ids.New(), content, null, name);

    /// <summary>As <see cref="Add"/>, unless a plan with just this content is there already.</summary>
    public string Import(byte[] content) =>
        Files().Where(file => file.Length == content.Length).Select(file => Path.GetFileNameWithoutExtension(file.Name))
            .FirstOrDefault(id => Content(id).AsSpan().SequenceEqual(content)) ?? Add(content).Id;

    /// <param name="id">The plan.</param>
    /// <param name="content">The whole document.</param>
    /// <param name="seen">The revision that the client last saw; null for a new plan.</param>
    /// <param name="name">What a refusal calls the document.</param>
    public SavedRevision Write(string id, byte[] content, string? seen, string? name = null)
    {
        ProjectFile.Parse(content, name ?? "The plan to save");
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

            PrivateFiles.Write(PathOf(id), content);
        });
        return new(id, revision);
    }

    public void Delete(string id) => Exclusively(() => File.Delete(PathOf(id)));

    /// <summary>
    /// Makes the folder and our files in it the owner's alone, and gives the secret that is kept there. Where that cannot be done, the page
    /// must still open, so the secret is a new one that is kept nowhere.
    /// </summary>
    public string OpenPrivately()
    {
        string secret = Ids.New(), path = Path.Combine(folder, ".secret");
        try
        {
            if (LastingFolder is not null)
            {
                Exclusively(() =>
                {
                    bool exposed = File.Exists(path) && PrivateFiles.IsOpen(path) && PrivateFiles.IsOpen(folder);
                    CloseToOthers();
                    if (!exposed && File.Exists(path) && File.ReadAllText(path).Trim() is var kept && IsId(kept))
                    {
                        secret = kept;
                    }
                    else
                    {
                        PrivateFiles.Write(path, Encoding.ASCII.GetBytes(secret));
                    }
                });
            }
        }
        catch (RefusedException error)
        {
            options.Log?.Invoke($"No secret can be kept privately, so the page's address lasts only until this server stops. {error.Message}");
        }

        return secret;
    }

    public void Dispose()
    {
        if (LastingFolder is null && Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static bool IsId(string text) => text.Length == IdLength && text.All(char.IsAsciiHexDigitLower);

    /// <summary>The failure of the file system that an exception comes from, if any.</summary>
    private static Exception? FailureIn(Exception? error) =>
        error is null ? null : FailureIn(error.InnerException) ?? (error is IOException or UnauthorizedAccessException ? error : null);

    private static bool IsDiskFull(Exception error) =>
        error is IOException && (OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 39 or 112 : error.HResult == 28);

    private IEnumerable<FileInfo> Files() => !Directory.Exists(folder) ? [] : new DirectoryInfo(folder)
        .EnumerateFiles($"*{ProjectFile.Extension}", new EnumerationOptions())
        .Where(file => IsId(Path.GetFileNameWithoutExtension(file.Name))).OrderByDescending(file => file.LastWriteTimeUtc);

    /// <summary>The folder may hold files of other programs, and links to elsewhere, which keep their rights.</summary>
    private void CloseToOthers()
    {
        PrivateFiles.Close(folder);
        foreach (FileInfo file in Files().Concat(OwnFiles.SelectMany(new DirectoryInfo(folder).GetFiles)).Where(file => file.LinkTarget is null))
        {
            PrivateFiles.Close(file.FullName);
        }
    }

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
                PrivateFiles.MakeFolder(folder);
                using FileStream held = TakeLock();
                change();

                // A server that was killed while it saved has left its draft behind.
                FileInfo[] drafts = new DirectoryInfo(folder).GetFiles(Drafts);
                foreach (FileInfo draft in drafts.Where(file => file.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-1)))
                {
                    draft.Delete();
                }
            }
            catch (Exception error) when (FailureIn(error) is { } cause)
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
                return PrivateFiles.Hold(path);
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
