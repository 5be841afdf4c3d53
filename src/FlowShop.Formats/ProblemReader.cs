using System.Text;
using FlowShop.Formats.Cells;
using FlowShop.Formats.Handovers;
using FlowShop.Formats.Json;
using FlowShop.Formats.Layouts;
using FlowShop.Formats.Projects;
using FlowShop.Formats.Replanning;
using FlowShop.Formats.Schedules;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats;

/// <summary>Reads problems from tables, workbooks, flowshop-problem/1 JSON, saved plans and benchmark layouts. The content tells which.</summary>
public static class ProblemReader
{
    /// <summary>Reads a file, or makes a built-in instance (<c>ta001</c> to <c>ta120</c>) if no file has that name.</summary>
    /// <exception cref="AmbiguousInputException">An option must settle how to read it.</exception>
    /// <exception cref="FlowShopException">The input is unreadable, invalid or past a limit.</exception>
    public static ReadResult Read(string pathOrBuiltInName, ReadOptions? options = null) => ReadFile(pathOrBuiltInName, options ?? new(), all: false)[0];

    /// <summary>Reads a stream to its end and leaves it open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="AmbiguousInputException">An option must settle how to read it.</exception>
    /// <exception cref="FlowShopException">The input is invalid or past a limit.</exception>
    public static ReadResult Read(Stream stream, string name, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        options ??= new();
        return Read(InputBytes.FromStream(stream, name, options.MaxBytes), name, options, all: false)[0];
    }

    /// <summary>Reads every instance of a file, or only <see cref="ReadOptions.Instance"/> if that is set.</summary>
    /// <exception cref="AmbiguousInputException">An option must settle how to read it.</exception>
    /// <exception cref="FlowShopException">The input is unreadable, invalid or past a limit.</exception>
    public static IReadOnlyList<ReadResult> ReadAll(string pathOrBuiltInName, ReadOptions? options = null) =>
        ReadFile(pathOrBuiltInName, options ?? new(), all: true);

    private static List<ReadResult> ReadFile(string path, ReadOptions options, bool all)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path is ['t' or 'T', 'a' or 'A', >= '0' and <= '9', ..] && !path.AsSpan(2).ContainsAnyExceptInRange('0', '9') && !File.Exists(path))
        {
            int number = Taillard.Number(path) ?? throw new FlowShopException($"{path}: there is no such file, and the built-in instances are ta001 to ta120.");
            Problem problem = Taillard.Instance(number);
            return Read(_ => [new("built-in Taillard instance", problem.Jobs) { Name = problem.Name, TaillardNumber = number }], path,
                SettingsSheet.Apply(options, path, []), all);
        }

        ReadOnlyMemory<byte> bytes = InputBytes.FromFile(path, options.MaxBytes);
        return Read(bytes, path, ProjectFile.Recognises(bytes.Span) ? options : options with { Files = OptionFiles.Under("") }, all);
    }

    private static List<ReadResult> Read(ReadOnlyMemory<byte> bytes, string name, ReadOptions options, bool all)
    {
        if (ProjectFile.Recognises(bytes.Span))
        {
            return [WorkReader.Read(bytes, name, options)];
        }

        bool needsTimes = options is not { Now: null, CarryOver: false };
        options = options.OldPlan is { } plan ? options with { OldPlan = SavedPlans.AsWritten(plan, needsTimes, options.Encoding) } : options;
        List<Sheet> sheets = InputBytes.IsWorkbook(bytes.Span) ? WrittenPlans.Refuse(Workbook.Read(bytes, name, options.MaxBytes), name) : [];
        List<Instance> Instances(ReadOptions each) => sheets.Count > 0 ? ActualsTable.ReadBeside(sheets, each) : Parse(bytes, name, each);
        bool isJson = options.OldPlan is not null && ProblemJson.Recognises(TextEncodings.WithoutMark(bytes.Span));
        return Read(Instances, name, SettingsSheet.Apply(options with { IsJson = isJson }, name, sheets), all)
            .ConvertAll(read => read with { Source = new(new(name, bytes), options) });
    }

    /// <summary>A problem as it is read for going on from a plan. One that was read so, or has a past by now, stays as it is.</summary>
    internal static ReadResult GoingOnFrom(ReadResult input, TableSource plan, string? now, bool carryOver) =>
        input is { Source: var (file, options), Replan: null } && (options.OldPlan is null || options.CarryOver != carryOver)
        && HandoverReader.Of(plan, options.MaxBytes).Settings.Count > 0
            ? Read(file.Content, file.Name, options with { OldPlan = plan, Now = now, CarryOver = carryOver }, all: false)[0] with { Encoding = input.Encoding }
            : input;

    /// <summary>Reads an input as often as its questions need, and adds what its settings and the answers were.</summary>
    private static List<ReadResult> Read(Func<ReadOptions, List<Instance>> parse, string source, ReadOptions options, bool all)
    {
        ReadResult WithSettings(ReadResult read, IReadOnlyList<Question> answered)
        {
            Setting[] answers = [.. answered.Select(each => new Setting(each.Option, each.Suggested!))];
            return read with
            {
                Notes = options.Notes.Concat(answered.Select(Interview.Note)).Concat(read.Messages).Sentences(),
                Settings =
                    [.. options.TakenOver.Where(each => each.Name != SettingsSheet.Start), .. options.Standing, .. options.Values?.Settings ?? [], .. answers],
                Lasting = LastingSettings.Of(read, [.. options.TakenOver, .. options.Given, .. answers], source),
            };
        }

        try
        {
            return Interview.Run(options, (each, answered) => Finish(parse, source, each, all).ConvertAll(read => WithSettings(read, answered)));
        }
        catch (FlowShopException error) when (error is not AmbiguousInputException && options.TakenOver.Any(each => !Takeover.IsAim(each)))
        {
            throw Takeover.Blamed(error, options);
        }
    }

    private static List<Instance> Parse(ReadOnlyMemory<byte> bytes, string name, ReadOptions options)
    {
        // JSON is read as UTF-8, so only a file in another form is decoded first.
        ReadOnlySpan<byte> plain = TextEncodings.WithoutMark(bytes.Span);
        if (ProblemJson.Recognises(plain) && TextEncodings.IsUtf8(plain))
        {
            return [ProblemJson.Read(plain.TrimEnd("\0\u001A"u8), name)];
        }

        string text = InputBytes.Decode(bytes.Span, name, options.Encoding);
        WrittenPlans.Refuse(text, name);
        return text.AsSpan().TrimStart() is ['{' or '[' or '/', ..] && Encoding.UTF8.GetBytes(text) is var utf8 && ProblemJson.Recognises(utf8)
            ? [ProblemJson.Read(utf8, name)]
            : ModellingLanguage(text) is { } language
            ? throw new FlowShopException($"{name}: this looks like {language} data, which we do not read. {Wording.WhatWeRead}")
            : (options.Header is null && options.Columns.Count == 0 ? BenchmarkFile.Read(text, name, options.Rows) : null)
            ?? TableReader.Read([DelimitedText.Read(text, name)], options);
    }

    /// <summary>Such files hold matrices that would read as tables, with their other parameters lost.</summary>
    private static string? ModellingLanguage(ReadOnlySpan<char> text) =>
        text.TrimStart() is ['<', '?' or '!' or 'h' or 'H' or 't', ..] && text.TrimEnd() is [.., '>'] ? "XML or HTML"
        : !text.Contains(';') ? null
        : text.Contains(":=", StringComparison.Ordinal) && text.Contains("param ", StringComparison.Ordinal) ? "AMPL"
        : (text.Contains("= [", StringComparison.Ordinal) || text.Contains("=[", StringComparison.Ordinal)) && text.Contains("];", StringComparison.Ordinal)
        ? "OPL or MiniZinc"
        : null;

    private static List<ReadResult> Finish(Func<ReadOptions, List<Instance>> parse, string source, ReadOptions options, bool all)
    {
        List<Instance> instances = parse(options);

        // The VRF files end in _Gap, which the tables of best-known values leave out.
        string stem = Path.GetFileNameWithoutExtension(source);
        stem = stem.EndsWith("_Gap", StringComparison.Ordinal) ? stem[..^4] : stem;
        string[] names = new string[instances.Count];
        for (int index = 0; index < names.Length; index++)
        {
            names[index] = instances[index].Name ?? (names.Length == 1 ? stem : Invariant($"{stem}_{index + 1}"));
        }

        int? chosen = options.Instance is { } choice ? Wording.Find(names, choice) : null;
        if (chosen is null && (options.Instance is not null || (names.Length > 1 && !all)))
        {
            string lacking = options.Instance is null ? "" : $"there is no instance {Wording.Quote(options.Instance)}; ";
            throw new Question($"{source}: {lacking}the file holds {Wording.Count(names.Length, "instance")} ({Wording.List(names, 10)}).", "instance", names)
            {
                Remedy = "Choose one with --instance NAME or --instance NUMBER.",
            }.Asked();
        }

        List<ReadResult> results = [];
        for (int index = chosen ?? 0; index <= (chosen ?? names.Length - 1); index++)
        {
            try
            {
                ReadResult read = InstanceResult.Of(instances[index], names[index], source, options, again => parse(again)[index]);
                results.Add((read with { Instances = names }).NeedPriorities(options.AcceptSuggestions ? Goal.Of(Objective.TotalCompletion) : options.Goal));
            }
            catch (FlowShopException error) when (instances[index].Table is { } table)
            {
                throw UnreadableTableException.With(error, table);
            }
        }

        return results;
    }
}
