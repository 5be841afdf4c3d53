namespace FlowShop.Formats.Replanning;

/// <summary>Moves the start of a problem with dates, and leaves every date as it is. Work that has begun keeps its times only after the start.</summary>
internal static class Origin
{
    /// <param name="problem">The problem.</param>
    /// <param name="by">How much later it starts; negative for earlier.</param>
    public static ProblemDefinition Moved(ProblemDefinition problem, decimal by)
    {
        if (by == 0)
        {
            return problem;
        }

        var grid = TimeGrid.Of(problem);
        decimal End(decimal time) => grid.Snap(time - by);
        decimal Start(decimal time) => Math.Max(0, End(time));

        // A release or an opening at 0 is no limit, and stays none.
        decimal Limit(decimal time) => time == 0 ? 0 : Start(time);
        TimeInterval[] Spans(IEnumerable<TimeInterval> spans) =>
            [.. spans.Where(span => span.To > by).Select(span => new TimeInterval(Start(span.From), End(span.To)))];
        MachineUnit MoveUnit(MachineUnit unit) => unit with
        {
            AvailableFrom = unit.AvailableFrom is { } from ? Limit(from) : null,
            Downtime = Spans(unit.Downtime),
            ExtraHours = Spans(unit.ExtraHours),
        };
        ProblemDefinition moved = Moments.Map(problem, Start, End);
        return moved with
        {
            StartAt = new WorkCalendar(problem.StartAt!.Value, null).DateOf(by, problem.TimeUnit!.Value),
            Jobs = [.. moved.Jobs.Zip(problem.Jobs, (job, was) => job with { Release = Limit(was.Release) })],
            Machines = [.. problem.Machines!.Select(machine => machine with
            {
                AvailableFrom = Limit(machine.AvailableFrom),
                Downtime = Spans(machine.Downtime),
                ExtraHours = Spans(machine.ExtraHours),
                Units = machine.Units?.Select(MoveUnit).ToArray(),
            })],
        };
    }
}
