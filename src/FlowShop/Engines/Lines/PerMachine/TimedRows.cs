using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Engines.Lines.PerMachine;

/// <summary>A critical path's stay on one machine, as indices into the machine's operations.</summary>
/// <param name="Machine">The machine.</param>
/// <param name="Entry">Where the path arrives.</param>
/// <param name="Exit">Where it leaves: behind the entry in an R-block, before it in an L-block.</param>
internal readonly record struct PathBlock(int Machine, int Entry, int Exit)
{
    public int First => Math.Min(Entry, Exit);

    public int Last => Math.Max(Entry, Exit);
}

/// <summary>
/// Complete orders, one per machine, with every job's head and tail between each two machines, for makespan or maximum
/// lateness. A change to some machines is priced by timing only those, from the heads above to the tails below.
/// </summary>
internal sealed class TimedRows
{
    private readonly Shop shop;

    // By level, which is the gap ahead of the machine of that number, and job.
    private readonly long[][] heads, tails;

    // By level: the longest path that begins with a late machine behind it.
    private readonly long[] late;
    private readonly PathBlock[] blocks;

    public TimedRows(DraftSpec spec)
    {
        (shop, Frozen, Rows) = (spec.Shop, spec.Frozen[0].Length, MachineRows.Frozen(spec));
        Graph = new OperationGraph(shop, spec.Objective);
        Graph.Reserve(shop.Jobs);
        (heads, tails, late, blocks) =
            (new long[shop.Machines + 1][], new long[shop.Machines + 1][], new long[shop.Machines + 1], new PathBlock[shop.Machines]);
        for (int level = 0; level <= shop.Machines; level++)
        {
            (heads[level], tails[level]) = (level == 0 ? shop.Release : new long[shop.Jobs], new long[shop.Jobs]);
        }
    }

    /// <summary>Whoever changes them calls <see cref="Update(int, int)"/>.</summary>
    public int[][] Rows { get; }

    public OperationGraph Graph { get; }

    public int Frozen { get; }

    public long Value { get; private set; }

    /// <summary>When each job is ready for this machine.</summary>
    public ReadOnlySpan<long> Heads(int level) => heads[level];

    /// <summary>The longest path from each job's arrival at this machine to the end.</summary>
    public ReadOnlySpan<long> Tails(int level) => tails[level];

    /// <summary>The longest path that does not cross this level, since it begins with a machine that becomes available behind it.</summary>
    public long Late(int level) => late[level];

    public void Load(PerMachineDraft draft)
    {
        for (int machine = 0; machine < Rows.Length; machine++)
        {
            draft.Row(machine).CopyTo(Rows[machine]);
        }

        Update();
    }

    public void Update() => Update(0, shop.Machines - 1);

    /// <summary>Times again after a change to the rows of these machines. O(nm).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(int first, int last)
    {
        for (int machine = first; machine < shop.Machines; machine++)
        {
            if (machine <= last)
            {
                Graph.SetRow(machine, Rows[machine]);
            }

            heads[machine].AsSpan().CopyTo(heads[machine + 1]);
            Graph.Advance(machine, heads[machine + 1]);
        }

        for (int machine = last; machine >= 0; machine--)
        {
            tails[machine + 1].AsSpan().CopyTo(tails[machine]);
            Graph.Retreat(machine, tails[machine]);
            late[machine] = Math.Max(late[machine + 1], Graph.Count(machine) > 0 ? shop.AvailableFrom[machine] + Graph.TailOf(machine, 0) : 0);
        }

        Value = Join(heads[0], tails[0], late[0]);
    }

    /// <summary>Moves a job to this position on the machines from the first to the last.</summary>
    public void Shift(int job, int position, int first, int last)
    {
        foreach (int[] row in Rows.AsSpan(first..(last + 1)))
        {
            int from = Array.IndexOf(row, job);
            Array.Copy(row, from < position ? from + 1 : position, row, from < position ? from : position + 1, Math.Abs(position - from));
            row[position] = job;
        }

        Update(first, last);
    }

    /// <summary>The objective's value, from heads and tails at one level and the longest path that avoids it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Join(ReadOnlySpan<long> before, ReadOnlySpan<long> after, long longest)
    {
        for (int job = 0; job < before.Length; job++)
        {
            longest = Math.Max(longest, before[job] + after[job]);
        }

        return longest - Graph.Offset;
    }

    /// <summary>The blocks of one critical path, from the last machine to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<PathBlock> CriticalBlocks()
    {
        int count = 0, job = Array.LastIndexOf(heads[^1], Value + Graph.Offset);
        for (int machine = shop.Machines - 1; machine >= 0; machine--)
        {
            if (shop.Skips(job, machine))
            {
                continue;
            }

            ReadOnlySpan<OperationStep> steps = Graph.StepsOf(machine);
            int exit = Graph.IndexAt(machine, Array.IndexOf(Rows[machine], job)), entry = exit;
            while (!Enters(machine, entry) && entry > 0 && Graph.Free(machine, entry) == Graph.StartOf(machine, entry))
            {
                entry--;
            }

            // If nothing ahead of it holds the operation, a maximum idle time pulls it from behind.
            for (entry = Enters(machine, entry) ? entry : exit; !Enters(machine, entry);)
            {
                entry++;
            }

            blocks[count++] = new PathBlock(machine, entry, exit);
            job = steps[entry].Job;
            if (Graph.StartOf(machine, entry) > heads[machine][job])
            {
                break;
            }
        }

        return blocks.AsSpan(0, count);
    }

    /// <summary>Whether an operation starts as its job arrives, or is the first and starts as the machine becomes available.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Enters(int machine, int index) =>
        Graph.StartOf(machine, index) == Math.Max(heads[machine][Graph.StepsOf(machine)[index].Job], index == 0 ? shop.AvailableFrom[machine] : 0);
}
