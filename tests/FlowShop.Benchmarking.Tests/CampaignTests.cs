using System.Collections.Concurrent;
using FlowShop.Formats;

namespace FlowShop.Benchmarking.Tests;

public sealed class CampaignTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_sample_campaign_opens()
    {
        var file = CampaignFile.Read(Given.Sample("campaign-1.json"));
        ReadOptions reading = file.Reading!.ToOptions();

        Assert.Equal(("A sample", 3, RowKind.Machines, 2), (file.Title, file.Seeds, reading.Rows, reading.Overrides!.MinIdle));
        Assert.Equal(["ta001..ta010", "more/*.txt", "tables/best.csv"], file.Instances.Concat(file.BestKnown));
        Assert.Equal(
            [
                "ig removals=2: ig removals=2, total-completion, 45nm ms, 1 thread",
                "ig removals=4: ig removals=4, total-completion, 45nm ms, 1 thread",
                "passing: ig removals=8, total-completion, non-permutation, 30nm^2 ms or 1000 iterations, 2 threads",
                "ils: ils, total-completion, 1.5 s, 1 thread",
                "neh: neh, total-completion, 20x10:2 20x5:0.5 s, 1 thread",
            ],
            file.Configurations.Select(configuration => $"{configuration.Name}: {configuration.ToSettings()}"));
    }

    [Theory]
    [InlineData("\"seed\": 3", "the key \"seed\" is unknown")]
    [InlineData("\"constraints\": {\"buffer\": 1.5}", "constraints.buffer: buffer cannot be")]
    [InlineData("\"constraints\": {\"noWait\": true, \"maxWait\": 2}", "noWait means maxWait 0")]
    [InlineData("\"maxWait\": 2", "the key \"maxWait\" is unknown")]
    [InlineData("\"seeds\": 0", "seeds: this must be a whole number")]
    [InlineData("\"seeds\": 1, \"seeds\": 2", "given twice")]
    [InlineData("\"configurations\": [{}, {\"algorithm\": \"magic\"}]", "configurations[1].algorithm: \"magic\" is not an algorithm")]
    [InlineData("\"budget\": {\"seconds\": 1, \"timeFactor\": 2}", "budget: Give the time in one form")]
    [InlineData("\"budget\": 5", "budget: this must be an object")]
    [InlineData("\n\"seeds\" 3", "line 2")]
    public void A_bad_campaign_file_is_refused_with_the_place(string member, string message) =>
        Given.Refused(() => CampaignFile.Read(scratch.Write("study.json", $"{{\"format\": \"flowshop-campaign/1\", {member}}}")), "study.json", message);

    [Fact]
    public void Budgets_follow_the_size_and_scale_together()
    {
        Assert.Equal(TimeSpan.FromSeconds(45), new Budget { TimeFactor = 45 }.TimeLimit(50, 20));
        Assert.Equal(TimeSpan.FromSeconds(600), new Budget { TimeFactorM2 = 30 }.TimeLimit(50, 20));
        var bySize = new Budget { SecondsBySize = new Dictionary<string, decimal> { ["50x20"] = 3 } };
        Assert.Equal(TimeSpan.FromSeconds(6), bySize.Scale(2).TimeLimit(50, 20));
        Given.Refused(() => bySize.TimeLimit(20, 50), "20x50");
        Assert.Null(new Budget { Iterations = 5 }.TimeLimit(50, 20));
        Assert.Equal("0.15 s or 3 iterations", new Budget { Seconds = 1.5m, Iterations = 25 }.Scale(0.1m).ToString());
    }

    [Fact]
    public void Every_setting_and_every_constraint_makes_another_run()
    {
        Configuration neh = Given.Neh;
        Configuration[] configurations =
        [
            neh, neh with { Algorithm = "ig" }, neh.With("a", "1"), neh.With("a", "2"), neh with { NonPermutation = true }, neh with { Threads = 2 },
            neh with { Objective = Objective.TotalCompletion }, neh with { Budget = new() { Seconds = 1 } }, neh with { Budget = new() { TimeFactor = 1 } },
        ];
        Problem plain = RandomProblems.Create(1, 8, 8);
        Problem WithFamilies(decimal setup) => new(
            plain.Jobs.Select((job, index) => job with { Family = index < 3 ? "a" : "b" }),
            plain.Machines.Select(machine => machine with { FamilySetups = new Dictionary<string, IReadOnlyDictionary<string, decimal>> { ["a"] = new Dictionary<string, decimal> { ["b"] = setup } } }));
        ShopOverrides[] changes = [new(), new() { MinIdle = 1 }, new() { MaxIdle = 1 }, new() { MinWait = 1 }, new() { MaxWait = 1 }, new() { Buffer = 0 }, new() { Factories = 2 }];
        Problem[] problems =
        [
            .. changes.Select(change => change.Apply(plain)), WithFamilies(1), WithFamilies(2), new(plain.Jobs.Select(job => job with { Weight = 9 })),
            new(plain.Jobs.Select(job => job with { Due = 1 })), new(plain.Jobs.Select(job => job with { Release = 1 })),
            new(plain.Jobs, plain.Machines.Select(machine => machine with { AvailableFrom = 1 })), RandomProblems.Create(1, 8, 8, Constraints.Setups),
        ];

        Assert.Distinct(configurations.Select(configuration => configuration.ToSettings()));
        Assert.Distinct(problems.Select(Fingerprint.Of));
        Assert.Equal(neh.With("a", "1").With("b", "0.50").ToSettings(), (neh with { Name = "other" }).With("b", ".5").With("a", "1").ToSettings());
        Assert.Equal(Fingerprint.Of(plain), Fingerprint.Of(new(plain.Jobs.Select(job => job with { Name = "", Times = [.. job.Times.Select(time => time * 1.00m)] }))));
    }

    [Fact]
    public void A_run_that_the_solver_would_refuse_stops_the_campaign_before_it_starts()
    {
        BenchInstance[] instances = [Given.Builtin(1)];

        Given.Refused(() => _ = new Campaign(instances, [Given.Neh.With("colour", "red")]), "\"neh\"", "colour");
        Given.Refused(() => _ = new Campaign(instances, [Given.Neh with { Objective = Objective.TotalTardiness }]), "ta001", "due date");
        Given.Refused(() => _ = new Campaign(instances, [Given.Neh, Given.Neh with { Threads = 2 }]), "Two configurations");
        Given.Refused(() => _ = new Campaign(instances, [Given.Neh], int.MaxValue), "limit");
    }

    [Fact]
    public async Task A_failing_run_is_recorded_and_the_others_go_on()
    {
        PlannedRun[] runs = [new(Given.Builtin(1), Given.Neh.With("colour", "red"), 1), new(Given.Builtin(1), Given.Neh, 1)];
        var outcomes = new ConcurrentDictionary<PlannedRun, RunOutcome>();

        await new LocalRunner(parallel: 2, withOrders: true).RunAsync(runs, (run, outcome) => outcomes[run] = outcome, default);

        Assert.Null(outcomes[runs[0]].Value);
        Assert.Contains("colour", outcomes[runs[0]].Error, StringComparison.Ordinal);
        Assert.Equal(Solver.Solve(Taillard.Instance(1), Given.Neh.ToOptions(Taillard.Instance(1), 1)).Value, outcomes[runs[1]].Value);
        Assert.Equal(outcomes[runs[1]].Value, Schedule.FromOrders(Taillard.Instance(1), OrderText.Parse(outcomes[runs[1]].Order))!.ValueOf(Objective.Makespan));
    }

    [Fact]
    public void A_cancelled_run_has_no_outcome() => Assert.Throws<OperationCanceledException>(
        () => Trial.Run(Taillard.Instance(1), Given.Neh.ToOptions(Taillard.Instance(1), 1), withOrder: false, new CancellationToken(canceled: true)));

    [Fact]
    public void Orders_of_machines_and_factories_come_back_from_their_text()
    {
        Problem passing = RandomProblems.Create(1, 3, 2, longest: 1000), spread = new(passing.Jobs, factories: 3);

        Assert.Equal("1 2 3 / 2 1 3", OrderText.Format(Schedule.FromOrders(passing, OrderText.Parse("1 2 3 / 2 1 3"))!));
        Assert.Equal("3 1 |  | 2", OrderText.Format(Schedule.FromOrders(spread, OrderText.Parse("3 1 |  | 2"))!));
    }

    [Fact]
    public void A_thinned_history_keeps_its_ends_and_a_step_for_each_half_octave()
    {
        Step[] steps = Trial.Thin(Enumerable.Range(1, 8000).Select(step => new Improvement(TimeSpan.FromMilliseconds(step), 10_000 - step)));

        Assert.Equal((new Step(0.001, 9999), new Step(8, 2000)), (steps[0], steps[^1]));
        Assert.InRange(steps.Length, 24, 28);
    }

    [Fact]
    public void The_time_left_allows_for_sizes_early_ends_and_runs_that_go_at_once()
    {
        Configuration timed = Given.Neh with { Budget = new() { TimeFactor = 10 } };
        PlannedRun[] runs = [new(Given.Builtin(1), timed, 1), new(Given.Builtin(2), timed, 1), new(Given.Builtin(51), timed, 1)];
        var progress = new Progress(total: 5, runs);
        Assert.Equal("2 of 5 runs done", progress.Describe(TimeSpan.Zero));

        // Two runs with limits of 1 s took half of that, side by side; the limit of the last is 10 s.
        progress.Count(runs[0], new() { Value = 1, Seconds = 0.5 });
        progress.Count(runs[1], new() { Value = 1, Seconds = 0.5 });

        Assert.Equal(2.5, progress.SecondsLeft(TimeSpan.FromSeconds(0.5))!.Value, 1e-9);
    }
}
