using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>The pending operations of an <see cref="Arrangement"/> as a graph, and an order of them in which few arcs point back.</summary>
internal sealed class OperationLinks
{
    private const int None = StationTicks.None;

    private readonly Shop shop;
    private readonly Plant plant;
    private readonly Dispatcher dispatcher;
    private readonly int[] byStage, byJob, lastCells, marks;
    private readonly List<int> stack = [];
    private int count, mark;

    public OperationLinks(Shop shop)
    {
        (this.shop, plant, dispatcher, int cells) = (shop, shop.Plant, new Dispatcher(shop), shop.Times.Length);
        (Seats, Before, byStage, lastCells) = (new int[cells], new int[cells], new int[cells], new int[plant.Seats]);
        (byJob, marks) = shop.HasAny(Constraints.Precedence | Constraints.MaxWait | Constraints.Buffers) ? (new int[cells], new int[cells]) : (byStage, []);
        (Above, Below) = plant.Neighbours;
    }

    /// <summary>By cell: its seat, or <see cref="StationTicks.None"/> if it has neither started nor a place in the rows.</summary>
    public int[] Seats { get; }

    /// <summary>By cell: the pending operation before it on its seat.</summary>
    public int[] Before { get; }

    /// <summary>By cell: the job's operations before and after it.</summary>
    public int[] Above { get; }

    public int[] Below { get; }

    /// <summary>Each operation comes after those before it in its job and on its seat, and after its predecessors unless they form a cycle.</summary>
    public ReadOnlySpan<int> Order => (IsTangled ? byStage : byJob).AsSpan(0, count);

    /// <summary>Whether operations wait for each other in a circle, which only those of no length can do.</summary>
    public bool IsTangled { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Link(Arrangement arrangement)
    {
        Array.Fill(Seats, None);
        Array.Fill(lastCells, None);
        foreach (int cell in plant.StartedCells)
        {
            Seats[cell] = plant.Started[cell].Seat;
        }

        (count, IsTangled) = (arrangement.ListCells(byStage), false);
        dispatcher.Assign(arrangement, byStage.AsSpan(0, count), Seats);
        foreach (int cell in byStage.AsSpan(0, count))
        {
            (Before[cell], lastCells[Seats[cell]]) = (lastCells[Seats[cell]], cell);
        }

        if (byJob != byStage)
        {
            SortByJob(arrangement.Row(0));
        }
    }

    /// <summary>Depth first from each job in turn, so that a job's operations stand together where they can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByJob(ReadOnlySpan<int> jobs)
    {
        if ((mark += 2) > int.MaxValue - 4)
        {
            Array.Clear(marks);
            mark = 2;
        }

        int sorted = 0;
        foreach (int job in jobs)
        {
            for (int cell = shop.Cell(job, 0); cell <= shop.Cell(job, shop.Machines - 1); cell++)
            {
                Visit(cell, ref sorted);
            }
        }

        for (int index = 0; sorted < count && !IsTangled; index++)
        {
            Visit(byStage[index], ref sorted);
        }
    }

    /// <summary>A cell's mark is <see cref="mark"/> while it is on the path, and one more once it is sorted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(int root, ref int sorted)
    {
        stack.Clear();
        for (int cell = IsOpen(root) ? root : None; cell != None && !IsTangled;)
        {
            marks[cell] = mark;
            if (FirstOpenBefore(cell) is int earlier && earlier != None)
            {
                IsTangled = marks[earlier] == mark;
                stack.Add(cell);
                cell = earlier;
                continue;
            }

            (byJob[sorted++], marks[cell], cell) = (cell, mark + 1, stack.Count > 0 ? stack[^1] : None);
            System.Runtime.InteropServices.CollectionsMarshal.SetCount(stack, Math.Max(0, stack.Count - 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOpen(int cell) => cell != None && marks[cell] != mark + 1 && Seats[cell] != None && plant.IsPending(cell);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FirstOpenBefore(int cell)
    {
        (int job, int machine) = shop.Split(cell);
        int above = Above[cell], before = Before[cell];
        while (above != None && !plant.IsPending(above))
        {
            above = Above[above];
        }

        if (IsOpen(above) || IsOpen(before))
        {
            return IsOpen(above) ? above : before;
        }

        if (before != None && shop.Buffer[machine] == 0 && IsOpen(Below[before]))
        {
            return Below[before];
        }

        foreach (int other in plant.Behind[job])
        {
            if (shop.Cell(other, machine) is int ahead && IsOpen(ahead) && plant.FactoryAt(Seats[ahead]) == plant.FactoryAt(Seats[cell]))
            {
                return ahead;
            }
        }

        foreach (int other in above == None ? plant.After[job] : [])
        {
            for (int last = shop.Cell(other, shop.Machines - 1); last >= shop.Cell(other, 0); last--)
            {
                if (IsOpen(last))
                {
                    return last;
                }
            }
        }

        return None;
    }
}
