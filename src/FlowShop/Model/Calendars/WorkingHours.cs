namespace FlowShop;

/// <summary>When a shop or a machine is open, in the words of the command line. The nearest calendar holds, as a whole.</summary>
public sealed record WorkingHours
{
    /// <summary>
    /// The hours of a working day, such as <c>6-14,14-22</c>, or by day, <c>mon-thu 8-17, fri 8-13</c>. The default is all day. With
    /// <c>none</c>, a machine is open only in its <see cref="Machine.ExtraHours"/>.
    /// </summary>
    public string? Shifts { get; init; }

    /// <summary>The working days of the week, such as <c>mon-fri</c>. The default is every day.</summary>
    public string? WorkDays { get; init; }

    /// <summary>Closed dates and ranges, such as <c>2027-05-01,2027-08-02..2027-08-13</c>.</summary>
    public string? Holidays { get; init; }
}
