using System.Text;
using FlowShop.Formats.Calendars;

namespace FlowShop.Formats;

/// <summary>Writes what a sheet was read with as a <see cref="SettingsSheet"/>, so that its next export needs nothing typed.</summary>
internal static class SettingsFile
{
    public const string Ending = ".settings.csv";

    /// <summary>Where the settings of a sheet are kept. Digits in its name do not count, so orders-w10.csv and orders-w11.csv share theirs.</summary>
    public static string PathFor(string sheet)
    {
        string stem = string.Concat(Path.GetFileNameWithoutExtension(sheet).Where(letter => !char.IsAsciiDigit(letter))).Trim(' ', '-', '_', '.', '(', ')');
        return Path.Combine(Path.GetDirectoryName(sheet) ?? "", (stem.Length > 0 ? stem : "orders") + Ending);
    }

    /// <summary>Writes the file, with the mark by which a spreadsheet knows its encoding.</summary>
    /// <param name="stream">Where to.</param>
    /// <param name="read">The sheet as it was read.</param>
    /// <param name="more">The goal and the rule on passing, if they were chosen.</param>
    /// <param name="folder">Where the file will be, from which it names other files.</param>
    /// <exception cref="FlowShopException">A file that it would name is outside that folder.</exception>
    public static void Write(Stream stream, ReadResult read, IEnumerable<Setting> more, string folder = "")
    {
        IEnumerable<Setting> all = read.Settings.Concat(more).Where(each => each.Name is not ("settings" or "yes"));
        IEnumerable<Setting> kept = Latest(all.Select(each => Lasting(each, read, folder, isStrict: true)));
        IEnumerable<string> lines = kept.Select(each => Csv.Line([each.Name, Csv.Guard(each.Text)])).Prepend(Csv.Line(["Setting", "Value"]));
        stream.Write([.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(string.Concat(lines))]);
    }

    /// <summary>Of settings that say the same thing, the last.</summary>
    public static IEnumerable<Setting> Latest(IEnumerable<Setting> settings) => settings.GroupBy(
        setting => setting.Name == SettingsSheet.Permutation ? SettingsSheet.NonPermutation
            : ReadingOptions.Find(setting.Name)?.Repeats == true ? $"{setting.Name}={setting.Text}"
            : setting.Name,
        (_, same) => same.Last());

    /// <summary>
    /// A setting in a form that holds for next week's sheet too. A file outside the folder is refused if strict, and else keeps just its name.
    /// </summary>
    public static Setting Lasting(Setting setting, ReadResult read, string folder, bool isStrict) => setting with
    {
        Text = ReadingOptions.Find(setting.Name) switch
        {
            { Kind: OptionKind.Switch } when setting.Text.Length == 0 => "yes",
            { Kind: OptionKind.File } => Within(folder, setting, SettingsSheet.NumberIn(read.InstanceName + ".csv"), isStrict),
            { Name: "column" } => ByHeader(ColumnChoice.Parse(setting.Text), read.Table),

            // A start that is long past was meant as it is.
            { Name: SettingsSheet.Start } when CalendarText.Clock(setting.Text) is { } start
                && CalendarText.Clock(SettingsSheet.StartOf(setting.Text + SettingsSheet.Weekly, DateOnly.FromDateTime(DateTime.Today))) == start =>
                setting.Text + SettingsSheet.Weekly,
            _ => setting.Text,
        },
    };

    /// <summary>Columns may move, so one that was named by its number goes by its header if no other has that.</summary>
    private static string ByHeader(ColumnChoice choice, TablePreview? table)
    {
        string number = Tables.Vocabulary.WithoutUnit(choice.Column);
        string? header = table?.Columns.FirstOrDefault(column => number == Invariant($"#{column.Number}"))?.Header;
        bool isOwn = header?.Any(char.IsLetter) == true && table!.Columns.Count(column => column.Header == header) == 1;
        string unit = choice.Column[number.Length..];
        return $"{choice.Role.Name()}={(!isOwn ? choice.Column : unit.Length == 0 ? header : header!.Split('(', '[')[0].TrimEnd() + unit)}";
    }

    /// <summary>A file that has the number of the orders in its name is of their week, and next week's has another.</summary>
    private static string Within(string folder, Setting setting, string? number, bool isStrict)
    {
        string text = setting.Text;
        int split = text.Length - SettingsSheet.PathIn(setting).Length;
        string path = Path.GetRelativePath(Path.GetFullPath(folder.Length > 0 ? folder : "."), text[split..]).Replace('\\', '/');
        path = !Path.IsPathRooted(path) && !path.StartsWith("../", StringComparison.Ordinal) ? path
            : !isStrict ? Path.GetFileName(path)
            : throw new FlowShopException($"The settings cannot name {text[split..]}, which is outside their folder. Move it beside the sheet.");
        return text[..split] + (number is null ? path : path.Replace(number, SettingsSheet.Number, StringComparison.Ordinal));
    }
}
