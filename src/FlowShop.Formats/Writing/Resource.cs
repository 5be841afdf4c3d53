namespace FlowShop.Formats;

/// <summary>What does one operation at a time: a machine, or a unit of a stage, in a factory. It is a row of every chart and table of machines.</summary>
/// <param name="Row">Its place in <see cref="Plan.Resources"/>.</param>
/// <param name="Station">Its rules and its closed times.</param>
/// <param name="Measures">Where it stands, and how it spends its time.</param>
/// <param name="First">The index of its first operation in the schedule. The others follow that one.</param>
/// <param name="Operations">Its operations, in processing order.</param>
internal sealed record Resource(int Row, Station Station, MachineMeasures Measures, int First, IReadOnlyList<Operation> Operations)
{
    /// <summary>What people call it.</summary>
    public string Name => Station.Name;

    /// <summary>The name of its stage, if it is a unit of one.</summary>
    public string? Stage => Station.Stage.Units is null ? null : Station.Stage.Name;

    /// <summary>Whether it is ever closed.</summary>
    public bool Closes => Station.Timetable is not null;

    public int Factory => Measures.Factory;

    public int Machine => Measures.Machine;

    public int Unit => Measures.Unit;

    /// <summary>The indices of its operations in the schedule.</summary>
    public IEnumerable<int> Indices => Enumerable.Range(First, Operations.Count);

    /// <summary>When it is closed between two times.</summary>
    public IEnumerable<TimeInterval> Closed(decimal from, decimal to) => Station.Timetable?.Closed(from, to) ?? [];

    /// <summary>For how long it is closed up to a time.</summary>
    public decimal ClosedUntil(decimal time) => Station.Grid.Snap(time - Station.Open(0, time));

    /// <summary>Open time as the problem states work. The two differ where times are days and a working day is shorter than 24 hours.</summary>
    public decimal WorkIn(decimal openTime) => Station.Hours.WorkIn(openTime);

    /// <summary>When it is open between two times.</summary>
    public IEnumerable<TimeInterval> Open(decimal from, decimal to)
    {
        foreach (TimeInterval closed in Closed(from, to).Append(new(to, to)))
        {
            if (closed.From > from)
            {
                yield return new(from, closed.From);
            }

            from = closed.To;
        }
    }
}
