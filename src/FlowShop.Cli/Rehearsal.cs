using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>Compiling is most of a short solve. So while the input is read, a spare core solves and prints a tiny problem, and discards it.</summary>
internal static class Rehearsal
{
    // Large enough that no bound or tree settles it before the searches have run.
    private const int Jobs = 33, Machines = 12, Iterations = 3;

    public static void Begin(SolverOptions options, bool json)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => Run(options, json)) { IsBackground = true }.Start();
        }
    }

    private static void Run(SolverOptions options, bool json)
    {
        // A shop with due dates is most likely a plant's week, which takes other searches than a benchmark does.
        bool dated = options.GoalOf().Parts().Any(Objectives.NeedsDueDates);
        Constraints? week = dated ? Constraints.Setups | Constraints.Releases : null;
        Problem problem = ProblemGenerator.Generate(new() { Jobs = Jobs, Machines = Machines, Week = week });
        try
        {
            options = options with { Iterations = Iterations, TimeLimit = TimeSpan.FromSeconds(0.3), Threads = 1, Freeze = 0 };
            var plan = new Plan(Solver.Solve(problem, options));
            if (json)
            {
                ResultWriter.Write(plan, ResultFormat.Json, Stream.Null);
            }
            else
            {
                new Summary(plan, TextWriter.Null, width: 100, full: false).Write();
            }
        }
        catch (FlowShopException)
        {
            // The real solve says what is wrong with the options.
        }
    }
}
