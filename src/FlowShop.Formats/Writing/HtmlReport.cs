using System.Text;
using FlowShop.Formats.Charts;
using FlowShop.Formats.Replanning;
using static FlowShop.Formats.Writing.Markup;

namespace FlowShop.Formats.Writing;

/// <summary>Writes a plan as one page that has no script and fetches nothing.</summary>
internal sealed class HtmlReport
{
    private const int MostOpenRows = 60, MostListed = 200, MostDispatched = 20_000;

    private const string Style = $$"""
        * { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
        body { margin: 0; background: #eef1f4; color: {{Palette.Ink}}; font: 14px/1.45 "Segoe UI", Helvetica, Arial, sans-serif; }
        main { max-width: 1290px; margin: 0 auto; padding: 28px 24px 48px; }
        h1 { margin: 0; font-size: 26px; overflow-wrap: anywhere; }
        h2 { margin: 0 0 2px; font-size: 17px; }
        p { margin: 0 0 12px; color: {{Palette.Muted}}; }
        section, .figure { background: #fff; border: 1px solid {{Palette.Grid}}; border-radius: 8px; }
        section { margin-top: 16px; padding: 18px 20px; overflow-x: auto; }
        .figures { display: flex; flex-wrap: wrap; gap: 12px; margin: 16px 0 0; }
        .figure { flex: 1 1 170px; padding: 12px 16px; }
        .figure:first-child { border-left: 4px solid {{Palette.Accent}}; }
        .broken { border: 2px solid {{Palette.Late}}; }
        .broken h3 { margin: 12px 0 2px; font-size: 15px; }
        .figure dt, .figure small { display: block; color: {{Palette.Muted}}; font-size: 13px; font-weight: 400; white-space: normal; }
        .figure dd { margin: 0; font-size: 24px; font-weight: 600; white-space: nowrap; }
        svg { display: block; width: 100%; min-width: 760px; height: auto; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { padding: 5px 22px 5px 0; border-bottom: 1px solid {{Palette.Grid}}; text-align: left; }
        th { color: {{Palette.Muted}}; font-weight: 600; }
        thead th { white-space: nowrap; }
        .number { text-align: right; white-space: nowrap; }
        .late { color: {{Palette.Late}}; font-weight: 600; }
        .meter { display: flex; width: 240px; height: 12px; background: #e9edf1; }
        .busy { background: {{Palette.Accent}}; }
        .setup { background: repeating-linear-gradient(135deg, {{Palette.Muted}} 0 1px, {{Palette.Grid}} 1px 4px); }
        .waiting { background: #b8860b; }
        summary { margin: 8px 0; color: {{Palette.Accent}}; font-weight: 600; cursor: pointer; }
        ol, ul { margin: 0; padding-left: 32px; overflow-wrap: anywhere; }
        .columns { columns: 420px; column-gap: 40px; }
        .dispatch h3 { margin: 20px 0 2px; font-size: 15px; overflow-wrap: anywhere; }
        .dispatch table { font-size: clamp(6px, calc((min(100vw, 1290px) - 90px) / var(--ems)), 14px); }
        .dispatch :is(th, td) { padding: 0.35em 0.9em 0.35em 0; white-space: nowrap; }
        .dispatch thead th { white-space: normal; vertical-align: bottom; }
        .changeover { background: {{Palette.Stripe}}; color: {{Palette.Muted}}; font-style: italic; }
        main:has(option[value]:checked) .whole { display: none; }
        @page { size: landscape; margin: 12mm; }
        @media print {
          body { background: #fff; }
          main { max-width: none; padding: 0; }
          section { border: 0; padding: 0; overflow: visible; }
          svg { min-width: 0; max-height: 165mm; }
          svg, tr, .figure { break-inside: avoid; }
          h2, h2 + p, summary { break-after: avoid; }
          section:has(.dispatch), .dispatch + .dispatch { break-before: page; }
          .dispatch h3 { font-size: 22px; }
          .dispatch table { width: 100%; font-size: clamp(5px, calc(100vw / var(--ems)), 14px); }
          .choice, main:has(option[value]:checked) > :not(section:has(.dispatch)) { display: none; }
          main:has(option[value]:checked) section > :is(h2, p) { display: none; }
          main:has(option[value]:checked) :is(section, .dispatch) { break-before: auto; }
          main:has(option[value]:checked) .dispatch { break-after: page; }
        }
        """;

    private readonly Plan plan;
    private readonly TextWriter html;

    private HtmlReport(Plan plan, TextWriter html) => (this.plan, this.html) = (plan, html);

    public static void Write(Plan plan, Stream stream)
    {
        using var html = new StreamWriter(stream, new UTF8Encoding(false), 1 << 15, leaveOpen: true) { NewLine = "\n" };
        string title = Escape(PlanSummary.Title(plan));
        html.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
            <title>{title} · FlowShop</title>
            <style>
            {Style}
            </style>
            </head>
            <body><main>
            <h1>{title}</h1>
            <p>{Escape(PlanSummary.Size(plan.Problem) + (plan.Calendar is null ? "" : $"; {plan.Calendar}"))}</p>
            """);
        new HtmlReport(plan, html).WriteBody();
        html.WriteLine("</main></body></html>");
    }

    public static string Meter(params (string Kind, double Share)[] parts) =>
        $"""<td><div class="meter" aria-hidden="true">{string.Concat(parts.Select(part =>
            Invariant($"""<span class="{part.Kind}" style="width:{100 * part.Share:0.#}%"></span>""")))}</div></td>""";

    private void WriteBody()
    {
        Fact[] measures = [.. PlanSummary.Measures(plan)];
        html.WriteLine($"<p>Goal: {Escape(GoalWords.Sentence(plan))}</p>");
        html.WriteLine("<dl class=\"figures\">");
        foreach (Fact fact in PlanSummary.Headline(plan)
            .Concat(measures.Where(fact => fact.Label is PlanSummary.LateJobs or PlanSummary.EndsAt or PlanSummary.WorkingDays)))
        {
            string value = fact.Lead, remark = fact.Rest;
            if (fact.Value is DateTime end && value.LastIndexOf(' ') is int gap)
            {
                // Within a day the time matters most, and beyond that the date.
                (value, remark) = end - plan.Calendar!.Start < TimeSpan.FromDays(1) ? (value[(gap + 1)..], value[..gap]) : (value[..gap], value[(gap + 1)..]);
            }

            html.WriteLine($"<div class=\"figure\"><dt>{Escape(fact.Label)}</dt><dd>{Escape(value)} "
                + $"<small>{Escape(remark).Replace(" %", "&#160;%", StringComparison.Ordinal)}</small></dd></div>");
        }

        html.WriteLine("</dl>");
        if (plan.Conflict is not null)
        {
            WriteConflict();
        }

        if (plan.NotesOf(warnings: true) is [_, ..] warnings)
        {
            Section("Warnings", "", () => List("ul", warnings, warnings.Length));
        }

        if (ChangeSummary.Table(plan) is { } changes)
        {
            Section(ChangeSummary.Title, $"{ChangeSummary.Against}.", () => Folded(plan.Changes!.AgainstWritten.Count, "job", () => Table(changes)));
        }

        Section("Gantt chart", "Point at a labelled bar for its times.", WriteGantt);
        if (plan.Conflict is null)
        {
            Section("What holds the plan", "The command flowshop explain tells of any job, and tries what would help.", () =>
                Explaining.ExplanationHtml.Write(plan, html));
        }

        string lateness = plan.HasDueDates ? $" Lateness is completion less due date{(plan.IsOnTheWall ? ", closed hours included" : "")}." : "";
        Section("Jobs", $"In the order in which they enter the line.{lateness}", () =>
            Folded(plan.Problem.Jobs.Count, "job", () => Table(PlanTable.Jobs(plan, plan.Jobs()))));
        int every = FlowLineChart.Every(plan.Problem);
        string sample = every > 1 ? Invariant($" One job in {every} is drawn.") : "";
        Section("Flow lines", $"A job's line slopes while it is worked on and runs level while it waits.{sample}", () =>
            Canvas.WriteSvg(html, "Flow-line chart", FlowLineChart.Draw(plan.Drawn)));
        string usage =
            $"Utilisation is processing time over {(plan.HasClosedTime ? "the time that the machine is open until the plan ends" : "the makespan")}. "
            + "Idle time lies between a machine's first start and its last end. The buffer size is the most jobs that ever wait behind it.";
        Section("Utilisation and buffers", usage, WriteMachines);
        if (PlanSummary.CriticalPath(plan) is { Count: > 0 } path)
        {
            string blocks = plan.Full ? " An R-block runs forward on its machine; an L-block runs backward, held by a maximum idle time." : "";
            Section("Critical path", $"The chain of operations that sets the makespan.{blocks}", () => List("ol class=\"columns\"", path, path.Count));
        }

        if (PlanSummary.PassCount(plan) is > 0 and long passes)
        {
            Section("Passing", "Where the job order changes between machines.", () => List("ul class=\"columns\"", PlanSummary.Passes(plan), passes));
        }

        if (plan.NotesOf(warnings: false) is [_, ..] notes)
        {
            Section("Notes", "", () => List("ul", notes, notes.Length));
        }

        if (plan.Result is { } result)
        {
            Section("The search's progress", $"The best {GoalWords.Label(plan).ToLowerInvariant()} so far, against time.", () =>
                Canvas.WriteSvg(html, "The best value against time", ProgressChart.Draw(result)));
        }

        Section("Other figures", "", () => html.WriteLine($"<table>{string.Concat(measures.Concat(PlanSummary.Search(plan)).Select(fact =>
            $"<tr><th scope=\"row\">{Escape(fact.Label)}</th><td>{Escape(fact.ToString())}</td></tr>\n"))}</table>"));
        string? lack = plan.Conflict is not null ? "There are none, since this plan is not valid."
            : plan.Schedule.Operations.Count > MostDispatched ? "This plan is too large for them here; the xlsx output has them."
            : null;
        Section("Dispatch lists", lack ?? "Each machine's work from now on, in order. Each list prints on a page of its own.", () =>
        {
            if (lack is null)
            {
                DispatchHtml.Write(plan, html);
            }
        });
    }

    private void WriteConflict()
    {
        html.WriteLine($"<section class=\"broken\"><h2 class=\"late\">{Escape(PlanWords.Verdict(plan))}</h2><h3>{PlanWords.LimitsHeading(plan)}</h3>");
        List("ul", PlanWords.Limits(plan).Select(limit => limit.Message), plan.Conflict!.Limits.Count);
        html.WriteLine("<h3>The closest plan, shown below, breaks these rules</h3>");
        List("ul", plan.Violations.Select(violation => violation.Message), plan.Violations.Count);
        html.WriteLine("</section>");
    }

    private void WriteGantt()
    {
        var chart = new GanttChart(plan.Drawn);
        Canvas[] top = [chart.Whole, chart.Legend, chart.Late];
        Canvas.WriteSvg(html, "Gantt chart", chart.Parts.Count == 0 ? [.. top, chart.Key] : top);
        if (chart.Parts.Count > 0)
        {
            html.WriteLine(
                Invariant($"<details{(chart.Parts.Count <= 3 ? " open=\"\"" : "")}><summary>Every operation, in {chart.Parts.Count} parts</summary>"));
            foreach ((int index, Canvas part) in chart.Parts.Index())
            {
                Canvas.WriteSvg(html, Invariant($"Gantt chart, part {index + 1}"), part);
            }

            if (chart.Key.Height > 0)
            {
                Canvas.WriteSvg(html, "The jobs by number", chart.Key);
            }

            html.WriteLine("</details>");
        }
    }

    private void WriteMachines()
    {
        IReadOnlyList<Resource> machines = plan.Resources;
        string Usage(Resource machine) => Meter(("busy", plan.Share(machine, machine.Measures.Busy)), ("setup", plan.Share(machine, machine.Measures.Setup)));
        string Waiting(Resource machine) => Meter(("waiting", (double)machine.Measures.BufferSize / Math.Max(5, plan.Measures.BufferSize)));
        Folded(machines.Count, "machine", () => Table(PlanTable.Machines(plan, machines), (header, row) => header switch
        {
            PlanTable.Utilisation => row < 0 ? "<td></td>" : Usage(machines[row]),
            PlanTable.BufferSize => row < 0 ? "<td></td>" : Waiting(machines[row]),
            _ => "",
        }));
    }

    private void Section(string heading, string lead, Action write)
    {
        html.WriteLine($"<section><h2>{Escape(heading)}</h2>{(lead.Length > 0 ? $"<p>{Escape(lead)}</p>" : "")}");
        write();
        html.WriteLine("</section>");
    }

    private void Folded(int count, string noun, Action write)
    {
        html.Write(count > MostOpenRows ? $"<details><summary>All {Figures.Count(count, noun)}</summary>" : "");
        write();
        html.Write(count > MostOpenRows ? "</details>" : "");
    }

    private void List(string tag, IEnumerable<string> items, long count)
    {
        html.WriteLine($"<{tag}>{string.Concat(items.Take(MostListed).Select(item => $"<li>{Escape(item)}</li>\n"))}</{tag[..2]}>");
        html.Write(count > MostListed ? Invariant($"<p>and {count - MostListed:N0} more</p>") : "");
    }

    /// <param name="table">The table.</param>
    /// <param name="after">Further cells to follow a column, by its header and the row; the header's row is −1.</param>
    private void Table(PlanTable table, Func<string, int, string>? after = null)
    {
        object?[][] rows = [.. table.Rows];
        string[] kinds = [.. table.Header.Select((header, column) =>
            header == PlanTable.Late ? " class=\"late\"" : Array.Exists(rows, row => PlanTable.IsFigure(row[column])) ? " class=\"number\"" : "")];
        html.WriteLine($"<table><thead><tr>{string.Concat(table.Header.Select((header, column) =>
            $"<th scope=\"col\"{(header == PlanTable.Late ? "" : kinds[column])}>{Escape(header)}</th>{after?.Invoke(header, -1)}"))}</tr></thead><tbody>");
        foreach ((int index, object?[] row) in rows.Index())
        {
            html.WriteLine($"<tr>{string.Concat(row.Select((cell, column) =>
                $"<td{kinds[column]}>{Escape(PlanTable.Text(cell))}</td>{after?.Invoke(table.Header[column], index)}"))}</tr>");
        }

        html.WriteLine("</tbody></table>");
    }
}
