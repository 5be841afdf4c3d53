namespace FlowShop.Speed;

internal sealed class ExplainBenchmark() : Benchmark("explain", "[plant]: an explanation of ta111 without trials, as it is or with the rules of a plant")
{
    public override void Run(string[] arguments)
    {
        Problem problem = arguments is ["plant"] ? WithRules(Taillard.Instance(111)) : Taillard.Instance(111);
        Schedule schedule = Schedule.FromOrders(problem, MachineOrders.FromPermutation(Enumerable.Range(0, problem.Jobs.Count)))!;

        // The check of the schedule, the plan's explanation, and as many accounts as a report has.
        void Explain()
        {
            var explanation = Explanation.Of(schedule);
            _ = Enumerable.Range(problem.Jobs.Count - 20, 20).Select(explanation.AccountOf).ToList();
        }

        double Milliseconds(int _)
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            Explain();
            return (Environment.CpuUsage.TotalTime - before).TotalMilliseconds;
        }

        double[] times = [.. Enumerable.Range(0, 41).Select(Milliseconds)];
        Console.WriteLine($"Processor time: {times[0]:0} ms in the first call, with compilation; then a median of {times.Skip(1).Order().ElementAt(20):0} ms");
    }

    /// <summary>Two shifts on the wall's clock, changeovers between eight families, and two machines in every fourth stage.</summary>
    private static Problem WithRules(Problem plain)
    {
        string[] families = [.. "ABCDEFGH".Select(letter => letter.ToString())];
        var setups = families.ToDictionary(
            from => from, IReadOnlyDictionary<string, decimal> (from) => families.ToDictionary(to => to, to => from == to ? 0m : 15));
        return new(plain.Definition with
        {
            Jobs = [.. plain.Jobs.Select((job, index) => job with { Family = families[index % families.Length] })],
            Machines = [.. plain.Machines.Select((machine, index) => machine with { FamilySetups = setups, Units = index % 4 == 0 ? [new(), new()] : null })],
            TimeUnit = TimeUnit.Minutes,
            StartAt = new DateTime(2027, 3, 1, 6, 0, 0),
            Calendar = new() { Shifts = "6-22", WorkDays = "mon-fri" },
            ClockTime = true,
        });
    }
}
