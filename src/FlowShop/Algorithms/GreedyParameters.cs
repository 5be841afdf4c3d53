using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

/// <summary>The parameters of an iterated greedy. Each one that is set replaces that part of the chosen form.</summary>
internal static class GreedyParameters
{
    public static Parameter Removals { get; } = Parameter.Integer("removals", "How many jobs an iteration takes out and puts back (d).", 1, 1000);

    public static Parameter Temperature { get; } = Parameter.Number(
        "temperature",
            "The temperature of the acceptance rule, in tenths of the mean processing time; for sum objectives, times the jobs' total weight.", 0, 1000);

    public static Parameter Cooling { get; } = Parameter.Number("cooling", "The final temperature as a share of the first; 1 keeps it constant.", 0, 1);

    public static Parameter Descent { get; } = Parameter.Choice("descent", "The local search after the jobs are put back.", Search.Descent.Names);

    public static Parameter PartialDescent { get; } =
        Parameter.Choice("partial-descent", "The local search on the remaining jobs, before the others are put back.", Search.Descent.Names);

    public static Parameter[] All => [Removals, Temperature, Cooling, Descent, PartialDescent, SharedParameters.Ties];

    public static GreedySettings Apply(Run run, GreedySettings form)
    {
        Settings settings = run.Settings;
        return (settings.Word(Descent) is { } descent ? form.With(Search.Descent.Named(descent)) : form) with
        {
            Removals = settings.Integer(Removals) ?? form.Removals,
            Temperature = settings.Number(Temperature) * Tuning.TemperatureUnit(run) ?? form.Temperature,
            Cooling = settings.Number(Cooling) ?? form.Cooling,
            PartialDescent = settings.Word(PartialDescent) is { } partial ? Search.Descent.Named(partial) : form.PartialDescent,
            Ties = SharedParameters.TiesOf(settings) ?? form.Ties,
        };
    }
}
