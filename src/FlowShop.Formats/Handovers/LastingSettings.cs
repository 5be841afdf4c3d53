using FlowShop.Formats.Calendars;

namespace FlowShop.Formats.Handovers;

/// <summary>The settings that a plan passes on: those that no sheet will give again, in a form that means the same under other shifts.</summary>
internal static class LastingSettings
{
    /// <summary>The flags that were typed or, for options from code, those that stand for the calendar and the rules.</summary>
    public static IEnumerable<Setting> Typed(ReadOptions options)
    {
        if (options.Values is { } values)
        {
            return values.Settings;
        }

        static string? Text(decimal? number) => number is { } known ? Figures.Text(known) : null;
        (WorkingHours? hours, ShopOverrides? shop) = (options.Calendar?.Hours, options.Overrides);
        (string Name, string? Text)[] all =
        [
            (SettingsSheet.Start, options.Calendar is { } calendar ? CalendarText.Exact(calendar.Start) : null),
            ("shifts", hours?.Shifts), ("work-days", hours?.WorkDays), ("holidays", hours?.Holidays), ("clock-time", options.ClockTime ? "yes" : null),
            ("time-unit", options.TimeUnit is { } unit ? Figures.Unit(unit) : null),
            ("min-idle", Text(shop?.MinIdle)), ("max-idle", Text(shop?.MaxIdle)), ("min-wait", Text(shop?.MinWait)), ("max-wait", Text(shop?.MaxWait)),
            ("buffer", Text(shop?.Buffer)), ("factories", Text(shop?.Factories)),
            .. options.Stages.Select(text => ("stage", text)), .. options.Downtime.Select(text => ("downtime", text)),
            .. options.ExtraHours.Select(text => ("extra-hours", text)),
        ];
        return all.Where(each => each.Text is not null).Select(each => new Setting(each.Name, each.Text!));
    }

    /// <param name="read">The problem as it was read.</param>
    /// <param name="settings">What was taken over, typed and answered. A later one goes before an earlier.</param>
    /// <param name="source">The problem's file.</param>
    public static Setting[] Of(ReadResult read, IEnumerable<Setting> settings, string source)
    {
        IEnumerable<Setting> kept = settings.Where(each => each.Name is not ("yes" or SettingsSheet.Start or Replanning.CarryOver.RepeatOption))
            .Where(each => !(each is { Name: "settings", Text: Takeover.None }))
            .SelectMany(each => each.Name is "downtime" or "extra-hours" ? read.TypedHours.GetValueOrDefault(each, [])
                : [SettingsFile.Lasting(each, read, Path.GetDirectoryName(source) ?? "", isStrict: false)]);
        Setting[] start = read.Options.Calendar is not null && read.Calendar is { } calendar ? [new(SettingsSheet.Start, CalendarText.Typed(calendar.Start))]
            : [];
        return [.. start, .. SettingsFile.Latest(kept)];
    }

    /// <summary>A downtime as its flag would give it, with dates if the problem has them.</summary>
    public static Setting Downtime(string machine, TimeInterval down, WorkCalendar? calendar, TimeUnit? unit)
    {
        string Text(decimal time) => unit is { } known && calendar?.TryDateOf(time, known) is { } date ? CalendarText.Typed(date) : Figures.Text(time);
        return new("downtime", $"{machine}{(machine.Length > 0 ? "=" : "")}{Text(down.From)}..{Text(down.To)}");
    }
}
