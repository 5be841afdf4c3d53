using System.Security;

namespace FlowShop.Formats.Writing;

/// <summary>Keeps users' text from being markup in XML, SVG and HTML.</summary>
internal static class Markup
{
    /// <summary>The text, fit for an element's content or a quoted attribute.</summary>
    public static string Escape(string text) => SecurityElement.Escape(SafeText.Of(text));
}
