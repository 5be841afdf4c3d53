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
        }

        return Convert.ToHexStringLower(hash.Hash!, 0, 8);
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
            foreach ((string from, string to, decimal setup) in cells.OrderBy(cell => cell.From, StringComparer.Ordinal).ThenBy(cell => cell.To, StringComparer.Ordinal))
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
