using System.Text.Unicode;

namespace FlowShop.Benchmarking;

/// <summary>One run of someone's own program. We keep its time, and check and value what it prints.</summary>
internal static class ProgramTrial
{
    /// <summary>A failure is an outcome like any other.</summary>
    /// <exception cref="OperationCanceledException">The run was cut short.</exception>
    public static RunOutcome Run(Problem problem, Configuration configuration, long seed, bool withOrder, CancellationToken cancellation)
    {
        TimeSpan limit = configuration.TimeLimit(problem.Jobs.Count, problem.Machines.Count)!.Value, elapsed = default;
        RunOutcome outcome;
        try
        {
            Ending ending = Execute(problem, configuration, seed, limit, cancellation);
            elapsed = ending.Elapsed;
            Schedule schedule = Answer(problem, ending, limit);
            decimal[] values = Trial.CheckedValues(schedule, configuration.Goal, configuration.NonPermutation, "Give --non-permutation");
            outcome = Trial.Success(schedule, values, withOrder) with { History = [new(Math.Round(elapsed.TotalSeconds, 4), values[0])] };
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            outcome = Trial.Failure(error.Message);
        }

        cancellation.ThrowIfCancellationRequested();
        return outcome with { Seconds = Math.Round(elapsed.TotalSeconds, 4) };
    }

    /// <summary>Each run has a copy of the problem to itself, so that it may write beside it or spoil it.</summary>
    private static Ending Execute(Problem problem, Configuration configuration, long seed, TimeSpan limit, CancellationToken cancellation)
    {
        OwnProgram program = configuration.Program!;
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("flowshop-");
        try
        {
            string path = Path.Combine(scratch.FullName, "problem.json");
            using (FileStream file = File.Create(path))
            {
                ProblemWriter.Write(problem, file);
            }

            IEnumerable<string> arguments = program.Arguments(path, seed, limit, configuration.ToSettings().Objective);
            return ChildProcess.Run(program.Locate(), arguments, program.Folder, limit + program.GraceAfter(limit), cancellation);
        }
        finally
        {
            try
            {
                scratch.Delete(recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // What the program did to its folder must not cost the run.
            }
        }
    }

    private static Schedule Answer(Problem problem, Ending ending, TimeSpan limit)
    {
        string? fault = ending switch
        {
            { Output: null } => Invariant($"The program printed more than {ChildProcess.MostOutput >> 20} MB, and was ended."),
            { Status: null } =>
                $"The program overran its time limit of {Figures.Duration(limit.TotalSeconds)}, and was ended after {Figures.Duration(ending.Elapsed.TotalSeconds)}.",
            { Status: > 128 and < 160 and var status } when !OperatingSystem.IsWindows() =>
                Invariant($"The program crashed with exit status {status} (signal {status - 128})."),
            { Status: not 0 and var status } => Invariant($"The program ended with exit status {status}."),
            { Output.Length: 0 } => "The program printed no order or schedule.",
            { Output: var output } when output.ToArray() is var bytes && !Utf8.IsValid(bytes) && TextEncodings.MarkOf(bytes) is null =>
                "The program's output is not UTF-8. Have it print UTF-8, or the jobs' numbers.",
            _ => null,
        };
        return fault is null
            ? ScheduleReader.Read(problem, ending.Output!, "The program's output").Schedule
            : throw new FlowShopException(ending.LastWords.Length > 0 ? $"{fault} It last said: {ending.LastWords}" : fault);
    }
}
