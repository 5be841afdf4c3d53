using FlowShop.Web.Hosting;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace FlowShop.Web.Api;

/// <summary>
/// Reads an upload as a query says. Its parameters are the table of <see cref="ReadingOptions"/>, and the only files are those that
/// came with it.
/// </summary>
internal static class ReadQuery
{
    public const string Name = "name", ProblemPart = "problem";

    public const int UnpackingFactor = 8;

    private const int MostParts = 1000;

    /// <summary>Reads a body that is the problem's file, or a form with that file and those that options name.</summary>
    public static async Task<Upload> ReadAsync(HttpRequest request, ServerOptions limits)
    {
        var query = new Dictionary<string, StringValues>(request.Query, StringComparer.OrdinalIgnoreCase);
        var files = new Dictionary<string, ReadOnlyMemory<byte>>();
        if (request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) != true)
        {
            using MemoryStream content = await Bytes(request.Body);
            return Read(query, content, files, limits);
        }

        List<(string Field, string File, MemoryStream Content)> parts = await PartsAsync(request);
        if (parts.FindAll(part => part.Field == ProblemPart) is not [var problem])
        {
            throw new RefusedException(
                StatusCodes.Status415UnsupportedMediaType,
                "Send the file's bytes as the body, not a form (curl --data-binary @FILE), "
                + $"or a form with one file \"{ProblemPart}\" (curl -F {ProblemPart}=@FILE).");
        }

        query.TryAdd(Name, problem.File);
        foreach ((string field, string file, MemoryStream content) in parts.Where(part => part.Field != ProblemPart))
        {
            if (ReadingOptions.Find(field) is not { Kind: OptionKind.File })
            {
                throw new FlowShopException($"The form cannot have a part {Wording.Quote(field)}. Options that are not files go in the query.");
            }

            if (!files.TryAdd(file, content.GetBuffer().AsMemory(0, (int)content.Length)))
            {
                throw new FlowShopException($"The form has two files called {Wording.Quote(file)}. Give each its own name.");
            }

            // A file that the query says nothing more about is simply the option's value.
            StringValues given = query.GetValueOrDefault(field);
            query[field] = given.Any(text => text == file || text!.EndsWith($"={file}", StringComparison.Ordinal)) ? given : StringValues.Concat(given, file);
        }

        return Read(query, problem.Content, files, limits);
    }

    public static async Task<MemoryStream> Bytes(Stream body)
    {
        var content = new MemoryStream();
        await body.CopyToAsync(content);
        content.Position = 0;
        return content;
    }

    private static Upload Read(Dictionary<string, StringValues> query, Stream content, Dictionary<string, ReadOnlyMemory<byte>> files, ServerOptions limits)
    {
        var sent = new OptionFiles(files.ContainsKey, file => files.TryGetValue(file, out ReadOnlyMemory<byte> bytes) ? bytes : throw new FlowShopException(
            $"No file {Wording.Quote(file)} came with the request, and the server opens none of its own. Send a form: curl -F problem=@FILE -F setups=@FILE."));
        query.Remove(Name, out StringValues name);
        ReadOptions options = ReadingOptions.Parse(query.SelectMany(each => each.Value, (each, text) => (each.Key, text ?? "")), sent);
        options = options with { MaxBytes = UnpackingFactor * limits.MaxUploadBytes, PreviewRows = ProblemView.MostRows };
        ReadResult read = ProblemReader.Read(content, string.IsNullOrWhiteSpace(name) ? "upload" : name.ToString(), options);
        return new(read);
    }

    public static async Task<List<(string Field, string File, MemoryStream Content)>> PartsAsync(HttpRequest request)
    {
        List<(string, string, MemoryStream)> parts = [];
        try
        {
            var form = new MultipartReader(request.GetMultipartBoundary(), request.Body);
            while (await form.ReadNextSectionAsync() is { } part)
            {
                ContentDispositionHeaderValue? header = part.GetContentDispositionHeader();
                string field = header?.Name.Value ?? "", file = header?.FileNameStar.Value ?? header?.FileName.Value ?? field;
                parts.Add(parts.Count < MostParts
                    ? (field, file, await Bytes(part.Body))
                    : throw new InvalidDataException(Invariant($"It has over {MostParts} parts.")));
            }
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException or (IOException and not BadHttpRequestException))
        {
            throw new RefusedException(StatusCodes.Status400BadRequest, $"The body is not a form that can be read. {error.Message}");
        }

        return parts;
    }
}
