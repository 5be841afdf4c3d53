using System.Globalization;
using System.Xml.Linq;

namespace FlowShop.Benchmarking.Tests;

public class ReportTests
{
    private const string Hostile = "<script>a|b_c & 100% \\end{x} *\u001b[2J";

    [Fact]
    public void Deviations_are_summed_up_by_size_with_instances_weighted_alike()
    {
        var report = Report.Of("", [Given.Run("c", "ig", 110, jobs: 100), Given.Run("a", "ig", 100), Given.Run("a", "ig", 102, seed: 2), Given.Run("b", "ig", 107), Given.Run("b", "ig", null, seed: 2)]);

        // The instance means are 1, 7 and 10; t is 12.706 for one degree of freedom and 4.303 for two.
        Assert.Equal(
            ["20x5 ig 2 3 0.000 4.000 38.119 2.000 7.000 1.000", "100x5 ig 1 1 10.000 10.000  10.000 10.000 1.000", "all ig 3 4 0.000 6.000 11.384 4.500 10.000 1.000"],
            Lines(report, "deviation"));
        Assert.Equal(["b ig 2 It broke."], Lines(report, "failures"));
    }

    [Fact]
    public void Without_a_reference_runs_are_measured_from_the_best_of_them()
    {
        var report = Report.Of("", [Given.Run("a", "x", 200) with { Reference = null }, Given.Run("a", "y", 210) with { Reference = null }]);

        Assert.Equal(["a x 200 200 200.0 0.000 1 0", "a y 200 210 210.0 5.000 1 0"], Lines(report, "instances"));
        Assert.Contains("Reference: the best of these runs (1 instance).", report.Notes);
    }

    [Fact]
    public void Configurations_are_tested_on_the_instances_that_all_have()
    {
        RunRecord[] runs =
        [
            .. Enumerable.Range(1, 8).SelectMany(index => (RunRecord[])
                [Given.Run($"i{index}", "poor", 110 + index), Given.Run($"i{index}", "good", 100 + (index % 2)), Given.Run($"i{index}", "twin", 100 + (index % 2))]),
            Given.Run("lone", "good", 900),
        ];

        var report = Report.Of("", runs);

        Assert.Equal(["good 0.500 1.50 yes", "twin 0.500 1.50 yes", "poor 14.500 3.00 no"], Lines(report, "ranking").Select(line => string.Join(' ', line.Split(' ')[..4])));
        Assert.Equal(
            ["all good twin 0.000 0 8 0 0 1.0000 1.0000 1.0000", "all good poor -14.000 8 0 0 0 0.0078 0.0234 <0.0001", "all twin poor -14.000 8 0 0 0 0.0078 0.0234 <0.0001"],
            Lines(report, "pairs"));
    }

    [Theory]
    [InlineData("x:a x:b", false, "they need two configurations")]
    [InlineData("x:a y:a", false, "they need two instances, since")]
    [InlineData("x:a x:b y:b y:c", false, "Of 3 instances, x has 2; y has 2.")]
    [InlineData("x:a x:b y:a y:b z:a", true, "in common with the rest: z.")]
    [InlineData("x:a x:b x:c y:a y:b", true, "leave out 1 instance on which some configuration has no value. Of 3, y has 2.")]
    [InlineData("x:a x:b x:large y:a y:b y:large", true, "No tests within the size 100x5")]
    public void Whatever_the_tests_leave_out_is_said(string runs, bool ranked, string note)
    {
        var report = Report.Of("", runs.Split(' ').Select(run => Given.Run(run[2..], run[..1], 101, jobs: run[2..] == "large" ? 100 : 20)));

        Assert.Equal(ranked, report.Tables.Any(table => table.Key == "ranking"));
        Assert.Contains(report.Notes, said => said.Contains(note, StringComparison.Ordinal));
    }

    [Fact]
    public void Reordering_and_buffers_are_averaged()
    {
        static RunRecord Run(long seed, double reordering, long buffer) => Given.Run("a", "ig", 100, seed) with { Outcome = new() { Value = 100, Reordering = reordering, Buffer = buffer } };

        Assert.Equal(["20x5 ig 2.000 4.50 5"], Lines(Report.Of("", [Run(1, 1, 4), Run(2, 3, 5)]), "reordering"));
    }

    [Fact]
    public void A_curve_runs_from_when_all_runs_have_a_schedule_to_their_final_mean()
    {
        var report = Report.Of("", [Given.Run("a", "ig", 102, history: [new(0.001, 120), new(0.1, 102)]), Given.Run("b", "ig", 100, history: [new(0.01, 110), new(0.5, 100)])]);

        Plot plot = Assert.Single(report.Plots);
        Assert.Equal(((0.01, 15), (1, 1)), (plot.Curves[0].Points[0], plot.Curves[0].Points[^1]));
        Assert.Equal([15, 6, 1], plot.Curves[0].Points.Select(point => point.Deviation).Distinct());
        Assert.Equal((-2, 0), plot.Decades);
        Assert.Equal([0, 5, 10, 15], plot.Ticks);
    }

    [Fact]
    public void Every_format_holds_the_figures_and_the_plot_and_keeps_names_as_text()
    {
        using var scratch = new Scratch();
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        var report = Report.Of(Hostile, [Given.Run("=a", Hostile, 98.5m, history: [new(0.01, 120), new(0.1, 98.5m)])]);
        string Written(string name)
        {
            ReportFile.Write(report, scratch.PathOf(name));
            return File.ReadAllText(scratch.PathOf(name));
        }

        (string text, string csv, string markdown, string latex, string html) = (Written("r.txt"), Written("r.csv"), Written("r.md"), Written("r.tex"), Written("r.html"));
        CultureInfo.CurrentCulture = culture;

        Assert.All([text, csv, markdown, latex.Replace("$", ""), html], written => Assert.Contains("-1.500", written));
        Assert.All([text, csv, markdown, latex], written => Assert.DoesNotContain('\u001b', written));
        Assert.Matches(@"20 % \|a", text);
        var table = CsvTable.Parse("r.csv", csv);
        Assert.DoesNotContain(table.Rows, row => row.IsRagged);
        Assert.Equal("20.000", table.Rows.First(row => row["table"] == "curves")["mean"]);
        Assert.Contains(",'=a,", csv);
        Assert.Contains(@"\<script\>a\|b\_c", markdown);
        Assert.Contains("![20x5](r.20x5.svg)", markdown);
        Assert.Contains(XDocument.Load(scratch.PathOf("r.20x5.svg")).Descendants(), element => element.Value == CsvTable.OneLine(Hostile));
        Assert.Contains(@"b\_c \& 100\% \textbackslash{}end\{x\}", latex);
        Assert.Contains("coordinates {(0.0100,20.0000)", latex);
        Assert.DoesNotContain("<script", html);
        Assert.Contains("<polyline", html);
    }

    private static IEnumerable<string> Lines(Report report, string key) => report.Tables.First(table => table.Key == key).Rows.Select(row => string.Join(' ', row.Cells).Trim());
}
