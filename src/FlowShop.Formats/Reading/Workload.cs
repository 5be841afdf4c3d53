using FlowShop.Formats.Writing;

namespace FlowShop.Formats;

/// <summary>The work of a machine or stage against the hours for which it is open. It is known before any plan, so it counts no changeovers.</summary>
/// <param name="Name">The machine or stage.</param>
/// <param name="Machines">How many machines share the work.</param>
/// <param name="Work">What is still to do, with each job on its fastest machine.</param>
/// <param name="Open">Their open time until <see cref="Horizon"/>; null without one.</param>
internal sealed record Workload(string Name, int Machines, decimal Work, decimal? Open)
{
    /// <summary>A backlog of this many times the hours is more likely a wrong unit. Without due dates, the hours are only those of a week.</summary>
    private const double Overload = 3, OverloadOfWeek = 10;

    private const int Week = 7 * 86_400, MostWeeks = 520;

    public string Label => Machines > 1 ? Invariant($"{Name} (×{Machines})") : Name;

    public double? Share => Open > 0 ? (double)Work / (double)Open : null;

    public string Percent => Share is { } share ? Invariant($"{100 * share:N0} %") : "–";

    public static Workload[] Of(Problem problem)
    {
        Shop shop = problem.Shop;
        long[] work = new long[shop.Machines];
        bool hasPast = problem.Started.Count > 0;
        for (int job = 0; job < shop.Jobs; job++)
        {
            for (int machine = 0; machine < work.Length; machine++)
            {
                work[machine] += !hasPast || shop.Plant.IsPending(job, machine) ? shop.Time(job, machine) : 0;
            }
        }

        (decimal now, decimal? until) = (problem.Definition.Now ?? 0, Horizon(problem));
        return [.. shop.Stations.Select((stage, machine) => new Workload(
            stage[0].Stage.Name, stage.Length * problem.Factories, shop.ToTime(work[machine]),
            until is { } end ? problem.Factories * stage.Sum(on => on.Open(Math.Min(end, Math.Max(now, on.Rules.AvailableFrom)), end)) : null))];
    }

    /// <summary>Until when the hours are counted, in words; null if they are not.</summary>
    public static string? Until(Problem problem) => Horizon(problem) is not { } end ? null
        : end != LastDue(problem) ? "in the first week"
        : "up to the last due date, " + PlanWords.Dated($"{new Instant(end, problem.Jobs.Any(job => job.EndOfDay && job.Due == end))}", problem);

    public static IEnumerable<Message> Warnings(Problem problem)
    {
        decimal? end = Horizon(problem);
        double most = end == LastDue(problem) ? Overload : OverloadOfWeek;
        if (end is not null && Array.FindAll(Of(problem), load => load.Share >= most) is [_, ..] over)
        {
            string loads = Wording.List([.. over.Select(load => $"{Wording.Quote(load.Name)} {load.Percent}")]);
            yield return Message.Of(MessageCode.Overload, $"The work is far more than the open hours {Until(problem)}: {loads}. "
                + $"Check the unit of the times, whether they are per piece, and the shifts.");
        }
    }

    /// <summary>A length of work as it is shown: in hours, where the unit is known.</summary>
    public static string Hours(decimal time, Problem problem) => problem.TimeUnit is { } unit && unit != TimeUnit.Days
        ? Invariant($"{(double)time * Tables.Amount.Seconds(unit) / 3600:#,0.#} h")
        : Invariant($"{time:#,0.##}{(problem.TimeUnit is null ? "" : " d")}");

    private static decimal? LastDue(Problem problem) => problem.Jobs.Max(job => job.Due ?? job.Deadline);

    /// <summary>The last due date or, with dates but none ahead, the end of the first week.</summary>
    private static decimal? Horizon(Problem problem)
    {
        decimal now = problem.Definition.Now ?? 0;
        decimal? week = WorkCalendar.Of(problem) is null ? null : Week / Tables.Amount.Seconds(problem.TimeUnit!.Value);
        return LastDue(problem) is { } due && due > now && !(due > MostWeeks * week) ? due : now + week;
    }
}
