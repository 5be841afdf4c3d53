namespace FlowShop.Algorithms;

internal static class HyperAlgorithms
{
    public static Algorithm[] All => [];
}
