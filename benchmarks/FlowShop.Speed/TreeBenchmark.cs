using System.Diagnostics;
using System.Globalization;
using FlowShop.Bounds;
using FlowShop.Engines;
using FlowShop.Runtime;
using FlowShop.Trees;
using FlowShop.Trees.Beam;

namespace FlowShop.Speed;

/// <summary>A node is one that is branched on, with all its children bounded.</summary>
internal sealed class TreeBenchmark() : Benchmark("tree", "[ta030] [THREADS]: nodes a second of branch and bound and of a beam of width 1024, for makespan")
{
    private const int Rounds = 4;

    public override void Run(string[] arguments)
    {
        string name = arguments.FirstOrDefault() ?? "ta030";
        Problem problem = Taillard.Instance(Taillard.Number(name) ?? throw new FlowShopException($"\"{name}\" is not one of ta001 to ta120."));
        var options = new SolverOptions { Iterations = 20_000, Threads = arguments.Length > 1 ? int.Parse(arguments[1], CultureInfo.InvariantCulture) : 1 };
        Measure("branch and bound", problem, options, run =>
        {
            var tree = new BranchAndBound(run);
            tree.Search();
            return tree.Nodes;
        });
        Measure("beam", problem, options with { Iterations = int.MaxValue }, run =>
        {
            var beam = new BeamSearch(run);
            beam.Pass(1024);
            return beam.Nodes;
        });
    }

    /// <summary>Searches from NEH's schedule a few times, and prints the fastest.</summary>
    private static void Measure(string search, Problem problem, SolverOptions options, Func<Run, long> nodesOf)
    {
        (double Seconds, long Nodes, long Value, long Bound) fastest = (double.MaxValue, 0, 0, 0);
        for (int round = 0; round < Rounds; round++)
        {
            var run = new Run(new Request(problem, options), Stopwatch.GetTimestamp());
            run.RaiseBound(LowerBounds.Of(run));
            Catalogue.Find("neh").Solve(run, EngineChoice.For(run));
            var watch = Stopwatch.StartNew();
            long nodes = nodesOf(run);
            fastest = watch.Elapsed.TotalSeconds < fastest.Seconds ? (watch.Elapsed.TotalSeconds, nodes, run.Best!.Value, run.LowerBound) : fastest;
        }

        Console.WriteLine(
            $"{search}: {fastest.Nodes / fastest.Seconds / 1e6:F2} million nodes a second ({fastest.Nodes:N0} in {fastest.Seconds:F3} s; value {fastest.Value}, bound {fastest.Bound})");
    }
}
