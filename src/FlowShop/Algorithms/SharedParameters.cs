using FlowShop.Baselines;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

/// <summary>Parameters that several algorithms have, with one meaning.</summary>
internal static class SharedParameters
{
    public static Parameter Ties { get; } = Parameter.Choice(
        "ties", "Which of equally good places a job takes. ff is Fernandez-Viagas and Framinan's least idle time, for plain makespan. "
        + "Default: first in constructions, random in searches.", "first", "random", "ff");

    public static Parameter Order { get; } = Parameter.Choice(
        "order", "The order in which jobs are taken. spread is by mean plus standard deviation. "
        + "Default: longest for makespan, shortest for total completion, else due.", Priority.Names);

    public static Parameter Passing { get; } = Parameter.Number(
        "passing", "With passing: the percentage of the jobs, the last taken, that may pass during construction. "
        + "Default: 50 for neh, 0, ff and br; 20 for pc; else 10.", 0, 100);

    public static Parameter Acceleration { get; } = Parameter.Choice(
        "acceleration", "How permutations are priced: on the vector kernels (the default), or in a published scalar form that chooses the same moves.",
            "vector", "none", "fl", "ps", "fmf");

    /// <summary>The scalar pricing that the user asked for, if any.</summary>
    public static Engine? ScalarEngine(Run run) => ScalarForm(run.Settings) is { } form ? new ScalarEngine(run, form) : null;

    public static TieBreak? TiesOf(Settings settings) => settings.Word(Ties) switch
    {
        "first" => TieBreak.First,
        "random" => TieBreak.Random,
        "ff" => TieBreak.LeastIdle,
        _ => null,
    };

    /// <summary>A member of the BR family, with whatever the user set.</summary>
    public static InsertionConstruction Construction(Run run, string variant)
    {
        var construction = InsertionConstruction.Named(run, variant);
        return construction with
        {
            Jobs = run.Settings.Word(Order) is { } order ? Priority.Of(run, order) : construction.Jobs,
            Ties = TiesOf(run.Settings) ?? construction.Ties,
            PassingShare = run.Settings.Number(Passing) / 100 ?? construction.PassingShare,
        };
    }

    /// <summary>A setting that would have no effect on this variant is refused, not ignored.</summary>
    public static string? Refusal(Variant variant, Settings settings) =>
        TiesOf(settings) == TieBreak.LeastIdle && !variant.PlainMakespan ? "ties=ff beyond the makespan of a shop without constraints"
        : settings.Number(Passing) > 0 && !variant.NonPermutation ? "the parameter passing for permutation schedules"
        : ScalarForm(settings) is { } form && Baselines.ScalarEngine.SupportOf(form).Lack(variant) is { } lack
        ? $"acceleration={settings.Word(Acceleration)} with {lack}"
        : null;

    private static Acceleration? ScalarForm(Settings settings) =>
        Enum.TryParse(settings.Word(Acceleration), ignoreCase: true, out Acceleration form) ? form : null;
}
