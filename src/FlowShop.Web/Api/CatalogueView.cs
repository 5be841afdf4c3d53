namespace FlowShop.Web.Api;

[Description("What this server offers.")]
internal sealed record CatalogueView(
    IReadOnlyList<Objective> Objectives,
    [property: Description("The default is first.")] IReadOnlyList<Algorithm> Algorithms,
    [property: Description("The formats of downloads.")] IReadOnlyList<ResultFormat> Formats,
    [property: Description("The roles that a table's column can be given.")] IReadOnlyList<ColumnRole> Roles,
    [property: Description("Each of those in words.")] IReadOnlyList<string> RoleLabels,
    [property: Description("The query parameters that settle how a problem is read, or add to it.")] IReadOnlyList<OptionView> Options,
    LimitsView Limits)
{
    public static CatalogueView Of(ServerOptions limits) => new(
        Enum.GetValues<Objective>(),
        Catalogue.Algorithms,
        Enum.GetValues<ResultFormat>(),
        Enum.GetValues<ColumnRole>(),
        [.. Enum.GetValues<ColumnRole>().Select(PageWords.Label)],
        [.. ReadingOptions.All.Select(OptionView.Of)],
        new(limits.MaxUploadBytes, limits.MaxSolveTime.TotalSeconds, limits.MaxSolves, Environment.ProcessorCount));
}

[Description("The largest upload, the longest solve, the most solves at once and the most threads in one.")]
internal sealed record LimitsView(long UploadBytes, double Seconds, int Solves, int Threads);

[Description("A reading option, with what a form needs to ask for it.")]
internal sealed record OptionView(
    string Name,
    OptionKind Kind,
    OptionGroup Group,
    string Label,
    string Help,
    [property: Description("The shape of its value, as in MACHINE=HOURS.")] string Form,
    string? Example,
    [property: Description("Its values or, if it takes NAME=VALUE, those for each name.")] IReadOnlyList<string> Choices,
    [property: Description("Each choice in words.")] IReadOnlyList<string> Labels,
    decimal? Minimum,
    decimal? Maximum,
    bool Repeats,
    [property: Description("For a switch that stands for a limit of 0, the name of that limit.")] string? ZeroOf)
{
    public static OptionView Of(ReadingOption option) => new(
        option.Name, option.Kind, option.Group, option.Label, option.Help, option.Form, option.Example,
        option.Choices, [.. option.Choices.Select(choice => PageWords.Answer(option.Name, choice))], option.Range?.Least, option.Range?.Most, option.Repeats,
            option.ZeroOf);
}
