using System.Text.Json.Serialization;

namespace FlowShop.Benchmarking;

/// <summary>A configuration as it is saved. Two runs are comparable exactly when these are equal.</summary>
internal sealed record RunSettings(string Algorithm, string Parameters, string Objective, bool NonPermutation, string Budget, int? Threads)
{
    /// <summary>How the parameters of someone's own program begin; its command line follows.</summary>
    public const string CommandPrefix = "command=";

    /// <summary>For a row that someone else wrote, its label: such rows seldom give the settings that would tell them apart.</summary>
    public string? ImportedAs { get; init; }

    public bool IsCommand => ImportedAs is null && Parameters.StartsWith(CommandPrefix, StringComparison.Ordinal);

    public override string ToString()
    {
        string[] parts =
        [
            IsCommand ? Parameters[CommandPrefix.Length..] : $"{Algorithm} {Parameters}".Trim(), Objective, NonPermutation ? "non-permutation" : "", Budget,
            Threads is { } threads ? Figures.Count(threads, "thread") : "", ImportedAs is null ? "" : "imported",
        ];
        return string.Join(", ", parts.Where(part => part.Length > 0));
    }
}

/// <summary>What makes a run the same run.</summary>
internal readonly record struct RunKey(string Instance, string Problem, RunSettings Settings, long Seed);

/// <summary>One row of a results file.</summary>
internal sealed record RunRecord
{
    public required string Instance { get; init; }

    /// <summary>The problem's <see cref="Fingerprint"/>; empty in a file that has only the five basic columns.</summary>
    public string Problem { get; init; } = "";

    public (int Jobs, int Machines)? Size { get; init; }

    public required string Configuration { get; init; }

    public required RunSettings Settings { get; init; }

    public required long Seed { get; init; }

    public Reference? Reference { get; init; }

    public required RunOutcome Outcome { get; init; }

    /// <summary>Whether its value is only a claim. It is never saved: <see cref="Imports"/> sets it.</summary>
    public bool IsUnchecked { get; init; }

    public bool IsImported => Settings.ImportedAs is not null;

    public RunKey Key => new(Instance, Problem, Settings, Seed);
}

/// <summary>What came of a run, and where.</summary>
internal sealed record RunOutcome
{
    /// <summary>The value, of the goal's first rank; null if the run failed.</summary>
    public decimal? Value { get; init; }

    /// <summary>The values of the goal's other ranks.</summary>
    public IReadOnlyList<decimal> LaterValues { get; init; } = [];

    /// <summary>Whether those are proved best too.</summary>
    public bool LaterProved { get; init; }

    [JsonIgnore]
    public bool IsOptimal => Value is not null && Value == LowerBound && (LaterValues.Count == 0 || LaterProved);

    /// <summary>Of a run that failed for want of a schedule, whether it is proved that there is none. Its orders are those of the closest plan.</summary>
    public bool? Infeasible { get; init; }

    public decimal? LowerBound { get; init; }

    public double Seconds { get; init; }

    public long? Iterations { get; init; }

    /// <summary>The job reordering index, in percent.</summary>
    public double? Reordering { get; init; }

    /// <summary>The most jobs that ever wait behind one machine.</summary>
    public long? Buffer { get; init; }

    /// <summary>The best value over time, thinned.</summary>
    public IReadOnlyList<Step> History { get; init; } = [];

    /// <summary>The job orders, if they were asked for.</summary>
    public string Order { get; init; } = "";

    public string Error { get; init; } = "";

    public string Version { get; init; } = "";

    public string Machine { get; init; } = "";

    /// <summary>When it ended, in UTC.</summary>
    public string Finished { get; init; } = "";
}

/// <summary>The best value from this second of a run on.</summary>
internal readonly record struct Step(double Seconds, decimal Value);
