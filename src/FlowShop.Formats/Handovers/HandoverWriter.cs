using System.Text.Json;
using FlowShop.Formats.Projects;

namespace FlowShop.Formats.Handovers;

/// <summary>Writes what a plan passes on, as one line of ASCII JSON.</summary>
internal static class HandoverWriter
{
    /// <summary>The key of a JSON plan, the column of a CSV plan and the sheet of a workbook.</summary>
    public const string Name = "Handover";

    /// <summary>A spreadsheet's cell holds 32,767 characters.</summary>
    private const int LongestPart = 32_000;

    /// <summary>Null where the operations say all.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="format">Its format. JSON has the goal and the rule on passing anyway, and CSV is kept bare unless it has settings or a past.</param>
    public static string? Text(Plan plan, ResultFormat format)
    {
        ProblemDefinition problem = plan.Problem.Definition;
        Setting[] settings = [.. Settings(plan)];
        bool hasOrders = problem.Now is not null || problem.StartAt is not null || plan.HasUnits || problem.Jobs.Any(job =>
            job is not { Release: 0, Due: null, Deadline: null, Weight: 1, Family: null, Batches: 1, After: [], Behind: [], Details: [] });
        bool isNeeded = format switch
        {
            ResultFormat.Json => hasOrders || Array.Exists(settings, each => !Takeover.IsAim(each)),
            ResultFormat.Csv => problem.Now is not null || settings.Length > 0,
            _ => hasOrders || settings.Length > 0,
        };
        if (!isNeeded)
        {
            return null;
        }

        ReadResult? input = plan.Input ?? plan.Replan?.Input;
        using JsonDocument? orders = hasOrders ? JsonDocument.Parse(ProblemWriter.JsonOf(Passed(plan, input))) : null;
        var handover = new Handover(settings, input?.Table is null ? null : SavedCounting.Of(input.Counting), orders?.RootElement, plan.Replan?.Diary);

        // Where the list separator is a semicolon, a spreadsheet would begin a cell after one, and might take it for a formula.
        return JsonSerializer.Serialize(handover, HandoverJson.Default.Handover).Replace(";", @"\u003B", StringComparison.Ordinal);
    }

    /// <summary>The text in at most so many cells. Each begins with its number, so that their rows may be sorted.</summary>
    public static string[] Parts(string? text, int most = int.MaxValue)
    {
        char[][] parts = text is null ? [] : [.. text.Chunk(Math.Max(LongestPart, (text.Length / most) + 1))];
        return [.. parts.Select((part, index) => Invariant($"part {index + 1} of {parts.Length}: {new string(part)}|"))];
    }

    /// <summary>The problem without its matrices. No sheet has a carried order, so one that is cancelled stays in it, for when that is taken back.</summary>
    private static ProblemDefinition Passed(Plan plan, ReadResult? input)
    {
        Machine Bare(Machine machine) => machine with { Setups = null, Units = machine.Units?.Select(unit => unit with { Setups = null }).ToArray() };
        ProblemDefinition problem = plan.Problem.Definition with { Machines = [.. plan.Problem.Machines.Select(Bare)] };
        if (plan.Replan?.Input?.Carried is not { } carried || input is null)
        {
            return problem;
        }

        decimal later = carried.StartAt is { } start && problem.TimeUnit is { } unit ? new TimeGrid(unit).TimeOf(problem.StartAt!.Value - start) : 0;
        Job[] cancelled = [.. Replanning.Origin.Moved(carried, later).Jobs.Where(job =>
            input.Unplanned.Contains(job.Name) && plan.Replan.Diary!.Carried.Contains(job.Name))];
        return problem.With(job => !Array.Exists(cancelled, each => each.Name == job.Name), cancelled);
    }

    /// <summary>Those of its input, and the goal and the rule on passing where they are not the problem's own.</summary>
    private static IEnumerable<Setting> Settings(Plan plan)
    {
        ReadResult? input = plan.Input ?? plan.Replan?.Input;
        bool isSaved = input?.Saved is not null, passes = plan.Options?.NonPermutation ?? !plan.Schedule.Orders.IsPermutation;
        bool ownGoal = plan.Goal.Cost is null && (isSaved || !plan.Goal.Equals(plan.Problem.UsualGoal(plan.Start is not null)));
        bool ownPassing =
            !plan.HasUnits && (plan.Options is null ? passes && plan.Problem.Started.Count == 0 : passes != (plan.Problem.Definition.Passing == true));
        IEnumerable<Setting> kept = (input?.Lasting ?? []).Where(each =>
            !Takeover.IsAim(each) || !(each.Name == SettingsSheet.Objective ? ownGoal : ownPassing));
        return kept.Concat(ownGoal ? [new(SettingsSheet.Objective, plan.Goal.ToString())] : [])
            .Concat(ownPassing ? [new(passes ? SettingsSheet.NonPermutation : SettingsSheet.Permutation, "yes")] : []);
    }
}
