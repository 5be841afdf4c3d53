using FlowShop.Formats.Calendars;

namespace FlowShop.Formats.Handovers;

/// <summary>Reads a problem with the settings of the plan that it goes on from. They fill in what neither a flag nor a sheet of settings gives.</summary>
internal static class Takeover
{
    /// <summary>The value of <c>--settings</c> and of <c>--downtime</c> that takes none over.</summary>
    public const string None = "none";

    public static bool IsAim(Setting setting) => setting.Name is SettingsSheet.Objective or SettingsSheet.Permutation or SettingsSheet.NonPermutation;

    /// <summary>The options for a sheet of settings, whose weekly start stays in the old plan's week until that is carried over.</summary>
    public static ReadOptions InItsWeek(ReadOptions options) =>
        !options.CarryOver && HandoverOf(options)?.Settings.LastOrDefault(each => each.Name == SettingsSheet.Start) is { } start
            ? options with { Now = start.Text }
            : options;

    /// <param name="options">The options, with the settings of their sheets.</param>
    /// <param name="source">The problem's file, beside which further files are found.</param>
    public static ReadOptions Apply(ReadOptions options, string source)
    {
        if (HandoverOf(options) is not { } handover)
        {
            return options;
        }

        string plan = options.OldPlan!.Name;
        Setting[] given = [.. options.Standing, .. options.Given];
        string? newStart = options is { CarryOver: true, Now: { } now } && CalendarText.Clock(now) is not null ? now : null;
        List<Message> notes = [];
        List<Setting> taken = [];
        var read = new ReadOptions { Files = options.Files };
        foreach (Setting setting in handover.Settings.Where(each => IsAim(each) ? options.TakesAims : ReadingOptions.Find(each.Name) is not null))
        {
            Setting? usable = ReadingOptions.Find(setting.Name)?.Kind == OptionKind.File ? FileOf(setting, handover, given, options, source, notes)
                : Array.Exists(given, other => Replaces(other, setting)) ? null
                : setting.Name == SettingsSheet.Start && newStart is not null ? setting with { Text = newStart }
                : setting;
            if (usable is not null)
            {
                taken.Add(usable);
                read = Wording.At($"The settings of {plan}", () => SettingsSheet.With(read, usable, options));
            }
        }

        ReadOptions merged = options.Over(read with { Columns = [.. read.Columns.Select(choice => choice with { IsStanding = true })] });
        Counting? numbers = handover.Numbers?.ToCounting();
        bool keepsNumbers = !options.CarryOver && !options.ClockTime && numbers?.From.Date == merged.Calendar?.Start.Date;
        string[] said = [.. taken.Select(Words)];
        notes.AddRange(said.Length > 0 ? [Message.Of(MessageCode.Settings, $"Taken over from {plan}: {Wording.List(said, 30)}.")] : []);
        return merged with { TakenOver = taken, Counting = options.Counting ?? (keepsNumbers ? numbers : null), Notes = [.. options.Notes, .. notes] };
    }

    /// <summary>An error that may come from a setting which the user did not type.</summary>
    public static FlowShopException Blamed(FlowShopException error, ReadOptions options) => new(
        $"{error.Detail} Some settings were taken over from {options.OldPlan!.Name}; {new Flag("settings", None)} takes none.", error);

    /// <summary>How a table was read says nothing of a problem in JSON, which has all that in it. Only the goal and what has happened pass to that.</summary>
    private static Handover? HandoverOf(ReadOptions options)
    {
        Handover? handover = options.OldPlan is { } plan && options.Values?["settings"]?.Text != None ? HandoverReader.Of(plan, options.MaxBytes) : null;
        return handover?.Numbers is null || !options.IsJson ? handover
            : handover with { Numbers = null, Settings = [.. handover.Settings.Where(each => IsAim(each) || each.Name is "downtime" or "extra-hours")] };
    }

    private static string Words(Setting setting) => setting.Text is "" or "yes" ? setting.Name : $"{setting.Name} {Wording.Quote(setting.Text)}";

    /// <summary>Whether both speak of the same thing. Downtime and extra hours add up.</summary>
    private static bool Replaces(Setting given, Setting old)
    {
        static string Name(Setting setting) =>
            setting.Name == SettingsSheet.Permutation ? SettingsSheet.NonPermutation : ReadingOptions.Find(setting.Name)?.ZeroOf ?? setting.Name;
        string Subject(Setting setting) => old.Name switch
        {
            "column" or Replanning.ActualsColumns.Option => setting.Text.Split('=')[^1],
            "no-pause" or "extra-hours" or "downtime" => setting.Text,
            _ => ReadingOptions.Find(old.Name)?.Repeats == true && setting.Text.Split('=') is [var subject, _, ..] ? subject : "",
        };
        return Name(given) == Name(old) && (given.Text == None || Tables.Spelling.Alike.Equals(Subject(given).Trim(), Subject(old).Trim()));
    }

    /// <summary>A plan may have come from someone else, so its files are looked for only within the folder of the problem.</summary>
    private static Setting? FileOf(Setting setting, Handover handover, Setting[] given, ReadOptions options, string source, List<Message> notes)
    {
        int typed = given.Count(each => each.Name == setting.Name);
        Setting? beside = typed > 0 ? null : SettingsSheet.Beside(setting, source, source);
        if (beside is not null && options.Files.Has(SettingsSheet.PathIn(beside)))
        {
            return beside;
        }

        string file = Path.GetFileName(SettingsSheet.PathIn(setting));
        if (typed < handover.Settings.Count(each => each.Name == setting.Name) && !Array.Exists(given, each => Path.GetFileName(each.Text) == file))
        {
            notes.Add(MessageCode.LeftOut,
                $"{options.OldPlan!.Name} was made with {Wording.Quote(file)}, and this plan is not. If it still holds, give it with "
                    + $"{new Flag(setting.Name)}.");
        }

        return null;
    }
}
