using System.Text;

namespace FlowShop.Benchmarking;

/// <summary>Reference values: those of the given tables, by instance name, and else the built-in ones of Taillard's instances.</summary>
internal sealed class BestKnown
{
    public const string BuiltInSource = "built-in permutation values";

    private static readonly string[] ValueColumns = ["upper_bound", "best_known", "best", "value"];

    private readonly Dictionary<string, (Reference Reference, decimal? Jobs, decimal? Machines)> entries = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Reads CSV tables with an <c>instance</c> column and one of values. The first value for a name stands.</summary>
    public BestKnown(IEnumerable<string> paths, Encoding? encoding = null)
    {
        foreach (string path in paths)
        {
            var table = CsvTable.Parse(path, Files.ReadText(path, encoding));
            string column = ValueColumns.FirstOrDefault(table.Header.Contains) is { } found && table.Header.Contains("instance")
                ? found
                : throw new FlowShopException($"{path}: a table of best known values needs the column \"instance\" and one of: {string.Join(", ", ValueColumns)}.");
            foreach (CsvRow row in table.Rows)
            {
                if (row.Number(column) is { } value)
                {
                    entries.TryAdd(row["instance"], (new Reference(value, Path.GetFileName(path)), row.Number("jobs"), row.Number("machines")));
                }
            }
        }
    }

    /// <summary>The number of the Taillard instance that has exactly this problem's data, whatever it is called.</summary>
    public static int? TaillardNumber(BenchInstance instance)
    {
        bool BeginsAlike(int number)
        {
            var random = new TaillardRandom(Taillard.Seed(number));
            return instance.Problem.Jobs.All(job => job.Times[0] == random.Next(1, 99));
        }

        return Enumerable.Range(1, Taillard.Count)
            .Where(number => Taillard.Size(number) == instance.Size && BeginsAlike(number) && Fingerprint.Of(Taillard.Instance(number)) == instance.Fingerprint)
            .Cast<int?>().FirstOrDefault();
    }

    public Reference? Find(BenchInstance instance, Objective? objective) =>
        Find(instance.Name, instance.Size)
        ?? (TaillardNumber(instance) is { } number ? Find(Invariant($"ta{number:000}"), instance.Size) ?? BuiltIn(number, objective) : null);

    /// <summary>The reference for a saved run, whose problem is not at hand.</summary>
    public Reference? Find(RunRecord run) =>
        Find(run.Instance, run.Size) ?? run.Reference
        ?? (run is { Problem: "", Settings.Objective: "" or "makespan" } && Taillard.Number(run.Instance) is { } number ? BuiltIn(number, Objective.Makespan) : null);

    private static Reference? BuiltIn(int number, Objective? objective) =>
        objective is { } single && Taillard.BestKnown(number, single) is { } value ? new(value, BuiltInSource) : null;

    private Reference? Find(string name, (int Jobs, int Machines)? size)
    {
        if (!entries.TryGetValue(name, out var entry))
        {
            return null;
        }

        return size is var (jobs, machines) && ((entry.Jobs ?? jobs) != jobs || (entry.Machines ?? machines) != machines)
            ? throw new FlowShopException(Invariant(
                $"{entry.Reference.Source} lists \"{name}\" with {entry.Jobs} jobs and {entry.Machines} machines, but the instance has {jobs} and {machines}. Check the table and --rows."))
            : entry.Reference;
    }
}
