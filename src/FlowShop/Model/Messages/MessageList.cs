using System.Collections;

namespace FlowShop;

/// <summary>Messages behind a public list of sentences. Notes that a caller hands from one object to the next thus keep their codes and arguments.</summary>
internal sealed class MessageList(IEnumerable<Message> messages) : IReadOnlyList<string>
{
    private readonly Message[] messages = [.. messages];

    public int Count => messages.Length;

    public string this[int index] => messages[index].ToString();

    /// <summary>The messages of some notes. A caller's own sentences count as assumptions.</summary>
    public static IReadOnlyList<Message> Of(IEnumerable<string> notes) =>
        notes is MessageList list ? Array.AsReadOnly(list.messages) : [.. notes.Select(Message (note) => note)];

    public IEnumerator<string> GetEnumerator() => messages.Select(message => message.ToString()).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
