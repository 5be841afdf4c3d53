using FlowShop.Formats.Calendars;

namespace FlowShop.Formats;

/// <summary>
/// Lays options over each other: answers over flags, and flags over settings. Lists add up, and the upper layer comes last, so that it holds.
/// </summary>
internal static class OptionLayers
{
    /// <summary>The options with one more flag.</summary>
    /// <exception cref="FlowShopException">The flag does not take that value.</exception>
    public static ReadOptions With(this ReadOptions options, string flag, string text) =>
        Merge(options, new OptionValues(option => option.Name, options.Files).Add(ReadingOptions.Find(flag)!, text).ToOptions(), options);

    /// <summary>The options, with what they leave unset taken from others.</summary>
    public static ReadOptions Over(this ReadOptions options, ReadOptions others) => Merge(options, options, others);

    /// <summary>The members that flags set come from the two layers, and the rest stay as they are.</summary>
    private static ReadOptions Merge(ReadOptions rest, ReadOptions above, ReadOptions below)
    {
        WorkingHours? hours = (above.Calendar?.Hours ?? above.Hours).Over(below.Calendar?.Hours ?? below.Hours);
        return rest with
        {
            Calendar = (above.Calendar ?? below.Calendar)?.Under(hours, [hours]),
            Hours = hours,
            Overrides = above.Overrides?.Over(below.Overrides) ?? below.Overrides,
            ClockTime = above.ClockTime || below.ClockTime,
            MachineRules = [.. below.MachineRules.Except(above.MachineRules), .. above.MachineRules],
            Encoding = above.Encoding ?? below.Encoding,
            Rows = above.Rows ?? below.Rows,
            Instance = above.Instance ?? below.Instance,
            Sheet = above.Sheet ?? below.Sheet,
            Header = above.Header ?? below.Header,
            DecimalComma = above.DecimalComma ?? below.DecimalComma,
            DateOrder = above.DateOrder ?? below.DateOrder,
            TimeUnit = above.TimeUnit ?? below.TimeUnit,
            Priority = above.Priority ?? below.Priority,
            UnlistedChangeover = above.UnlistedChangeover ?? below.UnlistedChangeover,
            ChangeoversAddUp = above.ChangeoversAddUp ?? below.ChangeoversAddUp,
            RepeatedOrders = above.RepeatedOrders ?? below.RepeatedOrders,
            Settings = above.Settings ?? below.Settings,
            SameStep = above.SameStep ?? below.SameStep,
            TimesOfDay = above.TimesOfDay ?? below.TimesOfDay,
            Precision = above.Precision ?? below.Precision,
            Goal = above.Goal ?? below.Goal,
            Passing = above.Passing ?? below.Passing,
            Columns = [.. below.Columns, .. above.Columns],
            Statuses = [.. below.Statuses, .. above.Statuses],
            SheetRoles = [.. below.SheetRoles, .. above.SheetRoles],
            ActualsColumns = [.. below.ActualsColumns, .. above.ActualsColumns],
            Setups = [.. below.Setups, .. above.Setups],
            Joined = [.. below.Joined, .. above.Joined],
            Stages = [.. below.Stages.Union(above.Stages)],
            Downtime = [.. below.Downtime.Union(above.Downtime)],
            ExtraHours = [.. below.ExtraHours.Union(above.ExtraHours)],
            SetupSheets = [.. below.SetupSheets.Union(above.SetupSheets)],
        };
    }
}
