namespace FlowShop.Benchmarking;

/// <summary>A named problem of a campaign.</summary>
internal sealed class BenchInstance(string name, Problem problem)
{
    public string Name => name;

    /// <summary>A configuration alone says what is solved for, so the problem that programs and workers get has no goal or rule on passing.</summary>
    public Problem Problem { get; } =
        problem.Definition is { Goal: null, Passing: null } ? problem : new(problem.Definition with { Goal = null, Passing = null });

    public string Fingerprint { get; } = Benchmarking.Fingerprint.Of(problem);

    public (int Jobs, int Machines) Size => (Problem.Jobs.Count, Problem.Machines.Count);

    /// <summary>The best known value, if there is one.</summary>
    public Reference? Reference { get; set; }
}

/// <summary>A value that deviations are measured from, and the table that it comes from.</summary>
internal sealed record Reference(decimal Value, string Source)
{
    /// <summary>
    /// 100·(value − reference)/|reference|. From a reference of 0 it is taken relative to the value instead, so a miss
    /// counts 100 however small it is.
    /// </summary>
    public double Deviation(decimal value) => Value == 0 ? 100 * Math.Sign(value) : 100 * (double)(value - Value) / (double)Math.Abs(Value);
}
