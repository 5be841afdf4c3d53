namespace FlowShop.Algorithms;

internal static class CoreAlgorithms
{
    public static Algorithm[] All => [new AutoAlgorithm(), new NehAlgorithm(), new BrAlgorithm(), new GreedyAlgorithm()];
}
