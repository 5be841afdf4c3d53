using FlowShop.Checking;

namespace FlowShop.Explaining;

/// <summary>
/// Books each moment from 0 to a job's completion to one cause. A cursor only moves forward, so the parts add up. While a job
/// waits, its own rules come first; after them, the time goes to whatever its machine is doing.
/// </summary>
internal sealed class Ledger(Schedule schedule)
{
    private readonly Schedule schedule = schedule;
    private readonly Routes routes = new(schedule);

    /// <summary>By operation: when enough of the jobs before it have left the buffer for its changeover to begin.</summary>
    private decimal[] Unblocked => field ??= FindUnblocked();

    public List<TimePart> PartsOf(int job)
    {
        var walk = new Walk(this, job);
        IEnumerable<int> route = Enumerable.Range(0, schedule.Problem.Machines.Count).Select(machine => routes.Find(job, machine)).OfType<int>();

        // The past may have taken the machines in another order.
        foreach (int index in route.OrderBy(index => schedule.All[index].Start))
        {
            walk.Through(index);
        }

        return walk.Parts;
    }

    private decimal[] FindUnblocked()
    {
        decimal[] times = new decimal[schedule.All.Length];
        foreach (Station station in schedule.Problem.Shop.Stations.SelectMany(stage => stage).Where(station => station.Stage.Buffer is not null))
        {
            for (int factory = 0; factory < schedule.Problem.Factories; factory++)
            {
                ((int first, int end), PriorityQueue<decimal, decimal> waiting) = (schedule.RangeOf(station, factory), new());
                for (int index = first; index + 1 < end; index++)
                {
                    if (routes.Next(index) is { } next && !schedule.HasStarted(schedule.All[next]))
                    {
                        waiting.Enqueue(schedule.All[next].Start, schedule.All[next].Start);
                    }

                    times[index + 1] = Math.Max(times[index], waiting.Count > station.Stage.Buffer ? waiting.Dequeue() : 0);
                }
            }
        }

        return times;
    }

    private sealed class Walk(Ledger ledger, int job)
    {
        private readonly Schedule schedule = ledger.schedule;
        private readonly Routes routes = ledger.routes;
        private readonly Problem problem = ledger.schedule.Problem;
        private readonly Shop shop = ledger.schedule.Problem.Shop;

        // Where the present operation's parts stand that have no other job, and so may recur.
        private readonly Dictionary<TimeCause, int> recurring = [];

        // No cause is booked past the limit.
        private decimal cursor, limit;
        private Operation operation;

        public List<TimePart> Parts { get; } = [];

        private Station Station => schedule.StationOf(operation);

        private int Seat => shop.Plant.Seat(operation.Factory, operation.Machine, operation.Unit);

        public void Through(int index)
        {
            operation = schedule.All[index];
            limit = operation.Start;
            recurring.Clear();
            if (cursor < limit)
            {
                WaitForJob(index);
                WaitForMachine(index);
                HoldBack(index);
            }

            limit = operation.End;
            WhileOpen(TimeCause.Work, limit);
        }

        private void WaitForJob(int index)
        {
            Until(TimeCause.Release, problem.Jobs[job].Release);
            if (routes.Previous(index) is { } above)
            {
                decimal rested = schedule.All[above].End + problem.Machines[schedule.All[above].Machine].MinWait;
                Until(TimeCause.MinWait, rested > cursor ? Math.Min(rested, CriticalPath.Arrival(schedule, schedule.All[above], operation)) : 0);
            }

            IEnumerable<(int Job, decimal End)> ahead = shop.Plant.Behind[job].Select(other => routes.Find(other, operation.Machine)).OfType<int>()
                .Select(other => schedule.All[other]).Where(other => other.Factory == operation.Factory).Select(other => (other.Job, other.End));
            foreach ((int other, decimal end) in shop.Plant.After[job].Select(other => (Job: other, End: schedule.Completion(other))).Concat(ahead)
                .OrderBy(other => other.End))
            {
                Until(TimeCause.Predecessor, end, other);
            }
        }

        private void WaitForMachine(int own)
        {
            ReadOnlySpan<Operation> all = schedule.All;
            int first = schedule.RangeOf(Station, operation.Factory).First, index = own;
            while (index > first && (all[index - 1].End > cursor || schedule.HasStarted(all[index - 1])))
            {
                index--;
            }

            for (; index < own; index++)
            {
                Prepare(index, first);
                WhileOpen(TimeCause.Reserved, all[index].Start, all[index].Job);
                WhileOpen(TimeCause.Queue, all[index].End, all[index].Job);
            }

            Prepare(own, first);
        }

        /// <summary>What the machine does before an operation. A changeover runs as early as it can, so only the part that delays is booked.</summary>
        private void Prepare(int index, int first)
        {
            Operation next = schedule.All[index];
            if (cursor >= next.Start)
            {
                return;
            }

            if (schedule.HasStarted(next))
            {
                WhileOpen(TimeCause.Past, next.Start);
                return;
            }

            (decimal now, decimal setup, Machine rules) = (problem.Definition.Now ?? 0, schedule.SetupToCome(index), Station.Rules);
            Operation? begun = schedule.BegunBefore(index);
            decimal ended = index > first ? Math.Max(schedule.All[index - 1].End, shop.ToTime(shop.Plant.LastEnd[Seat])) : 0;
            decimal unblocked = rules.Buffer is null ? 0 : ledger.Unblocked[index];
            decimal begins = Math.Max(Math.Max(now, rules.AvailableFrom), Math.Max(begun?.End ?? ended, unblocked));
            WhileOpen(TimeCause.Past, now);
            WhileOpen(TimeCause.Changeover, begun?.End ?? 0, begun?.Job == job ? null : begun?.Job);
            WhileOpen(TimeCause.Unavailable, rules.AvailableFrom);
            WhileOpen(TimeCause.Blocked, unblocked, index > first ? schedule.All[index - 1].Job : null);
            WhileOpen(TimeCause.Changeover, Station.EndOfWork(begins, setup), next.Job == job ? null : next.Job);
            WhileOpen(TimeCause.MinIdle, index > first && begun is null && rules.MinIdle > 0 ? Station.EndOfWork(ended, setup + rules.MinIdle) : 0);
        }

        /// <summary>The job and the machine are both ready, and yet the operation does not start.</summary>
        private void HoldBack(int index)
        {
            StationTicks on = shop.Plant.StationOf(Seat);
            long Ticks(decimal time) => (long)Math.Ceiling(shop.InTicks(Math.Clamp(time, 0, shop.ToTime(Limits.MaxTicks / 2))));
            void Fit() => WhileOpen(TimeCause.NoRoom, on.Pauses || cursor >= limit ? 0 : shop.ToTime(on.Place(job, Ticks(cursor)).Start));
            Fit();
            if (cursor < limit && Station.Stage.MaxWait is { } wait && routes.Next(index) is { } below)
            {
                WhileOpen(TimeCause.MaxWait, shop.ToTime(on.StartToEndBy(job, Math.Max(on.Times[job], Ticks(schedule.All[below].Start - wait)))));
            }

            if (cursor < limit && on.MaxIdle is { } idle && index + 1 < schedule.RangeOf(Station, operation.Factory).End)
            {
                Operation next = schedule.All[index + 1];
                long work = on.WorkAt(Ticks(next.Start)) - on.Setup(job, next.Job) - idle - on.Times[job];
                WhileOpen(TimeCause.MaxIdle, shop.ToTime(on.StartAt(Math.Max(0, work))));
            }

            Fit();
            WhileOpen(TimeCause.Slack, limit);
        }

        private void Until(TimeCause cause, decimal time, int? other = null)
        {
            time = Math.Clamp(shop.Grid.Snap(time), cursor, Math.Max(cursor, limit));
            Book(cause, time - cursor, other);
            cursor = time;
        }

        /// <summary>As <see cref="Until"/>, but the time in which the machine is closed is booked as that.</summary>
        private void WhileOpen(TimeCause cause, decimal time, int? other = null)
        {
            if ((time = Math.Min(time, limit)) > cursor)
            {
                decimal open = Station.Open(cursor, time);
                Book(cause, open, other);
                Book(TimeCause.Closed, time - cursor - open, null);
                cursor = time;
            }
        }

        private void Book(TimeCause cause, decimal time, int? other)
        {
            time = shop.Grid.Snap(time);
            if (time > 0 && other is null && !recurring.TryAdd(cause, Parts.Count))
            {
                Parts[recurring[cause]] = Parts[recurring[cause]] with { Time = shop.Grid.Snap(Parts[recurring[cause]].Time + time) };
            }
            else if (time > 0)
            {
                Parts.Add(new(cause, operation.Machine, operation.Unit, other, time));
            }
        }
    }
}
