using System.Text;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>Reads a plant's files together. A bar stands for the end of a line, and a further file is written as <c>name: text</c>.</summary>
internal static class Sheets
{
    public const string Start = "start-at 2027-06-07T06:00";

    public static ReadResult Read(string orders, string flags = "", params string[] further) => Input.Read(orders.Replace('|', '\n'), Input.Flags(flags) with
    {
        Joined =
        [
            .. further.Select(file => file.Split(": ", 2))
                .Select(file => new TableSource($"{file[0]}.csv", Encoding.UTF8.GetBytes(file[1].Replace('|', '\n')))),
        ],
    });

    /// <summary>The times in minutes, as in <c>120 60|30 15</c>.</summary>
    public static string Minutes(ReadResult read) => string.Join('|', read.Problem.Jobs.Select(job => string.Join(' ', job.Times.Select(time =>
        FormattableString.Invariant($"{time * read.Problem.TimeUnit switch { TimeUnit.Seconds => 1, TimeUnit.Hours => 3600, _ => 60 } / 60:0.##}")))));

    /// <summary>The suggested answers, as in <c>column due=Ship;start-at 2027-03-01</c>.</summary>
    public static string Picks(Func<object> read) => string.Join(';', Input.Questions(read).Select(question => $"{question.Option} {question.Suggested}"));
}
