using FlowShop.Formats.Calendars;
using static FlowShop.Formats.Writing.Markup;

namespace FlowShop.Formats.Writing;

/// <summary>The report's dispatch lists. A choice of a day or a shift narrows them by style rules alone, since the report has no script.</summary>
internal static class DispatchHtml
{
    private const int MostOpenRows = 1000, MostDays = 14, LongestCell = 40;

    /// <summary>A cell's padding, and the mean width of a letter, in ems.</summary>
    private const double Padding = 0.9, Letter = 0.58;

    public static void Write(Plan plan, TextWriter html)
    {
        (Resource Machine, List<DispatchRow> Rows)[] lists = [.. plan.Resources.Select(machine => (machine, DispatchList.Rows(plan, machine)))
            .Where(list => list.Item2.Count > 0)];
        (string Name, DateTime From, DateTime To)[] periods = [.. Periods(plan)];
        string Within(DispatchRow row) => string.Concat(periods.Index()
            .Where(period => plan.StartsAt(row.Start, row.End) is { } start && start < period.Item.To
                && (plan.DateOf(row.End) > period.Item.From || start >= period.Item.From))
            .Select(period => Invariant($" p{period.Index}")));
        if (periods.Length > 1)
        {
            WriteChoice(periods.Select(period => period.Name), html);
        }

        bool folded = lists.Sum(list => list.Rows.Count) > MostOpenRows;
        string unit = plan.Calendar is null && plan.Problem.TimeUnit is { } known ? $"; times in {Figures.Unit(known)}" : "";
        string from = plan.Calendar is not null || plan.Problem.Definition.Now is not null ? $", from {plan.TimeText(plan.Problem.Definition.Now ?? 0)}" : "";
        html.Write(folded ? $"<details><summary>All {Figures.Count(lists.Length, "list")}</summary>" : "");
        foreach ((Resource machine, List<DispatchRow> rows) in lists)
        {
            string factory = plan.Problem.Factories > 1 ? Invariant($", factory {machine.Factory + 1}") : "";
            html.WriteLine($"<div class=\"dispatch\"><h3>{Escape(machine.Stage is { } stage ? $"{stage}: {machine.Name}" : machine.Name)}{factory}</h3>");
            html.WriteLine($"<p>{Escape(PlanSummary.Title(plan))}<span class=\"whole\">: "
                + $"{Figures.Count(rows.Count(row => !row.IsChangeover), "job")}{from}</span>{unit}</p>");
            WriteTable(DispatchList.Table(plan, rows), [.. rows.Select(row => (row.IsChangeover ? "changeover" : "work") + Within(row))], html);
            html.WriteLine("</div>");
        }

        html.Write(folded ? "</details>" : lists.Length == 0 ? "<p>All work is done.</p>" : "");
    }

    /// <summary>Each day from now on which a shift begins, followed by its shifts if it has several.</summary>
    private static IEnumerable<(string Name, DateTime From, DateTime To)> Periods(Plan plan)
    {
        if (plan.DateOf(plan.Problem.Definition.Now ?? 0) is not { Year: > 1 and < 9999 } now)
        {
            yield break;
        }

        WorkWeek[] weeks = [.. plan.Resources.Select(machine => machine.Station.Rules.Calendar ?? plan.Calendar!.Hours).Distinct()
            .Select(hours => CalendarWords.Week(hours?.Shifts, hours?.WorkDays))];
        DateTime end = plan.DateOf(plan.Makespan)!.Value;
        foreach (DateTime midnight in Enumerable.Range(-1, MostDays + 1).Select(days => now.Date.AddDays(days)))
        {
            var day = DateOnly.FromDateTime(midnight);
            Shift[] shifts = [.. weeks.SelectMany(week => week.ShiftsOn(day.DayNumber)).Distinct().OrderBy(shift => (shift.From, shift.To))];
            decimal opens = plan.Calendar!.ToTime(midnight, plan.Problem.TimeUnit!.Value);
            decimal closes = plan.Calendar.ToTime(midnight.AddDays(1), plan.Problem.TimeUnit.Value);
            bool isWorked = shifts.Length > 0 || (plan.IsOnTheWall && plan.Resources.Any(machine => machine.Station.Open(opens, closes) > 0));
            IEnumerable<(string Name, DateTime From, DateTime To)> parts = shifts.Where(shift => shifts.Length > 1 || shift.To > TimeSpan.TicksPerDay)
                .Select(shift => ($"{CalendarText.Long(day)}, {shift}", midnight.AddTicks(shift.From), midnight.AddTicks(shift.To)));
            foreach (var period in parts.Prepend((CalendarText.Long(day), midnight, midnight.AddDays(1)))
                .Where(each => isWorked && each.Item3 > now && each.Item2 < end))
            {
                yield return period;
            }
        }
    }

    private static void WriteChoice(IEnumerable<string> periods, TextWriter html)
    {
        html.WriteLine("<style>");
        foreach ((int index, string name) in periods.Index())
        {
            string chosen = Invariant($"main:has([value=p{index}]:checked) .dispatch");
            html.WriteLine(Invariant(
                $"{chosen} tbody tr:not(.p{index}), {chosen}:not(:has(.p{index})) {{ display: none; }} {chosen} h3::after {{ content: \" · {name}\"; }}"));
        }

        html.WriteLine("</style><p class=\"choice\"><label>Show and print <select id=\"period\"><option>the whole report</option>");
        html.WriteLine(string.Concat(periods.Select((name, index) => Invariant($"<option value=\"p{index}\">the lists of {name}</option>"))));
        html.WriteLine("</select></label></p>");
    }

    /// <summary>The type is as large as lets every row fit the page in one line.</summary>
    private static void WriteTable(PlanTable table, string[] classes, TextWriter html)
    {
        object?[][] rows = [.. table.Rows];
        static string Shown(object? cell) => SafeText.Fit(PlanTable.Text(cell), LongestCell);
        double ems = table.Header.Index().Sum(column => Padding
            + (Letter * rows.Max(row => Math.Max(SafeText.Width(Shown(row[column.Index])), column.Item.Split(' ').Max(SafeText.Width)))));
        string[] kinds = [.. table.Header.Select((_, column) => Array.Exists(rows, row => PlanTable.IsFigure(row[column])) ? " class=\"number\"" : "")];
        html.WriteLine(Invariant($"<table style=\"--ems:{ems:0}\"><thead><tr>")
            + $"{string.Concat(table.Header.Select((header, column) => $"<th scope=\"col\"{kinds[column]}>{Escape(header)}</th>"))}</tr></thead><tbody>");
        foreach ((string kind, object?[] row) in classes.Zip(rows))
        {
            html.WriteLine($"<tr class=\"{kind}\">{string.Concat(row.Select((cell, column) =>
                $"<td{kinds[column]}>{Escape(table.Header[column] == "Job" ? PlanTable.Text(cell) : Shown(cell))}</td>"))}</tr>");
        }

        html.WriteLine("</tbody></table>");
    }
}
