namespace FlowShop.Benchmarking;

/// <summary>A named problem of a campaign.</summary>
internal sealed class BenchInstance(string name, Problem problem)
{
    public string Name => name;

    public Problem Problem => problem;

    public string Fingerprint { get; } = Benchmarking.Fingerprint.Of(problem);

    public (int Jobs, int Machines) Size => (problem.Jobs.Count, problem.Machines.Count);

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
