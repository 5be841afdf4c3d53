using System.Text.Json;

namespace FlowShop.Benchmarking;

/// <summary>A value in a small JSON file that knows where it stands, so that every complaint can say so.</summary>
internal sealed class JsonPlace(string file, string path, JsonElement element)
{
    /// <summary>The member of that name; null if it is absent or null.</summary>
    public JsonPlace? this[string key] => Array.Find(Members(), member => member.Name == key).Value;

    public (string Name, JsonPlace Value)[] Members()
    {
        JsonProperty[] members = element.ValueKind == JsonValueKind.Object ? [.. element.EnumerateObject()] : throw Fault("this must be an object, in { }");
        return members.CountBy(member => member.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw Fault($"the key \"{repeated}\" is given twice")
            : [.. members.Where(member => member.Value.ValueKind != JsonValueKind.Null).Select(member => (member.Name, At($"{path}.{member.Name}".TrimStart('.'), member.Value)))];
    }

    public void Allow(params string[] keys)
    {
        if (Members().Select(member => member.Name).Except(keys).FirstOrDefault() is { } unknown)
        {
            throw Fault($"the key \"{unknown}\" is unknown. The keys here are: {string.Join(", ", keys)}");
        }
    }

    /// <summary>The items of a list; any other value is a list of one.</summary>
    public JsonPlace[] Items() => element.ValueKind == JsonValueKind.Array ? [.. element.EnumerateArray().Select((item, index) => At(Invariant($"{path}[{index}]"), item))] : [this];

    public bool IsList => element.ValueKind == JsonValueKind.Array;

    public string[] Texts() => Array.ConvertAll(Items(), item => item.Text());

    public string Text() => element.ValueKind switch
    {
        JsonValueKind.String => element.GetString()!,
        JsonValueKind.Number => element.GetRawText(),
        _ => throw Fault("this must be a text or a number"),
    };

    public bool Flag() => element.ValueKind is JsonValueKind.True or JsonValueKind.False ? element.GetBoolean() : throw Fault("this must be true or false");

    public decimal Number() => element.ValueKind == JsonValueKind.Number && element.TryGetDecimal(out decimal number) ? number : throw Fault("this must be a number");

    public decimal Number(decimal least, decimal most) =>
        Number() is var number && number >= least && number <= most ? number : throw Fault(Invariant($"this must be a number from {least} to {most}"));

    public long Whole(long least, long most) => Number() is var number && decimal.IsInteger(number) && number >= least && number <= most
        ? (long)number
        : throw Fault(Invariant($"this must be a whole number from {least} to {most}"));

    public T As<T>(Func<string, T> parse)
    {
        string text = Text();
        return Checked(() => parse(text));
    }

    /// <summary>Adds this place to a refusal from elsewhere.</summary>
    public T Checked<T>(Func<T> check)
    {
        try
        {
            return check();
        }
        catch (FlowShopException exception)
        {
            throw Fault(exception.Message.TrimEnd('.'));
        }
    }

    public FlowShopException Fault(string cause) => new($"{file}{(path.Length > 0 ? ", " : "")}{path}: {cause}.");

    private JsonPlace At(string inner, JsonElement value) => new(file, inner, value);
}
