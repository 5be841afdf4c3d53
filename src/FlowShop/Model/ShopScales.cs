namespace FlowShop;

/// <summary>Finds a problem's ticks.</summary>
internal static class ShopScales
{
    /// <summary>The ticks of times and of weights.</summary>
    public static (TickScale Time, TickScale Weight) Of(ProblemDefinition problem, Station[][] stations)
    {
        TickScale time = new("times"), weight = new("weights");
        Station[] all = [.. stations.SelectMany(stage => stage)];
        Station[] special = Array.FindAll(all, station => station.Stage.Units is not null || station.Timetable is not null);
        foreach (Job job in problem.Jobs)
        {
            for (int machine = 0; machine < job.Times.Count; machine++)
            {
                time.Include(job.Times[machine]);
            }

            foreach (Station station in special)
            {
                time.Include(station.TimeOf(job));
            }

            time.Include(job.Release, job.Due, job.Deadline);
            weight.Include(job.Weight);
        }

        foreach (Machine rules in all.Select(station => station.Rules))
        {
            time.Include(rules.MinIdle, rules.MaxIdle, rules.MinWait, rules.MaxWait, rules.AvailableFrom);
        }

        foreach (decimal setup in all.Select(station => station.Rules).DistinctBy(rules => (rules.Setups, rules.FamilySetups)).SelectMany(SetupTable.ValuesOf))
        {
            time.Include(setup);
        }

        Timetable[] tables = [.. all.Select(station => station.Timetable).OfType<Timetable>().Distinct()];
        foreach (TimeInterval interval in tables.SelectMany(table => table.Once.Concat(table.Weekly).Append(new(0, table.Week)))
            .Concat(problem.Started.Select(started => new TimeInterval(started?.Start ?? 0, started?.End ?? 0))))
        {
            time.Include(interval.From, interval.To);
        }

        time.Include(problem.Now);

        // The finest decimal place is the step of a transfer batch, and of an operation that must just outlast a downtime to wait little.
        bool batches = problem.Jobs.Any(job => job.Batches > 1);
        if (batches || (tables.Length > 0 && problem.Machines!.Any(machine => machine.MaxWait is not null)))
        {
            time.Include(new decimal(1, 0, 0, false, time.Tick.Scale));
        }

        return (time, weight);
    }
}
