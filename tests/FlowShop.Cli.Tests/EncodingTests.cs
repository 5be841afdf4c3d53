using System.Text;

namespace FlowShop.Cli.Tests;

public sealed class EncodingTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1252, 1252, "Säge", "Tür", "Fuß 2", "Café")]
    [InlineData(1252, 1251, "Máquina", "Peça", "Armário 2", "Balcão")]
    [InlineData(1250, 1252, "Piła", "Stół", "Łóżko", "Krzesło")]
    [InlineData(866, 1251, "Резак", "Полка", "Стол", "Шкаф")]
    [InlineData(949, 936, "절단", "책상", "의자 2", "선반")]
    [InlineData(1252, 932, "Säge", "Türen", "Café 2", "Größe")]
    [InlineData(1252, 936, "Säge", "Türen", "Café 2", "Größe")]
    public void A_saved_plan_asks_and_keeps_its_work_however_its_names_were_read(int page, int misreadAs, string saw, params string[] jobs)
    {
        string plan = scratch.Write("week.flowshop", MisreadPlan.Of(page, misreadAs, saw, jobs));

        Cli.Run("solve", plan).IsRefused("week.csv, line 1", "not UTF-8", "--encoding");
        Cli.Outcome solved = Cli.Run("solve", plan, "--encoding", $"{page}", "--objective", "total-completion", "--iterations", "50", "--json").Succeeds();

        Assert.Equal([(jobs[0], saw, 8), (jobs[2], saw, 17), (jobs[1], saw, 18)], Ends(solved));
        Assert.DoesNotContain("no effect", solved.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void Our_own_plan_goes_with_a_sheet_in_another_encoding(string file)
    {
        string[] sheet = [Latin("week.csv", "Job,Säge\nTür,5\nFuß,3\n"), "--encoding", "windows-1252"];
        Cli.Run(["check", .. sheet, Latin("order.txt", "Fuß\nTür\n"), "--output", scratch.PathOf(file)]).Succeeds();
        string actuals = Latin("actuals.csv", "Job,Machine,Start,End\nFuß,Säge,0,4\n");

        Cli.Outcome again = Cli.Run(["solve", .. sheet, "--start", scratch.PathOf(file), "--now", "4", "--actuals", actuals, "--json"]).Succeeds();

        Assert.Equal([("Fuß", "Säge", 4), ("Tür", "Säge", 9)], Ends(again));
    }

    [Fact]
    public void A_campaign_reads_its_file_its_instances_and_its_references_in_it()
    {
        Directory.CreateDirectory(scratch.PathOf("shops"));
        Latin("shops/Größe.csv", "Job,Säge\nTür,5\nFuß,3\n");
        Latin("best.csv", "instance,best\nGröße,4\n");
        string campaign = Latin("study.json", """
            {"format": "flowshop-campaign/1", "title": "Prüfung", "instances": ["shops"], "bestKnown": ["best.csv"], "algorithm": "neh"}
            """);

        Cli.Run("bench", campaign).IsRefused("study.json, line 1", "not UTF-8");
        Cli.Outcome report = Cli.Run("bench", campaign, "--encoding", "latin1").Succeeds();

        Assert.Contains("Prüfung", report.Out, StringComparison.Ordinal);
        Assert.Contains("100.0", report.Out, StringComparison.Ordinal);
    }

    private static IEnumerable<(string, string, int)> Ends(Cli.Outcome outcome) => outcome.Json.GetProperty("operations").EnumerateArray()
        .Select(each => (each.GetProperty("job").GetString()!, each.GetProperty("machine").GetString()!, each.GetProperty("end").GetInt32()));

    private string Latin(string name, string text)
    {
        File.WriteAllText(scratch.PathOf(name), text, Encoding.Latin1);
        return scratch.PathOf(name);
    }
}
