using System.CommandLine;
using System.Diagnostics;
using FlowShop.Benchmarking;
using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>The bench command of both tools, which differ only in where the runs are carried out.</summary>
internal sealed class CampaignCommand
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(30);

    private readonly Option<string[]> output = Flags.Texts("--output", "FILE", $"Write the full report, in the format of the extension: {ReportFile.Extensions}. May be repeated.");

    private readonly Option<bool>
        full = Flags.Switch("--full", "Print the full report: also each instance, the tests by size, and plots of quality against time."),
        dryRun = Flags.Switch("--dry-run", "Check the campaign and say how long it would take, without running it."),
        retry = Flags.Switch("--retry-failed", "Run again the runs that the results file holds as failed.");

    public CampaignFlags Campaign { get; } = new();

    public Option<bool> SaveOrders { get; } = Flags.Switch("--save-orders", "Save each run's job orders in the results file.");

    /// <param name="summary">The command's description.</param>
    /// <param name="connect">Makes the runner, or refuses. It is called once all else is checked.</param>
    public Command Create(string summary, Func<ParseResult, Terminal, Campaign, Task<IRunner>> connect)
    {
        var command = new Command("bench", summary + " A campaign file may stand before the instances. Given only --results, it reports on that file.");
        Campaign.AddTo(command);
        return command.AddAll(output, full, dryRun, retry, SaveOrders).HandleAsync((args, terminal) => RunAsync(args, terminal, connect));
    }

    private static string Torn(string path, string line) => $"The last line of {path} was cut short, and is dropped: {SafeText.Fit(line, 80)}";

    private static async Task CarryOutAsync(Campaign campaign, ResultsFile results, IRunner runner, Terminal terminal)
    {
        PlannedRun[] pending = [.. campaign.Runs.Where(run => results.Find(run.Key) is null)];
        string saved = pending.Length < campaign.Runs.Count ? $"{results.Path} already holds {Figures.Count(campaign.Runs.Count - pending.Length, "run")} of this campaign. " : "";
        terminal.Note(saved + Benchmarking.Campaign.Describe(pending) + (results.Path is null ? " Without --results they are not saved." : ""));
        var progress = new Progress(campaign.Runs.Count, pending);
        var clock = Stopwatch.StartNew();
        TimeSpan logged = TimeSpan.Zero;
        var gate = new Lock();
        terminal.Status(progress.Describe(clock.Elapsed));
        await runner.RunAsync(
            pending,
            (run, outcome) =>
            {
                lock (gate)
                {
                    if (!results.Add(run.Record(outcome)))
                    {
                        return;
                    }

                    progress.Count(run, outcome);
                    if (outcome.Value is null)
                    {
                        terminal.Note($"{run.Configuration.Name} failed on {run.Instance.Name} with seed {Figures.Text(run.Seed)}: {outcome.Error}");
                    }

                    terminal.Status(progress.Describe(clock.Elapsed));
                    if (!terminal.IsLive && clock.Elapsed - logged >= LogInterval)
                    {
                        logged = clock.Elapsed;
                        terminal.Error.WriteLine(progress.Describe(logged));
                    }
                }
            },
            terminal.Cancellation);
    }

    private async Task<int> RunAsync(ParseResult args, Terminal terminal, Func<ParseResult, Terminal, Campaign, Task<IRunner>> connect)
    {
        string? path = args.GetValue(Campaign.Trial.Results);
        foreach (string file in args.GetValue(output) ?? [])
        {
            ReportFile.Check(file, path);
        }

        if (Campaign.Trial.Sources(args).Length == 0)
        {
            string source = path ?? throw new FlowShopException("Name the instances, as in: bench ta001..ta010 --time 0.1. Or give a campaign file, or --results FILE to report on.");
            BestKnown references = Campaign.ReadBestKnown(args);
            (List<RunRecord> all, List<string> remarks) =
                Imports.Admit(ResultsFile.Import(source, Campaign.Trial.Encoding(args), torn => terminal.Note(Torn(source, torn))));
            Deliver(args, terminal, Report.Of(Path.GetFileName(source), all.Select(run => run with { Reference = references.Find(run) }), remarks));
            return ExitCode.Done;
        }

        Campaign campaign = Campaign.Read(args, terminal, toRun: !args.GetValue(dryRun));
        if (args.GetValue(dryRun))
        {
            HashSet<RunKey> done = File.Exists(path) ? [.. ResultsFile.Read(path).Select(run => run.Key)] : [];
            campaign.Configurations.ToList().ForEach(configuration => terminal.Out.WriteLine(SafeText.Of($"{configuration.Name}: {configuration.ToSettings()}")));
            terminal.Out.WriteLine($"{Figures.Count(campaign.Instances.Count, "instance")}. {Benchmarking.Campaign.Describe([.. campaign.Runs.Where(run => !done.Contains(run.Key))])}");
            return ExitCode.Done;
        }

        IRunner runner = await connect(args, terminal, campaign);
        HashSet<RunKey> retried = args.GetValue(retry) ? [.. campaign.Runs.Select(run => run.Key)] : [];
        using var results = ResultsFile.Open(path, drop: run => run.Outcome.Value is null && retried.Contains(run.Key));
        if (results.Torn is { } line)
        {
            terminal.Note(Torn(path!, line));
        }

        try
        {
            await CarryOutAsync(campaign, results, runner, terminal);
        }
        catch (OperationCanceledException) when (terminal.Cancellation.IsCancellationRequested)
        {
            terminal.Note(path is null ? "Interrupted." : "Interrupted. The same command resumes.");
        }

        List<RunRecord> finished = campaign.Finished(results);
        int missing = campaign.Runs.Count - finished.Count;
        (List<RunRecord> runs, List<string> notes) = Imports.Admit(campaign, finished, results.Earlier);
        notes.InsertRange(0, missing > 0 ? [$"Incomplete: {Figures.Count(missing, "run")} not done."] : []);
        Deliver(args, terminal, Report.Of(campaign.Title ?? "FlowShop campaign", runs, notes));
        return missing > 0 ? ExitCode.Interrupted : finished.Exists(run => run.Outcome.Value is null) ? ExitCode.Invalid : ExitCode.Done;
    }

    private void Deliver(ParseResult args, Terminal terminal, Report report)
    {
        terminal.Status(null);
        foreach (string file in args.GetValue(output) ?? [])
        {
            terminal.Deliver(file, () => ReportFile.Write(report, file));
        }

        foreach (string line in TextReport.Write(report, args.GetValue(full)).TrimEnd().Split('\n'))
        {
            terminal.Out.WriteLine(SafeText.Of(line));
        }
    }
}
