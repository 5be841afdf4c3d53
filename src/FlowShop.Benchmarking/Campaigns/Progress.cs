namespace FlowShop.Benchmarking;

/// <summary>How far a campaign has come, and how long the rest will take. Not thread-safe.</summary>
internal sealed class Progress
{
    private readonly Dictionary<RunSettings, Account> accounts = [];
    private readonly int total;
    private int done, failed;

    public Progress(int total, IReadOnlyCollection<PlannedRun> pending)
    {
        (this.total, done) = (total, total - pending.Count);
        foreach (PlannedRun run in pending)
        {
            accounts.TryAdd(run.Key.Settings, new Account());
            accounts[run.Key.Settings].Left += Work(run);
        }
    }

    public void Count(PlannedRun run, RunOutcome outcome)
    {
        Account account = accounts[run.Key.Settings];
        account.Left -= Work(run);
        account.Done += Work(run);
        account.Seconds += outcome.Seconds;
        done++;
        failed += outcome.Value is null ? 1 : 0;
    }

    /// <summary>
    /// Each configuration's work left, at the seconds per unit that its own runs took, is spread as the runs so far were
    /// spread over the clock. That allows for proofs, for runs that go at once and for a cluster's overhead.
    /// </summary>
    public double? SecondsLeft(TimeSpan elapsed)
    {
        double seconds = accounts.Values.Sum(account => account.Seconds), work = accounts.Values.Sum(account => account.Done);
        return seconds == 0
            ? null
            : Math.Max(0, accounts.Values.Sum(account => account.Left * (account.Done > 0 ? account.Seconds / account.Done : seconds / work))) * elapsed.TotalSeconds / seconds;
    }

    public string Describe(TimeSpan elapsed) =>
        Invariant($"{done:N0} of {Figures.Count(total, "run")} done")
        + (failed > 0 ? Invariant($", {failed:N0} failed") : "")
        + (done < total && SecondsLeft(elapsed) is { } left ? $", about {Figures.Duration(left)} left" : "");

    /// <summary>The time limit in seconds, or else a figure that grows with the size as the time does.</summary>
    private static double Work(PlannedRun run)
    {
        (int jobs, int machines) = run.Instance.Size;
        return Math.Max(1e-3, run.Configuration.TimeLimit(jobs, machines)?.TotalSeconds ?? (jobs * machines / 1000.0));
    }

    private sealed class Account
    {
        public double Left { get; set; }

        public double Done { get; set; }

        public double Seconds { get; set; }
    }
}
