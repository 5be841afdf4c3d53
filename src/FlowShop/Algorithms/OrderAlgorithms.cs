namespace FlowShop.Algorithms;

internal static class OrderAlgorithms
{
    public static Algorithm[] All => [new NfsAlgorithm(), new NfsGreedyAlgorithm(), new TabuAlgorithm(), new GeneticAlgorithm()];
}
