using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace FlowShop.Benchmarking;

/// <summary>Ways to run only some of the instances. They apply in the order in which they stand here.</summary>
internal sealed record InstanceFilter
{
    /// <summary>Names, which may have wildcards or be ranges; empty for all.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    public int MaxJobs { get; init; } = int.MaxValue;

    /// <summary>Keeps the first instance and every so-manieth after it.</summary>
    public int Every { get; init; } = 1;

    public int PerSize { get; init; } = int.MaxValue;
}

/// <summary>Finds and reads the instances that a user names.</summary>
internal static partial class InstanceSet
{
    private const int LongestRange = 100_000;

    private static readonly string[] OtherExtensions = [".md", ".html", ".tex", ".svg", ".gz", ".zip", ".lock", ".rescue", ".cluster"],
        OwnHeaders = ["instance,algorithm,seed,", "instance,jobs,machines,", "table,size,"];

    /// <param name="sources">Built-in names, files, <c>FILE#INSTANCE</c>, folders, wildcards and ranges such as <c>ta001..ta010</c>.</param>
    /// <param name="folder">What relative paths start from.</param>
    /// <param name="options">How to read each file.</param>
    /// <param name="filter">Which of them to keep.</param>
    /// <param name="note">Told each of the reader's notes once.</param>
    public static List<BenchInstance> Load(IEnumerable<string> sources, string folder, ReadOptions options, InstanceFilter filter, Action<string> note)
    {
        string[] wanted = [.. filter.Only.SelectMany(Range)];
        var said = new HashSet<string>();
        var sizes = new Dictionary<(int, int), int>();
        IEnumerable<ReadResult> reads = sources.SelectMany(source => Locate(source, folder)).ToArray().Distinct()
            .SelectMany(file => ProblemReader.ReadAll(file.Path, options with { Instance = file.Instance ?? options.Instance }))
            .Where(read => wanted.Length == 0 || Array.Exists(wanted, pattern => FileSystemName.MatchesSimpleExpression(pattern, read.InstanceName)))
            .Where(read => read.Problem.Jobs.Count <= filter.MaxJobs)
            .Where((_, index) => index % filter.Every == 0);
        List<BenchInstance> instances = [];
        foreach (ReadResult read in reads)
        {
            (int, int) size = (read.Problem.Jobs.Count, read.Problem.Machines.Count);
            if ((sizes[size] = sizes.GetValueOrDefault(size) + 1) <= filter.PerSize)
            {
                instances.Add(new BenchInstance(CsvTable.OneLine(read.InstanceName), read.Problem));
                read.Notes.Where(said.Add).ToList().ForEach(text => note($"{read.InstanceName}: {text}"));
            }
        }

        return instances.Count > 0
            ? [.. instances.DistinctBy(instance => (instance.Name, instance.Fingerprint))]
            : throw new FlowShopException("No instance is left to run. Check the instances, --only and --max-jobs.");
    }

    private static IEnumerable<(string Path, string? Instance)> Locate(string source, string folder)
    {
        string path = Path.Combine(folder, source), name = Path.GetFileName(path), parent = Path.GetDirectoryName(path) is { Length: > 0 } above ? above : ".";
        if (File.Exists(path) || Taillard.Number(source) is not null)
        {
            return [(File.Exists(path) ? path : source, null)];
        }

        if (Directory.Exists(path))
        {
            return List(path, "*");
        }

        if (path.LastIndexOf('#') is > 0 and var mark && File.Exists(path[..mark]))
        {
            return [(path[..mark], path[(mark + 1)..])];
        }

        if (name.AsSpan().ContainsAny('*', '?') && Directory.Exists(parent))
        {
            return List(parent, name);
        }

        return RangePattern().IsMatch(name)
            ? Range(name).SelectMany(each => Locate(source[..^name.Length] + each, folder))
            : throw new FlowShopException($"{path}: there is no such file or folder. The built-in instances are ta001 to ta120; write a range as ta001..ta010.");
    }

    /// <summary>The files of a folder, with the numbers in their names in rising order.</summary>
    private static (string, string?)[] List(string folder, string pattern)
    {
        (string, string?)[] files = Files.Guard<(string, string?)[]>(folder, "read", () =>
        [
            .. Directory.EnumerateFiles(folder, pattern, new EnumerationOptions { IgnoreInaccessible = false })
                .Where(MayBeInstance)
                .OrderBy(file => Digits().Replace(file, digits => digits.Value.PadLeft(20, '0')), StringComparer.Ordinal)
                .Select(file => (file, (string?)null)),
        ]);
        return files.Length > 0 ? files : throw new FlowShopException($"{folder}: the folder has no files{(pattern == "*" ? "" : $" that match {pattern}")}.");
    }

    /// <summary>A campaign's own files may lie among its instances, and its tables would pass for tables of jobs.</summary>
    private static bool MayBeInstance(string file) =>
        !OtherExtensions.Contains(Path.GetExtension(file)) && !Path.GetFileName(file).StartsWith("~$", StringComparison.Ordinal) && !CampaignFile.IsOne(file)
        && !(Path.GetExtension(file) == ".csv" && Files.ReadAscii(file) is var text
            && OwnHeaders.Any(header => text.StartsWith(header, StringComparison.Ordinal)));

    /// <summary>The names from one to another that differs only in a number, which keeps its leading zeros; any other text is itself.</summary>
    private static IEnumerable<string> Range(string text)
    {
        if (RangePattern().Match(text) is not { Success: true, Groups: var parts })
        {
            return [text];
        }

        int first = (int)Figures.Parse(parts["first"].Value)!, last = (int)Figures.Parse(parts["last"].Value)!;
        return last >= first && last - first < LongestRange
            ? Enumerable.Range(first, last - first + 1).Select(number => parts["head"].Value + Figures.Text(number).PadLeft(parts["first"].Length, '0') + parts["tail"].Value)
            : throw new FlowShopException(Invariant($"{text}: a range must run upward, over at most {LongestRange:N0} instances."));
    }

    [GeneratedRegex(@"^(?<head>.*?)(?<![0-9])(?<first>[0-9]{1,9})(?<tail>(?![0-9]).*)\.\.\k<head>(?<last>[0-9]{1,9})\k<tail>$")]
    private static partial Regex RangePattern();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
