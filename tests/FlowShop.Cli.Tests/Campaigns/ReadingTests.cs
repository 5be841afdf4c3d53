using FlowShop.Benchmarking;
using FlowShop.Formats;

namespace FlowShop.Cli.Tests;

public sealed class CampaignReadingTests
{
    [Theory]
    [InlineData("", 0)]
    [InlineData("--max-wait 3", 3)]
    public void A_campaign_file_takes_every_reading_option_and_flags_go_before_it(string flags, int wait)
    {
        using var scratch = new Scratch();
        string jobs = scratch.Write("jobs.csv", "Job;Cut;Weld;Spare\nA;1,250;2;9\nB;3;4;9\n"), setups = scratch.Write("change.csv", ",A,B\nA,0,5\nB,7,0\n");
        string study = scratch.Write("study.json", """
            { "format": "flowshop-campaign/1", "instances": "jobs.csv", "algorithm": "neh", "decimal": "comma", "column": ["ignore=Spare"],
              "constraints": { "noWait": true, "blocking": false, "setups": "Weld=change.csv" } }
            """);
        Cli.Run(["bench", study, "--results", scratch.PathOf("runs.csv"), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Succeeds();

        Problem meant = ProblemReader.Read(jobs, new()
        {
            DecimalComma = true,
            Columns = [new(ColumnRole.Ignore, "Spare")],
            Setups = [SetupSource.Load($"Weld={setups}")],
            Overrides = new() { MaxWait = wait },
        }).Problem;
        Assert.Contains(Fingerprint.Of(meant), File.ReadAllText(scratch.PathOf("runs.csv")), StringComparison.Ordinal);
    }
}
