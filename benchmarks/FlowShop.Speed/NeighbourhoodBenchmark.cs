using FlowShop.Drafts;
using FlowShop.Engines;
using FlowShop.Engines.Lines.Makespan;
using FlowShop.Runtime;

namespace FlowShop.Speed;

/// <summary>The whole insertion neighbourhood of the order 1…n, as the yardstick's kernel modes define it.</summary>
internal sealed class NeighbourhoodBenchmark() : Benchmark("neighbourhood", "[YARDSTICK]    every job to every other position, for makespan and total completion time")
{
    public override void Run(string[] arguments)
    {
        foreach ((Objective objective, int jobs, int machines) in ((Objective, int, int)[])
        [
            (Objective.Makespan, 20, 5), (Objective.Makespan, 50, 20), (Objective.Makespan, 100, 20), (Objective.Makespan, 500, 20), (Objective.Makespan, 800, 60),
            (Objective.TotalCompletion, 50, 20), (Objective.TotalCompletion, 100, 20), (Objective.TotalCompletion, 500, 20),
        ])
        {
            Problem problem = Yardstick.Instance(jobs, machines);
            PermutationDraft draft = EngineChoice.For(new Run(new Request(problem, new() { Objective = objective }), began: 0)).Line();
            draft.Load([.. Enumerable.Range(0, jobs)]);
            Func<long> sweep = draft is MakespanDraft screened ? Screening(screened) : Reinserting(draft);
            double ours = Fastest(0.5, () => sweep());
            Console.Write($"{objective.Name(),-17}{$"{jobs}×{machines}",7}{ours,12:F1} µs");
            if (arguments is [string path])
            {
                Dictionary<string, double> theirs = Yardstick.Run(path, objective == Objective.Makespan ? "makespan-kernel" : "completion-kernel", problem, 0.5);
                Console.Write($"   yardstick{theirs["microseconds"],12:F1} µs{theirs["microseconds"] / ours,8:F1} times   checksums {(theirs["checksum"] == sweep() ? "equal" : "DIFFER")}");
            }

            Console.WriteLine();
        }
    }

    /// <summary>Each sweep begins with a move, so that it pays for heads and tails as a descent does.</summary>
    private static Func<long> Screening(MakespanDraft draft)
    {
        long[] values = new long[draft.Length];
        return () =>
        {
            draft.Remove(0);
            draft.Insert(0, new Placement(0, 0));
            draft.PriceRelocations(0, values);
            return values.Sum();
        };
    }

    /// <summary>A job's own position does not count, so where that is the best, all positions are priced again without the cuts.</summary>
    private static Func<long> Reinserting(PermutationDraft draft)
    {
        long[] values = new long[draft.Length];
        long value = draft.Value;
        return () =>
        {
            long checksum = 0;
            for (int job = 0; job < values.Length; job++)
            {
                draft.Remove(job);
                Placement best = draft.Price(job, default)!.Value;
                if (best.Position == job)
                {
                    draft.PriceAll(job, values);
                    values[job] = long.MaxValue;
                }

                checksum += best.Position == job ? values.Min() : best.Value;
                draft.Insert(job, new Placement(value, job));
            }

            return checksum;
        };
    }
}
