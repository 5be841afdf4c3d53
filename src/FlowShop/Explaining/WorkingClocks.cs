namespace FlowShop.Explaining;

/// <summary>
/// A problem in working time under longer hours. Its dates keep their places on the wall, and so move in working time. A date at
/// which the shop closes could mean any time until it opens again; it is taken as the one that promises least.
/// </summary>
internal sealed class WorkingClocks(Problem problem, ProblemDefinition definition, WorkingHours longer)
{
    private readonly Station before = Clock(definition, definition.Calendar!), after = Clock(definition, longer);

    public Proposal Propose(string words) => new(RemedyKind.ExtraShift, words, Make) { OnOldClock = Back };

    /// <summary>A machine that keeps these hours on the wall.</summary>
    private static Station Clock(ProblemDefinition problem, WorkingHours hours) =>
        new(0, 0, new(), new(), Timetable.Of([], hours, problem.StartAt!.Value, problem.TimeUnit!.Value));

    private static decimal DayOf(Station clock) => clock.Timetable?.WorkDay ?? 1;

    private static decimal Wall(Station clock, decimal time) => clock.EndOfWork(0, time * DayOf(clock));

    private static decimal Working(Station clock, decimal wall) => TickScale.Trim(Math.Round(clock.Open(0, wall) / DayOf(clock), 5));

    /// <summary>A time by which something ends: before a pause.</summary>
    private decimal End(decimal time) => time <= 0 ? time : Working(after, Wall(before, time));

    /// <summary>A time from which something starts: after a pause.</summary>
    private decimal Start(decimal time)
    {
        decimal wall = Wall(before, time);
        while (time > 0 && before.Timetable?.IsOpenAt(wall) == false)
        {
            wall = before.Timetable.Reopens(wall, wall);
        }

        return Working(after, wall);
    }

    private Problem Make()
    {
        decimal? Maybe(decimal? time, Func<decimal, decimal> move) => time is { } given ? move(given) : null;
        TimeInterval[] Down(IEnumerable<TimeInterval> downtime) =>
            [.. downtime.Where(down => down.To > Math.Max(0, down.From)).Select(down => new TimeInterval(End(down.From), Start(down.To)))];
        Job Moved(Job job) => job with { Release = Start(job.Release), Due = Maybe(job.Due, End), Deadline = Maybe(job.Deadline, End) };
        MachineUnit MovedUnit(MachineUnit unit) => unit with { AvailableFrom = Maybe(unit.AvailableFrom, Start), Downtime = Down(unit.Downtime) };
        return new(definition with
        {
            Calendar = longer,
            Now = Maybe(definition.Now, Start),
            Started = [.. definition.Started.Select(each => each with { Start = Start(each.Start), End = Math.Max(Start(each.Start), End(each.End)) })],
            Jobs = [.. definition.Jobs.Select(Moved)],
            Machines =
            [
                .. problem.Machines.Select(stage => stage with
                {
                    AvailableFrom = Start(stage.AvailableFrom),
                    Downtime = Down(stage.Downtime),
                    Units = stage.Units?.Select(MovedUnit).ToArray(),
                }),
            ],
        });
    }

    /// <summary>What ends in the added hours counts as ending a step after the old hours resume, so that a late job stays late.</summary>
    private Schedule Back(Schedule changed)
    {
        decimal tick = problem.Shop.Tick;
        decimal Old(decimal time)
        {
            decimal wall = Wall(after, time), steps = Math.Ceiling(Working(before, wall) / tick);
            return TickScale.Trim(tick * (time > 0 && before.Timetable?.IsOpenUntil(wall) == false ? steps + 1 : steps));
        }

        return new(problem, changed.Operations.Select(each => each with { Start = Old(each.Start), End = Old(each.End) }));
    }
}
