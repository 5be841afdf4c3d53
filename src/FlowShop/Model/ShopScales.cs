namespace FlowShop;

/// <summary>Finds a problem's ticks.</summary>
internal static class ShopScales
{
    /// <summary>The ticks of times and of weights.</summary>
    public static (TickScale Time, TickScale Weight) Of(ProblemDefinition problem, Station[][] stations)
    {
        TickScale time = new("times", TimeGrid.Of(problem)), weight = new("weights");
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

        Array.ForEach(all, station => time.Include(station.StandIn));
        Timetable[] tables = [.. all.Select(station => station.Timetable).OfType<Timetable>().Distinct()];
        foreach (TimeInterval interval in tables.SelectMany(table => table.Landmarks)
            .Concat(problem.Started.Concat(problem.StartedChangeovers).Select(started => new TimeInterval(started.Start, started.End))))
        {
            time.Include(interval.From, interval.To);
        }

        time.Include(problem.Now);
        Array.ForEach([.. problem.Lost], limit => time.Include(limit.Until));

        // A transfer batch needs a step, and so does an operation that must just outlast a closure to wait little.
        bool batches = problem.Jobs.Any(job => job.Batches > 1);
        if (batches || (tables.Length > 0 && problem.Machines!.Any(machine => machine.MaxWait is not null)))
        {
            time.Include(Step(problem, time.Tick));
        }

        return (time, weight);
    }

    /// <summary>The finest decimal place of the times. With dates it is that of the times in minutes, so that the unit changes no date.</summary>
    private static decimal? Step(ProblemDefinition problem, decimal tick)
    {
        static decimal Place(decimal value) => new(1, 0, 0, false, TickScale.Trim(value).Scale);
        var grid = TimeGrid.Of(problem);
        if (grid.Unit is null || problem.Precision is not null)
        {
            return Place(grid.Written(tick));
        }

        decimal seconds = tick * grid.UnitSeconds / grid.One;
        decimal step = seconds / Place(seconds) % 3 == 0 ? 60 * Place(seconds / 60) : Place(seconds);
        decimal exact = TickScale.Trim(step * grid.One / grid.UnitSeconds);
        return !grid.InNinths || exact.Scale <= TimeGrid.ExactDecimals ? grid.Written(exact) : null;
    }
}
