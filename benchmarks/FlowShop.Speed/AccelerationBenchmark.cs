namespace FlowShop.Speed;

/// <summary>The time that each way of pricing saves in one and the same seeded run of the published iterated local search.</summary>
internal sealed class AccelerationBenchmark() : Benchmark("accelerations", "    time saved by fl, ps, fmf and the vector kernel, for the three sums on 100×20")
{
    public override void Run(string[] arguments)
    {
        // Due dates of tardiness factor 0.4 and range 0.6, on the best-known makespan.
        var random = new TaillardRandom(1);
        int makespan = (int)Taillard.BestKnown(81, Objective.Makespan)!;
        var problem = new Problem(Taillard.Instance(81).Jobs.Select(job => job with { Due = random.Next(makespan * 3 / 10, makespan * 9 / 10) }));
        foreach (Objective objective in (Objective[])[Objective.TotalCompletion, Objective.TotalTardiness, Objective.EarlinessTardiness])
        {
            double Time(string form) => Fastest(1.5, () => Solver.Solve(problem, new()
            {
                Objective = objective,
                Algorithm = "ils",
                Parameters = new Dictionary<string, string> { ["form"] = "benavides-ritt", ["acceleration"] = form },
                Iterations = 4,
                Threads = 1,
            }));

            double none = Time("none");
            Console.WriteLine($"{objective.Name(),-20}none {none / 1000:F0} ms" + string.Concat(((string[])["fl", "ps", "fmf", "vector"]).Select(form => $"   {form} {1 - (Time(form) / none):P1}")));
        }
    }
}
