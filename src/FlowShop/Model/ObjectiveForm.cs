using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>How a job's cost follows its lateness x, which is its completion time where the objective has no due dates.</summary>
internal enum CostShape
{
    /// <summary>x.</summary>
    Lateness,

    /// <summary>max(0, x).</summary>
    Tardiness,

    /// <summary>|x|.</summary>
    Deviation,

    /// <summary>1 if x is above 0.</summary>
    Late,

    /// <summary>0.</summary>
    None,
}

/// <summary>What an objective counts.</summary>
internal enum CostBasis
{
    /// <summary>The jobs' completion times.</summary>
    Jobs,

    Changeovers,

    /// <summary>The differences from an earlier plan.</summary>
    Moves,
}

/// <summary>The one definition of an objective.</summary>
/// <param name="Name">Its name in files and on the command line.</param>
/// <param name="IsSum">Whether it is a weighted sum of the jobs' costs, and not their maximum.</param>
/// <param name="NeedsDueDates">Whether lateness counts from the due date, and not from 0.</param>
/// <param name="Shape">A job's cost.</param>
/// <param name="Basis">What it counts.</param>
internal readonly record struct ObjectiveForm(string Name, bool IsSum, bool NeedsDueDates, CostShape Shape, CostBasis Basis = CostBasis.Jobs)
{
    /// <summary>Whether a job never costs more for ending sooner.</summary>
    public bool IsRegular => Shape switch
    {
        CostShape.Lateness or CostShape.Tardiness or CostShape.Late or CostShape.None => true,
        CostShape.Deviation => false,
    };

    /// <summary>Whether a job's cost never lies below its tangents, so that its slope bounds what a delay adds.</summary>
    public bool IsConvex => Shape switch
    {
        CostShape.Lateness or CostShape.Tardiness or CostShape.Deviation or CostShape.None => true,
        CostShape.Late => false,
    };

    /// <summary>Whether it adds up the jobs' times, so that nearly every move changes it.</summary>
    public bool IsSumOfTimes => IsSum && IsConvex && Basis == CostBasis.Jobs;

    public static ObjectiveForm Of(Objective objective) => objective switch
    {
        Objective.Makespan => new("makespan", IsSum: false, NeedsDueDates: false, CostShape.Lateness),
        Objective.TotalCompletion => new("total-completion", IsSum: true, NeedsDueDates: false, CostShape.Lateness),
        Objective.TotalTardiness => new("total-tardiness", IsSum: true, NeedsDueDates: true, CostShape.Tardiness),
        Objective.EarlinessTardiness => new("earliness-tardiness", IsSum: true, NeedsDueDates: true, CostShape.Deviation),
        Objective.MaxLateness => new("max-lateness", IsSum: false, NeedsDueDates: true, CostShape.Lateness),
        Objective.LateJobs => new("late-jobs", IsSum: true, NeedsDueDates: true, CostShape.Late),
        Objective.TotalSetup => new("total-setup", IsSum: true, NeedsDueDates: false, CostShape.None, CostBasis.Changeovers),
        Objective.MovedOperations => new("moved-operations", IsSum: true, NeedsDueDates: false, CostShape.None, CostBasis.Moves),
    };
}

/// <summary>The scalar form of an objective on one shop, in ticks. <c>LaneCost</c> is the vector form, and <see cref="Schedule"/> has the checker's.</summary>
internal sealed class JobCosts(ObjectiveForm form, long[] due, long[] weights)
{
    public JobCosts(Shop shop, Objective objective)
        : this(objective.Form(), objective.NeedsDueDates() ? shop.Due : new long[shop.Jobs], shop.Weight)
    {
    }

    public ObjectiveForm Form => form;

    /// <summary>Per job, where its lateness counts from.</summary>
    public long[] Due => due;

    /// <summary>Per job. A maximum has no use for them.</summary>
    public long[] Weights => weights;

    /// <summary>The value of no job at all.</summary>
    public long Nothing => form.IsSum ? 0 : long.MinValue;

    /// <summary>The part of the cost that ending later cannot lower.</summary>
    public JobCosts Rising => form.IsRegular ? this : new(form with { Shape = CostShape.Tardiness }, due, weights);

    /// <summary>A job's cost at a weight of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long OfLateness(CostShape shape, long lateness) => shape switch
    {
        CostShape.Lateness => lateness,
        CostShape.Tardiness => Ticks.Larger(0, lateness),
        CostShape.Deviation => Ticks.Larger(-lateness, lateness),
        CostShape.Late => (long)((ulong)-lateness >> 63),
        CostShape.None => 0,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Of(int job, long completion) => OfLateness(form.Shape, completion - Due[job]) * (form.IsSum ? weights[job] : 1);

    /// <summary>The value of two sets of jobs together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Join(long first, long second) => form.IsSum ? first + second : Math.Max(first, second);
}
