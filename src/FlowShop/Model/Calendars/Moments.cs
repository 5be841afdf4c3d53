namespace FlowShop;

/// <summary>The points in time that a problem names, as against its lengths of time.</summary>
internal static class Moments
{
    /// <summary>The problem with every moment mapped, but those of its extra hours.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="start">For a moment from which something happens.</param>
    /// <param name="end">For a moment by which something is over.</param>
    public static ProblemDefinition Map(ProblemDefinition problem, Func<decimal, decimal> start, Func<decimal, decimal> end)
    {
        static decimal? Optional(decimal? time, Func<decimal, decimal> map) => time is { } known ? map(known) : null;
        TimeInterval Span(TimeInterval span) => span.To < span.From ? span : new(start(span.From), Math.Max(start(span.From), end(span.To)));
        MachineUnit MapUnit(MachineUnit unit) => unit with { AvailableFrom = Optional(unit.AvailableFrom, start), Downtime = [.. unit.Downtime.Select(Span)] };
        Machine MapMachine(Machine machine) => machine with
        {
            AvailableFrom = start(machine.AvailableFrom),
            Downtime = [.. machine.Downtime.Select(Span)],
            Units = machine.Units is { } units ? [.. units.Select(MapUnit)] : null,
        };
        Job MapJob(Job job) => job with { Release = start(job.Release), Due = Optional(job.Due, end), Deadline = Optional(job.Deadline, end) };
        StartedOperation MapStarted(StartedOperation fact)
        {
            TimeInterval span = Span(new(fact.Start, fact.End));
            return fact with { Start = span.From, End = span.To };
        }
        return problem with
        {
            Jobs = [.. problem.Jobs.Select(MapJob)],
            Machines = [.. problem.Machines!.Select(MapMachine)],
            Now = Optional(problem.Now, start),
            Started = [.. problem.Started.Select(MapStarted)],
            StartedChangeovers = [.. problem.StartedChangeovers.Select(MapStarted)],
            Lost = [.. problem.Lost.Select(limit => limit with { Until = Optional(limit.Until, limit.Kind == ViolationKind.Deadline ? end : start) })],
        };
    }
}
