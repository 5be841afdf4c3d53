using System.Formats.Tar;
using System.IO.Compression;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>Benchmark sets that come packed as <c>.tar.gz</c>.</summary>
internal static class Archive
{
    public static IEnumerable<ReadResult> Instances(string path) => Instances(path, null);

    /// <summary>Only the files whose names are wanted are read.</summary>
    public static IEnumerable<ReadResult> Instances(string path, Predicate<string>? wanted)
    {
        using var tar = new TarReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        while (tar.GetNextEntry(copyData: true) is { } entry)
        {
            if (entry.DataStream is { } data && wanted?.Invoke(entry.Name) != false)
            {
                yield return ProblemReader.Read(data, entry.Name);
            }
        }
    }
}
