using System.Diagnostics;
using System.Text;

namespace FlowShop.Benchmarking.Tests;

public sealed class ResultsFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Path => scratch.PathOf("runs.csv");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_sample_opens_and_its_runs_still_count_as_done()
    {
        File.Copy(Given.Sample("results-1.csv"), Path);
        var configuration = new Configuration { Name = "any", Algorithm = "ig", NonPermutation = true, Budget = new() { TimeFactor = 0.50m } };

        using var results = ResultsFile.Open(Path);
        RunRecord? run = results.Find(new PlannedRun(Given.Builtin(1), configuration.With("removals", "4.0"), Seed: 2).Key);

        Assert.NotNull(run);
        Assert.Equal(((20, 5), 1278m, 1278m), (run.Size!.Value, run.Outcome.Value!.Value, run.Reference!.Value));
        Assert.Equal(1278, run.Outcome.History[^1].Value);
    }

    [Fact]
    public void A_file_of_five_columns_opens_and_keeps_its_rows_apart_from_new_ones()
    {
        File.Copy(Given.Sample("results-basic.csv"), Path);
        var planned = new PlannedRun(Given.Builtin(1), Given.Neh, Seed: 1);

        using (var results = ResultsFile.Open(Path))
        {
            Assert.Null(results.Find(planned.Key));
            results.Add(planned.Record(new() { Value = 1286, Finished = "2027-01-04T09:00:00Z" }));
        }

        Assert.Equal([("ta001", 1286m), ("ta002", 1365m), ("ta001", 1286m)], ResultsFile.Read(Path).Select(run => (run.Instance, run.Outcome.Value!.Value)));
        Assert.Equal(["neh", "neh (2)"], new Study(ResultsFile.Read(Path)).Configurations);
    }

    [Fact]
    public void A_last_line_torn_at_any_byte_costs_only_its_own_run()
    {
        RunRecord first = Given.Run("a", "ig", 101), second = Given.Run("é, \"b\"", "ig", 12345, history: new Step(0.5, 12345));
        Save(first);
        int whole = (int)new FileInfo(Path).Length;
        Save(second);
        byte[] bytes = File.ReadAllBytes(Path);

        for (int length = whole; length < bytes.Length; length++)
        {
            File.WriteAllBytes(Path, bytes[..length]);
            Assert.Equal(length < bytes.Length - 1 ? 1 : 2, ResultsFile.Read(Path).Count);
            if (length % 16 == 0 || length > bytes.Length - 3)
            {
                Save(first, second);
                Assert.Equal(bytes, File.ReadAllBytes(Path));
            }
        }

        File.WriteAllBytes(Path, [.. bytes[..whole], .. new byte[300]]);
        Save(first, second);
        Assert.Equal(bytes, File.ReadAllBytes(Path));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_file_that_a_spreadsheet_saved_keeps_its_values_and_its_own_columns(string encoding)
    {
        File.WriteAllText(Path, "Seed;Instance;Algorithm;Value;Seconds;Remark\r\n1;ta001;ig;1278,5;0,25;\"fine; keep\"\r\n;;;;;\r\n2;ta001;ig;1280;0,5;last", Encoding.GetEncoding(encoding));

        Save(Given.Run("a", "ig", 101));

        Assert.Equal([(1278.5m, 0.25), (1280m, 0.5), (101m, 1)], ResultsFile.Read(Path).Select(run => (run.Outcome.Value!.Value, run.Outcome.Seconds)));
        Assert.Equal(["fine; keep", "last", ""], CsvTable.Parse(Path, File.ReadAllText(Path)).Rows.Select(row => row["remark"]));
    }

    [Theory]
    [InlineData("instance,algorithm,seed,value,seconds\nGröße,ig,1,5,1\n")]
    [InlineData("seed,algorithm,value,seconds,instance\n1,ig,5,1,Café")]
    public void A_file_that_is_not_UTF8_is_refused_untouched_and_can_still_be_reported_on(string text)
    {
        File.WriteAllText(Path, text, Encoding.Latin1);

        FlowShopException error = Assert.ThrowsAny<FlowShopException>(() => Save(Given.Run("a", "ig", 101)));

        Assert.Contains("line 2: this is not UTF-8", error.Message, StringComparison.Ordinal);
        Assert.Equal(Encoding.Latin1.GetBytes(text), File.ReadAllBytes(Path));
        Assert.Matches("^(Größe|Café)$", Assert.Single(ResultsFile.Import(Path, Encoding.Latin1, Assert.Fail)).Instance);
    }

    [Fact]
    public void A_line_that_was_torn_within_a_letter_is_dropped()
    {
        Save(Given.Run("Größe", "ig", 101));
        File.AppendAllBytes(Path, "Grö"u8[..^1]);

        Save(Given.Run("Fuß", "ig", 102));

        Assert.Equal(["Größe", "Fuß"], ResultsFile.Read(Path).Select(run => run.Instance));
    }

    [Theory]
    [InlineData("=cmd|' /C calc'!A0")]
    [InlineData("@SUM(A1), \"x\"")]
    [InlineData("'=already")]
    [InlineData("-")]
    public void A_name_stays_text_for_a_spreadsheet_and_comes_back_as_it_was(string name)
    {
        Save(Given.Run(name, "ig", -5));

        Assert.StartsWith("'", File.ReadAllLines(Path)[1].TrimStart('"'), StringComparison.Ordinal);
        Assert.Equal(Given.Run(name, "ig", -5).Key, ResultsFile.Read(Path).Single().Key);
        Assert.Contains(",-5,", File.ReadAllText(Path), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("job,cut,paint\nA,1,2\n", "not a results file")]
    [InlineData("my notes", "not a results file")]
    [InlineData("instance,algorithm,seed,value,seconds\nta001,ig,1,12x,1\n", "line 2, column \"value\": \"12x\"")]
    [InlineData("instance,algorithm,seed,value,seconds\nta001,ig,1\nta001,ig,2,5,1\n", "line 2")]
    public void A_file_that_is_refused_stays_as_it_was(string text, string message)
    {
        File.WriteAllText(Path, text);

        Given.Refused(() => ResultsFile.Open(Path), message);

        Assert.Equal(text, File.ReadAllText(Path));
        Assert.Equal([Path], Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void While_one_campaign_writes_another_is_refused_and_anyone_can_read()
    {
        using var results = ResultsFile.Open(Path);
        results.Add(Given.Run("a", "ig", 101));

        Given.Refused(() => ResultsFile.Open(Path), "Another campaign");
        Assert.Single(ResultsFile.Read(Path));
    }

    [Theory]
    [InlineData("-s", "")]
    [InlineData("-P", "")]
    [InlineData("-P", "instance;algorithm;seed;value;seconds\n")]
    public void A_second_campaign_is_refused_through_any_link(string kind, string before)
    {
        string link = scratch.PathOf("link.csv");
        File.WriteAllText(Path, before);
        using (var ln = Process.Start(Needs.Program("ln"), [kind, Path, link]))
        {
            ln.WaitForExit();
        }

        using (var results = ResultsFile.Open(Path))
        {
            results.Add(Given.Run("a", "ig", 101));
            Given.Refused(() => ResultsFile.Open(link), "Another campaign");
        }

        using var later = ResultsFile.Open(link);
        later.Add(Given.Run("b", "ig", 102));
        Assert.Equal(["a", "b"], ResultsFile.Read(Path).Select(run => run.Instance));
        Assert.Equal(2, Directory.GetFiles(scratch.Folder).Length);
    }

    [Fact]
    public void Rows_that_others_add_meanwhile_are_kept_and_a_replaced_file_is_noticed()
    {
        Needs.That(!OperatingSystem.IsWindows(), "a system that lets an open file be changed");
        using var results = ResultsFile.Open(Path);
        File.AppendAllText(Path, "a,paper,1,100,2\n");
        results.Add(Given.Run("a", "ig", 101));
        Assert.Equal(["paper", "ig"], ResultsFile.Read(Path).Select(run => run.Configuration));

        Files.Replace(Path, File.ReadAllText(Path));

        Given.Refused(() => results.Add(Given.Run("b", "ig", 101)), "was replaced");
    }

    [Fact]
    public void A_rewrite_that_was_cut_short_is_not_built_on()
    {
        File.WriteAllText(Path + ".rescue", "all rows");

        Given.Refused(() => ResultsFile.Open(Path), "runs.csv.rescue");
    }

    private void Save(params RunRecord[] runs)
    {
        using var results = ResultsFile.Open(Path);
        Array.ForEach(runs, run => results.Add(run));
    }
}
