using System.IO.Compression;
using System.Text;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>Damaged input gives a problem or a <see cref="FlowShopException"/>, never another exception.</summary>
public class MutationTests
{
    private static readonly string[] Splinters =
    [
        "", "", ",", ";", "\t", " ", "\n", "\n", "\r", "\"", "#", ":", "-", ".", "0", "1", "2", "x",
            "(h)", "1:30", "1e28", "79228162514264337593543950335", "0.0000000000000000000000000001",
        "[", "]", "{", "}", "null", "Total", "Job", "Machine", "Due", "Min idle", "2027-03-01", "é", "\0",
    ];

    private static readonly string[] Flags = ["", "", "", "rows jobs", "rows machines", "header yes", "header no",
        "time-unit days;start-at 2027-03-01", "column job=#2", "column machine=#1", "column step=#2", "column due=#3", "column ignore=#1"];

    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("FLOWSHOP_MUTATIONS"), out int rounds) ? rounds : 1000;

    [Theory]
    [InlineData("Plan\nJob,Cut (min),\"Paint, top\",Due,Qty,Family\nA,1.5,0:20,9,2,red\nB,3,,8,1,white\nMax idle,1,2,,,\nTotal,4.5,20,,,")]
    [InlineData("Machine;A;B;Min idle\nCut;1,5;3;0\nPaint;2;4;1\nDue;2.3.2027;3.3.2027;")]
    [InlineData("job,step,machine,time,due\nA,1,Cut,1,9\nA,2,Paint,2,9\nB,1,Cut,3,8\nB,2,Paint,4,8")]
    [InlineData("Job,Machine,Time,Machine,Time\nA,1,4,2,5\nB,1,7,2,8")]
    [InlineData("0,4,1,5\n0,7,1,8\n0,2,1,3")]
    [InlineData("Job 1  4 5\nJob 2  7 8\nJob 3  1 1")]
    [InlineData("number of jobs\n3 2 12345 99 1\nprocessing times :\n4 5 6\n7 8 9\nnumber of jobs\n2 2 12345 99 1\nprocessing times :\n4 5\n7 8")]
    [InlineData("instance a\n2 2\n2\n0 4 1 7\n0 5 1 8\nReldue\n-1 20 -1 3\n2 30 -1 -1")]
    [InlineData("2\n2\n4 7\n5 8\n0 1\n2 0\n0 3\n4 0")]
    [InlineData("2\n2\n777\n0\n20\n4 7\n1\n-3\n5 8")]
    [InlineData("3\n2\n20 -3 30\n4 7\n5 8\n6 9")]
    public void Text(string valid) => Survives(Rounds, random => (Encoding.UTF8.GetBytes(Mutate(valid, random)), Options(Flags[random.Next(Flags.Length)])));

    [Fact]
    public void Json()
    {
        string valid = ProblemJsonTests.Sample;
        Survives(Rounds, random => (Encoding.UTF8.GetBytes(Mutate(valid, random)), new()));
    }

    [Theory]
    [InlineData("Cut,white,red\nwhite,0,7\nred,9,0")]
    [InlineData("Machine,From,To,Time\nCut,A,B,1\n,B,A,2")]
    [InlineData("0 1\n2 0")]
    public void Setups(string valid) => Survives(Rounds, random =>
        ("Job,Cut,Family\nA,1,white\nB,3,red"u8.ToArray(), new() { Setups = [new("setups", Encoding.UTF8.GetBytes(Mutate(valid, random)))] }));

    [Fact]
    public void Parts_of_a_workbook()
    {
        byte[] valid = Workbook(
            ("Jobs", "Job,Cut,Family\nA,1,white\nB,3,red"), ("Machines", "Machine,Max idle\nCut,0"), ("Setups", ",white,red\nwhite,0,7\nred,9,0"));
        Survives(Rounds / 5, random =>
        {
            using var stream = new MemoryStream();
            stream.Write(valid);
            using (var archive = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
            {
                ZipArchiveEntry[] parts =
                    [.. archive.Entries.Where(entry => entry.Name.StartsWith("sh", StringComparison.Ordinal) || entry.Name == "workbook.xml")];
                using Stream part = parts[random.Next(parts.Length)].Open();
                string xml = new StreamReader(part).ReadToEnd();
                int start = xml.IndexOf("<x:s", StringComparison.Ordinal);
                part.SetLength(0);
                part.Write(Encoding.UTF8.GetBytes(xml[..start] + Mutate(xml[start..], random)));
            }

            return (stream.ToArray(), new());
        });
    }

    [Fact]
    public void Bytes_of_an_old_workbook()
    {
        byte[] valid = File.ReadAllBytes(Path.Combine(Needs.Root, "tests", "FlowShop.Formats.Tests", "Samples", "orders.xls"));
        Survives(Rounds / 2, random =>
        {
            byte[] bytes = [.. valid];
            for (int count = random.Next(1, 6); count > 0; count--)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(random.Next(2) == 0 ? 12 : 256);
            }

            return (bytes, Options("start-at 2027-03-01"));
        });
    }

    private static void Survives(int rounds, Func<Random, (byte[] Bytes, ReadOptions Options)> make)
    {
        int refused = 0;
        for (int seed = 0; seed < rounds; seed++)
        {
            (byte[] bytes, ReadOptions options) = make(new Random(seed));
            Exception? error = Record.Exception(() => Read(bytes, options));
            if (error is not (null or FlowShopException))
            {
                ReadOnlySpan<byte> input = options.Setups is [var setups] ? setups.Content.Span : bytes;
                Assert.Fail($"Seed {seed}, {options}:\n{Encoding.UTF8.GetString(input[..Math.Min(200, input.Length)])}\n{error}");
            }

            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, rounds - 1);
    }

    private static string Mutate(string text, Random random)
    {
        for (int count = random.Next(1, 4); count > 0; count--)
        {
            int at = random.Next(text.Length + 1), end = Math.Min(text.Length, at + random.Next(random.Next(4) == 0 ? 25 : 3));
            text = random.Next(12) switch
            {
                0 => text[..at],
                1 => text[at..],
                2 => text[..end] + text[at..],
                _ => text[..at] + Splinters[random.Next(Splinters.Length)] + text[end..],
            };
        }

        return text;
    }
}
