using System.Diagnostics;
using System.Runtime.ExceptionServices;
using FlowShop.Checking;

namespace FlowShop.Runtime;

/// <summary>
/// What the threads of one solve share: the request, the clock, the incumbent and the bound. Threads meet only where
/// <see cref="Parallel"/> returns, unless there is a time limit. An algorithm that decides from <see cref="Worker.Fraction"/> and reads
/// others' results only there is repeatable under an iteration budget.
/// </summary>
internal sealed class Run
{
    private const int NotStopped = -1;

    /// <summary>With fewer operations, no step of a solve takes long.</summary>
    private const int SmallShop = 50_000;

    /// <summary>About what the general timing takes for each operation of a large shop.</summary>
    private const double SecondsPerTiming = 2.5e-7;

    private readonly Lock gate = new();
    private readonly long began;
    private readonly List<(TimeSpan Elapsed, long Value)> history = [];
    private volatile int stop = NotStopped;
    private volatile Solution? latest;
    private long lowerBound = long.MinValue;

    public Run(Request request, long began)
    {
        this.began = began;
        (Request, Options, Shop) = (request, request.Options, request.Problem.Shop.For(request.Options.Objective));
        (Settings, Spec) = (new Settings(Options.Parameters), new DraftSpec(Shop, Objective, request.Frozen, request.BestWidth));
        Workers = [.. Enumerable.Range(0, Options.Threads ?? 1).Select(index => new Worker(this, index))];

        // Timing and checking the final schedule is part of the limit. Transfer batches are checked by halving, and some rules in decimals.
        double timings = !Shop.HasAny(Shop.PlantRules) ? 1.6 : 4 + (6 * Math.Log2(Shop.Plant.Batches.Max()));
        timings += Shop.HasAny(Screening.Slow) ? 4 : 0;
        double finishing = timings * SecondsPerTiming * Shop.Times.Length;
        SearchTime = Options.TimeLimit is { } limit ? limit - TimeSpan.FromSeconds(Math.Min(0.55 * limit.TotalSeconds, finishing)) : null;
        MemoryLimit = Options.MemoryLimit ?? Math.Min(1L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);
    }

    public Request Request { get; }

    public SolverOptions Options { get; }

    public Shop Shop { get; }

    public Objective Objective => Options.Objective;

    public RankObjective Aim => Request.Aim;

    public Variant Variant => Request.Variant;

    public Settings Settings { get; }

    public DraftSpec Spec { get; }

    public Worker[] Workers { get; }

    /// <summary>The worker for whatever runs on one thread, outside <see cref="Parallel"/>.</summary>
    public Worker Lead => Workers[0];

    public long MemoryLimit { get; }

    /// <summary>The time from the start of the solve to the end of the search, or null without a time limit.</summary>
    public TimeSpan? SearchTime { get; }

    /// <summary>With no time limit, nothing may depend on the clock or on which thread is ahead.</summary>
    public bool Repeatable => SearchTime is null;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    public double TimeFraction => SearchTime is { } limit ? (limit.Ticks == 0 ? 1 : Elapsed / limit) : 0;

    public bool Stopped => stop != NotStopped || Parent?.Stopped == true;

    /// <summary>The run that this one works for, and stops with.</summary>
    public Run? Parent { get; init; }

    public StopReason? StoppedBy => stop != NotStopped ? (StopReason)stop : Parent?.StoppedBy;

    /// <summary>The best solution of all workers, the first worker's among equals. Read it outside <see cref="Parallel"/>.</summary>
    public Solution? Best => Workers.Select(worker => worker.Best).OfType<Solution>().MinBy(solution => solution.Value);

    /// <summary>The best solution that any thread has offered, at this instant. A repeatable run must not decide from it.</summary>
    public Solution? Latest => latest;

    public long LowerBound => Volatile.Read(ref lowerBound);

    public long Iterations => Workers.Sum(worker => worker.Iterations);

    /// <summary>The best permutation's value, set when a non-permutation solve begins to let jobs pass.</summary>
    public long? PermutationValue { get; set; }

    /// <summary>Written outside <see cref="Parallel"/>, as are <see cref="Notes"/>.</summary>
    public OrderedDictionary<string, double> Statistics { get; } = [];

    public List<Message> Notes { get; } = [];

    /// <summary>Each new best value of a valid schedule, and when it was found.</summary>
    public IReadOnlyList<(TimeSpan Elapsed, long Value)> Improvements => history;

    /// <summary>Whether the best schedule so far is from a long search of a simpler shop, so that a hot annealing would throw much away.</summary>
    public bool HasGoodStart { get; set; }

    /// <summary>Whether the search has time left for work that cannot be stopped, and that costs as much as so many general timings.</summary>
    public bool Affords(double timings) =>
        Shop.Times.Length < SmallShop || !(timings * SecondsPerTiming * Shop.Times.Length > (SearchTime - Elapsed)?.TotalSeconds);

    /// <summary>Takes the improvements of a search that worked for this one, in place of those that it has.</summary>
    public void Recall(IEnumerable<(TimeSpan Elapsed, long Value)> improvements)
    {
        history.Clear();
        history.AddRange(improvements.Where(each => each.Value < RankObjective.Broken));
    }

    /// <summary>Ends the search; the first reason given stands.</summary>
    public void Stop(StopReason reason) => Interlocked.CompareExchange(ref stop, (int)reason, NotStopped);

    public void StopIfOutOfTime()
    {
        if (TimeFraction >= 1 || (Elapsed > Options.GiveUpAfter && Latest?.Value >= RankObjective.Broken))
        {
            Stop(StopReason.TimeLimit);
        }
    }

    /// <summary>
    /// Records a bound that holds for the kind of schedule asked for; a proof is a bound equal to the best value. Call it
    /// outside <see cref="Parallel"/>.
    /// </summary>
    public void RaiseBound(long bound)
    {
        Volatile.Write(ref lowerBound, Math.Max(lowerBound, bound));
        StopIfProved();
    }

    /// <summary>Runs the work once per worker, each on its own thread, and waits for all.</summary>
    public void Parallel(Action<Worker> work)
    {
        ExceptionDispatchInfo? failure = null;
        void Guarded(Worker worker)
        {
            try
            {
                work(worker);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                Stop(StopReason.Cancelled);
            }
        }

        Thread[] threads = [.. Workers.Skip(1).Select(worker => new Thread(() => Guarded(worker)) { IsBackground = true })];
        Array.ForEach(threads, thread => thread.Start());
        Guarded(Lead);
        Array.ForEach(threads, thread => thread.Join());
        failure?.Throw();
        StopIfProved();
    }

    /// <summary>The one route for every improvement; workers call it.</summary>
    public void Publish(Solution solution)
    {
        lock (gate)
        {
            if (latest is null || solution.Value < latest.Value)
            {
                latest = solution;
                if (solution.Value < (history is [.., var last] ? last.Value : RankObjective.Broken))
                {
                    history.Add((Elapsed, solution.Value));
                }
            }
        }

        if (!Repeatable)
        {
            StopIfProved();
        }
    }

    private void StopIfProved()
    {
        if (latest?.Value <= LowerBound)
        {
            Stop(StopReason.Proved);
        }
    }
}
