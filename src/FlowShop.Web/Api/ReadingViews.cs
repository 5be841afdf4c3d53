using System.Text.Json.Serialization;
using FlowShop.Formats.Tables;
using FlowShop.Web.Hosting;

namespace FlowShop.Web.Api;

[Description("A note, with its kind.")]
internal sealed record MessageView(
    MessageCode Code,
    [property: Description("Whether the plan may be wrong unless someone looks into it.")] bool IsWarning,
    string Text)
{
    public static MessageView Of(Message message) => new(message.Code, message.IsWarning, Voice.Of(message));
}

[Description("What must be settled before a file can be read.")]
internal sealed record QuestionView(
    [property: Description("The query parameter that settles it.")] string Option,
    [property: Description("The place, and what is open there.")] string Text,
    [property: Description("Its possible values; empty if the value is free.")] IReadOnlyList<string> Choices,
    [property: Description("Each choice in words.")] IReadOnlyList<string> Labels,
    [property: Description("The value that the parameter yes takes; null where any would be a blind guess.")] string? Suggested,
    [property: Description("A few of the cells in question.")] IReadOnlyList<string> Cells,
    [property: Description("For a question of encoding, a few lines of the file as they read under each choice; else empty.")] IReadOnlyList<string> Previews,
    [property: Description("Present if the file is a table, but not in a list of questions: the table as far as it was understood.")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] TablePreview? Table = null)
{
    public static QuestionView Of(Question question, TablePreview? table) => new(
        question.Option, Voice.Of(question.Cause), question.Choices, [.. question.Choices.Select(choice => PageWords.Button(question.Option, choice, table))],
        question.Suggested, question.Cells, question.Previews);
}

[Description("The first order of a table, with the time on each machine worked out in a sentence.")]
internal sealed record WorkedOrderView(string Job, IReadOnlyList<string> Steps)
{
    public static WorkedOrderView? Of(WorkedOrder? order) => order is null ? null : new(order.Job, [.. order.Sentences()]);
}

[Description("The work of each machine or stage, without changeovers, against its open time.")]
internal sealed record LoadsView([property: Description("Until when the open time is counted, in words.")] string Until, IReadOnlyList<LoadView> Machines)
{
    public static LoadsView? Of(Problem problem) => Workload.Until(problem) is not { } until ? null
        : new(until, [.. Workload.Of(problem).Select(load => new LoadView(load.Name, load.Machines, load.Work, load.Open!.Value, load.Share))]);
}

internal sealed record LoadView(
    string Name,
    [property: Description("How many machines share the work.")] int Count,
    decimal Work,
    decimal Open,
    [property: Description("The work over the open time; null if it is never open.")] double? Share);
