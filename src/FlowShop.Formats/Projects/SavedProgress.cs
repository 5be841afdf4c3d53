using FlowShop.Formats.Replanning;

namespace FlowShop.Formats.Projects;

/// <summary>
/// What has happened so far. Its plan holds the past until that plan's own now as facts, and its hours, so no later change of the shop moves
/// finished work. Only downtime and reports do.
/// </summary>
/// <param name="Now">A number in the problem's unit, or a date with a time.</param>
/// <param name="Plan">The schedule that the floor had when now was set. All went to it, except as reported.</param>
/// <param name="Reports">What the planner ticked off.</param>
/// <param name="CarryOver">Whether that plan's week ends now.</param>
internal sealed record SavedProgress(string Now, SourceFile Plan, IReadOnlyList<ProgressReport>? Reports = null, bool CarryOver = false)
{
    /// <summary>The problem with its past. The sheet may be newer than the reports, so those that have lost their object get a note.</summary>
    public ReadResult Apply(ReadResult read, StoredPlan old, long maxBytes)
    {
        Problem problem = read.Problem;
        HashSet<string> jobs = [.. problem.Jobs.Select(job => job.Name), .. Reports is null or [] ? [] : old.For(problem).UnknownJobs];
        ProgressReport Seated(ProgressReport report) =>
            problem.Machines.Any(stage => stage is { Units: null } && stage.Name == report.Machine) ? report with { Unit = null } : report;
        ILookup<bool, ProgressReport> fitting = (Reports ?? []).Select(Seated).ToLookup(report => jobs.Contains(report.Job) && problem.Machines.Any(stage =>
            stage.Name == report.Machine && (report.Unit is null || stage.Units?.Any(unit => unit.Name == report.Unit) == true)));
        IEnumerable<string> lost = fitting[false].Select(report =>
            $"Your progress of {Wording.Quote(report.Job)} on {Wording.Quote(report.Unit ?? report.Machine)} has no effect, since one of them is gone.");
        return (read with { Notes = read.Notes.And(lost) })
            .With(ReplanReader.Read(read, new() { Now = Now, Reports = [.. fitting[true]], CarryOver = CarryOver }, old, maxBytes: maxBytes)!);
    }
}

/// <summary>How far one operation is.</summary>
/// <param name="Job">The job.</param>
/// <param name="Machine">The machine or stage.</param>
/// <param name="Status">done, running or not begun.</param>
/// <param name="Left">The work that is left of a running one, in the problem's unit.</param>
/// <param name="Unit">The machine, in a stage.</param>
/// <param name="Line">The line, from 1.</param>
/// <param name="Start">When it began, written as now is.</param>
/// <param name="End">When it ended, or is expected to.</param>
/// <param name="Done">The pieces that it has made, or a share such as 80%.</param>
internal sealed record ProgressReport(
    string Job, string Machine, string Status, decimal? Left = null, string? Unit = null, int Line = 1,
    string? Start = null, string? End = null, string? Done = null);
