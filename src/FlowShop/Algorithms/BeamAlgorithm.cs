using FlowShop.Construction;
using FlowShop.Exact;
using FlowShop.Kernels;
using FlowShop.Solving;

namespace FlowShop.Algorithms;

internal sealed class BeamAlgorithm() : Algorithm(
    "beam",
    "Beam search of growing width, from both ends for makespan and from the front for sums. It is strongest on large shops and on total completion time.",
    Width)
{
    private static readonly Parameter Width = Parameter.Integer(
        "width", "The most nodes kept at each depth. By default, as many as the budget and the memory limit allow.", 1, BeamKernel.MostNodes);

    internal override string? Refusal(Variant variant, Settings settings) =>
        variant.NonPermutation ? "non-permutation schedules" : variant.Naming(~TreeShop.Expressible);

    internal override void Solve(Run run)
    {
        var beam = new BeamSearch(run);
        beam.Search(mostWidth: run.Settings.Integer(Width));
        run.Statistics["width"] = beam.Width;
        run.Statistics["nodes"] = beam.Nodes;
    }
}
