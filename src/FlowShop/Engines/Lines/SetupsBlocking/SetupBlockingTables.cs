using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.SetupsBlocking;

/// <summary>A <see cref="SetupBlockingShop"/> in a lane type. It is only read, so all drafts and threads of a shop share one.</summary>
internal sealed unsafe class SetupBlockingTables<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly AlignedBuffer<T> times, work, pairs, real, into, outOf;
    private readonly int machines, classes;

    public SetupBlockingTables(SetupBlockingShop folded)
    {
        Shop shop = folded.Shop;
        (Folded, machines, classes) = (folded, shop.Machines, folded.Members.Length + 1);
        Shift = folded.Blocks ? 1 : 0;
        Width = (machines + Shift + TLanes.Count - 1) / TLanes.Count * TLanes.Count;
        (times, work) = (new(shop.Jobs * machines), new(shop.Jobs * (Width + 1)));
        (pairs, real) = (new(1 + (classes * classes * (machines + 1)) + Width), new(1 + Width));
        real.Span.Slice(1, machines).Fill(T.AllBitsSet);
        FillTimes();
        FillPairs();

        HasSetups = shop.HasAny(Constraints.Setups);
        if (HasSetups && folded.FitsJobLanes)
        {
            int cells = Lane.RoundUp(shop.Jobs) * classes * machines;
            (into, outOf) = (new(cells), new(cells));
            FillLanes();
        }
    }

    public SetupBlockingShop Folded { get; }

    public bool HasSetups { get; }

    /// <summary>1 where jobs block, since a machine is then free when its job starts on the next one; else 0.</summary>
    public int Shift { get; }

    /// <summary>The machines, padded to whole vectors with machines on which nothing takes time.</summary>
    public int Width { get; }

    /// <summary>From one row of heads or tails to the next. Under blocking a row is used from index −1, which must not be another's.</summary>
    public int Stride => Width + (Shift * TLanes.Count);

    /// <summary>The class of what stands before the first job and behind the last. It has no setups.</summary>
    public int Edge => classes - 1;

    /// <summary>A mask of the machines that are not padding, readable from index −1.</summary>
    public T* Real => real.Start + 1;

    public T* Times(int job) => times.Start + (job * machines);

    /// <summary>The job's work on the machines before each one: <see cref="Width"/> + 1 values.</summary>
    public T* WorkBefore(int job) => work.Start + (job * (Width + 1));

    /// <summary>The setup between two classes on each machine, with a 0 at either end. Beyond that, mask it with <see cref="Real"/>.</summary>
    public T* Setups(int from, int to) => pairs.Start + 1 + (((from * classes) + to) * (machines + 1));

    /// <summary>A vector per machine of the setups from a class to the jobs from this multiple of the lane count on.</summary>
    public T* Into(int firstJob, int from) => into.Start + LaneRow(firstJob, from);

    /// <summary>As <see cref="Into"/>, from those jobs to a class.</summary>
    public T* OutOf(int firstJob, int to) => outOf.Start + LaneRow(firstJob, to);

    private int LaneRow(int firstJob, int other) => ((firstJob * classes) + (other * TLanes.Count)) * machines;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTimes()
    {
        for (int job = 0; job < Folded.Shop.Jobs; job++)
        {
            long sum = 0;
            for (int machine = 0; machine < Width; machine++)
            {
                if (machine < machines)
                {
                    sum += Folded.Time(job, machine);
                    Times(job)[machine] = Lane.From<T>(Folded.Time(job, machine));
                }

                WorkBefore(job)[machine + 1] = Lane.From<T>(sum);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillPairs()
    {
        int[] members = Folded.Members;
        for (int from = 0; from < members.Length; from++)
        {
            for (int machine = 0; machine < machines; machine++)
            {
                for (int to = 0; to < members.Length; to++)
                {
                    Setups(from, to)[machine] = Lane.From<T>(Folded.Setup(machine, members[from], members[to]));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillLanes()
    {
        for (int first = 0; first < Folded.Shop.Jobs; first += TLanes.Count)
        {
            for (int other = 0; other < Edge; other++)
            {
                for (int lane = 0; lane < TLanes.Count && first + lane < Folded.Shop.Jobs; lane++)
                {
                    int own = Folded.ClassOf[first + lane];
                    T* before = Setups(other, own), behind = Setups(own, other), toJob = Into(first, other) + lane, fromJob = OutOf(first, other) + lane;
                    for (int machine = 0; machine < machines; machine++)
                    {
                        toJob[machine * TLanes.Count] = before[machine];
                        fromJob[machine * TLanes.Count] = behind[machine];
                    }
                }
            }
        }
    }
}
