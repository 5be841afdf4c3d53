using FlowShop.Samples;

namespace FlowShop.Speed;

/// <summary>The manual's NEH on the public evaluator beside ours. Both end with a timed schedule.</summary>
internal sealed class EvaluatorBenchmark() : Benchmark("evaluator", "    NEH in user code against the solver's")
{
    public override void Run(string[] arguments)
    {
        foreach ((int jobs, int machines) in ((int, int)[])[(100, 20), (500, 20), (800, 60)])
        {
            Problem problem = Yardstick.Instance(jobs, machines);
            double theirs = Fastest(1, () => Schedule.FromOrders(problem, OwnNeh.Build(problem, Objective.Makespan)));
            double ours = Fastest(1, () => Solver.Solve(problem, new() { Algorithm = "neh", Threads = 1 }));
            Console.WriteLine($"{$"{jobs}×{machines}",7}   user code{theirs,10:F0} µs   neh{ours,10:F0} µs{theirs / ours,6:F2} times");
        }
    }
}
