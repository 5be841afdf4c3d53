using FlowShop.Formats.Cells;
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
    public static ReadResult Read(string pathOrBuiltInName, ReadOptions? options = null)
    {
        options ??= new();
        return Finish(Open(pathOrBuiltInName, options), pathOrBuiltInName, options, all: false)[0];
    }

    /// <summary>Reads a stream to its end and leaves it open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="AmbiguousInputException">An option must settle how to read it.</exception>
    /// <exception cref="FlowShopException">The input is invalid or past a limit.</exception>
    public static ReadResult Read(Stream stream, string name, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        options ??= new();
        return Finish(Recognise(InputBytes.FromStream(stream, name, options.MaxBytes), name, options), name, options, all: false)[0];
    }

    /// <summary>Reads every instance of a file, or only <see cref="ReadOptions.Instance"/> if that is set.</summary>
    /// <exception cref="AmbiguousInputException">An option must settle how to read it.</exception>
    /// <exception cref="FlowShopException">The input is unreadable, invalid or past a limit.</exception>
    public static IReadOnlyList<ReadResult> ReadAll(string pathOrBuiltInName, ReadOptions? options = null)
    {
        options ??= new();
        return Finish(Open(pathOrBuiltInName, options), pathOrBuiltInName, options, all: true);
    }

    private static List<Instance> Open(string path, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path is ['t' or 'T', 'a' or 'A', >= '0' and <= '9', ..] && !path.AsSpan(2).ContainsAnyExceptInRange('0', '9') && !File.Exists(path))
        {
            int number = Taillard.Number(path) ?? throw new FlowShopException($"{path}: there is no such file, and the built-in instances are ta001 to ta120.");
            Problem problem = Taillard.Instance(number);
            Instance Make(ReadOptions _) => new("built-in Taillard instance", problem.Jobs) { Name = problem.Name, TaillardNumber = number, Again = Make };
            return [Make(options)];
        }

        return Recognise(InputBytes.FromFile(path, options.MaxBytes), path, options);
    }

    private static List<Instance> Recognise(ReadOnlyMemory<byte> bytes, string name, ReadOptions options)
    {
        List<Instance> instances = Parse(bytes, name, options);
        foreach ((int index, Instance instance) in instances.Index())
        {
            instance.Again = other => Parse(bytes, name, other)[index];
        }

        return instances;
    }

    private static List<Instance> Parse(ReadOnlyMemory<byte> bytes, string name, ReadOptions options)
    {
        if (ProjectFile.Recognises(bytes.Span))
        {
            return [new(ProjectFile.Format, []) { Finished = WorkReader.Read(bytes, name, options) }];
        }

        if (InputBytes.IsWorkbook(bytes.Span))
        {
            return ActualsTable.ReadBeside(WrittenPlans.Refuse(Workbook.Read(bytes, name, options.MaxBytes), name), options);
        }

        string text = InputBytes.Decode(bytes.Span, name, options.Encoding);
        WrittenPlans.Refuse(text, name);
        return ProblemJson.Recognises(text) ? [ProblemJson.Read(text, name)]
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

    private static List<ReadResult> Finish(List<Instance> instances, string source, ReadOptions options, bool all)
    {
        if (instances is [{ Finished: { } saved }])
        {
            return [saved];
        }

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
            throw new AmbiguousInputException(
                $"{source}: {lacking}the file holds {Wording.Count(names.Length, "instance")} ({Wording.List(names, 10)}). "
                + $"Choose one with --instance NAME or --instance NUMBER.", "instance", names);
        }

        List<ReadResult> results = [];
        for (int index = chosen ?? 0; index <= (chosen ?? names.Length - 1); index++)
        {
            try
            {
                results.Add(Finish(instances[index], names[index], names, source, options).NeedPriorities());
            }
            catch (FlowShopException error) when (instances[index].Table is { } table)
            {
                throw UnreadableTableException.With(error, table);
            }
        }

        return results;
    }

    private static ReadResult Finish(Instance instance, string name, string[] names, string source, ReadOptions options)
    {
        if (options.TimeUnit is { } asked && instance.Scale.Unit is { } stated && asked != stated)
        {
            string unit = Figures.Unit(stated);
            throw new AmbiguousInputException(
                $"{source}: the times are stated in {unit}. Leave out --time-unit, or give --time-unit {unit}.", "time-unit", unit);
        }

        if (instance.Table is null && options.Joined is [TableSource joined, ..])
        {
            throw new FlowShopException($"{source}: this is not a table, so {joined.Name} cannot be joined to it. For changeovers, use --setups.");
        }

        if (instance.Table is null && (options.Columns.Count > 0 || options.Sheet is not null || options.Header is not null))
        {
            instance.Notes.Add("The input is not a table, so --column, --sheet and --header have no effect.");
        }

        if (options.Rows is { } rows && rows != instance.Rows)
        {
            instance.Notes.Add("The layout itself says which are the jobs, so --rows has no effect.");
        }

        instance.Scale = instance.Scale with { Unit = instance.Scale.Unit ?? options.TimeUnit };
        ReadOptions given = options;
        options = ReadingClock.Settle(instance, options);
        PlantReader.AddMachines(instance, options);
        if (ReadingClock.Again(instance, given, options.Calendar) is { } again)
        {
            return Finish(instance.Again!(again), name, names, source, again);
        }

        PlantReader.AddClosedTime(instance, options);
        if (instance.Table is not null)
        {
            TableNotes.BlanksAndZeros(instance.Jobs, instance.Notes);
            TableNotes.Series(instance.Machines, instance.Notes);
        }

        ProblemDefinition read = instance.Plant with
        {
            Jobs = instance.Jobs,
            Machines = instance.Machines,
            Factories = instance.Factories,
            Name = name,
            TimeUnit = instance.Scale.Unit,
            Precision = options.Precision,
            StartAt = options.Calendar?.Start,
            Calendar = options.Hours,
            ClockTime = options.ClockTime || instance.Plant.ClockTime || options.NumbersIn(instance.Scale.Unit) is not null,
        };
        if (read.StartAt is null && (read.Calendar is not null || read.CountsTheWall))
        {
            throw new AmbiguousInputException(
                $"{(read.ClockTime ? "Clock time needs" : "Shifts, working days and holidays need")} a start date. Give it with --start-at.", "start-at");
        }

        if ((read.Calendar is not null || read.CountsTheWall) && read.TimeUnit is null)
        {
            throw ReadingOptions.NoUnit(instance.Table);
        }

        read = instance.Table is null ? read : read.WithDefaultsFor(read.Jobs);
        Problem problem = Wording.At(source, () => new Problem(options.Overrides?.Apply(read) ?? read));
        if (options.Precision is null && problem.Definition.Precision is { } decimals)
        {
            instance.Notes.Add(
                $"Some times have too many decimals to be kept exact, so all were rounded to {Wording.Count(decimals, "decimal")}; "
                + $"--precision sets another number.");
        }

        return new()
        {
            Problem = problem,
            Layout = instance.Layout,
            InstanceName = name,
            Notes = instance.Notes,
            Instances = names,
            TaillardNumber = problem.Constraints == Constraints.None ? instance.TaillardNumber : null,
            Rows = instance.Rows,
            Encoding = options.Encoding,
            Table = instance.Table,
            Progress = instance.Progress,
            Changeovers = instance.Changeovers,
            PriorityQuestion = instance.PriorityQuestion,
            Counting = options.Counting,
        };
    }
}
