using FlowShop.Benchmarking;

namespace FlowShop.Cli.Tests;

/// <summary>NEH gives 1286, 1365 and 1159 on ta001 to ta003, whose optima are 1278, 1359 and 1081. In its own order ta001 takes 1448.</summary>
public sealed class ImportTests : IDisposable
{
    private static readonly string InTurn = string.Join(' ', Enumerable.Range(1, 20));

    private readonly Scratch scratch = new();

    private string Results => scratch.PathOf("runs.csv");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData(",,,,,,,,,,,,,,,,,,,,,,,")]
    public void Rows_of_five_columns_join_the_ranking_as_unchecked(string padding)
    {
        Campaign();
        File.AppendAllText(Results, $"ta001,paper,1,1278,2{padding}\nTA002,paper,1,1359,2{padding}\nta003,paper,1,1081,2{padding}");

        Assert.All([Report(), Campaign(), Report()], report =>
        {
            Assert.Matches(@"\nall +paper \(unchecked\) +neh +\S+ +3 +0 +0 ", report);
            Assert.Contains("Unchecked: 3 imported rows without a job order", report, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_row_with_a_copied_hash_is_measured_from_our_reference()
    {
        Campaign();
        Import(("value", "1347"), ("problem", "#" + ResultsFile.Read(Results)[0].Problem));

        Assert.Matches(@"paper \(unchecked\) +1 +1 +5\.399 ", Report());
    }

    [Theory]
    [InlineData("1448", "", "Checked by the job order: 1 imported row.")]
    [InlineData("", "", "Checked by the job order: 1 imported row.")]
    [InlineData("1300", "", "Left out: paper on ta001, seed 1. It claims 1300, but its order gives 1448.")]
    [InlineData("1448", " 21", "numbered from 1 to 20")]
    [InlineData("1448", " 3", "Left out: paper on ta001")]
    public void An_order_is_checked(string value, string surplus, string note)
    {
        Campaign();
        Import(("value", value), ("order", InTurn + surplus));

        string report = Report();

        Assert.Contains(note, report, StringComparison.Ordinal);
        Assert.Equal(note.StartsWith('C'), report.Contains(" 13.302 ", StringComparison.Ordinal));
        Assert.DoesNotContain("unchecked", report, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void The_order_for_a_file_is_checked_when_the_campaign_names_the_file()
    {
        string problem = scratch.Write("shop.csv", "Job,Saw,Paint\nA,1,4\nB,4,1\n");
        Campaign(problem);
        Import(("instance", "shop.csv"), ("value", "7"), ("order", "B, A"));

        Assert.Contains("1 imported row whose problem is not at hand", Report(), StringComparison.Ordinal);
        Assert.Contains("It claims 7, but its order gives 9", Campaign(problem), StringComparison.Ordinal);
    }

    [Fact]
    public void A_value_below_a_bound_that_holds_for_it_is_left_out()
    {
        // The proof is about permutations, and a schedule with passing may beat it.
        Cli.Run("bench", "ta001", "--algorithm", "exact", "--iterations", "1000000", "--results", Results).Succeeds();
        Import(("value", "1277"));
        Import(("value", "1277"), ("algorithm", "passing"), ("non_permutation", "true"));
        Import(("value", "900"), ("instance", "ta002"));

        string report = Report();

        Assert.Contains("Left out: paper on ta001, seed 1. Its value 1277 is below the lower bound 1278.", report, StringComparison.Ordinal);
        Assert.Contains("Left out: paper on ta002, seed 1. Its value 900 is below", report, StringComparison.Ordinal);
        Assert.DoesNotContain("paper (unchecked)", report, StringComparison.Ordinal);
        Assert.Contains("passing (unchecked)", report, StringComparison.Ordinal);
    }

    [Fact]
    public void A_name_that_means_two_problems_is_not_guessed_at()
    {
        Campaign("ta001");
        Campaign("ta001", "--objective", "total-completion");
        Import(("value", "14033"));
        Import(("value", "14033"), ("algorithm", "exact paper"), ("objective", "total-completion"));

        Assert.Contains("Left out: paper on ta001, seed 1. The file has several", Report(), StringComparison.Ordinal);
        Assert.Matches(@"exact paper \(unchecked\) +1 +1 +0\.000 ", Report());
        Assert.Contains("Not shown: 1 imported row", Campaign("ta001"), StringComparison.Ordinal);
    }

    private void Import(params (string Column, string Text)[] cells)
    {
        (string Column, string Text)[] all = [.. cells, ("instance", "ta001"), ("algorithm", "paper"), ("seed", "1"), ("seconds", "2")];
        IEnumerable<string> row = File.ReadLines(Results).First().Split(',').Select(column => $"\"{Array.Find(all, cell => cell.Column == column).Text}\"");
        File.AppendAllText(Results, (File.ReadAllText(Results).EndsWith('\n') ? "" : "\n") + string.Join(',', row));
    }

    private string Campaign(params string[] args) =>
        Cli.Run(["bench", .. args.DefaultIfEmpty("ta001..ta003"), "--algorithm", "neh", "--results", Results]).Succeeds().Out;

    private string Report() => Cli.Run("bench", "--results", Results).Succeeds().Out;
}
