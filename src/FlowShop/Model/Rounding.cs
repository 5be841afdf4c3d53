namespace FlowShop;

/// <summary>Rounds calculated times, such as <c>7 / 60m</c>, whose decimals would make a tick too small to count in.</summary>
internal static class Rounding
{
    public const int MaxDecimals = 28;

    private const int UsualDecimals = 6;

    /// <summary>The digits that the longest time and the largest weight keep, however small or large they are.</summary>
    private const int Digits = 6;

    /// <summary>The validated definition with its ticks: exact if it fits, else at the finest precision that does.</summary>
    public static (ProblemDefinition Definition, Shop Shop) Fit(ProblemDefinition given)
    {
        if (given.Precision is { } asked)
        {
            ProblemDefinition rounded = asked is >= 0 and <= MaxDecimals ? Round(given, asked)
                : throw new FlowShopException(Invariant($"The precision is {asked}; it must be from 0 to {MaxDecimals} decimals."));
            return (rounded, new Shop(rounded));
        }

        using IEnumerator<int> precisions = Precisions(given.Jobs).GetEnumerator();
        for (ProblemDefinition tried = given; ; tried = Round(given, precisions.Current))
        {
            try
            {
                return (tried, new Shop(tried));
            }
            catch (TooManyTicksException error)
            {
                if (!precisions.MoveNext())
                {
                    throw new FlowShopException(error.Message);
                }
            }
        }
    }

    /// <summary>The problem itself if its values fit in ticks, else a rounded copy in which they do; null if there is none.</summary>
    public static Problem? For(Problem problem, Func<Shop, bool> fits) => Precisions(problem.Jobs)
        .Select(decimals => new Problem(problem.Definition with { Precision = decimals }))
        .Prepend(problem)
        .FirstOrDefault(each => fits(each.Shop));

    /// <summary>The machine with its changeovers and idle limits mapped.</summary>
    public static Machine MapWork(Machine machine, Func<decimal, decimal> map) => machine with
    {
        MinIdle = map(machine.MinIdle),
        MaxIdle = machine.MaxIdle is { } most ? map(most) : null,
        Setups = machine.Setups is { } matrix ? [.. matrix.Select(IReadOnlyList<decimal> (row) => [.. row.Select(map)])] : null,
        FamilySetups = machine.FamilySetups?.ToDictionary(
            row => row.Key, IReadOnlyDictionary<string, decimal> (row) => row.Value.ToDictionary(to => to.Key, to => map(to.Value)).AsReadOnly()).AsReadOnly(),
    };

    /// <summary>The numbers of decimals to try, finest first.</summary>
    private static IEnumerable<int> Precisions(IReadOnlyList<Job> jobs)
    {
        int least = Decimals(jobs.Max(job => job.Times.Max()).GetValueOrDefault());
        for (int decimals = Math.Max(least, UsualDecimals); decimals >= least; decimals--)
        {
            yield return decimals;
        }
    }

    private static int Decimals(decimal largest) => largest == 0 ? 0 : Math.Clamp(Digits - 1 - (int)Math.Floor(Math.Log10((double)largest)), 0, MaxDecimals);

    private static decimal Round(decimal value, int decimals) =>
        value.Scale <= decimals ? value : TickScale.Trim(Math.Round(value, decimals, MidpointRounding.AwayFromZero));

    private static ProblemDefinition Round(ProblemDefinition given, int decimals)
    {
        int weightDecimals = Decimals(given.Jobs.Max(job => job.Weight));
        decimal Time(decimal time) => Round(time, decimals);
        decimal? Optional(decimal? time) => time is { } value ? Time(value) : null;
        IReadOnlyList<TimeInterval> Intervals(IReadOnlyList<TimeInterval> all) => [.. all.Select(each => new TimeInterval(Time(each.From), Time(each.To)))];
        Job RoundJob(Job job) => job with
        {
            Times = [.. job.Times.Select(Optional)],
            UnitTimes = job.UnitTimes?.ToDictionary(unit => unit.Key, unit => Time(unit.Value)).AsReadOnly(),
            Release = Time(job.Release),
            Due = Optional(job.Due),
            Deadline = Optional(job.Deadline),
            Weight = Round(job.Weight, weightDecimals),
        };
        MachineUnit RoundUnit(MachineUnit unit)
        {
            Machine setups = MapWork(new() { Setups = unit.Setups, FamilySetups = unit.FamilySetups }, Time);
            return unit with
            {
                AvailableFrom = Optional(unit.AvailableFrom),
                MinIdle = Optional(unit.MinIdle),
                MaxIdle = Optional(unit.MaxIdle),
                Setups = setups.Setups,
                FamilySetups = setups.FamilySetups,
                Downtime = Intervals(unit.Downtime),
            };
        }

        Machine RoundMachine(Machine machine) => MapWork(machine, Time) with
        {
            MinWait = Time(machine.MinWait),
            MaxWait = Optional(machine.MaxWait),
            AvailableFrom = Time(machine.AvailableFrom),
            Downtime = Intervals(machine.Downtime),
            Units = machine.Units is { } units ? [.. units.Select(RoundUnit)] : null,
        };
        return given with
        {
            Jobs = [.. given.Jobs.Select(RoundJob)],
            Machines = [.. given.Machines!.Select(RoundMachine)],
            Now = Optional(given.Now),
            Started = [.. given.Started.Select(started => started with { Start = Time(started.Start), End = Time(started.End) })],
            Precision = decimals,
        };
    }
}

/// <summary>A value does not fit in ticks. <see cref="Rounding"/> may cure that.</summary>
internal sealed class TooManyTicksException(string message) : FlowShopException(message);
