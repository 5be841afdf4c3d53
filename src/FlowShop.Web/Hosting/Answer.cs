using System.Reflection;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FlowShop.Web.Hosting;

/// <summary>
/// An answer that may be large. It is made and written to a spool in one turn of the <see cref="WorkQueue"/>, and streamed
/// from there, so what it was made from is free before the client takes the first byte.
/// </summary>
/// <param name="fileName">The name to save it under, whose extension gives the media type; null for JSON that is no download.</param>
/// <param name="large">Whether making it takes much memory.</param>
/// <param name="write">Makes and writes it.</param>
internal class Answer(string? fileName, bool large, Func<HttpContext, Stream, Task> write) : IResult
{
    public static Answer File(string name, bool large, Action<Stream> write) => new(name, large, (_, stream) =>
    {
        write(stream);
        return Task.CompletedTask;
    });

    public static Answer<T> Json<T>(bool large, Func<T> make) => new(large, () => Task.FromResult(make()));

    public static void WriteJson<T>(HttpContext context, Stream stream, T value) => JsonSerializer.Serialize(
        stream, value, context.RequestServices.GetRequiredService<IOptions<Microsoft.AspNetCore.Http.Json.JsonOptions>>().Value.SerializerOptions);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        Transfers transfers = httpContext.RequestServices.GetRequiredService<Transfers>();
        using Spool spool = transfers.NewSpool();
        using (await httpContext.RequestServices.GetRequiredService<WorkQueue>().EnterAsync(large, httpContext.RequestAborted))
        {
            await write(httpContext, spool);
        }

        HttpResponse response = httpContext.Response;
        (response.ContentType, response.ContentLength) = (fileName is null ? "application/json; charset=utf-8" : PageFiles.MediaType(fileName), spool.Size);
        response.Headers.ContentDisposition = fileName is null ? default : $"attachment; filename={fileName}; filename*=UTF-8''{fileName}";
        await transfers.SendAsync(httpContext, spool);
    }
}

/// <summary>An <see cref="Answer"/> in JSON, whose type the description of the API shows.</summary>
internal sealed class Answer<T>(bool large, Func<Task<T>> make)
    : Answer(null, large, async (context, stream) => WriteJson(context, stream, await make())), IEndpointMetadataProvider
{
    static void IEndpointMetadataProvider.PopulateMetadata(MethodInfo method, EndpointBuilder builder) =>
        builder.Metadata.Add(new ProducesResponseTypeMetadata(StatusCodes.Status200OK, typeof(T), ["application/json"]));
}
