using FlowShop.Speed;
using FlowShop.Vectors;

Benchmark[] benchmarks = [.. typeof(Benchmark).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Benchmark)))
    .Select(type => (Benchmark)Activator.CreateInstance(type)!).OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)];
if (args.Length == 0 || Array.Find(benchmarks, benchmark => benchmark.Name == args[0]) is not { } chosen)
{
    Console.Error.WriteLine("Usage: FlowShop.Speed BENCHMARK [ARGUMENTS]");
    Array.ForEach(benchmarks, benchmark => Console.Error.WriteLine($"  {benchmark.Name} {benchmark.Usage}"));
    return 2;
}

Console.WriteLine($"Vector width: {VectorWidths.Best}");
chosen.Run(args[1..]);
return 0;
