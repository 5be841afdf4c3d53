namespace FlowShop.Formats.Calendars;

/// <summary>A length of time as a cell of a table: a number where it is counted with, and words where it is read.</summary>
internal sealed record Span(decimal Time, string Words);

/// <summary>Lengths of time on the wall, as people say them.</summary>
internal static class Spans
{
    private static readonly (decimal Seconds, string Sign)[] Units = [(86_400, "d"), (3600, "h"), (60, "min"), (1, "s")];

    public static string Sign(TimeUnit unit) => Array.Find(Units, each => each.Seconds == new TimeGrid(unit).UnitSeconds).Sign;

    /// <summary>The two largest units, as in "2 d 3 h" or "45 min". What is not 0 never reads as 0.</summary>
    public static string Words(decimal time, TimeUnit unit)
    {
        decimal seconds = Math.Round(Math.Min(Math.Abs(time), 1e20m) * new TimeGrid(unit).UnitSeconds);
        if (seconds == 0)
        {
            return time == 0 ? "0" : time > 0 ? "1 s" : "-1 s";
        }

        int Largest() => Array.FindIndex(Units, each => seconds >= each.Seconds);
        decimal step = Units[Math.Min(Largest() + 1, Units.Length - 1)].Seconds;
        seconds = Math.Round(seconds / step, MidpointRounding.AwayFromZero) * step;
        int large = Largest();
        decimal rest = seconds % Units[large].Seconds;
        return Invariant($"{(time < 0 ? "-" : "")}{(seconds - rest) / Units[large].Seconds:N0} {Units[large].Sign}")
            + (rest > 0 ? Invariant($" {rest / Units[large + 1].Seconds:0} {Units[large + 1].Sign}") : "");
    }
}
