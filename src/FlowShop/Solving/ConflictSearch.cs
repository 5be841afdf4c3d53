namespace FlowShop.Solving;

/// <summary>Narrows a problem's limits down to a few that clash, by lifting ever smaller groups of them for as long as the clash remains.</summary>
internal static class ConflictSearch
{
    /// <summary>The most operations, over all trials. Past that, the limits that are left all stay.</summary>
    private const int MostWork = 4_000_000, LeastTrials = 12, MostTrials = 400;

    /// <summary>This much work takes about a tenth of a second, and is done even when the time is up.</summary>
    private const int LeastWork = 150_000;

    /// <param name="problem">A problem whose limits clash.</param>
    /// <param name="clashes">Whether they certainly do in a copy with fewer.</param>
    /// <param name="hasTime">Whether the solve has time for another trial.</param>
    public static IReadOnlyList<ConflictLimit> Narrow(Problem problem, Func<Problem, bool> clashes, Func<bool> hasTime) =>
        Narrow(problem, [.. LimitsOf(problem)], clashes, hasTime);

    /// <summary>The limits that clash in the orders of a closest plan. Deadlines move no operation, so the one that it misses most is enough.</summary>
    public static IReadOnlyList<ConflictLimit> Narrow(Schedule closest, MachineOrders seated, Func<bool> hasTime)
    {
        Problem problem = closest.Problem;
        string worst = problem.Jobs.Index().MaxBy(job => closest.Completion(job.Index) - job.Item.Deadline).Item.Name;
        List<ConflictLimit> limits = [.. LimitsOf(problem).Where(limit => limit.Kind != ViolationKind.Deadline || limit.Job == worst)];
        return Narrow(problem, limits, fewer => Conflict.Breaks(fewer, seated), hasTime);
    }

    private static System.Collections.ObjectModel.ReadOnlyCollection<ConflictLimit> Narrow(
        Problem problem, List<ConflictLimit> kept, Func<Problem, bool> clashes, Func<bool> hasTime)
    {
        int trials = Math.Clamp(MostWork / problem.Shop.Times.Length, LeastTrials, MostTrials);
        int sure = LeastWork / problem.Shop.Times.Length;
        for (int size = Math.Max(1, kept.Count / 2); size > 0; size /= 2)
        {
            for (int first = 0; first < kept.Count && trials-- > 0 && (sure-- > 0 || hasTime());)
            {
                List<ConflictLimit> fewer = [.. kept.Take(first), .. kept.Skip(first + size)];
                (kept, first) = fewer.Count > 0 && clashes(With(problem, [.. fewer.Select(Key)])) ? (fewer, first) : (kept, first + size);
            }
        }

        return kept.OrderBy(limit => limit.Kind != ViolationKind.Deadline).ToList().AsReadOnly();
    }

    private static (ViolationKind, string?) Key(ConflictLimit limit) => (limit.Kind, limit.Job ?? limit.Machine);

    /// <summary>Those that a user is least likely to blame come first, since they are lifted first.</summary>
    public static IEnumerable<ConflictLimit> LimitsOf(Problem problem)
    {
        IEnumerable<ConflictLimit> OfJobs(ViolationKind kind, Func<Job, Message?> words) =>
            from job in problem.Jobs
            let text = words(job)
            where text is not null
            select ConflictLimit.Of(kind, job.Name, null, text);
        IEnumerable<ConflictLimit> OfMachines(ViolationKind kind, Func<Station, Message?> words) =>
            from stage in problem.Shop.Stations
            let text = stage.Select(words).FirstOrDefault(each => each is not null)
            where text is not null
            select ConflictLimit.Of(kind, null, stage[0].Stage.Name, text);
        static Message? If(bool holds, Message words) => holds ? words : null;
        bool Inner(Station on) => on.Machine < problem.Machines.Count - 1;
        return
        [
            .. OfJobs(ViolationKind.Release, job => If(job.Release > 0, $"is released at {new Instant(job.Release)}")),
            .. OfMachines(ViolationKind.Downtime, on => If(on.Timetable is not null, $"{Closing(on)}")),
            .. OfJobs(ViolationKind.Predecessor, job =>
                If(job.After.Count + job.Behind.Count > 0, $"follows \"{string.Join("\", \"", job.After.Concat(job.Behind))}\"")),
            .. OfMachines(ViolationKind.Buffer, on => If(Inner(on) && on.Rules.Buffer is not null, $"has a buffer of {on.Rules.Buffer}")),
            .. OfMachines(ViolationKind.MaxIdle, on => If(on.Rules.MaxIdle is not null, $"may stand idle for at most {on.Rules.MaxIdle}")),
            .. OfMachines(ViolationKind.MaxWait, on =>
                If(Inner(on) && on.Rules.MaxWait is not null, $"lets jobs wait behind it for at most {on.Rules.MaxWait}")),
            .. OfMachines(ViolationKind.ForbiddenChangeover, on => on.StandIn is null ? null : Forbidding([.. Bans.Of(on.Rules, problem.Jobs)])),
            .. OfJobs(ViolationKind.Deadline, job => If(job.Deadline is not null, $"has a deadline at {new Instant(job.Deadline, job.EndOfDay)}")),
        ];
    }

    private static Message Forbidding((string From, string To)[] pairs) =>
        $"forbids the changeover from \"{pairs[0].From}\" to \"{pairs[0].To}\"{(pairs.Length > 1 ? Message.Of($" and {pairs.Length - 1} more") : null)}";

    private static string Closing(Station on) =>
        on.Hours.Weekly.IsNever ? "is open only in its extra hours"
        : on.Rules.Interruptible ? "is closed at times"
        : "is closed at times, and its work may not pause";

    private static Problem With(Problem problem, HashSet<(ViolationKind, string?)> kept)
    {
        Job Lift(Job job) => job with
        {
            Release = kept.Contains((ViolationKind.Release, job.Name)) ? job.Release : 0,
            Deadline = kept.Contains((ViolationKind.Deadline, job.Name)) ? job.Deadline : null,
            After = kept.Contains((ViolationKind.Predecessor, job.Name)) ? job.After : [],
            Behind = kept.Contains((ViolationKind.Predecessor, job.Name)) ? job.Behind : [],
        };
        Machine Open(Machine machine, int index)
        {
            bool idle = kept.Contains((ViolationKind.MaxIdle, machine.Name));
            // A machine that never closed would have days of work of another length.
            bool closes = kept.Contains((ViolationKind.Downtime, machine.Name)) || problem.Shop.Stations[index].Any(on => on.Hours.HasShortDays);
            bool lifts = problem.Shop.Stations[index].Any(on => on.StandIn is not null) && !kept.Contains((ViolationKind.ForbiddenChangeover, machine.Name));
            machine = lifts ? Bans.Lifted(machine) : machine;
            return machine with
            {
                Buffer = kept.Contains((ViolationKind.Buffer, machine.Name)) ? machine.Buffer : null,
                MaxWait = kept.Contains((ViolationKind.MaxWait, machine.Name)) ? machine.MaxWait : null,
                MaxIdle = idle ? machine.MaxIdle : null,
                Downtime = closes ? machine.Downtime : [],
                Calendar = closes || !problem.Definition.ClockTime ? machine.Calendar : new(),
                Units = machine.Units?.Select(unit => unit with
                {
                    MaxIdle = idle ? unit.MaxIdle : null,
                    Downtime = closes ? unit.Downtime : [],
                    Calendar = closes ? unit.Calendar : null,
                }).ToArray(),
            };
        }

        return new(problem.Definition with { Jobs = [.. problem.Jobs.Select(Lift)], Machines = [.. problem.Machines.Select(Open)] });
    }
}
