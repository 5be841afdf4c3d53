using FlowShop.Formats.Handovers;
using FlowShop.Formats.Replanning;

namespace FlowShop.Formats;

/// <summary>A week that has been carried over. Its moments are dates such as <c>2027-03-01 06:00</c>, or numbers for a plan without dates.</summary>
/// <param name="From">When it began.</param>
/// <param name="To">When it ended.</param>
/// <param name="Orders">The orders that were finished in it.</param>
/// <param name="Machines">The work that ended in it, by machine.</param>
/// <param name="Open">How many orders went on into the next week.</param>
/// <param name="OpenLate">How many of those were past their due date.</param>
/// <param name="TimeUnit">The unit of its lengths of time, if that is known.</param>
public sealed record Week(
    string From, string To, IReadOnlyList<FinishedOrder> Orders, IReadOnlyList<MachineWeek> Machines, int Open = 0, int OpenLate = 0, string? TimeUnit = null)
{
    /// <summary>The share of its finished orders with a due date that kept it; null if none has one.</summary>
    public double? OnTime() => Orders.Count(order => order.Lateness is not null) is > 0 and int dated
        ? (double)Orders.Count(order => order.Lateness <= 0) / dated
        : null;

    /// <param name="problem">The problem on whose clock the times are.</param>
    /// <param name="diary">The week's diary.</param>
    /// <param name="now">Its end.</param>
    /// <param name="finished">All finished orders with their completions, also those that stayed from an earlier week.</param>
    /// <param name="open">The orders that go on.</param>
    internal static Week Of(Problem problem, Diary diary, decimal now, (FormerOrder Order, decimal End)[] finished, Job[] open)
    {
        var clock = new ShopClock(problem);
        List<Station> line = [.. problem.Shop.Stations.SelectMany(stage => stage)];
        IEnumerable<MachineWeek> machines =
            from work in diary.Work
            where work.End <= now && !(work.End <= diary.Since)
            group work by work.Unit ?? work.Machine into machine
            let place = line.FindIndex(station => station.Name == machine.Key)
            let hours = line[Math.Max(0, place)].Hours
            orderby place
            select new MachineWeek(
                machine.Key, machine.Count(), hours.WorkIn(machine.Sum(work => work.Planned)), hours.WorkIn(machine.Sum(work => work.Actual)));

        // As in a sheet, a date alone stands for the end of its day.
        string Due(decimal due) => clock.ClockOf(due) is { TimeOfDay.Ticks: 0, Year: > 1 } end ? Invariant($"{end.AddDays(-1):yyyy-MM-dd}") : clock.Typed(due);
        IEnumerable<FinishedOrder> orders = finished.Where(each => !(each.End <= diary.Since)).OrderBy(each => each.End)
            .Select(each => each.Order.Due is { } due
            ? new FinishedOrder(each.Order.Name, clock.Typed(each.End), Due(due), problem.Shop.Grid.Snap(each.End - due))
            : new(each.Order.Name, clock.Typed(each.End)));
        return new(
            clock.Typed(diary.Since ?? 0), clock.Typed(now), [.. orders], [.. machines], open.Length, open.Count(job => (job.Due ?? job.Deadline) <= now),
            problem.TimeUnit is { } unit ? Figures.Unit(unit) : null);
    }
}

/// <summary>An order that has left for the history.</summary>
/// <param name="Name">Its name.</param>
/// <param name="End">When it was finished.</param>
/// <param name="Due">When it was due, if it had a due date or a deadline. A date alone is the end of its day.</param>
/// <param name="Lateness">Its end less that.</param>
public sealed record FinishedOrder(string Name, string End, string? Due = null, decimal? Lateness = null);

/// <summary>A machine's work in a week. An operation without actuals took what was planned.</summary>
/// <param name="Name">The machine.</param>
/// <param name="Operations">How many operations ended on it.</param>
/// <param name="Planned">The time that the plans gave them.</param>
/// <param name="Actual">The time that they took, without closed hours and downtime.</param>
public sealed record MachineWeek(string Name, int Operations, decimal Planned, decimal Actual);
