namespace FlowShop.Checking;

/// <summary>The rules between the operations of one machine.</summary>
internal static class MachineRules
{
    public static void Check(Inspection inspection, bool checksGaps)
    {
        for (int factory = 0; factory < inspection.Problem.Factories; factory++)
        {
            foreach (Station station in inspection.Problem.Shop.Stations.SelectMany(stage => stage).Where(on => checksGaps || on.Stage.Buffer is not null))
            {
                Check(inspection, station, factory, checksGaps);
            }
        }
    }

    private static void Check(Inspection inspection, Station station, int factory, bool checksGaps)
    {
        ReadOnlySpan<Operation> all = inspection.Schedule.All;
        (int first, int end) = inspection.Schedule.RangeOf(station, factory);

        // When the finished jobs go on, and the operation before, which ends when all that have started do.
        var waiting = new PriorityQueue<decimal, decimal>();
        Operation? before = null;
        bool followsPast = true;
        for (int index = first; index < end; index++)
        {
            Operation operation = all[index];
            bool started = inspection.HasStarted(operation);
            if (!started)
            {
                Operation? changeover = followsPast ? inspection.ChangeoverSince(station, factory, before?.End ?? 0) : null;
                before = changeover ?? before;
                decimal setup = station.Setup(inspection.Problem.Jobs, before?.Job, operation.Job);
                if (setup == station.StandIn)
                {
                    string what = before is { } last ? $"job \"{inspection.NameOf(last.Job)}\""
                        : $"\"{station.Rules.SetFor}\", for which the machine is set up";
                    inspection.Add(ViolationKind.ForbiddenChangeover, operation, $"follows {what}, and that changeover is forbidden.");
                }
                else if (checksGaps)
                {
                    bool isLifted = followsPast && IsLifted(inspection, operation);
                    CheckGap(inspection, station, before, operation, setup, hasRested: changeover is not null, isLifted);
                }

                CheckBuffer(inspection, station, before, operation, setup, waiting);
                followsPast = false;
            }

            if (station.Stage.Buffer is not null && inspection.Routes.Next(index) is { } next && !inspection.HasStarted(all[next]))
            {
                waiting.Enqueue(all[next].Start, all[next].Start);
            }

            before = started && before?.End > operation.End ? operation with { End = before.Value.End } : operation;
        }
    }

    private static void CheckGap(Inspection inspection, Station station, Operation? earlier, in Operation after, decimal setup, bool hasRested, bool isLifted)
    {
        decimal opens = Math.Max(inspection.Now, station.Rules.AvailableFrom);
        if (setup > 0 && !(earlier?.End >= opens) && after.Start >= opens && station.Open(opens, after.Start) < setup)
        {
            inspection.Add(ViolationKind.Setup, after,
                $"starts at {new Instant(after.Start)}, but the setup takes {setup} and cannot begin before {new Instant(opens)}.");
        }

        if (earlier is not { } before)
        {
            return;
        }

        (string other, Machine rules) = (inspection.NameOf(before.Job), station.Rules);
        decimal idle = station.Grid.Snap(station.Open(before.End, after.Start) - setup);
        decimal rested = hasRested ? rules.MinIdle : 0;
        if (after.Start < before.End)
        {
            inspection.Add(hasRested ? ViolationKind.Setup : ViolationKind.Overlap, after,
                $"starts at {new Instant(after.Start)} and overlaps {(hasRested ? "the changeover for " : "")}job \"{other}\", "
                    + $"which ends at {new Instant(before.End)}.");
        }
        else if (idle < 0)
        {
            inspection.Add(ViolationKind.Setup, after,
                $"starts at {new Instant(after.Start)}, but job \"{other}\" ends at {new Instant(before.End)} and the setup takes {setup}.");
        }
        else if (idle + rested < rules.MinIdle)
        {
            inspection.Add(
                ViolationKind.MinIdle, after, $"the machine idles {idle} after job \"{other}\", less than its minimum idle time of {rules.MinIdle}.");
        }
        else if (idle + rested > rules.MaxIdle && !isLifted)
        {
            inspection.Add(
                ViolationKind.MaxIdle, after, $"the machine idles {idle + rested} after job \"{other}\", more than its maximum idle time of {rules.MaxIdle}.");
        }
    }

    private static bool IsLifted(Inspection inspection, in Operation after) => inspection.Problem.Shop.HasAny(Constraints.Progress)
        && inspection.Problem.Shop.Plant is var plant && plant.PastLimits.Idles.ContainsKey(plant.Seat(after.Factory, after.Machine, after.Unit));

    /// <summary>A finished job stays on its machine as long as it can: until the setup for the next job must begin.</summary>
    private static void CheckBuffer(
        Inspection inspection, Station station, Operation? earlier, in Operation after, decimal setup, PriorityQueue<decimal, decimal> waiting)
    {
        if (earlier is not { } before || station.Stage.Buffer is not { } buffer)
        {
            return;
        }

        while (waiting.TryPeek(out decimal goes, out _) && (goes <= before.End || (goes <= after.Start && station.Open(goes, after.Start) >= setup)))
        {
            waiting.Dequeue();
        }

        if (waiting.Count > buffer)
        {
            (decimal leaves, string other) = (Math.Max(before.End, station.Grid.Snap(after.Start - setup)), inspection.NameOf(after.Job));
            inspection.Add(ViolationKind.Buffer, before,
                $"must leave at {new Instant(leaves)} to make way for job \"{other}\", but the buffer of {buffer} is full.");
        }
    }
}
