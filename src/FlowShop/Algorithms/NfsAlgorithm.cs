using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

internal sealed class NfsAlgorithm() : Algorithm(
    "nfs",
    "Benavides and Ritt's NEH on one order per machine (2016): a job may also move one place forward or back after any machine.",
    SharedParameters.Order,
    PassingShare)
{
    public static Parameter PassingShare { get; } =
        Parameter.Number("passing", "The percentage of the jobs, the last taken, that may pass during construction. Default: 100.", 0, 100);

    /// <summary>Builds a schedule on the lead worker, and offers it.</summary>
    public static void Construct(Run run)
    {
        int[] jobs = run.Settings.Word(SharedParameters.Order) is { } order ? Priority.Of(run, order) : Priority.Default(run);
        int straight = jobs.Length - (int)Math.Round((run.Settings.Number(PassingShare) ?? 100) / 100 * jobs.Length, MidpointRounding.AwayFromZero);
        var draft = new PerMachineDraft(run.Spec, PerMachineDraft.Everywhere);
        Neh.Insert(draft, jobs.AsSpan(0, straight), new Choice(Straight: true), run.Lead);
        Neh.Insert(draft, jobs.AsSpan(straight), default, run.Lead);
        run.Lead.Offer(draft);
    }

    private protected override Support? Permutations => null;

    private protected override Support Passing => Support.KernelPassing;

    internal override void Solve(Run run, Engine engine) => Construct(run);
}
