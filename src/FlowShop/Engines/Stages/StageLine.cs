using FlowShop.Runtime;

namespace FlowShop.Engines.Stages;

/// <summary>One stage of a <see cref="StageLine"/>.</summary>
/// <param name="Stations">Its machines.</param>
/// <param name="IsUniform">Whether every job visits it, takes equally long on any machine, and needs no changeover or wait.</param>
/// <param name="KindOf">By job: jobs of one kind have the same changeovers.</param>
/// <param name="Examples">By kind, one of its jobs; none where the stage has no changeovers.</param>
internal sealed record Stage(StationTicks[] Stations, bool IsUniform, int[] KindOf, int[] Examples)
{
    public int Units => Stations.Length;

    /// <summary>By job, on a uniform stage.</summary>
    public long[] Times => Stations[0].Times;
}

/// <summary>A shop with parallel machines as its searches see it.</summary>
internal sealed class StageLine
{
    public StageLine(Run run)
    {
        (Run, Shop) = (run, run.Shop);
        Stages = [.. Enumerable.Range(0, Shop.Machines).Select(Make)];
        IsPlain = Plain.Covers(run.Variant) && Array.TrueForAll(Stages, stage => stage.IsUniform);
    }

    public Run Run { get; }

    public Shop Shop { get; }

    public Stage[] Stages { get; }

    /// <summary>Whether this is the makespan of identical machines and nothing else, which reads the same backward.</summary>
    public bool IsPlain { get; }

    /// <summary>The entries of all machines' tables of changeovers between kinds.</summary>
    public long SetupCells => Stages.Sum(stage => (stage.Examples.Length + 1L) * stage.Examples.Length * stage.Units);

    private static Support Plain { get; } = new([Objective.Makespan], Constraints.Units);

    private Stage Make(int machine)
    {
        StationTicks[] stations = Shop.Plant.Stations[Shop.Plant.FirstStation[machine]..Shop.Plant.FirstStation[machine + 1]];
        bool changes = Array.Exists(stations, station => station.Setups is not null || station.FirstSetups is not null);
        bool uniform = !changes && Shop.MinWait[machine] == 0 && !stations[0].Times.Contains(StationTicks.None) && Array.TrueForAll(
            stations, station => station.Openings is null && station.Opens == stations[0].Opens && station.Times.AsSpan().SequenceEqual(stations[0].Times));
        if (!changes)
        {
            return new(stations, uniform, [], []);
        }

        bool byFamily = Array.TrueForAll(stations, station => station.Source.Rules.Setups is null);
        IReadOnlyList<Job> jobs = Run.Request.Problem.Jobs;
        IGrouping<string?, int>[] kinds = [.. Enumerable.Range(0, Shop.Jobs).GroupBy(job => byFamily ? jobs[job].Family : jobs[job].Name)];
        int[] kindOf = new int[Shop.Jobs];
        foreach ((int kind, IGrouping<string?, int> members) in kinds.Index())
        {
            Array.ForEach([.. members], job => kindOf[job] = kind);
        }

        return new(stations, uniform, kindOf, Array.ConvertAll(kinds, Enumerable.First));
    }
}
