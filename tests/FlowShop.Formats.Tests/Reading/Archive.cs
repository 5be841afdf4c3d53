using System.Formats.Tar;
using System.IO.Compression;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>Benchmark sets that come packed as <c>.tar.gz</c>.</summary>
internal static class Archive
{
    public static IEnumerable<ReadResult> Instances(string path)
    {
        using var tar = new TarReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        while (tar.GetNextEntry(copyData: true) is { } entry)
        {
            if (entry.DataStream is { } data)
            {
                yield return ProblemReader.Read(data, entry.Name);
            }
        }
    }
}
