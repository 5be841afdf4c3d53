using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Trees;
using FlowShop.Trees.Beam;

namespace FlowShop.Algorithms;

internal sealed class BeamAlgorithm() : Algorithm(
    "beam",
    "Beam search of growing width, from both ends for makespan and from the front for sums. It is strongest on large shops and on total completion time.",
    Width)
{
    private static readonly Parameter Width = Parameter.Integer(
        "width", "The most nodes kept at each depth. By default, as many as the budget and the memory limit allow.", 1, BeamKernel.MostNodes);

    private protected override Support Permutations => ReducedShop.Support;

    private protected override Support? Passing => null;

    internal override void Solve(Run run, Engine engine)
    {
        var beam = new BeamSearch(run);
        beam.Search(mostWidth: run.Settings.Integer(Width));
        run.Statistics["width"] = beam.Width;
        run.Statistics["nodes"] = beam.Nodes;
    }
}
