using FlowShop.Vectors;

namespace FlowShop.Tests.Drafts;

/// <summary>The cases that every kernel is swept over.</summary>
public static class Lanes
{
    public static TheoryData<int> Widths => [.. VectorWidths.Runnable.Select(width => (int)width)];

    /// <summary>Every width, with longest times that call for 16, 32 and 64 bits.</summary>
    public static TheoryData<int, long> WidthsAndTimes =>
        [.. from width in VectorWidths.Runnable from longest in new[] { 20, 100_000, 10_000_000_000 } select ((int)width, longest)];

    /// <summary>Sequence lengths on both sides of each vector's size.</summary>
    public static int[] Lengths => [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 34, 48, 63, 65];
}
