namespace FlowShop;

/// <summary>A limit that does not hold because of the past, in words and with the time by which a schedule passes it.</summary>
internal sealed record Loss(Message Message, decimal Excess);

/// <summary>Names the limits that the past has cost.</summary>
internal static class Losses
{
    /// <summary>Those of a problem or, given one of its schedules, those that this really breaks.</summary>
    public static IEnumerable<Loss> Of(Problem problem, Schedule? schedule = null) => !problem.Shop.HasAny(Constraints.Progress) ? []
        : Deadlines(problem, schedule).Concat(Waits(problem, schedule)).Concat(PastWaits(problem)).Concat(Forbidden(problem)).Concat(Idles(problem, schedule))
            .Where(loss => loss.Excess is not <= 0).Select(loss => new Loss(Message.Of(MessageCode.LostLimit, loss.Text), loss.Excess ?? 0));

    /// <summary>
    /// The time by which a schedule passes the limits that it has lost by choice. Those that no plan could keep are lifted, and count nothing.
    /// </summary>
    public static decimal Excess(Schedule schedule) => schedule.Problem.Definition.Lost.Count == 0 ? 0 : Of(schedule.Problem, schedule).Sum(loss => loss.Excess)
        - Of(new(schedule.Problem.Definition with { Lost = [] }), schedule).Sum(loss => loss.Excess);

    private static IEnumerable<(Message Text, decimal? Excess)> Deadlines(Problem problem, Schedule? schedule) =>
        from job in problem.Definition.Jobs.Index()
        where problem.Jobs[job.Index].Deadline != job.Item.Deadline
        let misses = problem.Definition.Lost.Any(limit => limit.Kind == ViolationKind.Deadline && limit.Job == job.Item.Name) ? "misses" : "can no longer meet"
        let deadline = new Instant(job.Item.Deadline, job.Item.EndOfDay)
        let then = job.Item.Due < job.Item.Deadline ? "so only its due date counts" : "which now counts as its due date"
        select (Message.Of($"Job \"{job.Item.Name}\" {misses} its deadline at {deadline}, {then}."),
            schedule?.Completion(job.Index) - job.Item.Deadline);

    private static IEnumerable<(Message Text, decimal? Excess)> Waits(Problem problem, Schedule? schedule)
    {
        (Shop shop, Plant plant) = (problem.Shop, problem.Shop.Plant);
        foreach (int cell in plant.PastLimits.Waits.Keys.Order().Where(cell => plant.Along(cell, 1) is >= 0 and int next && plant.IsPending(next)))
        {
            (Job job, Machine left) = (problem.Jobs[shop.JobOf(cell)], problem.Machines[shop.MachineOf(cell)]);
            decimal? latest = shop.ToTime(plant.Started[cell].End) + left.MaxWait;
            decimal? goesOn = schedule?.OnMachine(shop.MachineOf(plant.Along(cell, 1)), plant.FactoryOf[shop.JobOf(cell)])
                .Where(each => each.Job == shop.JobOf(cell)).Min(each => (decimal?)each.Start);
            Message then = goesOn is null ? "" : Message.Of($", and goes on at {new Instant(goesOn)}");
            yield return ($"Job \"{job.Name}\" waits too long after machine \"{left.Name}\": its maximum wait ends at {new Instant(latest)}{then}.",
                left.MaxWait is null ? 0 : goesOn - latest);
        }
    }

    /// <summary>The waits that are over, and were too long. A job without any time stands in for one that has left, and may lack steps.</summary>
    private static IEnumerable<(Message Text, decimal? Excess)> PastWaits(Problem problem) =>
        from steps in problem.Started.OrderBy(each => (each.Job, each.Machine)).GroupBy(each => each.Job)
        let job = problem.Jobs[steps.Key]
        where job.Times.Max() > 0
        from pair in steps.Zip(steps.Skip(1))
        let left = problem.Machines[pair.First.Machine]
        let excess = pair.Second.Start - pair.First.End - left.MaxWait
        where excess > 0 && problem.Shop.Plant.Along(problem.Shop.Cell(steps.Key, pair.First.Machine), 1) == problem.Shop.Cell(steps.Key, pair.Second.Machine)
        select (Message.Of($"Job \"{job.Name}\" waited too long after machine \"{left.Name}\": its maximum wait ended at "
            + $"{new Instant(pair.First.End + left.MaxWait)}, and it went on at {new Instant(pair.Second.Start)}."), excess);

    private static IEnumerable<(Message Text, decimal? Excess)> Forbidden(Problem problem) =>
        from seat in problem.Started.OrderBy(each => (each.Start, each.End)).GroupBy(each => (each.Factory, each.Machine, each.Unit))
        let station = problem.Shop.Stations[seat.Key.Machine][seat.Key.Unit]
        from pair in seat.Zip(seat.Skip(1))
        where station.Setup(problem.Jobs, pair.First.Job, pair.Second.Job) == station.StandIn
        select (Message.Of($"Job \"{problem.Jobs[pair.Second.Job].Name}\" has followed job \"{problem.Jobs[pair.First.Job].Name}\" "
            + $"on machine \"{station.Name}\", though that changeover is forbidden."), (decimal?)null);

    private static IEnumerable<(Message Text, decimal? Excess)> Idles(Problem problem, Schedule? schedule)
    {
        (Shop shop, Plant plant) = (problem.Shop, problem.Shop.Plant);
        foreach (int seat in plant.PastLimits.Idles.Keys.Order().Where(seat => plant.LastJob[seat] != StationTicks.None))
        {
            Station station = plant.StationOf(seat).Source;
            decimal ended = shop.ToTime(plant.LastEnd[seat]);
            decimal Excess(Schedule plan)
            {
                (int first, int end) = plan.RangeOf(station, plant.FactoryAt(seat));
                int next = Enumerable.Range(first, end - first).FirstOrDefault(index => !plan.HasStarted(plan.All[index]), -1);
                return next < 0 ? 0
                    : station.Open(Math.Max(0, ended), plan.All[next].Start) - Math.Min(0, ended) - plan.SetupToCome(next) - station.Rules.MaxIdle ?? 0;
            }

            yield return ($"Machine \"{station.Name}\" stands too long; its maximum idle time is dropped until its next job.",
                schedule is null ? null : Excess(schedule));
        }
    }
}
