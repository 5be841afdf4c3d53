using System.Diagnostics;
using System.Globalization;

namespace FlowShop.Speed;

/// <summary>Runs the scalar C++ baseline, a program that takes <c>MODE FILE SECONDS</c> and prints names and numbers in pairs.</summary>
internal static class Yardstick
{
    /// <summary>Taillard's first instance of the size, or one from his generator where he has none.</summary>
    public static Problem Instance(int jobs, int machines) =>
        Enumerable.Range(1, Taillard.Count).Where(number => Taillard.Size(number) == (jobs, machines)).Select(Taillard.Instance).FirstOrDefault()
        ?? new Problem(new TaillardRandom(1).Times(jobs, machines, 1, 99).Select(times => new Job { Times = times }));

    public static Dictionary<string, double> Run(string path, string mode, Problem problem, double seconds)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(file, [
                $"{problem.Jobs.Count} {problem.Machines.Count}",
                .. Enumerable.Range(0, problem.Machines.Count).Select(machine => string.Join(' ', problem.Jobs.Select(job => job.Times[machine])))]);
            using Process process = Process.Start(new ProcessStartInfo(path, [mode, file, seconds.ToString(CultureInfo.InvariantCulture)]) { RedirectStandardOutput = true })!;
            return process.StandardOutput.ReadToEnd().Split(' ', StringSplitOptions.TrimEntries).Chunk(2)
                .ToDictionary(pair => pair[0], pair => double.Parse(pair[1], CultureInfo.InvariantCulture));
        }
        finally
        {
            File.Delete(file);
        }
    }
}
