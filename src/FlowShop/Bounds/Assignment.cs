using System.Runtime.CompilerServices;

namespace FlowShop.Bounds;

/// <summary>The cheapest way to give each row of a square table its own column, by shortest augmenting paths in O(n³).</summary>
/// <param name="size">The most rows.</param>
internal sealed class Assignment(int size)
{
    private const int Free = -1;

    private readonly long[] costs = new long[size * size], rowPrices = new long[size], columnPrices = new long[size], slack = new long[size];

    // By column: its row, and the column before it on the path from the row that is being placed.
    private readonly int[] owners = new int[size], before = new int[size];
    private readonly bool[] reached = new bool[size];

    public ref long this[int row, int column] => ref costs[(row * size) + column];

    /// <summary>After <see cref="Least"/>: by how much at least the sum is greater if this row must have this column.</summary>
    public long Regret(int row, int column) => this[row, column] - rowPrices[row] - columnPrices[column];

    /// <summary>The least sum over the first rows and columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Least(int count)
    {
        owners.AsSpan(0, count).Fill(Free);
        Array.Clear(columnPrices, 0, count);
        long total = 0;
        for (int row = 0; row < count; row++)
        {
            slack.AsSpan(0, count).Fill(long.MaxValue);
            Array.Clear(reached, 0, count);
            rowPrices[row] = 0;
            int column = Free;
            for (int from = row; from != Free; from = owners[column])
            {
                (int nearest, long step, long price) = (Free, long.MaxValue, rowPrices[from]);
                ReadOnlySpan<long> line = costs.AsSpan(from * size, count);
                for (int other = 0; other < line.Length; other++)
                {
                    if (!reached[other])
                    {
                        long reduced = line[other] - price - columnPrices[other];
                        if (reduced < slack[other])
                        {
                            (slack[other], before[other]) = (reduced, column);
                        }

                        // Among equals, a column that nobody has ends the path.
                        if (slack[other] < step || (slack[other] == step && owners[other] == Free))
                        {
                            (nearest, step) = (other, slack[other]);
                        }
                    }
                }

                (total, rowPrices[row]) = (total + step, rowPrices[row] + step);
                for (int other = 0; other < count; other++)
                {
                    if (reached[other])
                    {
                        rowPrices[owners[other]] += step;
                        columnPrices[other] -= step;
                    }
                    else
                    {
                        slack[other] -= step;
                    }
                }

                reached[column = nearest] = true;
            }

            for (; column != Free; column = before[column])
            {
                owners[column] = before[column] == Free ? row : owners[before[column]];
            }
        }

        return total;
    }
}
