namespace FlowShop.Algorithms;

internal static class CoreAlgorithms
{
    public static Algorithm[] All => [new AutoAlgorithm(), new NehAlgorithm(), new BrAlgorithm(), new EddAlgorithm(), new LrAlgorithm(), new GreedyAlgorithm(), new IlsAlgorithm()];
}
