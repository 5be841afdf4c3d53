using FlowShop.Formats.Replanning;

namespace FlowShop.Formats.Projects;

/// <summary>The inputs of a re-plan. The past is derived from them, so it follows downtime and reports that are entered later.</summary>
/// <param name="Now">A number in the problem's unit, or a date with a time.</param>
/// <param name="Plan">The schedule that was on show when now was set. All went to it, except as reported.</param>
/// <param name="Reports">What the planner ticked off.</param>
internal sealed record SavedProgress(string Now, SourceFile Plan, IReadOnlyList<ProgressReport>? Reports = null)
{
    /// <summary>The problem with its past. The sheet may be newer than the reports, so those that have lost their object get a note.</summary>
    public ReadResult Apply(ReadResult read, long maxBytes)
    {
        (Problem problem, StoredPlan old) = (read.Problem, StoredPlan.Of(new TableSource(Plan.Name, Plan.Content), read.Encoding));
        HashSet<string> jobs = [.. problem.Jobs.Select(job => job.Name), .. Reports is null or [] ? [] : old.For(problem).UnknownJobs];
        ILookup<bool, ProgressReport> fitting = (Reports ?? []).ToLookup(report => jobs.Contains(report.Job) && problem.Machines.Any(stage =>
            stage.Name == report.Machine && (report.Unit is null || stage.Units?.Any(unit => unit.Name == report.Unit) == true)));
        IEnumerable<string> lost = fitting[false].Select(report =>
            $"Your progress of {Wording.Quote(report.Job)} on {Wording.Quote(report.Unit ?? report.Machine)} has no effect, since one of them is gone.");
        return (read with { Notes = read.Notes.And(lost) })
            .With(ReplanReader.Read(read, new() { Now = Now, Reports = [.. fitting[true]] }, old, maxBytes: maxBytes)!);
    }
}

/// <summary>How far one operation is.</summary>
/// <param name="Job">The job.</param>
/// <param name="Machine">The machine or stage.</param>
/// <param name="Status">done, running or not begun.</param>
/// <param name="Left">The work that is left of a running one, in the problem's unit.</param>
/// <param name="Unit">The machine, in a stage.</param>
/// <param name="Line">The line, from 1.</param>
internal sealed record ProgressReport(string Job, string Machine, string Status, decimal? Left = null, string? Unit = null, int Line = 1);
