namespace FlowShop;

/// <summary>Checks a caller's jobs and machines, names the unnamed, and makes read-only copies.</summary>
internal static class ProblemValidation
{
    public static (IReadOnlyList<Job> Jobs, IReadOnlyList<Machine> Machines) Freeze(ProblemDefinition definition)
    {
        int factories = definition.Factories;
        Job[] jobs = [.. definition.Jobs];
        Machine[]? listed = definition.Machines is null ? null : [.. definition.Machines];
        if (Array.Exists(jobs, job => job?.Times is null) || (listed is not null && Array.Exists(listed, machine => machine is null)))
        {
            throw new FlowShopException("A job, its times or a machine is null.");
        }

        int machineCount = listed?.Length ?? (jobs.Length > 0 ? jobs[0].Times.Count : 0);
        Limits.CheckSize(jobs.Length, machineCount);
        if (factories < 1 || factories > Limits.MaxFactories)
        {
            throw new FlowShopException($"The number of {Phrase.Factories} is {factories}; it must be from 1 to the limit of {Limits.MaxFactories}.");
        }

        Machine[] machines = listed ?? [.. Enumerable.Repeat(new Machine(), machineCount)];
        string[] machineNames = Names(Array.ConvertAll(machines, machine => machine.Name), "M", "machines");
        string[] jobNames = Names(Array.ConvertAll(jobs, job => job.Name), "J", "jobs");
        machines = [.. machines.Select((machine, index) => machine with { Units = PlantValidation.Units(machine, machineNames[index]) })];
        for (int job = 0; job < jobs.Length; job++)
        {
            jobs[job] = Freeze(jobs[job], jobNames[job], machineNames, machines);
        }

        Limits.CheckSetupCells(machines.Count(machine => machine.Setups is not null) * (long)jobs.Length * jobs.Length);
        HashSet<string?>? families = definition.HasLostJobs ? null : Families(jobs, machines);
        for (int machine = 0; machine < machines.Length; machine++)
        {
            machines[machine] = Freeze(machines[machine], machineNames[machine], jobNames, families);
        }

        return (Array.AsReadOnly(jobs), Array.AsReadOnly(machines));
    }

    private static string[] Names(string[] names, string prefix, string kind)
    {
        var seen = new Dictionary<string, int>(StringComparer.Ordinal);
        for (int index = 0; index < names.Length; index++)
        {
            string name = names[index] = string.IsNullOrWhiteSpace(names[index]) ? Invariant($"{prefix}{index + 1}") : names[index];
            if (!seen.TryAdd(name, index))
            {
                throw new FlowShopException(Invariant($"The {kind} number {seen[name] + 1} and {index + 1} are both named \"{name}\". Names must be unique."));
            }
        }

        return names;
    }

    private static Job Freeze(Job job, string name, string[] machineNames, Machine[] machines)
    {
        string place = $"Job \"{name}\"";
        decimal?[] times = [.. job.Times];
        if (times.Length != machineNames.Length)
        {
            throw new FlowShopException(
                Invariant($"{place} has {times.Length} times, but there are {machineNames.Length} machines. Give one time per machine."));
        }

        job = PlantValidation.Freeze(job, place, machines, times);
        bool visits = false;
        for (int machine = 0; machine < times.Length; machine++)
        {
            visits |= times[machine].HasValue;
            if (times[machine] < 0)
            {
                throw Negative($"{place}, machine \"{machineNames[machine]}\"", "time", times[machine]);
            }
        }

        if (!visits)
        {
            throw new FlowShopException($"{place} has no operation: it skips every machine. Give it a time, or remove it.");
        }

        NotNegative(place, "release date", job.Release);
        NotNegative(place, "weight", job.Weight);
        return job with { Name = name, Times = Array.AsReadOnly(times), Details = job.Details is null or [] ? [] : Freeze([.. job.Details], place) };
    }

    private static IReadOnlyList<KeyValuePair<string, string>> Freeze(KeyValuePair<string, string>[] details, string place)
    {
        HashSet<string> names = [];
        foreach ((string name, string text) in details)
        {
            if (name is null || text is null || !names.Add(name))
            {
                throw new FlowShopException($"{place}: the detail \"{name}\" is null or given twice. Give each name one text.");
            }
        }

        return [.. details];
    }

    /// <summary>Those that a job has or a machine is set for.</summary>
    public static HashSet<string?> Families(IEnumerable<Job> jobs, IEnumerable<Machine> machines) =>
        [.. jobs.Select(job => job.Family), .. machines.SelectMany(machine => (machine.Units ?? []).Select(unit => unit.SetFor).Append(machine.SetFor))];

    private static Machine Freeze(Machine machine, string name, string[] jobNames, HashSet<string?>? families)
    {
        string place = $"Machine \"{name}\"";
        Range(place, "idle time", machine.MinIdle, machine.MaxIdle);
        Range(place, "wait", machine.MinWait, machine.MaxWait);
        NotNegative(place, "buffer size", machine.Buffer);
        NotNegative(place, "earliest start", machine.AvailableFrom);
        if (machine.Setups is not null && machine.FamilySetups is not null)
        {
            throw new FlowShopException($"{place} has setups both per job and per family. Give one of the two.");
        }

        if (machine.Units is null && machine is { Setups: not null, SetFor: { } first } && !jobNames.Contains(first))
        {
            throw new FlowShopException($"{place} is set for \"{first}\", but its changeovers are per job, and no job has that name.");
        }

        MachineUnit FreezeUnit(MachineUnit unit)
        {
            Machine merged = unit.Within(machine);
            bool inherits = unit.Setups is null && unit.FamilySetups is null;
            Machine own = Freeze(inherits && merged.SetFor is null ? merged with { Setups = null } : merged, unit.Name, jobNames, families);
            return unit with
            {
                Setups = unit.Setups is null ? null : own.Setups,
                FamilySetups = unit.FamilySetups is null ? null : own.FamilySetups,
                Downtime = [.. unit.Downtime ?? []],
                ExtraHours = [.. unit.ExtraHours ?? []],
            };
        }

        machine = machine with
        {
            Downtime = PlantValidation.Intervals(machine.Downtime, $"{place}: the downtime"),
            ExtraHours = PlantValidation.Intervals(machine.ExtraHours, $"{place}: the interval of extra hours"),
        };
        return machine with
        {
            Name = name,
            Units = machine.Units is { } units ? [.. units.Select(FreezeUnit)] : null,
            Setups = machine.Setups is { } matrix ? Freeze(matrix, place, jobNames) : null,
            FamilySetups = machine.FamilySetups is { } table ? Freeze(table, place, families) : null,
        };
    }

    private static IReadOnlyList<IReadOnlyList<decimal>> Freeze(IReadOnlyList<IReadOnlyList<decimal>> matrix, string place, string[] jobNames)
    {
        int jobs = jobNames.Length;
        if (matrix.Count != jobs)
        {
            throw new FlowShopException(
                Invariant($"{place}: the setup matrix has {matrix.Count} rows, but there are {jobs} jobs. Give one row and one column per job."));
        }

        IReadOnlyList<decimal> Row(int from)
        {
            decimal[] row = [.. matrix[from] ?? []];
            if (row.Length != jobs)
            {
                throw new FlowShopException(
                    Invariant($"{place}: row {from + 1} of the setup matrix (job \"{jobNames[from]}\") has {row.Length} values, but there are {jobs} jobs."));
            }

            int to = Array.FindIndex(row, setup => setup < 0);
            return to < 0 ? [.. row] : throw Negative(place, $"setup from job \"{jobNames[from]}\" to job \"{jobNames[to]}\"", row[to]);
        }

        return [.. Enumerable.Range(0, jobs).Select(Row)];
    }

    private static System.Collections.ObjectModel.ReadOnlyDictionary<string, IReadOnlyDictionary<string, decimal>> Freeze(
        IReadOnlyDictionary<string, IReadOnlyDictionary<string, decimal>> table, string place, HashSet<string?>? families)
    {
        var copy = new Dictionary<string, IReadOnlyDictionary<string, decimal>>(StringComparer.Ordinal);
        foreach ((string from, IReadOnlyDictionary<string, decimal> row) in table)
        {
            if (row.Keys.Prepend(from).FirstOrDefault(family => families?.Contains(family) == false) is { } unknown)
            {
                throw new FlowShopException(
                    $"{place}: the family setups name the unknown family \"{unknown}\", which no job has. Correct its spelling, or remove it.");
            }

            foreach ((string to, decimal setup) in row)
            {
                NotNegative(place, $"setup from family \"{from}\" to family \"{to}\"", setup);
            }

            copy[from] = new Dictionary<string, decimal>(row, StringComparer.Ordinal).AsReadOnly();
        }

        return copy.AsReadOnly();
    }

    private static void Range(string place, string what, decimal least, decimal? most)
    {
        NotNegative(place, $"minimum {what}", least);
        NotNegative(place, $"maximum {what}", most);
        if (least > most)
        {
            throw new FlowShopException(Invariant($"{place}: the minimum {what} {least} is above the maximum {most}."));
        }
    }

    private static void NotNegative(string place, string what, decimal? value)
    {
        if (value < 0)
        {
            throw Negative(place, what, value);
        }
    }

    private static FlowShopException Negative(string place, string what, decimal? value) =>
        new(Invariant($"{place}: the {what} is {value}, but it cannot be negative."));
}
