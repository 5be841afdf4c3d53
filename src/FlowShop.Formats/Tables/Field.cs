using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>A cell of a table, with what it stands for.</summary>
/// <param name="Row">Its row.</param>
/// <param name="Column">Its column's index.</param>
/// <param name="Heading">The header or row label that tells its role and unit.</param>
internal readonly record struct Field(Row Row, int Column, Heading Heading)
{
    public Cell Cell => Row[Column];
}

/// <summary>A row or a column, by its index in the table.</summary>
internal sealed record Line(int Index, Heading Heading);

/// <summary>A header or a row's label, and what it says about the cells that it heads.</summary>
internal sealed class Heading(string label, ColumnRole role, TimeUnit? otherwise = null)
{
    public string Label { get; } = label;

    public ColumnRole Role { get; } = role;

    public TimeUnit? Unit { get; init; } = Vocabulary.UnitIn(label) ?? otherwise;

    /// <summary>How its times are stated, if as rates or for several pieces.</summary>
    public Pace? Pace { get; init; }

    /// <summary>What its times are for, if the label or the user says.</summary>
    public TimeBasis? Basis { get; init; }

    /// <summary>Whether its times are for the whole job or for whole batches, and not for each piece.</summary>
    public bool IsPerOrder => Role == ColumnRole.Time && Basis is TimeBasis.Order or TimeBasis.Batch;

    /// <summary>Its column or row as <c>--column</c> takes it. That costs a pass over the table, so it waits until a message needs it.</summary>
    public Lazy<string> Key { get; init; } = new("");

    /// <summary>The same by its number, which no other table shares.</summary>
    public string Number { get; init; } = "";

    /// <summary>What to add to the message about a bad cell.</summary>
    public Message? Remedy { get; init; }

    /// <summary>Whether 1:30 is a minute and a half.</summary>
    public bool IsMinutesAndSeconds { get; } = label.Contains("m:ss", StringComparison.OrdinalIgnoreCase)
        && !label.Contains("h:m", StringComparison.OrdinalIgnoreCase);

    /// <summary>Set by <see cref="Values"/> once it has seen a small whole number here.</summary>
    public bool HasSmallNumber { get; set; }

    /// <summary>Set by <see cref="Values"/> once it has seen a number here that cannot stand for yes or no.</summary>
    public bool HasLargeNumber { get; set; }

    /// <summary>Whether its times pass while the shop is closed.</summary>
    public bool IsWait => Role is ColumnRole.MinWait or ColumnRole.MaxWait;

    public bool IsTime => IsWait || TakesDates || Role is ColumnRole.Time or ColumnRole.Fixed or ColumnRole.MinIdle or ColumnRole.MaxIdle;

    public bool TakesDates => Role is ColumnRole.Due or ColumnRole.Release or ColumnRole.AvailableFrom or ColumnRole.Deadline;

    /// <summary>The same heading, for a row whose times have this unit.</summary>
    public Heading In(string unit)
    {
        Pace? pace = Role == ColumnRole.Time ? Pace.OfUnit(unit) : null;
        return new(Label, Role)
        {
            Unit = pace is null ? Vocabulary.UnitIn($"({unit})") : pace.Unit,
            Pace = pace ?? (Pace is { IsRate: false } own ? own : null),
            Basis = Vocabulary.BasisIn(unit) ?? Basis,
            Key = Key,
            Number = Number,
        };
    }
}
