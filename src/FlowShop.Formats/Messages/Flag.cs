namespace FlowShop.Formats;

/// <summary>An argument of a message: an option, perhaps with a value. The command shows it as it is typed, and the page names its control.</summary>
internal sealed record Flag(string Option, string? Value = null)
{
    public static Flag Column(ColumnRole role, string key) => new("column", $"{role.Name()}={key}");

    /// <summary>The value may be a user's text, so it is quoted in a way that no shell expands.</summary>
    public override string ToString() => Value is null ? $"--{Option}"
        : Value.All(letter => char.IsLetterOrDigit(letter) || letter is '=' or '-' or '_' or '.' or ':' or ',') ? $"--{Option} {Value}"
        : Value.AsSpan().ContainsAny("\"$`\\!") ? $"--{Option} '{Value.Replace("'", "'\\''", StringComparison.Ordinal)}'"
        : $"--{Option} \"{Value}\"";
}
