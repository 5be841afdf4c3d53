using FlowShop.Kernels;
using FlowShop.Solving;

namespace FlowShop.Drafts;

/// <summary>Makes and values complete <see cref="MachineRows"/> of one factory: a row per machine if jobs may pass, else a single row.</summary>
internal sealed class RowsValuer(DraftFactory drafts, bool nonPermutation)
{
    private readonly OrderBase? orders = nonPermutation ? new(drafts.Shop, drafts.Objective) : null;
    private readonly PermutationDraft? line = nonPermutation ? null : drafts.Line();
    private readonly int[] listed = [.. drafts.Frozen[0], .. drafts.MovableJobs()];

    public int Frozen { get; } = drafts.Frozen[0].Length;

    /// <summary>Rows that have the frozen jobs and then the others as listed.</summary>
    public int[][] CreateRows() => [.. Enumerable.Range(0, nonPermutation ? drafts.Shop.Machines : 1).Select(_ => listed.ToArray())];

    /// <summary>Whether the job's place in the row matters, which it does not on a machine that it skips.</summary>
    public bool Counts(int row, int job) => !nonPermutation || !drafts.Shop.Skips(job, row);

    public void Shuffle(int[][] rows, Rng rng)
    {
        foreach (int[] row in rows)
        {
            listed.CopyTo(row, 0);
            rng.Shuffle(row.AsSpan(Frozen));
        }
    }

    public long Value(int[][] rows)
    {
        line?.Load(rows[0]);
        return line?.Value ?? orders!.Evaluate(rows, listed.Length);
    }
}
