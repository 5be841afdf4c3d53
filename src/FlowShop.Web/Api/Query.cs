namespace FlowShop.Web.Api;

/// <summary>Words in queries and answers.</summary>
internal static class Query
{
    public static string NameOf(Enum value) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static ResultFormat Format(string? text) =>
        (ResultFormat)ReadingOption.Choose("Parameter format", text ?? "json", [.. Enum.GetValues<ResultFormat>().Select(format => NameOf(format))]);
}
