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
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        Write(problem, writer);
    }

    /// <summary>The document as a string.</summary>
    public static string ToJson(Problem problem)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        Write(problem, writer);
        return writer.ToString();
    }

    // Utf8JsonWriter would put each number on a line of its own, or the whole problem on one.
    private static void Write(Problem problem, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(problem);
        writer.Write($"{{\n  \"format\": \"{ProblemJson.Format}\",\n");
        writer.Write(problem.Name is null ? "" : $"  \"name\": {Text(problem.Name)},\n");
        writer.Write(problem.TimeUnit is { } unit ? $"  \"timeUnit\": \"{Figures.Unit(unit)}\",\n" : "");
        writer.Write(problem.Factories == 1 ? "" : Invariant($"  \"factories\": {problem.Factories},\n"));
        writer.Write("  \"machines\": [");
        WriteLines(writer, problem.Machines, "    ", machine => WriteMachine(writer, machine));
        writer.Write("\n  ],\n  \"jobs\": [");
        WriteLines(writer, problem.Jobs, "    ", job => WriteJob(writer, job));
        writer.Write("\n  ]\n}\n");
    }

    private static void WriteJob(TextWriter writer, Job job)
    {
        writer.Write(
            $"{{ \"name\": {Text(job.Name)}, \"times\": [{string.Join(", ", job.Times.Select(time => time is { } value ? Figures.Text(value) : "null"))}]");
        WriteField(writer, "release", job.Release, 0);
        WriteField(writer, "due", job.Due);
        WriteField(writer, "weight", job.Weight, 1);
        writer.Write(job.Family is null ? "" : $", \"family\": {Text(job.Family)}");
        writer.Write(
            job.Details.Count == 0 ? "" : $", \"details\": {{ {string.Join(", ", job.Details.Select(each => $"{Text(each.Key)}: {Text(each.Value)}"))} }}");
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
        if (machine.Setups is { } matrix)
        {
            writer.Write(", \"setups\": [");
            WriteLines(writer, matrix, "      ", row => writer.Write($"[{string.Join(", ", row.Select(Figures.Text))}]"));
            writer.Write("\n    ]");
        }

        if (machine.FamilySetups is { } families)
        {
            writer.Write(", \"familySetups\": {");
            WriteLines(writer, families, "      ", row =>
                writer.Write($"{Text(row.Key)}: {{ {string.Join(", ", row.Value.Select(to => $"{Text(to.Key)}: {Figures.Text(to.Value)}"))} }}"));
            writer.Write("\n    }");
        }

        writer.Write(" }");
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

    // The trip through UTF-8 replaces half a surrogate pair, which JSON cannot hold.
    private static string Text(string text) => $"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), Encoder)}\"";
}
