using static FlowShop.Formats.Writing.Markup;

namespace FlowShop.Formats.Explaining;

/// <summary>The report's section on why the plan is as it is. It solves nothing.</summary>
internal static class ExplanationHtml
{
    public static void Write(Plan plan, TextWriter html)
    {
        var explainer = new Explainer(plan);
        ExplanationView view = explainer.View();
        html.WriteLine($"<ul>{string.Concat(view.Summary.Select(sentence => $"<li>{Escape(sentence)}</li>\n"))}</ul>");
        foreach ((LateJobView late, int job) in view.LateJobs.Zip(explainer.LatestJobs()))
        {
            JobAccountView account = explainer.Account(job);
            string alone = late.LateAlone ? ", and would be even in an empty shop" : "";
            html.WriteLine($"<details{(ReferenceEquals(late, view.LateJobs[0]) ? " open=\"\"" : "")}>"
                + $"<summary>{Escape($"{late.Job} is {explainer.Length(late.Lateness)} late{alone}")}</summary>");
            html.WriteLine($"<p>{Escape(string.Join(' ', account.Summary))}</p>");
            html.WriteLine("<table><thead><tr><th scope=\"col\">Where its time went</th><th scope=\"col\" class=\"number\">Time</th>"
                + "<td></td><td></td></tr></thead><tbody>");
            foreach (CauseTotalView cause in account.Causes)
            {
                string meter = Writing.HtmlReport.Meter((cause.Cause == "work" ? "busy" : "waiting", (double)(cause.Time / account.Completion)));
                html.WriteLine($"<tr><td>{Escape(cause.Label)}</td><td class=\"number\">{cause.TimeText}</td>"
                    + $"{meter}<td>{Escape(cause.Text)}</td></tr>");
            }

            html.WriteLine("</tbody></table></details>");
        }
    }
}
