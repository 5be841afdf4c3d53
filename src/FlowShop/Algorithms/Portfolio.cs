using FlowShop.Bounds;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Trees;
using FlowShop.Trees.Beam;

namespace FlowShop.Algorithms;

/// <summary>
/// Branch and bound, beam search, annealing and iterated greedy on permutations, sharing one incumbent. They take turns in rounds
/// that grow eightfold, so an easy problem is proved early whatever the budget, a good schedule is there whenever the
/// user stops, and the last round, which has most of the budget, is shared out by what paid in the rounds before.
/// </summary>
internal sealed class Portfolio(Run run, Engine engine)
{
    private const int Growth = 8;

    /// <summary>A short annealing is of little use to the next, so no round of it is shorter than this many seconds or iterations.</summary>
    private const double LeastAnnealingSeconds = 0.25, LeastAnnealingIterations = 500;

    private readonly double annealingShare = Shares.Annealing(engine);
    private BranchAndBound? tree;
    private BeamSearch? beam;
    private double treeSpent, beamShare = Shares.Beam(run);
    private bool beamLeads;

    /// <summary>Whether no permutation is better than the run's best.</summary>
    public bool Complete => tree?.Complete == true || beam?.Complete == true;

    /// <summary>Searches for this share of what its first schedule and bounds leave of the budget, or until it is complete.</summary>
    public void Search(double share)
    {
        Begin();
        double began = run.Lead.Fraction, until = run.Lead.Share(share), span = until - began, least = ShortestRound();
        while (span / Growth >= least)
        {
            span /= Growth;
        }

        for (; !Complete && run.Lead.HasBudget(until); span *= Growth)
        {
            Round(Math.Min(until, began + span));
        }
    }

    private void Begin()
    {
        // NEH is the better start where it is quick; a sum makes it cubic.
        Shop shop = run.Shop;
        bool beams = ReducedShop.Support.Covers(run.Variant);
        if (annealingShare > 0)
        {
            engine.Dispatch(AnnealAlgorithm.RulesUntil);
        }
        else if (!beams || Shares.BeamIsWeak(run) || (double)shop.Times.Length * shop.Jobs * (run.Variant.PlainMakespan ? 1 : shop.Jobs) < 1e8)
        {
            engine.Construct();
        }

        beam = beams && annealingShare == 0 && !run.Lead.Stopped ? new BeamSearch(run) : null;
        if (run.Best is not null && !run.Lead.Stopped)
        {
            run.RaiseBound(engine.StrongBound());
            PricedBound.Raise(run, Shares.Prices(run));
        }
    }

    /// <summary>As a share of the budget: about twenty iterations of iterated greedy, or a few milliseconds.</summary>
    private double ShortestRound()
    {
        double seconds = 0.004 + (5e-9 * run.Shop.Times.Length * run.Shop.Jobs);
        (seconds, double iterations) = annealingShare > 0 ? (Math.Max(seconds, LeastAnnealingSeconds), LeastAnnealingIterations) : (seconds, 20);
        return Math.Max(seconds / run.SearchTime?.TotalSeconds ?? 0, iterations / run.Options.Iterations ?? 0);
    }

    private void Round(double end)
    {
        if (TreeShare() is > 0 and double share)
        {
            treeSpent -= run.Lead.Fraction;
            (tree ??= new BranchAndBound(run)).Search(run.Lead.Share(share, end));
            treeSpent += run.Lead.Fraction;
        }

        if (beam is not null && !Complete)
        {
            long before = run.Best!.Value;
            beam.Search(run.Lead.Share(beamShare, end));
            beamLeads = run.Best!.Value < before;
        }

        if (!Complete && annealingShare > 0)
        {
            OrderWalk.Search(engine, engine.Annealing(), run.Lead.Share(annealingShare, end));
        }

        if (!Complete && run.Lead.HasBudget(end))
        {
            // The beam's schedule is better than a search would find by itself, and the usual heat would destroy it.
            GreedySettings settings = engine.PermutationGreedy();
            new GreedyTeam(run, engine.Permutation, beamLeads ? settings with { Temperature = 0.4 * settings.Temperature } : settings, end).Search(end);
        }

        beamShare = beamLeads ? Math.Max(beamShare, Shares.Beam(run)) : beamShare * 0.7;
    }

    /// <summary>Much where a proof looks within the budget, some where the shape makes one likely, and else none.</summary>
    private double TreeShare()
    {
        int jobs = run.Shop.Jobs - run.Options.Freeze, machines = run.Shop.Machines;
        bool likely = BranchAndBound.IsFast(run) ? machines <= 10 || jobs <= 25 : jobs <= Shares.MostJobsForTrees;
        if (!likely || !BranchAndBound.Fits(run))
        {
            return 0;
        }

        // Where jobs may pass, a proof about permutations only says when to move on.
        return jobs <= 12 ? 0.7
            : run.Options.NonPermutation && machines > 3 ? 0.1
            : tree is not null && treeSpent < 10 * tree.Progress ? 0.6
            : 0.25;
    }
}
