namespace FlowShop;

/// <summary>
/// How the times of a problem with dates are written. A minute is no exact decimal of an hour or of a day, but nine minutes are. So in
/// those units all that must be exact is counted in ninths, and a time that is no decimal is written with nine places, from which its
/// ninths can be had again. A shift then holds just as much work in every unit.
/// </summary>
/// <param name="Unit">The unit of a problem with dates; null for any other, whose times are exact as they are.</param>
internal readonly record struct TimeGrid(TimeUnit? Unit)
{
    public const int ExactDecimals = 6, WrittenDecimals = 9;

    /// <summary>The seconds of a date are kept to this many decimals of a minute.</summary>
    private const int MinuteDecimals = 3;

    public bool InNinths => Unit is TimeUnit.Hours or TimeUnit.Days;

    /// <summary>The exact form of 1.</summary>
    public decimal One => InNinths ? 9 : 1;

    public long UnitSeconds => Unit switch
    {
        TimeUnit.Minutes => 60,
        TimeUnit.Hours => 3600,
        TimeUnit.Days => 86_400,
        TimeUnit.Seconds or null => 1,
    };

    public static TimeGrid Of(ProblemDefinition problem) => new(problem.StartAt is null ? null : problem.TimeUnit);

    public decimal Exact(decimal time) => InNinths ? Math.Round(time * 9, ExactDecimals) : time;

    public decimal Written(decimal exact) => TickScale.Trim(InNinths ? Math.Round(exact / 9, WrittenDecimals) : exact);

    /// <summary>Takes the error in the last place off a sum or a difference of written times.</summary>
    public decimal Snap(decimal time) => Written(Exact(time));

    /// <summary>A time as it was given. One that stands for some ninths, as 0.3333333333 does, keeps them, and any other keeps six decimals.</summary>
    public decimal Settle(decimal time) =>
        time.Scale <= ExactDecimals || Math.Abs(time) > Limits.MaxTicks ? time
        : Math.Abs(Snap(time) - time) < 0.000_000_01m ? Snap(time)
        : TickScale.Trim(Math.Round(time, ExactDecimals));

    public decimal ExactOf(TimeSpan span) =>
        TickScale.Trim(Math.Round(span.Ticks * One / TimeSpan.TicksPerSecond / UnitSeconds, InNinths ? ExactDecimals : MinuteDecimals));

    public decimal TimeOf(TimeSpan span) => Written(ExactOf(span));
}
