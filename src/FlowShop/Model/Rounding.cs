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
        if (TimeGrid.Of(given) is { InNinths: true } grid)
        {
            given = Map(given, grid.Settle, weight => weight);
        }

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
    public static Machine MapWork(Machine machine, Func<decimal, decimal> map) => MapSetups(machine, time => time == Machine.Forbidden ? time : map(time)) with
    {
        MinIdle = map(machine.MinIdle),
        MaxIdle = machine.MaxIdle is { } most ? map(most) : null,
    };

    /// <summary>The machine with its changeovers mapped, the forbidden ones too.</summary>
    public static Machine MapSetups(Machine machine, Func<decimal, decimal> map) => machine with
    {
        Setups = machine.Setups is { } matrix ? [.. matrix.Select(IReadOnlyList<decimal> (row) => [.. row.Select(map)])] : null,
        FamilySetups = machine.FamilySetups?.ToDictionary(
            row => row.Key, IReadOnlyDictionary<string, decimal> (row) => row.Value.ToDictionary(to => to.Key, to => map(to.Value)).AsReadOnly()).AsReadOnly(),
    };

    /// <summary>The unit with its changeovers and idle limits mapped.</summary>
    public static MachineUnit MapWork(MachineUnit unit, Func<decimal, decimal> map)
    {
        Machine own = MapWork(new Machine { MaxIdle = unit.MaxIdle, Setups = unit.Setups, FamilySetups = unit.FamilySetups }, map);
        decimal? rest = unit.MinIdle is { } least ? map(least) : null;
        return unit with { MinIdle = rest, MaxIdle = own.MaxIdle, Setups = own.Setups, FamilySetups = own.FamilySetups };
    }

    /// <summary>The job with its times mapped.</summary>
    public static Job MapWork(Job job, Func<decimal, decimal> map) => job with
    {
        Times = [.. job.Times.Select(time => time is { } work ? map(work) : time)],
        UnitTimes = job.UnitTimes?.ToDictionary(unit => unit.Key, unit => map(unit.Value)).AsReadOnly(),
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
        return Map(given, time => Round(time, decimals), weight => Round(weight, weightDecimals)) with { Precision = decimals };
    }

    private static ProblemDefinition Map(ProblemDefinition given, Func<decimal, decimal> time, Func<decimal, decimal> weight)
    {
        IReadOnlyList<TimeInterval> Intervals(IReadOnlyList<TimeInterval> all) => [.. all.Select(each => new TimeInterval(time(each.From), time(each.To)))];
        Machine MapMachine(Machine machine) => MapWork(machine, time) with
        {
            MinWait = time(machine.MinWait),
            MaxWait = machine.MaxWait is { } most ? time(most) : null,
            ExtraHours = Intervals(machine.ExtraHours),
            Units = machine.Units is { } units ? [.. units.Select(unit => MapWork(unit, time) with { ExtraHours = Intervals(unit.ExtraHours) })] : null,
        };
        ProblemDefinition mapped = Moments.Map(given, time, time);
        return mapped with
        {
            Jobs = [.. mapped.Jobs.Select(job => MapWork(job, time) with { Weight = weight(job.Weight) })],
            Machines = [.. mapped.Machines!.Select(MapMachine)],
        };
    }
}

/// <summary>A value does not fit in ticks. <see cref="Rounding"/> may cure that.</summary>
internal sealed class TooManyTicksException(string message) : FlowShopException(message);
