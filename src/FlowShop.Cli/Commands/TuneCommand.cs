using System.CommandLine;
using System.Diagnostics;
using FlowShop.Benchmarking;
using FlowShop.Formats;

namespace FlowShop.Cli.Commands;

internal sealed class TuneCommand
{
    private const int DefaultRuns = 1000;

    private readonly TrialFlags trial = new();
    private readonly Option<string?> algorithm = Flags.Text("--algorithm", "NAME", "The algorithm to tune. The default is ig.");

    private readonly Option<string[]>
        tuned = Flags.Texts("--parameter", "KEY[=LOW..HIGH|=A,B,...]", "A parameter to tune, over all its values or these. May be repeated. The default is all that are not set."),
        set = Flags.Texts("--set", "KEY=VALUE", "Fix a parameter. May be repeated.");

    private readonly NumberFlag
        runs = Flags.Whole("--runs", "N", $"The most runs in all. The default is {Figures.Text(DefaultRuns)}.", 1, 1_000_000),
        seed = Flags.Whole("--seed", "N", "The seed of the draws and of the first runs. The default is 1.");

    public static Command Create()
    {
        var tune = new TuneCommand();
        var command = new Command("tune", "Race parameter settings over training instances, and print the winner as --set flags.");
        tune.trial.AddTo(command, tune.algorithm, tune.tuned, tune.set, tune.runs, tune.seed);
        return command.AddAll(tune.trial.Parallel).HandleAsync(tune.RunAsync);
    }

    private Tuner Prepare(ParseResult args, Terminal terminal)
    {
        Algorithm chosen = Catalogue.Find(args.GetValue(algorithm) ?? "ig");
        Configuration basis = args.Pairs(set).Aggregate(
            trial.Apply(args, new Configuration { Name = chosen.Name, Algorithm = chosen.Name }), (configuration, pair) => configuration.With(pair.Key, pair.Value));
        Dimension[] space = args.GetValue(tuned) is { Length: > 0 } given
            ? Array.ConvertAll(given, text => Dimension.Parse(chosen, text))
            : [.. chosen.Parameters.Where(parameter => !basis.Parameters.ContainsKey(parameter.Name)).Select(Dimension.Of)];
        string[] sources = trial.Sources(args) is { Length: > 0 } named ? named : throw new FlowShopException("Name the training instances, as in: tune training/ --time-factor 0.5.");
        var tuner = new Tuner(basis, trial.Load(args, terminal, sources), space, (int?)seed.Read(args) ?? 1);
        terminal.Note($"Tuning {basis.ToSettings()}, over {string.Join(' ', space.Select(dimension => $"{dimension.Name}={dimension.Values}"))}.");
        return tuner;
    }

    private async Task<int> RunAsync(ParseResult args, Terminal terminal)
    {
        Tuner tuner = Prepare(args, terminal);
        var runner = new LocalRunner((int?)trial.Parallel.Read(args) ?? 1);
        int budget = (int?)runs.Read(args) ?? DefaultRuns, used = 0, failed = 0;
        using var results = ResultsFile.Open(args.GetValue(trial.Results));
        var clock = Stopwatch.StartNew();
        void Count(RunRecord run)
        {
            used++;
            if (run.Outcome.Value is null && failed++ == 0)
            {
                terminal.Note($"A run with {run.Configuration} failed on {run.Instance}, and failed runs rank last: {run.Outcome.Error}");
            }

            terminal.Status($"{Figures.Text(used)} of {Figures.Count(budget, "run")} done, about {Figures.Duration(clock.Elapsed.TotalSeconds / used * (budget - used))} left");
        }

        RaceResult? last = null;
        try
        {
            await foreach (RaceResult race in tuner.RunAsync(budget, results, runner, Count, terminal.Cancellation))
            {
                last = race;
                terminal.Note($"After {Figures.Count(race.RunsUsed, "run")}: {Figures.Text(race.Survivors.Count)} of {Figures.Count(race.Entrants, "setting")} "
                    + $"survived {Figures.Count(race.Steps, "step")}. Best: {race.Survivors[0]}.");
            }
        }
        catch (OperationCanceledException) when (last is not null)
        {
            terminal.Note("Interrupted. The winner is that of the last whole race.");
        }

        if (last is null || failed == used)
        {
            throw new FlowShopException(last is null ? "The solver takes fewer than two of these settings, so there is nothing to race." : "Every run failed, so there is no winner.");
        }

        if (last.Survivors.Count > 1)
        {
            terminal.Note($"The tests cannot tell the winner from: {string.Join("; ", last.Survivors.Skip(1).Take(4))}{(last.Survivors.Count > 5 ? "; and others" : "")}.");
        }

        terminal.Status(null);
        terminal.Out.WriteLine(string.Join(' ', tuner.Configure(last.Survivors[0]).Parameters.Select(pair => $"--set {pair.Key}={pair.Value}")));
        return ExitCode.Done;
    }
}
