namespace FlowShop.Speed;

/// <summary>The iterated greedy with passing at the yardstick's settings, and what a second thread adds to the default one.</summary>
internal sealed class IterationsBenchmark() : Benchmark("iterations", "[YARDSTICK]    iterations a second with passing, and on two threads")
{
    private const double Seconds = 2;

    public override void Run(string[] arguments)
    {
        var passing = new SolverOptions
        {
            NonPermutation = true,
            Parameters = new Dictionary<string, string> { ["form"] = "benavides-ritt", ["start"] = "0", ["passing"] = "100" },
        };
        foreach (int jobs in (int[])[50, 100, 500])
        {
            Problem problem = Yardstick.Instance(jobs, 20);
            double ours = Rate(problem, passing, threads: 1), one = Rate(problem, new(), threads: 1), two = Rate(problem, new(), threads: 2);
            Console.Write($"{jobs,3}×20   permutation{one,8:F0}/s, two threads{two / one,5:F2} times   passing{ours,8:F0}/s");
            if (arguments is [string path])
            {
                Dictionary<string, double> theirs = Yardstick.Run(path, "passing", problem, Seconds);
                double rate = theirs["iterations"] / theirs["seconds"];
                Console.Write($"   yardstick{rate,7:F0}/s{ours / rate,6:F1} times");
            }

            Console.WriteLine();
        }
    }

    private static double Rate(Problem problem, SolverOptions options, int threads)
    {
        options = options with { Algorithm = "ig", Threads = threads };
        Solver.Solve(problem, options with { TimeLimit = TimeSpan.FromSeconds(0.2) });
        Result result = Solver.Solve(problem, options with { TimeLimit = TimeSpan.FromSeconds(Seconds) });
        return result.Iterations / result.Elapsed.TotalSeconds;
    }
}
