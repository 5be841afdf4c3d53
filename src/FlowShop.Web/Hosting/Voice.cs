namespace FlowShop.Web.Hosting;

/// <summary>Words messages for whoever sent the present request: with controls for the page, and with flags for a program.</summary>
internal static class Voice
{
    private static readonly AsyncLocal<bool> IsPage = new();

    /// <summary>A browser says of every request where it comes from, and the <see cref="Guard"/> lets in no page but ours.</summary>
    public static async Task Choose(HttpContext context, RequestDelegate next)
    {
        IsPage.Value = context.Request.Headers["Sec-Fetch-Site"] == "same-origin";
        await next(context);
    }

    public static Message Worded(Message message) => IsPage.Value ? PageWords.Of(message) : message;

    public static string Of(Message message) => Worded(message).ToString();

    public static string[] Of(IEnumerable<string> notes) => [.. notes.Messages().Select(Of)];
}
