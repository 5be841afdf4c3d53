namespace FlowShop.Formats.Charts;

/// <summary>The charts' colours. None is the only sign of its meaning: each has a label, a shape or a texture too.</summary>
internal static class Palette
{
    public const string Ink = "#17222e", Muted = "#5b6875", Grid = "#dfe4e9", Stripe = "#f5f7f9", Late = "#b3261e", Accent = "#1f5f9f";

    /// <summary>Where a machine is closed by its calendar, and where it is down.</summary>
    public const string Closed = "#e4e0d7", Down = "#7d8894";

    /// <summary>From Paul Tol's "light" scheme, made for labelled cells and for colour-blind readers. The page has the same, in the same order.</summary>
    public static IReadOnlyList<string> Jobs { get; } = ["#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#c4c8d0"];

    /// <summary>For thin lines, which need darker colours than cells do. Colour-blind readers can tell them apart.</summary>
    public static IReadOnlyList<string> Curves { get; } = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#888888"];
}
