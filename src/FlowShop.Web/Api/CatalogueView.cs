namespace FlowShop.Web.Api;

[Description("What this server offers.")]
internal sealed record CatalogueView(
    IReadOnlyList<Objective> Objectives,
    [property: Description("The default is first.")] IReadOnlyList<Algorithm> Algorithms,
    [property: Description("The formats of downloads.")] IReadOnlyList<ResultFormat> Formats,
    [property: Description("The roles that a table's column can be given.")] IReadOnlyList<ColumnRole> Roles,
    LimitsView Limits)
{
    public static CatalogueView Of(ServerOptions limits) => new(
        Enum.GetValues<Objective>(),
        Catalogue.Algorithms,
        Enum.GetValues<ResultFormat>(),
        Enum.GetValues<ColumnRole>(),
        new(limits.MaxUploadBytes, limits.MaxSolveTime.TotalSeconds, limits.MaxSolves, Environment.ProcessorCount));
}

[Description("The largest upload, the longest solve, the most solves at once and the most threads in one.")]
internal sealed record LimitsView(long UploadBytes, double Seconds, int Solves, int Threads);
