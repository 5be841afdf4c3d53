namespace FlowShop.Algorithms;

internal static class OrderAlgorithms
{
    public static Algorithm[] All => [];
}
