using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>What the user says that a further sheet or file holds, as in <c>--sheet-role Calendar=shifts</c>.</summary>
internal static class SheetRoles
{
    public const string Option = "sheet-role", Downtime = "downtime", Shifts = "shifts", Overtime = "overtime", Unused = "unused";

    public static readonly string[] All = [Downtime, Shifts, Overtime, Unused];

    /// <summary>The role that was given to a sheet, if any.</summary>
    public static string? Of(Sheet sheet, ReadOptions options) =>
        options.SheetRoles.Select(Parse).LastOrDefault(each => Spelling.Alike.Equals(each.Sheet, sheet.Title)).Role;

    /// <summary>A question whose first role is suggested. Any sheet may be left out.</summary>
    public static Question Ask(Sheet sheet, Message cause, params string[] likely) =>
        new Question($"{sheet.Place}: {cause}", Option, [.. likely.Append(Unused).Select(role => $"{sheet.Title}={role}")]).PickingFirst();

    private static (string Sheet, string Role) Parse(string text) => text.LastIndexOf('=') is > 0 and int cut
        ? (text[..cut].Trim(), All[ReadingOption.Choose($"The role in {new Flag(Option, text)}", text[(cut + 1)..].Trim(), All)])
        : throw new FlowShopException($"{new Flag(Option, text)} must be a sheet's name, = and one of: {string.Join(", ", All)}.");
}
