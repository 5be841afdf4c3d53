using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using FlowShop.Formats.Json;

namespace FlowShop.Formats;

/// <summary>Writes a problem as flowshop-problem/1 JSON, with a line per job and without the fields that have their default.</summary>
public static class ProblemWriter
{
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    /// <summary>Writes UTF-8 and leaves the stream open.</summary>
    public static void Write(Problem problem, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(problem);
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        Write(problem.Definition, writer);
    }

    /// <summary>The document as a string.</summary>
    public static string ToJson(Problem problem) => JsonOf((problem ?? throw new ArgumentNullException(nameof(problem))).Definition);

    internal static string JsonOf(ProblemDefinition problem)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        Write(problem, writer);
        return writer.ToString();
    }

    // Utf8JsonWriter would put each number on a line of its own, or the whole problem on one.
    private static void Write(ProblemDefinition problem, TextWriter writer)
    {
        problem = problem.WithoutLostFamilies();
        writer.Write($"{{\n  \"format\": \"{ProblemJson.Format}\",\n");
        writer.Write(problem.Name is null ? "" : $"  \"name\": {Text(problem.Name)},\n");
        writer.Write(problem.TimeUnit is { } unit ? $"  \"timeUnit\": \"{Figures.Unit(unit)}\",\n" : "");
        writer.Write(problem.Factories == 1 ? "" : Invariant($"  \"factories\": {problem.Factories},\n"));
        writer.Write(problem.Goal is { } goal ? $"  \"goal\": \"{goal}\",\n" : "");
        writer.Write(problem.Passing is { } passing ? $"  \"passing\": {(passing ? "true" : "false")},\n" : "");
        writer.Write(problem.StartAt is { } start ? Invariant($"  \"startAt\": \"{start:s}\",\n") : "");
        writer.Write(problem.Calendar is { } hours ? $"  \"calendar\": {Calendar(hours)},\n" : "");
        writer.Write(problem is { StartAt: not null, TimeUnit: not null } ? "  \"clockTime\": true,\n" : "");
        writer.Write(problem.Now is { } now ? $"  \"now\": {Figures.Text(now)},\n" : "");
        writer.Write("  \"machines\": [");
        WriteLines(writer, problem.Machines!, "    ", machine => WriteMachine(writer, machine));
        writer.Write("\n  ],\n  \"jobs\": [");
        WriteLines(writer, problem.Jobs, "    ", job => WriteJob(writer, job, problem.Machines!));
        void Further<T>(string key, IReadOnlyList<T> items, Action<T> write)
        {
            writer.Write(items.Count > 0 ? $"\n  ],\n  \"{key}\": [" : "");
            WriteLines(writer, items, "    ", write);
        }

        Further("started", problem.Started, started => WriteStarted(writer, started, problem.Factories));
        Further("startedChangeovers", problem.StartedChangeovers, started => WriteStarted(writer, started, problem.Factories));
        Further("lost", problem.Lost, limit => WriteLost(writer, limit));
        writer.Write("\n  ]\n}\n");
    }

    private static void WriteJob(TextWriter writer, Job job, IReadOnlyList<Machine> machines)
    {
        string Time(decimal? time, int machine) =>
            job.UnitTimes is { } own && machines[machine].Units?.Where(unit => own.ContainsKey(unit.Name)).ToArray() is [_, ..] units
                ? $"{{ {string.Join(", ", units.Select(unit => $"{Text(unit.Name)}: {Figures.Text(own[unit.Name])}"))} }}"
                : time is { } value ? Figures.Text(value) : "null";

        writer.Write($"{{ \"name\": {Text(job.Name)}, \"times\": [{string.Join(", ", job.Times.Select(Time))}]");
        WriteField(writer, "release", job.Release, 0);
        WriteField(writer, "due", job.Due);
        WriteField(writer, "deadline", job.Deadline);
        writer.Write(job.EndOfDay ? ", \"endOfDay\": true" : "");
        WriteField(writer, "weight", job.Weight, 1);
        WriteField(writer, "family", job.Family);
        WriteList(writer, "after", job.After.Select(Text));
        WriteList(writer, "behind", job.Behind.Select(Text));
        WriteField(writer, "batches", job.Batches, 1);
        writer.Write(
            job.Details.Count == 0 ? "" : $", \"details\": {{ {string.Join(", ", job.Details.Select(each => $"{Text(each.Key)}: {Text(each.Value)}"))} }}");
        writer.Write(" }");
    }

    private static void WriteStarted(TextWriter writer, StartedOperation started, int factories)
    {
        writer.Write($"{{ \"job\": {Text(started.Job)}");
        WriteField(writer, "machine", started.Machine);
        WriteField(writer, "unit", started.Unit);
        WriteField(writer, "factory", factories > 1 ? started.Factory + 1 : null);
        WriteField(writer, "start", started.Start);
        WriteField(writer, "end", started.End);
        writer.Write(" }");
    }

    private static void WriteLost(TextWriter writer, LostLimit limit)
    {
        writer.Write($"{{ \"kind\": {Text(Writing.PlanWords.Name(limit.Kind))}");
        WriteField(writer, "job", limit.Job);
        WriteField(writer, "machine", limit.Machine);
        WriteField(writer, "factory", limit.Factory + 1, 1);
        writer.Write(" }");
    }

    private static void WriteMachine(TextWriter writer, Machine machine)
    {
        writer.Write($"{{ \"name\": {Text(machine.Name)}");
        WriteField(writer, "minIdle", machine.MinIdle, 0);
        WriteField(writer, "maxIdle", machine.MaxIdle);
        WriteField(writer, "minWait", machine.MinWait, 0);
        WriteField(writer, "maxWait", machine.MaxWait);
        WriteField(writer, "buffer", machine.Buffer);
        WriteField(writer, "availableFrom", machine.AvailableFrom, 0);
        writer.Write(machine.Interruptible ? "" : ", \"interruptible\": false");
        writer.Write(machine.Whole ? ", \"whole\": true" : "");
        WriteShared(writer, machine, "    ");
        if (machine.Units is { } units && units.Index().All(unit => IsPlain(unit.Item, Invariant($"{machine.Name} {unit.Index + 1}"))))
        {
            WriteField(writer, "units", units.Count);
        }
        else if (machine.Units is { } listed)
        {
            writer.Write(", \"units\": [");
            WriteLines(writer, listed, "      ", unit => WriteUnit(writer, unit));
            writer.Write("\n    ]");
        }

        writer.Write(" }");
    }

    private static bool IsPlain(MachineUnit unit, string name) =>
        unit.Downtime.Count + unit.ExtraHours.Count == 0 && unit == new MachineUnit { Name = name, Downtime = unit.Downtime, ExtraHours = unit.ExtraHours };

    private static void WriteUnit(TextWriter writer, MachineUnit unit)
    {
        writer.Write($"{{ \"name\": {Text(unit.Name)}");
        WriteField(writer, "minIdle", unit.MinIdle);
        WriteField(writer, "maxIdle", unit.MaxIdle);
        WriteField(writer, "availableFrom", unit.AvailableFrom);
        writer.Write(unit.Interruptible is { } pauses ? $", \"interruptible\": {(pauses ? "true" : "false")}" : "");
        WriteShared(writer, unit.Within(new()), "      ");
        writer.Write(" }");
    }

    private static string Calendar(WorkingHours hours)
    {
        (string Key, string? Text)[] fields = [("shifts", hours.Shifts), ("workDays", hours.WorkDays), ("holidays", hours.Holidays)];
        return $"{{{string.Join(',', fields.Where(field => field.Text is not null).Select(field => $" \"{field.Key}\": {Text(field.Text!)}"))} }}";
    }

    /// <summary>The fields that a machine and a unit write alike.</summary>
    private static void WriteShared(TextWriter writer, Machine machine, string indent)
    {
        WriteField(writer, "setFor", machine.SetFor);
        writer.Write(machine.Calendar is { } hours ? $", \"calendar\": {Calendar(hours)}" : "");
        static string Setup(decimal time) => time == Machine.Forbidden ? Text(Json.MachineJson.Forbidden) : Figures.Text(time);
        static string Pair(TimeInterval times) => $"[{Figures.Text(times.From)}, {Figures.Text(times.To)}]";
        WriteList(writer, "extraHours", machine.ExtraHours.Select(Pair));
        WriteList(writer, "downtime", machine.Downtime.Select(Pair));
        if (machine.Setups is { } matrix)
        {
            writer.Write(", \"setups\": [");
            WriteLines(writer, matrix, indent + "  ", row => writer.Write($"[{string.Join(", ", row.Select(Setup))}]"));
            writer.Write($"\n{indent}]");
        }

        if (machine.FamilySetups is { } families)
        {
            writer.Write(", \"familySetups\": {");
            WriteLines(writer, families, indent + "  ", row =>
                writer.Write($"{Text(row.Key)}: {{ {string.Join(", ", row.Value.Select(to => $"{Text(to.Key)}: {Setup(to.Value)}"))} }}"));
            writer.Write($"\n{indent}}}");
        }
    }

    private static void WriteLines<T>(TextWriter writer, IEnumerable<T> items, string indent, Action<T> write)
    {
        string separator = "\n";
        foreach (T item in items)
        {
            writer.Write(separator + indent);
            write(item);
            separator = ",\n";
        }
    }

    private static void WriteField(TextWriter writer, string key, decimal? value, decimal? unless = null)
    {
        if (value is { } number && value != unless)
        {
            writer.Write($", \"{key}\": {Figures.Text(number)}");
        }
    }

    private static void WriteField(TextWriter writer, string key, string? text) => writer.Write(text is null ? "" : $", \"{key}\": {Text(text)}");

    private static void WriteList(TextWriter writer, string key, IEnumerable<string> items) =>
        writer.Write(string.Join(", ", items) is { Length: > 0 } list ? $", \"{key}\": [{list}]" : "");

    // The trip through UTF-8 replaces half a surrogate pair, which JSON cannot hold.
    private static string Text(string text) => $"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), Encoder)}\"";
}
