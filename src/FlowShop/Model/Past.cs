namespace FlowShop;

/// <summary>What becomes of the limits that the past has broken.</summary>
internal static class Past
{
    /// <summary>The jobs, with a due date for each deadline that the job would now miss even alone; null if there is none.</summary>
    public static IReadOnlyList<Job>? WithLostDeadlinesAsDueDates(Problem problem)
    {
        Shop shop = problem.Shop;
        if (!shop.Constraints.HasFlag(Constraints.Progress | Constraints.Deadlines))
        {
            return null;
        }

        var soonest = new Soonest(shop);
        Job[] jobs =
        [
            .. problem.Jobs.Select((job, index) => job.Deadline is { } deadline && soonest.End(index, 0, shop.Plant.LastEnd) > shop.Plant.Deadline[index]
                ? job with { Deadline = null, Due = Math.Min(deadline, job.Due ?? deadline) }
                : job),
        ];
        return jobs.SequenceEqual(problem.Jobs, ReferenceEqualityComparer.Instance) ? null : Array.AsReadOnly(jobs);
    }

    public static IEnumerable<Message> Notes(Problem problem)
    {
        Shop shop = problem.Shop;
        if (!shop.HasAny(Constraints.Progress))
        {
            yield break;
        }

        foreach ((Job now, Job given) in problem.Jobs.Zip(problem.Definition.Jobs).Where(job => job.First.Deadline != job.Second.Deadline))
        {
            yield return Lost(
                $"Job \"{now.Name}\" can no longer meet its deadline at {new Instant(given.Deadline, given.EndOfDay)}, which now counts as its due date.");
        }

        foreach ((int job, int machine) in shop.Plant.DroppedWaits.Order().Select(cell => shop.Split(cell)))
        {
            yield return Lost($"Job \"{problem.Jobs[job].Name}\" has already waited too long after machine \"{problem.Machines[machine].Name}\"; "
                + $"that maximum wait is dropped.");
        }

        foreach (var seat in problem.Started.OrderBy(each => (each.Start, each.End)).GroupBy(each => (each.Factory, each.Machine, each.Unit)))
        {
            Station on = shop.Stations[seat.Key.Machine][seat.Key.Unit];
            foreach ((Operation first, Operation next) in seat.Zip(seat.Skip(1))
                .Where(two => on.Setup(problem.Jobs, two.First.Job, two.Second.Job) == on.StandIn))
            {
                yield return Lost($"Job \"{problem.Jobs[next.Job].Name}\" has followed job \"{problem.Jobs[first.Job].Name}\" on machine \"{on.Name}\", "
                    + $"though that changeover is forbidden.");
            }
        }

        foreach (int seat in shop.Plant.DroppedIdles.Order())
        {
            yield return Lost(
                $"Machine \"{shop.Plant.StationOf(seat).Source.Name}\" already stands too long; its maximum idle time is dropped until its next job.");
        }
    }

    private static Message Lost(Message message) => Message.Of(MessageCode.LostLimit, message);
}
