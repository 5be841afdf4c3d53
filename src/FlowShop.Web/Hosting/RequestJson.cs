using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace FlowShop.Web.Hosting;

/// <summary>The rules for bodies in JSON. No handler sees a null where its types allow none.</summary>
internal static class RequestJson
{
    public static void Configure(JsonSerializerOptions json)
    {
        json.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
        json.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        json.NumberHandling = JsonNumberHandling.Strict;
        json.RespectNullableAnnotations = true;
        json.TypeInfoResolver = json.TypeInfoResolver!.WithAddedModifier(RequireKeys);
    }

    public static RefusedException Refuse(JsonException error) => new(
        StatusCodes.Status400BadRequest,
        "The body is not the JSON that this route takes: "
        + (error is MissingKeyException missing ? $"\"{missing.Key}\" is missing" : "a fault, an unknown key, a null or a wrong type")
        + $" at {error.Path}. See /api/openapi.json.");

    /// <summary>The serializer refuses a null that is written, but passes one for a key that is left out.</summary>
    private static void RequireKeys(JsonTypeInfo type)
    {
        JsonPropertyInfo[] needed = [.. type.Properties.Where(key => key.AssociatedParameter is { IsNullable: false } && !key.PropertyType.IsValueType)];
        if (needed.Length > 0)
        {
            type.OnDeserialized = body =>
            {
                if (Array.Find(needed, key => key.Get!(body) is null) is { } missing)
                {
                    throw new MissingKeyException(missing.Name);
                }
            };
        }
    }

    private sealed class MissingKeyException(string key) : JsonException
    {
        public string Key => key;
    }
}
