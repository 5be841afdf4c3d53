using System.Globalization;
using FlowShop.HyperHeuristics;

namespace FlowShop.Speed;

internal sealed class HyFlexBenchmark() : Benchmark(
    "hyflex", "[BUDGET-FACTOR]: each heuristic's time a call and mean result on fresh solutions of ta081, beside those of the Java module")
{
    private const int Solutions = 100;

    // seage/hyflex on Java 17 and the reference machine, from 20 fresh solutions of mean 6624.
    private static readonly int[] JavaMicroseconds = [7, 5, 5, 6, 1539, 216, 1113, 31118, 22045, 536, 452, 4, 7, 5, 5];
    private static readonly int[] JavaMeans = [6675, 6701, 7812, 7090, 6671, 6641, 6634, 6513, 6514, 6597, 6603, 6898, 6990, 6845, 6781];

    public override void Run(string[] arguments)
    {
        double factor = arguments is [string given] ? double.Parse(given, CultureInfo.InvariantCulture) : 1;
        var domain = new HyFlexDomain { MemorySize = Solutions + 1 };
        domain.LoadInstance(0);
        int[] slots = [.. Enumerable.Range(0, Solutions)];
        Console.WriteLine($"Fresh solutions: mean {slots.Average(domain.InitialiseSolution):F0} (Java 6624)");
        Console.WriteLine("id  heuristic      µs a call  times faster   mean  Java mean");
        foreach (Heuristic heuristic in domain.Heuristics)
        {
            int id = heuristic.Id;
            decimal ApplyToAll() => slots.Average(slot => domain.ApplyHeuristic(id, slot, (slot + 1) % Solutions, Solutions));
            decimal mean = ApplyToAll();
            double microseconds = Fastest(0.3, () => ApplyToAll()) / Solutions;
            Console.WriteLine($"{id,2}  {heuristic.Name,-13} {microseconds,10:F1} {JavaMicroseconds[id] * factor / microseconds,13:F1} {mean,6:F0} {JavaMeans[id],10}");
        }
    }
}
