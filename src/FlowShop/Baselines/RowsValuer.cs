using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Baselines;

/// <summary>Makes and values complete <see cref="MachineRows"/> of one factory: a row per machine if jobs may pass, else a single row.</summary>
internal sealed class RowsValuer(Engine engine)
{
    private readonly DraftSpec spec = engine.Run.Spec;
    private readonly bool nonPermutation = engine.Run.Options.NonPermutation;
    private readonly BaseOrders? orders = engine.Run.Options.NonPermutation ? new(engine.Run.Shop, engine.Run.Objective) : null;
    private readonly PermutationDraft? line = engine.Run.Options.NonPermutation ? null : engine.Line();
    private readonly int[] listed = [.. engine.Run.Spec.Frozen[0], .. engine.Run.Spec.MovableJobs()];

    public int Frozen => spec.Frozen[0].Length;

    /// <summary>Rows that have the frozen jobs and then the others as listed.</summary>
    public int[][] CreateRows() => [.. Enumerable.Range(0, nonPermutation ? spec.Shop.Machines : 1).Select(_ => listed.ToArray())];

    /// <summary>Whether the job's place in the row matters, which it does not on a machine that it skips.</summary>
    public bool Counts(int row, int job) => !nonPermutation || !spec.Shop.Skips(job, row);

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
