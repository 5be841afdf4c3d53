namespace FlowShop.Tests;

/// <summary>Worked examples from A. J. Benavides, "Solving the Non-permutation Flow Shop Scheduling Problem" (2019).</summary>
internal static class Examples
{
    public static Problem SixBySix { get; } =
        Problem.FromTimes([[3, 6, 3, 3, 4, 3], [4, 3, 5, 3, 5, 2], [6, 5, 2, 2, 2, 4], [4, 5, 2, 2, 5, 5], [2, 2, 5, 6, 3, 5], [2, 3, 5, 5, 3, 3]]);

    /// <summary>The smallest shop in which passing pays.</summary>
    public static Problem TwoByFour { get; } = Problem.FromTimes([[1, 3, 3, 1], [3, 1, 1, 3]]);
}
