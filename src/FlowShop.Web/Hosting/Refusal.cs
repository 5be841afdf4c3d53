using System.Text.Json;
using System.Text.Json.Serialization;
using FlowShop.Web.Api;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Web.Hosting;

[Description("Why a request was not served, in the form of RFC 9457.")]
internal sealed record Refusal(
    int Status,
    string Title,
    [property: Description("The place and the cause, fit to show to a user.")] string Detail,
    [property: Description("Set if a query parameter would settle how to read the file: the first of the questions.")] QuestionView? Question = null,
    [property: Description("Present if the fault lies in a table: the table as far as it was understood.")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] TablePreview? Table = null,
    [property: Description("Present if no timing fits the given orders.")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] ConflictView? Conflict = null,
    [property: Description("Present with a question: all that is open.")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<QuestionView>? Questions = null)
{
    public const string MediaType = "application/problem+json";

    /// <summary>Gives every failure, from any layer, this one form, and logs those that are no fault of the client.</summary>
    public static async Task Catch(HttpContext context, RequestDelegate next)
    {
        HttpResponse response = context.Response;
        Refusal? refusal;
        try
        {
            await next(context);
            refusal = response is { HasStarted: false, StatusCode: >= 400 } ? Of(response.StatusCode, Explain(context)) : null;
        }
        catch (Exception exception) when (!context.RequestAborted.IsCancellationRequested
            && exception is not Microsoft.AspNetCore.Connections.ConnectionResetException)
        {
            refusal = Of(exception, context);
            if (exception is OutOfMemoryException || refusal.Status is StatusCodes.Status500InternalServerError or StatusCodes.Status507InsufficientStorage)
            {
                context.RequestServices.GetRequiredService<ServerOptions>().Log?.Invoke($"{context.Request.Method} {context.Request.Path}: {Trace(exception)}");
            }
        }

        if (refusal is not null && response.HasStarted)
        {
            // A broken connection is the only way left to say that the answer is incomplete.
            context.Abort();
        }
        else if (refusal is not null)
        {
            (response.ContentLength, response.Headers.ContentDisposition) = (null, default);
            response.StatusCode = refusal.Status;
            response.Headers.RetryAfter = refusal.Status == StatusCodes.Status503ServiceUnavailable ? "1" : default;
            await response.WriteAsJsonAsync(refusal, options: null, MediaType);
        }
    }

    private static Refusal Of(int status, string detail) => new(status, ReasonPhrases.GetReasonPhrase(status), detail);

    private static Refusal Of(FlowShopException error) => Of(StatusCodes.Status422UnprocessableEntity, Voice.Of(error.Detail));

    private static Refusal Of(Exception exception, HttpContext context) => exception switch
    {
        RefusedException refused => Of(refused.Status, refused.Message),
        AmbiguousInputException asked when asked.Questions.Select(each => QuestionView.Of(each, asked.Table)).ToArray() is var all =>
            Of(asked) with { Question = all[0] with { Table = asked.Table }, Questions = all },
        UnreadableTableException fault => Of(fault) with { Table = fault.Table },
        ConflictException clash => Of(clash) with { Conflict = clash.Conflict },
        FlowShopException error => Of(error),
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge or StatusCodes.Status415UnsupportedMediaType } bad =>
            Of(bad.StatusCode, Explain(context, bad.StatusCode)),
        BadHttpRequestException { InnerException: JsonException json } => Of(RequestJson.Refuse(json), context),
        BadHttpRequestException bad => Of(bad.StatusCode, bad.Message),
        OutOfMemoryException => Of(RefusedException.Busy("it is short of memory"), context),
        _ => Of(StatusCodes.Status500InternalServerError, Bug(exception)),
    };

    /// <summary>The words for a failure that is no fault of the input.</summary>
    public static string Bug(Exception exception) => $"FlowShop failed, which is a bug worth reporting. {exception.GetType().Name}: {exception.Message}";

    /// <summary>A fault for the log, with the method that it came from.</summary>
    public static string Trace(Exception exception) => $"{exception.GetType().Name}: {exception.Message} {exception.StackTrace?.Split('\n')[0].Trim()}";

    private static string Explain(HttpContext context, int? status = null) => (status ?? context.Response.StatusCode) switch
    {
        StatusCodes.Status413PayloadTooLarge => "The upload is past this server's limit of "
            + Invariant($"{context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize / 1048576.0:0.###} MB. ")
            + "Start it with a larger --max-upload.",
        StatusCodes.Status415UnsupportedMediaType => "Send the body as JSON, with the header Content-Type: application/json.",
        _ => $"There is no route {context.Request.Method} {context.Request.Path}. See /api/openapi.json.",
    };
}

/// <summary>A request that is refused with a status of its own, where other bad input gets 422.</summary>
internal sealed class RefusedException(int status, string message) : FlowShopException(message)
{
    public int Status => status;

    public static RefusedException Busy(string cause) => new(StatusCodes.Status503ServiceUnavailable, $"The server is busy: {cause}. Try again in a moment.");
}
