using System.Diagnostics;

namespace FlowShop.Speed;

/// <summary>A measurement that needs the library's internals. Every subclass is a subcommand.</summary>
internal abstract class Benchmark(string name, string usage)
{
    public string Name => name;

    /// <summary>Its arguments, and what it measures.</summary>
    public string Usage => usage;

    public abstract void Run(string[] arguments);

    /// <summary>Microseconds a call in the fastest round of at least 5 ms: the yardstick's method, which a noisy machine disturbs least.</summary>
    protected static double Fastest(double seconds, Action call)
    {
        double fastest = double.MaxValue;
        for (var total = Stopwatch.StartNew(); total.Elapsed.TotalSeconds < seconds;)
        {
            var round = Stopwatch.StartNew();
            int calls = 0;
            do
            {
                call();
                calls++;
            }
            while (round.ElapsedMilliseconds < 5);
            fastest = Math.Min(fastest, round.Elapsed.TotalMicroseconds / calls);
        }

        return fastest;
    }
}
