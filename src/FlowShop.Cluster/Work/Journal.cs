using FlowShop.Benchmarking;

namespace FlowShop.Cluster;

/// <summary>
/// The batches that are on the server and not yet collected, in a file beside the results. A client that was killed
/// finds them there, and collects what the workers finished without it. Any thread may use it.
/// </summary>
internal sealed class Journal(string? resultsPath)
{
    public const string Prefix = "flowshop-batch-";

    private readonly string? path = string.IsNullOrEmpty(resultsPath) ? null : Files.Behind(resultsPath) + ".cluster";
    private readonly List<string> batches = [];

    public string[] Batches
    {
        get
        {
            lock (batches)
            {
                return [.. batches];
            }
        }
    }

    /// <summary>Takes up what an earlier client left. Call it once the results file is claimed.</summary>
    public void Load() => batches.AddRange(File.Exists(path)
        ? Files.ReadAscii(path).Split('\n', StringSplitOptions.TrimEntries).Where(line => line.StartsWith(Prefix, StringComparison.Ordinal))
        : []);

    /// <summary>Names a batch, before it is started.</summary>
    public string Add()
    {
        string batch = Prefix + Guid.NewGuid().ToString("N");
        Change(() => batches.Add(batch));
        return batch;
    }

    public void Remove(string batch) => Change(() => batches.Remove(batch));

    private void Change(Action change)
    {
        lock (batches)
        {
            change();
            if (path is not null && batches.Count > 0)
            {
                Files.Replace(path, string.Join('\n', batches) + "\n");
            }
            else if (path is not null)
            {
                File.Delete(path);
            }
        }
    }
}
