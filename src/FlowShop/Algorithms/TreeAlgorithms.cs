namespace FlowShop.Algorithms;

internal static class TreeAlgorithms
{
    public static Algorithm[] All => [new BeamAlgorithm(), new ExactAlgorithm()];
}
