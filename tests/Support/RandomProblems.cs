namespace FlowShop.Testing;

/// <summary>Seeded problems with unequal weights, due dates of both signs, some zero times and asymmetric setups.</summary>
internal static class RandomProblems
{
    /// <summary>Each kind of constraint of the benchmarks on its own.</summary>
    public static IEnumerable<Constraints> Kinds => Enum.GetValues<Constraints>().Where(kind => kind is > Constraints.None and <= Constraints.Factories);

    /// <summary>The objectives that every kernel prices.</summary>
    public static Objective[] Objectives => [.. Enum.GetValues<Objective>().Where(objective => objective <= Objective.MaxLateness)];

    /// <summary>Whether all orders have a valid timing under these constraints, so that the kernels take them.</summary>
    public static bool IsOnePass(Constraints mix, bool nonPermutation)
    {
        bool Has(Constraints kinds) => (mix & kinds) != 0;
        return nonPermutation ? !Has(Constraints.MaxWait | Constraints.Buffers | Constraints.Factories)
            : !(Has(Constraints.MaxIdle) && Has(Constraints.MaxWait | Constraints.Buffers)) && !mix.HasFlag(Constraints.Buffers | Constraints.SkippedMachines);
    }

    /// <summary>Each kind asked for is on about half of the machines or jobs, so a very small problem may lack it.</summary>
    public static Problem Create(int seed, int jobs, int machines, Constraints constraints = Constraints.None, long longest = 20)
    {
        var random = new Random(seed);
        bool Some(Constraints kind) => constraints.HasFlag(kind) && random.Next(2) == 0;
        decimal Upto(long most) => random.NextInt64(most + 1);

        Job MakeJob()
        {
            int kept = random.Next(machines);
            return new Job
            {
                Times = [.. Enumerable.Range(0, machines).Select(machine =>
                    machine != kept && Some(Constraints.SkippedMachines) ? (decimal?)null : Upto(longest))],
                Release = Some(Constraints.Releases) ? Upto(longest * jobs / 2) : 0,
                Due = Upto(longest * (jobs + machines) * 2 / 3) - longest,
                Weight = random.Next(5),
            };
        }

        Machine MakeMachine()
        {
            decimal minIdle = Some(Constraints.MinIdle) ? Upto(longest / 3) : 0, minWait = Some(Constraints.MinWait) ? Upto(longest / 2) : 0;
            return new Machine
            {
                MinIdle = minIdle,
                MaxIdle = Some(Constraints.MaxIdle) ? minIdle + (random.Next(2) * Upto(longest / 3)) : null,
                MinWait = minWait,
                MaxWait = Some(Constraints.MaxWait) ? minWait + (random.Next(2) * Upto(longest / 2)) : null,
                Buffer = Some(Constraints.Buffers) ? random.Next(3) : null,
                Setups = Some(Constraints.Setups)
                    ? [.. Enumerable.Range(0, jobs).Select(_ => Enumerable.Range(0, jobs).Select(_ => Upto(longest)).ToArray())]
                    : null,
                AvailableFrom = Some(Constraints.LateMachines) ? Upto(longest * 3) : 0,
            };
        }

        return new Problem(
            Enumerable.Range(0, jobs).Select(_ => MakeJob()),
            Enumerable.Range(0, machines).Select(_ => MakeMachine()),
            constraints.HasFlag(Constraints.Factories) ? 2 + random.Next(2) : 1);
    }

    /// <summary>A random mix of constraints that the kernels take.</summary>
    public static Constraints Mix(Random random, bool nonPermutation = false)
    {
        while (true)
        {
            Constraints mix = Kinds.Where(_ => random.Next(3) == 0).Aggregate(Constraints.None, (all, kind) => all | kind);
            if (IsOnePass(mix, nonPermutation))
            {
                return mix;
            }
        }
    }

    public static int[] Order(Random random, int jobs)
    {
        int[] order = [.. Enumerable.Range(0, jobs)];
        random.Shuffle(order);
        return order;
    }
}
