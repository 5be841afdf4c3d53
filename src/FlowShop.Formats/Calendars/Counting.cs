namespace FlowShop.Formats.Calendars;

/// <summary>What a plain number counts where it stands for a moment, such as a due date of 480.</summary>
/// <param name="from">The date from which it counts.</param>
/// <param name="hours">The hours that it counts; null for every hour.</param>
internal sealed class Counting(DateTime from, WorkingHours? hours)
{
    private readonly Dictionary<(DateTime, TimeUnit), WorkingTime> clocks = [];

    public DateTime From => from;

    public WorkingHours? Hours => hours;

    /// <summary>Whether any number has been counted by it.</summary>
    public bool IsUsed => clocks.Values.Any(clock => clock.HasCounted);

    /// <summary>For a problem with this start and unit.</summary>
    public WorkingTime In(DateTime start, TimeUnit unit) => clocks.GetValueOrDefault((start, unit)) ?? (clocks[(start, unit)] = new(hours, from, start, unit));

    public bool IsSameAs(Counting other) =>
        (From, CalendarText.Words(Hours), Hours?.Holidays) == (other.From, CalendarText.Words(other.Hours), other.Hours?.Holidays);
}
