using System.Globalization;
using FlowShop.Formats.Calendars;

namespace FlowShop.Formats.Projects;

/// <summary>The calendar by which plain numbers for moments are counted. Without a start, that is the shop's present one.</summary>
/// <param name="From">The date and time from which they count.</param>
/// <param name="Shifts">The shifts that they count.</param>
/// <param name="WorkDays">The days that they count.</param>
/// <param name="Holidays">The dates that they leave out.</param>
internal sealed record SavedCounting(string? From = null, string? Shifts = null, string? WorkDays = null, string? Holidays = null)
{
    public static SavedCounting? Of(Counting? counting) => counting is null ? null
        : new(counting.From.ToString("s", CultureInfo.InvariantCulture), counting.Hours?.Shifts, counting.Hours?.WorkDays, counting.Hours?.Holidays);

    /// <exception cref="FlowShopException">Some text is not understood.</exception>
    public Counting? ToCounting() =>
        From is not null && Wording.At("The plan's \"numbers\"", () => WorkCalendar.Parse(From, Shifts, WorkDays, Holidays)) is var kept
            ? new(kept.Start, kept.Hours)
            : null;
}
