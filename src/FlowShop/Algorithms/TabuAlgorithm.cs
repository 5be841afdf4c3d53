using FlowShop.Baselines;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

internal sealed class TabuAlgorithm() : Algorithm(
    "tabu",
    "Idzikowski, Rudy and Gnatowski's tabu search for time couplings: swaps on one machine, or in the one order of a permutation, with random restarts.",
    Neighbourhood,
    Start,
    Tenure,
    Restart)
{
    private static readonly Parameter Neighbourhood = Parameter.Choice(
        "neighbourhood",
        "Which two operations may change places: an inner one of a critical block with one that is not, neighbours, or any two. "
        + "Default: block for makespan and max-lateness with passing and without setups, else adjacent.",
        "block",
        "adjacent",
        "swap");

    private static readonly Parameter Start =
        Parameter.Choice("start", "The first schedule, unless one is given: NEH's, or random orders. Default: greedy.", "greedy", "random");

    private static readonly Parameter Tenure = Parameter.Integer(
        "tenure", "For how many moves a move stays tabu. Default: n·√m / 2 for block, √(n·m) for adjacent, n·√m for swap.", 0, 1_000_000);

    private static readonly Parameter Restart = Parameter.Integer(
        "restart", "Restart from random orders after this many moves without a new best since the last restart. Default: 20.", 1, int.MaxValue);

    private protected override Support Permutations => Support.KernelPermutations.Without(Constraints.Factories);

    private protected override Support Passing => Support.KernelPassing;

    private protected override string? Refusal(Variant variant, Settings settings) =>
        settings.Word(Neighbourhood) != "block" || SwapNeighbourhood.HasTails(variant) ? null
            : "neighbourhood=block with "
            + (!variant.NonPermutation ? "permutation schedules" : variant.Naming(Constraints.Setups) ?? $"objective {variant.Objective.Name()}");

    internal override void Solve(Run run, Engine engine)
    {
        SwapKind kind = run.Settings.Word(Neighbourhood) is { } name ? Enum.Parse<SwapKind>(name, ignoreCase: true)
            : SwapNeighbourhood.HasTails(run.Variant) ? SwapKind.Block
            : SwapKind.Adjacent;
        int tenure = TabuSearch.PublishedTenure(kind, run.Shop.Jobs, run.Options.NonPermutation ? run.Shop.Machines : 1);
        var search = new TabuSearch(kind, run.Settings.Integer(Tenure) ?? tenure, run.Settings.Integer(Restart) ?? 20);
        if (run.Best is null && run.Settings.Word(Start) != "random")
        {
            Draft draft = engine.Permutation();
            Neh.Insert(draft, Priority.Default(run), default, run.Lead);
            run.Lead.Offer(draft);
        }

        // The search from a start draws no random number, so the other threads would only repeat it.
        MachineOrders? start = run.Best?.Orders;
        run.Parallel(worker => search.Search(engine, worker, worker.Index == 0 ? start : null));
    }
}
