using System.Security.Cryptography;

namespace FlowShop.Benchmarking;

/// <summary>
/// A short hash of all that a problem's values depend on; names and file layout don't count. Saved runs are matched by
/// it, so it must stay the same for ever: a new kind of constraint may add to it only where a problem has that constraint.
/// </summary>
internal static class Fingerprint
{
    public static string Of(Problem problem)
    {
        using var hash = SHA256.Create();
        using (var writer = new BinaryWriter(new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))))
        {
            Write(writer, problem.Jobs.Count, problem.Machines.Count, problem.Factories);
            foreach (Job job in problem.Jobs)
            {
                Write(writer, [.. job.Times, job.Release, job.Due, job.Weight]);
            }

            foreach (Machine machine in problem.Machines)
            {
                Write(writer, machine.MinIdle, machine.MaxIdle, machine.MinWait, machine.MaxWait, machine.Buffer, machine.AvailableFrom);
                WriteSetups(writer, problem, machine);
            }

            if (problem.Constraints >= Constraints.Units)
            {
                WritePlant(writer, problem);
            }
        }

        return Convert.ToHexStringLower(hash.Hash!, 0, 8);
    }

    /// <summary>Names count here where one field refers to another by them.</summary>
    private static void WritePlant(BinaryWriter writer, Problem problem)
    {
        ProblemDefinition given = problem.Definition;
        void Texts(params IEnumerable<string?> texts) => writer.Write(string.Join('\0', texts));
        void Hours(WorkingHours? hours, IReadOnlyList<TimeInterval> downtime)
        {
            Texts(hours is null ? null : "open", hours?.Shifts, hours?.WorkDays, hours?.Holidays);
            Write(writer, [downtime.Count, .. downtime.SelectMany(closed => (decimal?[])[closed.From, closed.To])]);
        }

        bool hasHours = problem.Machines.SelectMany(machine => (machine.Units ?? []).Select(unit => unit.Calendar).Append(machine.Calendar))
            .Append(given.Calendar).Any(hours => hours is not null);
        Write(writer, given.Now, hasHours ? given.StartAt?.Ticks : null, hasHours ? (int?)given.TimeUnit : null);
        Hours(given.Calendar, []);
        foreach (Operation started in problem.Started)
        {
            Write(writer, started.Job, started.Machine, started.Unit, started.Factory, started.Start, started.End);
        }

        foreach (StartedOperation changeover in given.StartedChangeovers)
        {
            Texts([changeover.Job, changeover.Unit ?? changeover.Machine]);
            Write(writer, changeover.Factory, changeover.Start, changeover.End);
        }

        Array.ForEach([.. given.Lost], limit => writer.Write(Invariant($"{limit.Kind} {limit.Job} {limit.Machine} {limit.Factory}")));

        MachineUnit[] units = [.. problem.Machines.SelectMany(machine => machine.Units ?? [])];
        foreach (Job job in given.Jobs)
        {
            Write(writer,
                [job.Deadline, job.Batches, .. units.Select(unit => job.UnitTimes?.TryGetValue(unit.Name, out decimal time) == true ? time : (decimal?)null)]);
            Texts([job.Name, job.Family, .. job.After, null, .. job.Behind]);
        }

        foreach (Machine machine in problem.Machines)
        {
            Write(writer, machine.Units?.Count, machine.Interruptible ? 1 : 0);
            Texts([machine.SetFor]);
            Hours(machine.Calendar, machine.Downtime);
        }

        foreach (MachineUnit unit in units)
        {
            Write(writer, unit.AvailableFrom, unit.MinIdle, unit.MaxIdle, unit.Interruptible is { } pauses ? (pauses ? 1 : 0) : null);
            Texts([unit.SetFor]);
            Hours(unit.Calendar, unit.Downtime);
            WriteSetups(writer, problem, new() { Setups = unit.Setups, FamilySetups = unit.FamilySetups });
        }

        foreach ((int index, _) in problem.Machines.Index().Where(each => each.Item.Whole && problem.Constraints.HasFlag(Constraints.Batches)))
        {
            Texts("whole");
            Write(writer, index);
        }

        IEnumerable<IReadOnlyList<TimeInterval>> extra = [.. problem.Machines.Select(machine => machine.ExtraHours), .. units.Select(unit => unit.ExtraHours)];
        foreach ((int index, IReadOnlyList<TimeInterval> intervals) in extra.Index().Where(each => each.Item.Count > 0))
        {
            Texts("extra hours");
            Write(writer, index);
            Hours(null, intervals);
        }
    }

    private static void WriteSetups(BinaryWriter writer, Problem problem, Machine machine)
    {
        writer.Write(machine.Setups is not null);
        foreach (decimal setup in machine.Setups?.SelectMany(row => row) ?? [])
        {
            Write(writer, setup);
        }

        writer.Write(machine.FamilySetups is not null);
        if (machine.FamilySetups is { } table)
        {
            foreach (Job job in problem.Jobs)
            {
                writer.Write(job.Family ?? "");
            }

            var cells = table.SelectMany(row => row.Value, (row, cell) => (From: row.Key, To: cell.Key, Setup: cell.Value));
            foreach ((string from, string to, decimal setup) in cells.OrderBy(cell =>
                cell.From, StringComparer.Ordinal).ThenBy(cell => cell.To, StringComparer.Ordinal))
            {
                writer.Write(from);
                writer.Write(to);
                Write(writer, setup);
            }
        }
    }

    private static void Write(BinaryWriter writer, params ReadOnlySpan<decimal?> numbers)
    {
        foreach (decimal? number in numbers)
        {
            writer.Write(number is not null);
            writer.Write(number is not { } value || value == 0 ? 0 : value.Scale == 0 ? value : Figures.Parse(Figures.Text(value))!.Value);
        }
    }
}
