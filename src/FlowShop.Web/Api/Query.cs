using System.Globalization;
using System.Text.Json;

namespace FlowShop.Web.Api;

/// <summary>Reads query values strictly. The framework's own binding would take 1,5 for fifteen.</summary>
internal static class Query
{
    public static string NameOf(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static T? Choice<T>(string name, string? text)
        where T : struct, Enum => Choice(name, text, [.. Enum.GetValues<T>().Select(value => (NameOf(value), value))]);

    public static T? Choice<T>(string name, string? text, params (string Word, T Value)[] choices)
        where T : struct =>
        text is null ? null
        : Array.Find(choices, choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase)) is { Word: not null } found ? found.Value
        : throw Refused(name, text, $"one of: {string.Join(", ", choices.Select(choice => choice.Word))}");

    public static decimal? Number(string name, string? text) =>
        text is null ? null
        : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value
        : throw Refused(name, text, "a number, with a decimal point");

    public static int? Whole(string name, string? text) =>
        text is null ? null
        : int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) ? value
        : throw Refused(name, text, "a whole number");

    public static ResultFormat Format(string? text) => Choice<ResultFormat>("format", text) ?? ResultFormat.Json;

    private static FlowShopException Refused(string name, string text, string wanted) => new($"Parameter {name} cannot be \"{text}\". Give {wanted}.");
}
