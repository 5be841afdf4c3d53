using System.Diagnostics;
using FlowShop.Baselines;
using FlowShop.Drafts;
using FlowShop.Engines;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;

namespace FlowShop.Speed;

internal sealed class BlockBenchmark() : Benchmark("block", "[ta081 ...]: the block neighbourhood under time couplings, from heads and tails and by timing each neighbour in full")
{
    public override void Run(string[] arguments)
    {
        foreach (string name in arguments.DefaultIfEmpty("ta081"))
        {
            var options = new SolverOptions { Algorithm = "tabu", NonPermutation = true, Iterations = 0, Threads = 1 };
            Problem problem = Coupled(Taillard.Number(name) ?? throw new FlowShopException($"\"{name}\" is not one of ta001 to ta120."));
            var run = new Run(new Request(problem, options), Stopwatch.GetTimestamp());
            var timed = new TimedRows(run.Spec);
            var (fast, slow, tabu) = (new TailedSwaps(timed, run.Spec.Width), new TimedSwaps(new RowsValuer(EngineChoice.For(run))), new TabuList(0));
            MachineRows.Fill(timed.Rows, Solver.Solve(problem, options).Schedule.Orders, []);
            MachineRows.Copy(timed.Rows, slow.Rows);
            timed.Update();
            RowSwap[] moves =
            [
                .. from block in timed.CriticalBlocks().ToArray().Reverse()
                   from first in Enumerable.Range(0, problem.Jobs.Count)
                   from second in Enumerable.Range(first + 1, problem.Jobs.Count - first - 1)
                   where (first > block.First && first < block.Last) != (second > block.First && second < block.Last)
                   select new RowSwap(0, block.Machine, first, second),
            ];

            (RowSwap? byTails, RowSwap? inFull) = (null, null);
            double tails = Fastest(0.3, () =>
            {
                fast.Update();
                byTails = fast.Best(SwapKind.Block, tabu, run.Lead);
            });
            double full = Fastest(0.5, () => inFull = moves.Select(move => (RowSwap?)slow.Price(move)).MinBy(move => move!.Value.Value));
            Console.WriteLine(byTails == inFull
                ? $"{name}: {moves.Length} moves; heads and tails {tails:F1} us, with their update; in full {full:F0} us; {full / tails:F0} times faster"
                : throw new InvalidOperationException($"The two disagree: {byTails} and {inFull}."));
        }
    }

    /// <summary>Taillard's instance, and then two more draws per machine as its idle limits.</summary>
    private static Problem Coupled(int number)
    {
        ((int jobs, int machines), var random) = (Taillard.Size(number), new TaillardRandom(Taillard.Seed(number)));
        Job[] work = [.. random.Times(jobs, machines, 1, 99).Select(times => new Job { Times = times })];
        IEnumerable<int[]> limits = Enumerable.Range(0, machines).Select(_ => new[] { random.Next(1, 99), random.Next(1, 99) });
        return new Problem(work, limits.Select(pair => new Machine { MinIdle = pair.Min(), MaxIdle = pair.Max() }));
    }
}
