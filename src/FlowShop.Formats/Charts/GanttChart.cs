using System.Text;
using FlowShop.Formats.Calendars;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Charts;

/// <summary>
/// A plan as bars on machines. One that is too long for a label on each bar gets an overview, and is then cut into
/// parts that stand one below the other, like lines of music.
/// </summary>
internal sealed class GanttChart
{
    private const int MostDetailed = 20_000, MostParts = 40, MostLimits = 12;
    private const double NarrowestBar = 17, GoodBar = 26;

    private readonly JobLabels labels;
    private readonly double left;
    private readonly int parts;

    public GanttChart(Plan plan)
    {
        labels = new JobLabels(plan);
        Problem problem = plan.Problem;
        left = MachineRows.Left(plan);

        // The axis runs on to due dates and deadlines that lie a little past the end.
        decimal makespan = plan.Makespan, weekend = plan.Calendar is null ? 0 : new TimeGrid(problem.TimeUnit).TimeOf(TimeSpan.FromDays(3));
        var periods = new OpenPeriods(plan.Schedule, makespan > 0 ? (makespan * 1.15m) + weekend : 1);
        bool IsNear(decimal due) => periods.Fold(due) <= periods.Fold(makespan) * 1.15m
            && (plan.Calendar is not { } calendar || calendar.TryDateOf(due, problem.TimeUnit!.Value) is not null);
        decimal end = problem.Jobs.SelectMany(job => (decimal?[])[job.Due, job.Deadline]).OfType<decimal>().Where(IsNear).Append(makespan).Max();
        end = end > 0 ? end : 1;
        decimal length = periods.Fold(end);
        if (plan.Schedule.Operations.Count <= MostDetailed)
        {
            double[] lengths =
                [.. plan.Schedule.Operations.Select(each => (double)plan.Schedule.StationOf(each).Open(each.Start, each.End))
                    .Where(length => length > 0).Order()];
            double median = lengths.Length == 0 ? GoodBar : lengths[lengths.Length / 2] * (TimeAxis.Right - left) / Math.Max((double)length, 1e-28);
            int most = Math.Min(MostParts, 1 + (((problem.Jobs.Count / problem.Factories) + problem.Machines.Count) / (plan.HasOwnClosedTime ? 8 : 25)));
            parts = median >= NarrowestBar ? 1 : (int)Math.Min(most, Math.Ceiling(GoodBar / median));
        }

        var bands = new GanttBands(plan, labels);
        var whole = new TimeAxis(plan, periods, 0, end, left);
        TimeAxis Part(int part) => new(
            plan, periods, periods.Unfold(length / parts * part, afterGap: true),
            part + 1 == parts ? end : periods.Unfold(length / parts * (part + 1), afterGap: false), left);
        Whole = parts == 1 ? bands.Detail(whole, null) : bands.Overview(whole, parts > 0 ? "" : "; it has too many operations to label each");
        Parts = [.. Enumerable.Range(0, parts > 1 ? parts : 0).Select(part => bands.Detail(Part(part), Invariant($"Part {part + 1} of {parts}")))];
        Legend = GanttLegend.Draw(plan, labels, bands, hasLabels: parts > 0, hasOverview: parts != 1);
        Late = GanttLegend.Late(plan, labels, withCodes: labels.NeedsKey && parts > 0);
        Key = labels.NeedsKey && parts > 0 ? GanttLegend.Key(labels) : new Canvas();
    }

    /// <summary>The whole plan: in detail if that fits, else as an overview.</summary>
    public Canvas Whole { get; }

    /// <summary>The plan in detail, if <see cref="Whole"/> is an overview and the plan is not too large.</summary>
    public IReadOnlyList<Canvas> Parts { get; }

    public Canvas Legend { get; }

    /// <summary>The late jobs by name.</summary>
    public Canvas Late { get; }

    /// <summary>The name behind each number, if bars carry numbers.</summary>
    public Canvas Key { get; }

    public static void Write(Plan plan, Stream stream)
    {
        var chart = new GanttChart(plan.Drawn);
        var heading = new Canvas { Height = 64 };
        string title = PlanSummary.Title(plan);
        bool Weighted(int rank) => plan.Conflict is null && rank < plan.Goal.Ranks.Count && GoalWords.IsWeighted(plan, rank);
        IEnumerable<Fact> facts = PlanSummary.Headline(plan).Take(plan.Goal.Ranks.Count + 2)
            .Select((fact, rank) => Weighted(rank) ? fact with { Label = $"{fact.Label} (weighted)" } : fact);
        facts = plan.DateOf(plan.Makespan) is { } last ? facts.Prepend(new(PlanSummary.EndsAt, last)) : facts;
        string figures = string.Join("  ·  ", facts.Select(fact => $"{fact.Label} {fact.Lead}"));
        heading.Text(
            Canvas.Margin, 24, Canvas.Fit(title, Canvas.Width - (2 * Canvas.Margin), 18), new Font(18, plan.Conflict is null ? null : Palette.Late, Bold: true));
        heading.Text(Canvas.Margin, 46, $"{PlanSummary.Size(plan.Problem)}  ·  {figures}", new Font(12, Palette.Muted));
        string[] clash = plan.Conflict is null ? []
            : [$"{PlanWords.Verdict(plan)} {PlanWords.LimitsHeading(plan)}:", .. PlanWords.Limits(plan).Take(MostLimits).Select(limit => limit.Message)];
        string[] scope = plan.Result?.Goal.Scope() is { } plans ? [$"The bound and the status speak only of {plans}."] : [];
        foreach (string line in clash.Concat(scope))
        {
            heading.Text(Canvas.Margin, heading.Height + 4, Canvas.Fit(line, Canvas.Width - (2 * Canvas.Margin), 11), new Font(12, Palette.Late));
            heading.Height += 18;
        }

        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 15, leaveOpen: true);
        Canvas.WriteSvg(writer, $"Gantt chart of {title}: {figures}", [heading, chart.Whole, chart.Legend, chart.Late, .. chart.Parts, chart.Key]);
    }
}
