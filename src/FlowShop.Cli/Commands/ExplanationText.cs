using FlowShop.Formats;
using FlowShop.Formats.Explaining;
using static System.FormattableString;

namespace FlowShop.Cli.Commands;

/// <summary>An explanation as text: the plan, the job, and last what would help, so that it is still on the screen.</summary>
internal sealed class ExplanationText(ExplanationView view, TextWriter writer, int width, bool full)
{
    private const int FewJobs = 5;

    public void Write()
    {
        Heading("The plan");
        Array.ForEach(view.Summary, sentence => Line("  ", sentence));
        if (full)
        {
            Table(["Stage", "Work", "Changeovers", "Open", "Load"], view.Stages.Select(string[] (stage) =>
                [stage.Machine, Figures.Text(stage.Work), Figures.Text(stage.Setup), Figures.Text(stage.Open), Figures.Percent(stage.Load)]));
        }

        if (view.Job is { } job)
        {
            WriteJob(job);
        }
        else if (view.LateJobs.Length > 0)
        {
            Heading("The latest jobs, and the longest wait of each");
            foreach (LateJobView late in view.LateJobs.Take(full ? int.MaxValue : FewJobs))
            {
                Line("  - ", $"{late.Job}, {late.LatenessText} late{(late.LateAlone ? " (late even in an empty shop)" : "")}: {late.Text}.");
            }
        }

        if (view.Advice is { } advice)
        {
            WriteAdvice(advice);
        }
    }

    private void WriteJob(JobAccountView job)
    {
        Heading("The job");
        Array.ForEach(job.Summary, sentence => Line("  ", sentence));
        Heading("Where its time went");
        int digits = job.Causes.Select(cause => cause.TimeText).Append(job.CompletionText).Max(time => time.Length);
        foreach (CauseTotalView cause in job.Causes)
        {
            Line($"  {cause.TimeText.PadLeft(digits)}  ", $"{cause.Label}: {cause.Text}");
        }

        Line($"  {job.CompletionText.PadLeft(digits)}  ", "In all");
        if (full)
        {
            Table(["Machine", "Cause", "Other job", "Time"], job.Parts.Select(string[] (part) =>
                [part.Unit ?? part.Machine, Array.Find(job.Causes, cause => cause.Cause == part.Cause)!.Label, part.OtherJob ?? "", Figures.Text(part.Time)]));
        }
    }

    private void WriteAdvice(AdviceView advice)
    {
        Heading("What would help");
        ILookup<bool, RemedyView> remedies = advice.Remedies.ToLookup(remedy => remedy.Helps);
        foreach ((int index, RemedyView remedy) in remedies[true].Index())
        {
            Line(Invariant($"{index + 1,3}. "), $"{remedy.Change}. {remedy.Text}");
        }

        if (remedies[false].Any())
        {
            Line("  ", $"No gain{(view.Job is null ? "" : " for this job")} was found in these:");
            remedies[false].ToList().ForEach(remedy => Line("   - ", remedy.Change));
        }

        Array.ForEach(advice.Notes, note => Line("  ", note));
        writer.WriteLine();
        Line("", Explainer.Caveat);
    }

    private void Heading(string text)
    {
        writer.WriteLine();
        writer.WriteLine(text);
    }

    private void Line(string lead, string text) => writer.Wrap(lead, text.Split(' '), width);

    private void Table(string[] header, IEnumerable<string[]> rows)
    {
        var table = new TextTable(header);
        rows.ToList().ForEach(row => table.Add(row));
        writer.WriteLine();
        table.Write(writer);
    }
}
