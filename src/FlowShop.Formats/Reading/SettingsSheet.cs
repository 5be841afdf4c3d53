using FlowShop.Formats.Calendars;
using FlowShop.Formats.Cells;
using FlowShop.Formats.Handovers;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats;

/// <summary>A flag without its dashes, and its value as it is typed.</summary>
internal sealed record Setting(string Name, string Text);

/// <summary>A sheet or file called Settings, with a row for each flag and its value. It fills in what the options leave unset.</summary>
internal static class SettingsSheet
{
    public const string Objective = "objective", Permutation = "permutation", NonPermutation = "non-permutation", Start = "start-at", Weekly = " weekly";

    /// <summary>In a file's name, this stands for the <see cref="NumberIn"/> that of the orders.</summary>
    public const string Number = "{#}";

    /// <summary>Whether the sheet is called so, and most of its rows are settings of ours. Other programs have such sheets too.</summary>
    public static bool Recognises(Sheet sheet) => Vocabulary.Has(sheet.Title, "settings") && !sheet.IsHidden
        && Rows(sheet).ToArray() is var rows && 2 * rows.Count(row => NameOf(row) is not null) >= rows.Length;

    /// <summary>The options over the settings of the file that they name, then of joined files, of the problem's own sheets and of its old plan.</summary>
    public static ReadOptions Apply(ReadOptions options, string source, IReadOnlyList<Sheet> own)
    {
        options = Takeover.InItsWeek(options with { Given = [.. LastingSettings.Typed(options)] });
        options = OverSheets(options.OldPlan is { } plan ? options with { Earlier = new(plan, options.MaxBytes) } : options, source, own);
        ReadOptions all = Takeover.Apply(options, source);

        // A file of settings that the old plan names is read in its turn.
        return all.Settings is null ? all : Takeover.Apply(OverSheets(options with { Settings = all.Settings }, source, []), source) with { Settings = null };
    }

    /// <summary>The path in the value of a flag that names a file.</summary>
    public static string PathIn(Setting setting) => setting.Text[(setting.Name == "setups" ? setting.Text.IndexOf('=', StringComparison.Ordinal) + 1 : 0)..];

    /// <summary>The setting with its file found from the folder of another; null if it reaches beyond that folder.</summary>
    /// <param name="setting">A setting that names a file.</param>
    /// <param name="other">The other file.</param>
    /// <param name="orders">The file of the orders, whose number the name may have.</param>
    public static Setting? Beside(Setting setting, string other, string orders)
    {
        setting = NumberIn(orders) is { } number ? setting with { Text = setting.Text.Replace(Number, number, StringComparison.Ordinal) } : setting;
        string path = PathIn(setting).Trim().Replace('\\', '/');
        return Array.Exists([path, setting.Text.Replace('\\', '/')], each => Path.IsPathRooted(each) || each.Split('/').Contains("..")) ? null
            : setting with { Text = setting.Text[..^PathIn(setting).Length] + Path.Combine(Path.GetDirectoryName(other) ?? "", path) };
    }

    private static ReadOptions OverSheets(ReadOptions options, string source, IReadOnlyList<Sheet> own)
    {
        IEnumerable<Sheet> Of(TableSource file) => SheetReader.Read(file.Content, file.Name, options.Encoding, options.MaxBytes);
        Sheet[] given = options.Settings is not { } file ? [] : Of(file).ToArray() switch
        {
            [Sheet only] => [only],
            var sheets when Array.FindAll(sheets, Recognises) is [_, ..] found => found,
            _ => throw new FlowShopException($"{file.Name}: there is no sheet called Settings, with a row for each flag and its value."),
        };
        IEnumerable<Sheet> joined = options.Joined.Where(each =>
            Vocabulary.Has(Path.GetFileName(each.Name), "settings") || InputBytes.IsWorkbook(each.Content.Span))
            .SelectMany(Of);
        return given.Concat(joined.Concat(own.Count > 1 ? own : []).Where(Recognises)).ToArray()
            .Aggregate(options with { Settings = null }, (above, sheet) => Under(above, sheet, source));
    }

    private static ReadOptions Under(ReadOptions options, Sheet sheet, string source)
    {
        List<Setting> settings = [];
        bool hasRemarks = sheet.Rows.Any(row => row.Filled > 2 && IsHeader(row));
        var read = new ReadOptions { Files = options.Files };
        foreach (Row row in Rows(sheet))
        {
            Message place = $"{new Place(sheet.Place, new(row.Number, null))}";
            Cell[] cells = Array.FindAll(row.Cells, cell => !cell.IsBlank);
            string name = NameOf(row) ?? throw new FlowShopException(
                $"{place}: there is no setting {Wording.Quote(cells[0].Text)}. A setting is a flag without its dashes, such as start-at, shifts or objective.");

            // In a text, a value such as 8-12,13-17 may have been typed without quotes. In a workbook or under a third header, a remark may follow it.
            string text = sheet.Separator is { } separator && !hasRemarks ? string.Join(separator, cells.Skip(1).Select(cell => cell.Text))
                : row[Array.FindIndex(row.Cells, cell => !cell.IsBlank) + 1].Text;
            bool isFile = ReadingOptions.Find(name)?.Kind == OptionKind.File;
            text = isFile && NumberIn(source) is { } number ? text.Replace(Number, number, StringComparison.Ordinal) : text;
            text = Unguarded(text);
            if (text.Length > 0 && !(name == "join" && IsSameFile(text, source)))
            {
                // Settings may have come from someone else, so they reach no further than their folder.
                settings.Add(!isFile ? new(name, text) : Beside(new(name, text), sheet.Source, source) ?? throw new FlowShopException(
                    $"{place}: {Wording.Quote(PathIn(new(name, text)).Trim())} is outside the folder of the settings. Move it there, or give it with a flag."));
                read = Wording.At(place, () => With(read, settings[^1], options));
            }
        }

        string start = options.Calendar is null && read.Calendar is { } calendar ? $" The plan starts on {CalendarText.Long(calendar.Start)}." : "";
        Message note = Message.Of(MessageCode.Settings,
            $"{sheet.Caption} gives {Wording.List([.. settings.Select(each => each.Name).Distinct()], 30)}.{start}");
        return options.Over(read with { Columns = [.. read.Columns.Select(choice => choice with { IsStanding = true })] }) with
        {
            Standing = [.. settings, .. options.Standing],
            Notes = settings.Count > 0 ? [.. options.Notes, note] : options.Notes,
        };
    }

    public static ReadOptions With(ReadOptions read, Setting setting, ReadOptions given) => setting.Name switch
    {
        Objective => read with { Goal = Goal.Parse(setting.Text) },
        Permutation or NonPermutation => read with
        {
            Passing = Vocabulary.Truth(setting.Text) is { } holds ? holds == (setting.Name == NonPermutation)
                : throw new FlowShopException($"{Wording.Quote(setting.Text)} is neither yes nor no."),
        },
        Start => read.With(Start, StartOf(setting.Text, given.LatestStart)),

        // A file that is given already may be known by another path.
        "join" when given.Joined.Any(file => IsSameFile(file.Name, setting.Text)) => read,
        "setups" when given.Setups.Any(file => IsSameFile(file.Name, setting.Text.Split('=')[^1])) => read,
        _ => read.With(setting.Name, setting.Text),
    };

    /// <summary>A start such as "2027-03-01 06:00 weekly" moves on by whole weeks, as far as it can without passing a day.</summary>
    public static string StartOf(string text, DateOnly latest)
    {
        if (!text.EndsWith(Weekly, StringComparison.OrdinalIgnoreCase) || CalendarText.Clock(text[..^Weekly.Length]) is not { } first)
        {
            return text;
        }

        DateTime start = first.AddDays(7 * Math.Max(0, (latest.DayNumber - DateOnly.FromDateTime(first).DayNumber) / 7));
        return CalendarText.HasTime(text) ? CalendarText.Exact(start) : Invariant($"{start:yyyy-MM-dd}");
    }

    /// <summary>What tells one export from the next, such as a week or a date: a file's name from its first digit to its last.</summary>
    public static string? NumberIn(string file) => Path.GetFileNameWithoutExtension(file.AsSpan()) is var name
        && (name.IndexOfAnyInRange('0', '9'), name.LastIndexOfAnyInRange('0', '9')) is var (first, last) && last > first ? name[first..(last + 1)].ToString()
            : null;

    private static bool IsSameFile(string one, string other) => Path.GetFileName(one) == Path.GetFileName(other);

    private static string Unguarded(string text) => text is ['\'', .. var rest] && Csv.Guard(rest) == text ? rest : text;

    private static bool IsHeader(Row row) => TableFinder.First(row).Text is var first
        && (Vocabulary.Is(first, "settings") || Vocabulary.Key(first) is "name" or "flag" or "option" or "parameter");

    /// <summary>Without titles, headers and comments.</summary>
    private static IEnumerable<Row> Rows(Sheet sheet) => sheet.Rows.SkipWhile(row => row.Filled == 1 && NameOf(row) is null)
        .Where(row => !TableFinder.First(row).Text.StartsWith('#') && !IsHeader(row));

    /// <summary>The flag that a row names, by itself or by what the page calls it.</summary>
    private static string? NameOf(Row row) => Vocabulary.Key(TableFinder.First(row).Text) switch
    {
        "objective" or "goal" => Objective,
        "permutation" => Permutation,
        "nonpermutation" => NonPermutation,
        "settings" or "yes" or "" => null,
        var key => ReadingOptions.All.FirstOrDefault(option => Vocabulary.Key(option.Name) == key || Vocabulary.Key(option.Label) == key)?.Name,
    };
}
