namespace FlowShop.Formats;

/// <summary>Collects notes, and takes them in and out of the public lists of sentences.</summary>
internal static class NoteLists
{
    public static void Add(this List<Message> notes, MessageCode code, Message note) => notes.AddOnce(Message.Of(code, note));

    public static void AddOnce(this List<Message> notes, Message note)
    {
        if (!notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    /// <inheritdoc cref="MessageList.Of"/>
    public static IReadOnlyList<Message> Messages(this IEnumerable<string> notes) => MessageList.Of(notes);

    /// <inheritdoc cref="MessageList"/>
    public static IReadOnlyList<string> Sentences(this IEnumerable<Message> notes) => new MessageList(notes);

    /// <summary>Both lists in one.</summary>
    public static IReadOnlyList<string> And(this IEnumerable<string> notes, IEnumerable<string>? more) =>
        notes.Messages().Concat(more?.Messages() ?? []).Sentences();
}
