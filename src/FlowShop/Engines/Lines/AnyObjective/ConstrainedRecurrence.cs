using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.AnyObjective;

/// <summary>Makes the line of a shop with any constraint but maximum idle times.</summary>
internal sealed class ConstrainedRecurrenceMaker(Shop shop) : IRecurrenceMaker
{
    public long Horizon { get; } = PermutationHorizon.Of(shop);

    public Recurrence<TLanes, T> Make<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new ConstrainedRecurrence<TLanes, T>(shop);
}

/// <summary>
/// The step for setups, waits, buffers, skipped and late machines, minimum idle times and releases, in any mix. A job is
/// timed down the line; where maximum waits or buffers point back, a second pass goes up it again.
/// </summary>
internal sealed unsafe class ConstrainedRecurrence<TLanes, T> : Recurrence<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int Unlimited = -1;

    private readonly Shop shop;
    private readonly bool skips, pointsBack;
    private readonly LaneSetups<TLanes, T>? setups;
    private readonly AlignedBuffer<MachineState> states;
    private readonly AlignedBuffer<TLanes> queues, jobTimes, jobSkips, noSetups = new(1);

    // By position in the base order: times, masks of skipped machines, and each job's release and completion.
    // By gap: when each machine is free. By position + reach: when the job starts on the machine after a buffer.
    private readonly Grid<T> times, skipped, frees, leaves;
    private readonly AlignedBuffer<T> releases, completions;
    private readonly int[] timed;
    private readonly int reach;
    private int length;

    public ConstrainedRecurrence(Shop shop)
    {
        (this.shop, timed) = (shop, new int[shop.Jobs]);
        (skips, pointsBack) = (shop.HasAny(Constraints.SkippedMachines), shop.HasAny(Constraints.MaxWait | Constraints.Buffers));
        int[] buffers = [.. shop.Buffer.Select(buffer => buffer < shop.Jobs ? buffer.Value : Unlimited)];
        reach = Math.Max(0, buffers.Max());
        (times, frees) = (new(shop.Machines, shop.Jobs), new(shop.Machines, shop.Jobs));
        (skipped, leaves) = (skips ? new(shop.Machines, shop.Jobs) : default, reach > 0 ? new(shop.Machines, shop.Jobs + reach) : default);
        (releases, completions) = (new(shop.Jobs + (3 * Lane.MostLanes)), new(shop.Jobs + Lane.MostLanes));
        (states, jobTimes, jobSkips, queues) = (new(shop.Machines), new(shop.Machines), new(shop.Machines), new(buffers.Sum(buffer => Math.Max(0, buffer))));
        setups = shop.HasAny(Constraints.Setups) ? new(shop) : null;

        TLanes* queue = queues.Start;
        for (int machine = 0; machine < shop.Machines; queue += Math.Max(0, buffers[machine++]))
        {
            frees[machine][0] = Lane.From<T>(shop.AvailableFrom[machine]);
            states.Start[machine] = new MachineState
            {
                MinIdle = All(shop.MinIdle[machine]),
                MinWait = All(shop.MinWait[machine]),
                MaxWait = All(Math.Min(shop.MaxWait[machine] ?? long.MaxValue, Lane.ToLong(T.MaxValue))),
                Buffer = buffers[machine],
                Queue = queue,
            };
        }
    }

    /// <summary><see cref="Refresh"/> finds the first change itself.</summary>
    public override void Replaced()
    {
    }

    /// <summary>Times the order in lane 0, from its first change on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override T* Refresh(ReadOnlySpan<int> order)
    {
        int first = order.CommonPrefixLength(timed.AsSpan(0, length));
        order.CopyTo(timed);
        length = order.Length;
        LayOut(order, first);
        setups?.Rebase(order, first);
        Begin(first);
        for (int position = first; position < order.Length; position++)
        {
            Run(position, 1, jobTimes.Start);
            completions.Start[position] = *(T*)jobTimes.Start;
            MachineState* state = states.Start;
            for (int machine = 0; machine < shop.Machines; machine++, state++)
            {
                frees[machine][position + 1] = *(T*)&state->Free;
                if (state->Buffer > 0)
                {
                    leaves[machine][reach + position] = *(T*)&state[1].Start;
                }
            }
        }

        return completions.Start;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Begin(int position)
    {
        MachineState* state = states.Start;
        for (int machine = 0; machine < shop.Machines; machine++, state++)
        {
            state->Free = TLanes.Load(frees[machine] + position);
            state->Oldest = 0;
            for (int place = 0; place < state->Buffer; place++)
            {
                state->Queue[place] = Left(machine, position - state->Buffer + place);
            }
        }

        setups?.Begin(position);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RunJob(int job, TLanes* completions)
    {
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            jobTimes.Start[machine] = All(shop.Time(job, machine));
            jobSkips.Start[machine] = All(shop.Skips(job, machine) ? -1 : 0);
        }

        LaneRows<T> setup = setups is null ? new((T*)noSetups.Start, 0) : setups.BeforeJob(job);
        *completions = Step(All(shop.Release[job]), (T*)jobTimes.Start, (T*)jobSkips.Start, TLanes.Count, setup);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(int position, int steps, TLanes* completions)
    {
        for (int end = position + steps; position < end; position++)
        {
            LaneRows<T> setup = setups is null ? new((T*)noSetups.Start, 0) : setups.BeforePosition(position);
            *completions++ = Step(TLanes.Load(releases.Start + position), times.Start + position, skipped.Start + position, times.Stride, setup);
        }
    }

    /// <summary>
    /// Every later time is a maximum of sums that begin at a part of the state, or at a release. So once the lanes have
    /// the base order's setups ahead of them, the least and greatest delays of those parts bound every later delay.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Measure(int position, uint live, Drift<TLanes>* drift, bool withMost)
    {
        if (setups is not null && !setups.Follows(position, live))
        {
            return false;
        }

        TLanes least = shop.HasAny(Constraints.Releases) ? default : TLanes.Broadcast(T.MaxValue);
        *drift = new Drift<TLanes> { LeastLater = least, LeastSooner = least };
        MachineState* state = states.Start;
        for (int machine = 0; machine < shop.Machines; machine++, state++)
        {
            Include(drift, state->Free, TLanes.Load(frees[machine] + position));
            for (int place = 0; place < state->Buffer; place++)
            {
                Include(drift, state->Queue[(state->Oldest + place) % state->Buffer], Left(machine, position - state->Buffer + place));
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes All(long ticks) => TLanes.Broadcast(Lane.From<T>(ticks));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Include(Drift<TLanes>* drift, TLanes own, TLanes original)
    {
        TLanes later = TLanes.Excess(own, original), sooner = TLanes.Excess(original, own);
        (drift->LeastLater, drift->MostLater) = (TLanes.Min(drift->LeastLater, later), TLanes.Max(drift->MostLater, later));
        (drift->LeastSooner, drift->MostSooner) = (TLanes.Min(drift->LeastSooner, sooner), TLanes.Max(drift->MostSooner, sooner));
    }

    /// <summary>When the base order's jobs from this position on leave a machine's buffer; 0 before the first job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Left(int machine, int position) => TLanes.Load(leaves[machine] + reach + position);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayOut(ReadOnlySpan<int> order, int first)
    {
        nint stride = times.Stride;
        for (int position = first; position < order.Length; position++)
        {
            int job = order[position];
            releases.Start[position] = Lane.From<T>(shop.Release[job]);
            T* cell = times.Start + position;
            foreach (long time in shop.TimesOf(job))
            {
                *cell = Lane.From<T>(time);
                cell += stride;
            }

            for (int machine = 0; skips && machine < shop.Machines; machine++)
            {
                skipped[machine][position] = Lane.From<T>(shop.Skips(job, machine) ? -1 : 0);
            }
        }
    }

    /// <summary>Times one job in each lane and returns its completion. A skipped machine leaves both itself and the job as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes Step(TLanes ready, T* time, T* skip, nint stride, LaneRows<T> setups)
    {
        MachineState* first = states.Start, end = first + states.Length;
        TLanes done = default;
        T* setup = setups.First;
        nint row = 0, setupStride = setups.Stride;
        bool masked = skips, twoPasses = pointsBack;
        for (MachineState* state = first; state < end; state++, row += stride, setup += setupStride)
        {
            TLanes start = TLanes.Max(ready, state->Free + TLanes.Load(setup)), finish = start + TLanes.Load(time + row);
            state->Start = start;
            if (masked)
            {
                TLanes passes = TLanes.Load(skip + row);
                (done, ready) = (TLanes.Select(passes, done, finish), TLanes.Select(passes, ready, finish + state->MinWait));
                state->Free = TLanes.Select(passes, state->Free, finish + state->MinIdle);
            }
            else
            {
                (done, ready, state->Free) = (finish, finish + state->MinWait, finish + state->MinIdle);
            }
        }

        // The job's next start, or 0 while it has none. Buffers never come with skipped machines.
        TLanes next = default;
        for (MachineState* state = end - 1; twoPasses && state >= first; state--)
        {
            row -= stride;
            TLanes own = TLanes.Load(time + row), start = TLanes.Max(state->Start, TLanes.Excess(TLanes.Excess(next, state->MaxWait), own));
            TLanes free = start + own + state->MinIdle;
            if (masked)
            {
                TLanes passes = TLanes.Load(skip + row);
                (state->Free, next) = (TLanes.Select(passes, state->Free, free), TLanes.Select(passes, next, start));
                continue;
            }

            if (state->Buffer > 0)
            {
                // The machine is free once the job that is a buffer's length ahead has left the buffer.
                TLanes* oldest = state->Queue + state->Oldest;
                (free, *oldest) = (TLanes.Max(free, *oldest), next);
                state->Oldest = state->Oldest + 1 < state->Buffer ? state->Oldest + 1 : 0;
            }

            state->Free = state->Buffer == 0 ? TLanes.Max(free, next) : free;
            state->Start = next = start;
        }

        return done;
    }

    /// <summary>A machine's limits in every lane, and its state: when it may begin a setup, and the latest job's start.</summary>
    private struct MachineState
    {
        public TLanes MinIdle, MinWait, MaxWait, Free, Start;

        /// <summary>A ring of the times at which the last <see cref="Buffer"/> jobs start on the next machine.</summary>
        public TLanes* Queue;
        public int Buffer, Oldest;
    }
}
