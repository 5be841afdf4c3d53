using FlowShop.Construction;
using FlowShop.Drafts;
using FlowShop.Solving;

namespace FlowShop.Algorithms;

internal sealed class NfsAlgorithm() : Algorithm(
    "nfs",
    "Benavides and Ritt's NEH on one order per machine (2016): a job may also move one place forward or back after any machine.",
    SharedParameters.Order,
    Passing)
{
    public static Parameter Passing { get; } = Parameter.Number("passing", "The percentage of the jobs, the last taken, that may pass during construction. Default: 100.", 0, 100);

    /// <summary>Builds a schedule on the lead worker, and offers it.</summary>
    public static void Construct(Run run)
    {
        int[] jobs = run.Settings.Word(SharedParameters.Order) is { } order ? Priority.Of(run, order) : Priority.Default(run);
        int straight = jobs.Length - (int)Math.Round((run.Settings.Number(Passing) ?? 100) / 100 * jobs.Length, MidpointRounding.AwayFromZero);
        Draft draft = OrderDrafts.PassingEverywhere(run.Drafts);
        Neh.Insert(draft, jobs.AsSpan(0, straight), new Choice(Straight: true), run.Lead);
        Neh.Insert(draft, jobs.AsSpan(straight), default, run.Lead);
        run.Lead.Offer(draft);
    }

    public static string? RefusePermutations(Variant variant) => variant.NonPermutation ? null : "permutation schedules (it needs non-permutation ones)";

    internal override string? Refusal(Variant variant, Settings settings) => RefusePermutations(variant);

    internal override void Solve(Run run) => Construct(run);
}
