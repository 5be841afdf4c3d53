namespace FlowShop.Testing;

/// <summary>Seeded shops with parallel machines in every stage.</summary>
internal static class RandomStages
{
    private static readonly string[] Families = ["red", "white", "blue"];

    /// <summary>Identical machines and nothing else.</summary>
    public static Problem Plain(int seed, int jobs, int[] units, long longest = 20, int shortest = 1)
    {
        var random = new Random(seed);
        return new(
            Enumerable.Range(0, jobs).Select(_ => new Job { Times = [.. units.Select(_ => (decimal?)random.NextInt64(shortest, longest + 1))] }),
            units.Select(count => new Machine { Units = [.. Enumerable.Range(0, count).Select(_ => new MachineUnit())] }));
    }

    /// <summary>Due dates, weights and these rules. With <see cref="Constraints.Units"/>, machines differ and cannot do every job.</summary>
    public static Problem Create(int seed, int jobs, int[] units, Constraints rules, long longest = 9)
    {
        var random = new Random(seed);
        bool Some(Constraints kind) => rules.HasFlag(kind) && random.Next(3) > 0;
        decimal Upto(long times) => random.NextInt64((times * longest) + 1);
        string[] families = Families[..Math.Min(jobs, Families.Length)];
        Dictionary<string, IReadOnlyDictionary<string, decimal>>? Setups() => !Some(Constraints.Setups) ? null : families.ToDictionary(
            from => from, IReadOnlyDictionary<string, decimal> (from) => families.ToDictionary(to => to, to => from == to ? 0 : Upto(1)));

        MachineUnit MakeUnit(string name, bool changes) => new()
        {
            Name = name,
            FamilySetups = changes && random.Next(3) == 0 ? Setups() : null,
            SetFor = changes && Some(Constraints.InitialSetups) ? families[random.Next(families.Length)] : null,
            AvailableFrom = Some(Constraints.LateMachines) ? Upto(1) : null,
            Downtime = Some(Constraints.Downtime) && Upto(jobs) is var from ? [new(from, from + 1 + Upto(1))] : [],
            Interruptible = !Some(Constraints.Downtime),
        };

        Machine[] machines = [.. units.Select((count, stage) => (count, stage, Setups: Setups())).Select(each => new Machine
        {
            FamilySetups = each.Setups,
            MinWait = Some(Constraints.MinWait) ? Upto(1) : 0,
            Units = [.. Enumerable.Range(0, each.count).Select(unit => MakeUnit($"U{each.stage}.{unit}", each.Setups is not null))],
        })];

        Job MakeJob(int index)
        {
            int kept = random.Next(units.Length);
            bool Skips(int stage) => stage != kept && Some(Constraints.SkippedMachines) && random.Next(2) == 0;
            decimal?[] times = [.. units.Select((_, stage) => Skips(stage) ? (decimal?)null : Upto(1))];
            return new()
            {
                Times = times,
                UnitTimes = machines.Where((_, stage) => times[stage] is not null).SelectMany(machine => machine.Units!)
                    .Where(_ => Some(Constraints.Units)).ToDictionary(unit => unit.Name, _ => Upto(1)),
                Family = families[index < families.Length ? index : random.Next(families.Length)],
                Release = Some(Constraints.Releases) ? Upto(2) : 0,
                Due = index == 0 || random.Next(6) > 0 ? Upto(units.Length + (jobs / 4)) : null,
                Weight = random.Next(4),
            };
        }

        return new(Enumerable.Range(0, jobs).Select(MakeJob), machines);
    }

    /// <summary>Some of the rules that the search for parallel machines knows.</summary>
    public static Constraints Mix(Random random) =>
        ((Constraints[])[
            Constraints.Units, Constraints.Setups, Constraints.InitialSetups, Constraints.SkippedMachines, Constraints.Releases, Constraints.MinWait,
            Constraints.LateMachines, Constraints.Downtime])
        .Where(_ => random.Next(5) < 2).Aggregate(Constraints.None, (all, kind) => all | kind);
}
