using System.Numerics;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.AnyObjective;

/// <summary>
/// The recurrence that times one job after another, with a lane per candidate order. A subclass brings a shop's
/// constraints; <see cref="CandidateKernel"/> brings the moves and <see cref="ObjectiveLanes{T}"/> the objective.
/// </summary>
/// <remarks>
/// The candidates are one move away from a base order. Lane l always works l positions further on than lane 0, so what
/// the lanes need next stands side by side in rows by position. Lanes run up to a vector and a few steps past the end
/// of the order; what they compute there is ignored. Each step writes one vector of completion times.
/// </remarks>
internal abstract unsafe class Recurrence<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    /// <summary>Times the base order, and returns its completion times by position. The hints below say what changed since the last call.</summary>
    public abstract T* Refresh(ReadOnlySpan<int> order);

    /// <summary>The base order changed in any way. It costs O(1).</summary>
    public abstract void Replaced();

    public virtual void Inserted(int position, int job) => Replaced();

    public virtual void Removed(int position, int job) => Replaced();

    public virtual void Copied(Recurrence<TLanes, T> source) => Replaced();

    /// <summary>Puts lane l in the state of the base order before <paramref name="position"/> + l.</summary>
    public abstract void Begin(int position);

    /// <summary>Runs a job that is not in the base order, in every lane.</summary>
    public abstract void RunJob(int job, TLanes* completions);

    /// <summary>Lane l runs this many jobs of the base order, from <paramref name="position"/> + l on.</summary>
    public abstract void Run(int position, int steps, TLanes* completions);

    /// <summary>From here on, lane l runs the base order from <paramref name="position"/> + l to its end.</summary>
    public virtual void Rejoin(int position)
    {
    }

    /// <summary>
    /// After <see cref="Rejoin"/>, with lane l before <paramref name="position"/> + l: bounds on how much later than in the
    /// base order each remaining job completes. False if the line knows none.
    /// </summary>
    /// <param name="position">Where lane 0 stands.</param>
    /// <param name="live">One bit for each lane that still matters. The others may be timed wrongly from now on.</param>
    /// <param name="drift">The bounds.</param>
    /// <param name="withMost">Whether the upper bound is wanted too.</param>
    public virtual bool Measure(int position, uint live, Drift<TLanes>* drift, bool withMost) => false;
}

/// <summary>Each remaining job is delayed by at least <c>LeastLater − MostSooner</c>, and by at most <c>MostLater − LeastSooner</c>.</summary>
internal struct Drift<TLanes>
    where TLanes : unmanaged
{
    public TLanes LeastLater, MostSooner, MostLater, LeastSooner;
}

/// <summary>Makes a line once its vector and lane types are known.</summary>
internal interface IRecurrenceMaker
{
    /// <summary>No time in any permutation's schedule is above this.</summary>
    long Horizon { get; }

    Recurrence<TLanes, T> Make<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>;
}
