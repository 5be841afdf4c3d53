using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Engines.General;

/// <summary>
/// A draft of any shop, in which every place is priced by the general timing. A job that is inserted leaves its units and its
/// factory to the dispatcher. The slots are the free part of the first row, and a position counts from there in every row.
/// </summary>
internal sealed class GeneralDraft : Draft
{
    /// <summary>The most operations that one call times. On a large shop, only evenly spaced places are priced.</summary>
    private const int MostWork = 1 << 20;

    private readonly Run run;
    private readonly FrozenOperations frozen;
    private readonly bool passing;
    private readonly int machines;
    private readonly Arrangement arrangement;
    private PlanEvaluator? evaluator;
    private long? value;

    // Whether the evaluator still holds the times of this arrangement.
    private bool isTimed;

    public GeneralDraft(Run run, FrozenOperations frozen, bool passing)
    {
        (this.run, this.frozen, this.passing, machines, arrangement) = (run, frozen, passing, run.Shop.Machines, new Arrangement(run.Shop));
        Clear();
    }

    public override int Length => arrangement.Counts[0] - frozen.Front.Counts[0];

    public override long Value => value ?? Time();

    private PlanEvaluator Evaluator => evaluator ??= new(run);

    private int Affordable => Math.Max(2, MostWork / run.Shop.Times.Length);

    public override int JobAt(int slot) => arrangement.Rows[0][frozen.Front.Counts[0] + slot];

    public override void Clear() => Changing().CopyFrom(frozen.Front);

    public override void Load(MachineOrders orders) => frozen.Load(Changing(), orders);

    public override MachineOrders ToOrders()
    {
        if (!isTimed)
        {
            Time();
        }

        return Evaluator.Timing.ToOrders(arrangement);
    }

    public override Draft Clone()
    {
        var clone = new GeneralDraft(run, frozen, passing);
        clone.CopyFrom(this);
        return clone;
    }

    public override void CopyFrom(Draft other)
    {
        var source = (GeneralDraft)other;
        long? known = source.value;
        Changing().CopyFrom(source.arrangement);
        value = known;
    }

    public override void Append(int job) => Insert(job, new Placement(0, int.MaxValue / 2));

    public override void Remove(int job)
    {
        bool isHeld = false;
        for (int machine = 0, cell = run.Shop.Cell(job, 0); machine < machines; machine++, cell++)
        {
            isHeld |= frozen.Holds(cell);
            if (!frozen.Holds(cell) && arrangement.Row(machine).Contains(job))
            {
                Changing().Remove(machine, job);
                arrangement.Units[cell] = Arrangement.Free;
            }
        }

        arrangement.Factories[job] = isHeld ? arrangement.Factories[job] : run.Shop.Plant.FactoryOf[job];
    }

    /// <summary>Passing is tried beside the best straight place.</summary>
    public override Placement? Price(int job, in Choice choice)
    {
        (long? before, Placement best, int ties) = (value, new Placement(long.MaxValue, 0), 0);
        for (int position = 0, stride = (Length / Affordable) + 1; position < Length + stride; position += stride)
        {
            Placement place = Priced(job, new(0, Math.Min(position, Length)));
            ties = place.Value < best.Value ? 1 : place.Value == best.Value ? ties + 1 : ties;
            best = place.Value < best.Value || (place.Value == best.Value && choice.Among(ties) == ties - 1) ? place : best;
        }

        for (int turn = 0, position = best.Position; passing && !choice.Straight && turn < Math.Min(Affordable, 2 * (machines - 1)); turn++)
        {
            Placement place = Priced(job, new(0, position, turn % 2 == 0 ? Passing.Anticipated : Passing.Delayed, turn / 2));
            best = place.Value < best.Value ? place : best;
        }

        value = before;
        return best.Value >= choice.Below ? null : best;
    }

    public override void Insert(int job, in Placement placement)
    {
        Remove(job);
        int shift = placement.Passing switch { Passing.Anticipated => -1, Passing.Delayed => 1, Passing.None => 0 };
        for (int machine = 0; machine < machines; machine++)
        {
            if (!frozen.Holds(run.Shop.Cell(job, machine)))
            {
                int first = frozen.Front.Counts[machine], position = first + placement.Position + (machine > placement.Machine ? shift : 0);
                Changing().Insert(machine, Math.Clamp(position, first, arrangement.Counts[machine]), job);
            }
        }
    }

    public override void Swap(int first, int second)
    {
        (int one, int other) = (JobAt(first), JobAt(second));
        for (int machine = 0; machine < machines; machine++)
        {
            Span<int> row = Changing().Row(machine)[frozen.Front.Counts[machine]..];
            if ((row.IndexOf(one), row.IndexOf(other)) is ( >= 0 and int at, >= 0 and int to))
            {
                (row[at], row[to]) = (other, one);
            }
        }
    }

    private Arrangement Changing()
    {
        (value, isTimed) = (null, false);
        return arrangement;
    }

    private long Time()
    {
        (value, isTimed) = (Evaluator.Value(arrangement), true);
        return value.Value;
    }

    private Placement Priced(int job, in Placement place)
    {
        Insert(job, place);
        long priced = Value;
        Remove(job);
        return place with { Value = priced };
    }
}
