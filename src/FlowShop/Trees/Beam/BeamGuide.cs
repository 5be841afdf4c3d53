namespace FlowShop.Trees.Beam;

/// <summary>Sets the prices by which a beam ranks its nodes. It uses only arithmetic and square roots, which round alike on every machine.</summary>
internal abstract class BeamGuide(ReducedShop line)
{
    /// <summary>Keeps a divisor from 0.</summary>
    protected const double Tiny = 1e-9;

    /// <summary>The side on which it always branches, or null if it chooses at each level.</summary>
    public abstract int? OnlySide { get; }

    /// <summary>How many passes of width 1 it needs to learn its prices.</summary>
    public virtual int LearningPasses => 0;

    protected ReducedShop Line => line;

    public static BeamGuide For(ReducedShop line) => line.IsSum ? new SumGuide(line) : new MakespanGuide(line);

    /// <summary>An order by a dispatching rule, in O(nm + n log n).</summary>
    public abstract int[] Dispatch();

    /// <summary>Gets ready for a pass of this width, given a good order to learn from. It returns the order in which the jobs become candidates.</summary>
    public abstract int[] Begin(int[] reference, int width);

    /// <summary>Sets the prices of the level after the leader's.</summary>
    public abstract void Price(BeamLeader leader, ReadOnlySpan<int> candidates, BeamPrices prices);

    /// <summary>The jobs by rising key.</summary>
    protected int[] Sorted(Func<int, double> key)
    {
        int[] order = new int[line.Jobs];
        double[] keys = new double[line.Jobs];
        for (int job = 0; job < order.Length; job++)
        {
            (order[job], keys[job]) = (job, key(job));
        }

        keys.AsSpan().Sort(order.AsSpan());
        return order;
    }

    /// <summary>A side's first job leaves the later machines idle for half its length, and the next few for less and less.</summary>
    protected double Range(int placed) => line.MeanTime * (2 + (0.75 * line.Machines / ((1 + placed) * Math.Sqrt(1 + placed))));

    protected static double Square(double value) => value * value;

    /// <summary>Scales weights so that they add up to a total.</summary>
    protected static void Scale(double[] weights, double total)
    {
        double sum = 0;
        foreach (double weight in weights)
        {
            sum += weight;
        }

        for (int index = 0; index < weights.Length; index++)
        {
            weights[index] *= total / sum;
        }
    }
}
