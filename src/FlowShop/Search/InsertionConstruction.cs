using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>NEH and Benavides and Ritt's BR family: each insertion may be followed by a descent, and the last jobs may pass others.</summary>
/// <param name="Jobs">The movable jobs, by priority.</param>
internal sealed record InsertionConstruction(int[] Jobs)
{
    public static string[] Variants => ["0", "ff", "br", "f5", "r", "pa", "pc"];

    public TieBreak Ties { get; init; }

    public DescentFactory? AfterEach { get; init; }

    /// <summary>The share of the jobs, the last by priority, that may pass.</summary>
    public double PassingShare { get; init; }

    /// <summary>The descents make it cubic, so they end at this share of the time limit and leave the rest to plain insertions.</summary>
    public double DescendUntil { get; init; } = 0.8;

    /// <summary>A member of the BR family, with its published share of passing jobs if the solve lets jobs pass.</summary>
    public static InsertionConstruction Named(Run run, string variant) => new(variant == "ff" ? Priority.Of(run, "spread") : Priority.Default(run))
    {
        Ties = variant == "ff" ? TieBreak.LeastIdle : TieBreak.First,
        AfterEach = variant switch
        {
            "br" => Descent.Adjacent,
            "f5" => Descent.Insertion,
            "r" => (draft, worker, choice) => new PairDescent(draft, worker, choice, PairDescent.Pairs.OnePass),
            "pa" => Descent.Pa,
            "pc" => Descent.Pc,
            _ => null,
        },
        PassingShare = !run.Options.NonPermutation ? 0 : variant switch
        {
            "0" or "ff" or "br" => 0.5,
            "pc" => 0.2,
            _ => 0.1,
        },
    };

    /// <summary>Builds a schedule on the lead worker, and offers it.</summary>
    public void Offer(Engine engine)
    {
        Run run = engine.Run;
        int straight = Jobs.Length - (engine.Dispatched is null ? (int)Math.Round(PassingShare * Jobs.Length, MidpointRounding.AwayFromZero) : 0);
        Draft draft = engine.Dispatched?.Invoke() ?? engine.Permutation();
        Insert(draft, Jobs.AsSpan(0, straight), run.Lead);
        if (straight < Jobs.Length)
        {
            MachineOrders begun = draft.ToOrders();
            draft = engine.Passing();
            draft.Load(begun);
            Insert(draft, Jobs.AsSpan(straight), run.Lead);
        }

        run.Lead.Offer(draft);
    }

    private void Insert(Draft draft, ReadOnlySpan<int> jobs, Worker worker)
    {
        var choice = new Choice(Ties, worker.Rng);
        Descent? descent = AfterEach?.Invoke(draft, worker, choice);
        for (; descent is not null && !jobs.IsEmpty && !worker.Stopped && worker.Run.TimeFraction < DescendUntil; jobs = jobs[1..])
        {
            draft.InsertBest(jobs[0], choice);
            descent.Improve();
        }

        Neh.Insert(draft, jobs, choice, worker);
    }
}
