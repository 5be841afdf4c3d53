using System.Text.Json;

namespace FlowShop.Formats.Json;

/// <summary>
/// Walks a JSON document without holding it in memory, and words what is wrong with a value. A generated deserializer is as fast, but its
/// errors name .NET types in place of the job and the form that is wanted, and it cannot stop at a limit.
/// </summary>
internal ref struct JsonCursor(ReadOnlySpan<byte> utf8, string source)
{
    public const int MaxDepth = 32;

    /// <summary>Reads one item of a list, which messages call by this name.</summary>
    public delegate T Item<out T>(ref JsonCursor json, string owner);

    private readonly ReadOnlySpan<byte> utf8 = utf8;

    // The reader allows one level more than the limit, so that the refusal is ours.
    private Utf8JsonReader reader = new(utf8, new() { MaxDepth = MaxDepth + 1, CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });

    public readonly JsonTokenType Token => reader.TokenType;

    public readonly string Place => Invariant($"{source}, line {utf8[..(int)reader.TokenStartIndex].Count((byte)'\n') + 1}");

    public readonly int Depth => reader.CurrentDepth;

    public bool Next()
    {
        try
        {
            bool more = reader.Read();
            return Token is JsonTokenType.StartArray or JsonTokenType.StartObject && Depth >= MaxDepth
                ? throw Error(Invariant($"the JSON is nested past the limit of {MaxDepth} levels deep."))
                : more;
        }
        catch (JsonException error)
        {
            string cause = error.Message.Split(" LineNumber:")[0].Replace(" Change the reader options.", "", StringComparison.Ordinal);
            throw new FlowShopException(Invariant($"{source}, line {error.LineNumber + 1}: the JSON is malformed or cut short. {cause}"), error);
        }
    }

    /// <summary>Moves to the next element of the array; false at its end.</summary>
    public bool NextItem() => Next() && Token != JsonTokenType.EndArray;

    /// <summary>Moves to the next value of the object and returns its key; null at the object's end.</summary>
    public string? NextKey(HashSet<string> seen)
    {
        if (!Next() || Token == JsonTokenType.EndObject)
        {
            return null;
        }

        string key = String();
        if (!seen.Add(key))
        {
            throw Error($"the key {Wording.Quote(key)} is given twice.");
        }

        Next();
        return key;
    }

    /// <summary>Moves to the end of the value.</summary>
    public void Skip()
    {
        if (Token is JsonTokenType.StartArray or JsonTokenType.StartObject)
        {
            int depth = Depth;
            while (Next() && Depth > depth)
            {
            }
        }
    }

    /// <summary>Moves to the end of the value, and gives it as it is written.</summary>
    public ReadOnlySpan<byte> Raw()
    {
        int start = (int)reader.TokenStartIndex;
        Skip();
        return utf8[start..(int)reader.BytesConsumed];
    }

    public readonly void Expect(JsonTokenType token, string what, string form)
    {
        if (Token != token)
        {
            throw Wrong(what, form);
        }
    }

    public decimal? Number(string what) =>
        Token == JsonTokenType.Null ? null
        : Token != JsonTokenType.Number ? throw Wrong(what, "a number")
        : reader.TryGetDecimal(out decimal value) && Numbers.Fits(value) ? (value == 0 ? 0 : Figures.Trim(value))
        : throw Error($"{what} is past the limit of 2^62.");

    public int? Whole(string what) => Number(what) switch
    {
        null => null,
        decimal value when decimal.IsInteger(value) && Math.Abs(value) <= int.MaxValue => (int)value,
        _ => throw Wrong(what, "a whole number below 2^31"),
    };

    public readonly bool? Truth(string what) => Token switch
    {
        JsonTokenType.Null => null,
        JsonTokenType.True or JsonTokenType.False => Token == JsonTokenType.True,
        _ => throw Wrong(what, "true or false"),
    };

    /// <summary>A string, or a number taken as its text.</summary>
    public string? Text(string what) => Token switch
    {
        JsonTokenType.Null => null,
        JsonTokenType.String => String(),
        JsonTokenType.Number => System.Text.Encoding.UTF8.GetString(reader.ValueSpan),
        _ => throw Wrong(what, "a string"),
    };

    public string String()
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Error("a string has an escape that is not a character.");
        }
    }

    public readonly FlowShopException Error(string cause) => new($"{Place}: {cause}");

    public readonly FlowShopException Unknown(string key, string owner, string[] known) =>
        Error($"{owner} has the unknown key {Wording.Quote(key)}. In {ProblemJson.Format} its keys are: {string.Join(", ", known)}.");

    /// <summary>The list under a key, of at most so many items.</summary>
    public List<T> List<T>(string key, string form, string noun, int limit, Item<T> read)
    {
        Expect(JsonTokenType.StartArray, $"\"{key}\"", form);
        List<T> items = [];
        while (NextItem())
        {
            items.Add(read(ref this, Invariant($"{noun} {items.Count + 1}")));
            CheckLimit(items.Count, limit, $"{noun}s");
        }

        return items;
    }

    public readonly void CheckLimit(long count, int limit, string what)
    {
        if (count > limit)
        {
            throw Error(Invariant($"the number of {what} is past the limit of {limit:N0}."));
        }
    }

    private readonly FlowShopException Wrong(string what, string form)
    {
        string raw = System.Text.Encoding.UTF8.GetString(reader.ValueSpan);
        string found = Token switch
        {
            JsonTokenType.StartArray => "a list",
            JsonTokenType.StartObject => "an object",
            JsonTokenType.String => $"the text {Wording.Quote(raw)}",
            _ => raw[..Math.Min(raw.Length, 40)],
        };
        return Error($"{what} must be {form}, but it is {found}.");
    }
}
