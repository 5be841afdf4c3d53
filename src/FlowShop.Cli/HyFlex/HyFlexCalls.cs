using System.Text.Json.Nodes;
using FlowShop.Formats;
using FlowShop.HyperHeuristics;

namespace FlowShop.Cli.HyFlex;

/// <summary>The domain under the method names of HyFlex's Java interface.</summary>
internal sealed class HyFlexCalls
{
    private readonly HyFlexDomain domain;
    private readonly Action<string> note;
    private readonly OrderedDictionary<string, List<Overload>> calls = new(StringComparer.OrdinalIgnoreCase);

    public HyFlexCalls(HyFlexDomain domain, Action<string> note)
    {
        (this.domain, this.note) = (domain, note);
        Do("loadInstance", ["id"], LoadInstance);
        Do("loadProblem", ["path"], args => LoadProblem(args.Text(0), Objective.Makespan));
        Do("loadProblem", ["path", "objective"], args => LoadProblem(args.Text(0), Objectives.Parse(args.Text(1))));
        Get("toString", [], _ => "FlowShop");
        Get("getNumberOfInstances", [], _ => domain.InstanceCount);

        Do("setMemorySize", ["slots"], args => domain.MemorySize = args.Whole(0));
        Do("initialiseSolution", ["slot"], args => domain.InitialiseSolution(args.Whole(0)));
        Get("applyHeuristic", ["id", "source", "destination"], args => domain.ApplyHeuristic(args.Whole(0), args.Whole(1), args.Whole(2)));
        Get("applyHeuristic", ["id", "source1", "source2", "destination"], args =>
            domain.ApplyHeuristic(args.Whole(0), args.Whole(1), args.Whole(2), args.Whole(3)));
        Get("setSolution", ["slot", "order"], args => domain.SetOrder(args.Whole(0), args.Order(1)));
        Do("copySolution", ["source", "destination"], args => domain.CopySolution(args.Whole(0), args.Whole(1)));
        Get("compareSolutions", ["first", "second"], args => domain.AreEqual(args.Whole(0), args.Whole(1)));
        Get("getFunctionValue", ["slot"], args => domain.GetValue(args.Whole(0)));
        Get("solutionToString", ["slot"], args => string.Join(' ', domain.GetOrder(args.Whole(0))));
        Get("getBestSolutionValue", [], _ => domain.BestValue);
        Get("bestSolutionToString", [], _ => string.Join(' ', domain.BestOrder));

        Get("getNumberOfHeuristics", [], _ => domain.Heuristics.Count);
        Get("getHeuristicsOfType", ["type"], args => TypeNamed(args.Text(0)) is { } type ? Ids(heuristic => heuristic.Type == type) : null);
        Get("getHeuristicsThatUseIntensityOfMutation", [], _ => Ids(heuristic => heuristic.UsesIntensityOfMutation));
        Get("getHeuristicsThatUseDepthOfSearch", [], _ => Ids(heuristic => heuristic.UsesDepthOfSearch));
        Do("setIntensityOfMutation", ["intensity"], args => domain.IntensityOfMutation = args.Number(0));
        Get("getIntensityOfMutation", [], _ => domain.IntensityOfMutation);
        Do("setDepthOfSearch", ["depth"], args => domain.DepthOfSearch = args.Number(0));
        Get("getDepthOfSearch", [], _ => domain.DepthOfSearch);
        Get("getHeuristicCallRecord", [], _ => new JsonArray([.. domain.CallCounts]));
        Get("getheuristicCallTimeRecord", [], _ => new JsonArray([.. domain.CallTimes.Select(time => time.TotalMilliseconds)]));
    }

    /// <summary>The call's result; null if it has none.</summary>
    public JsonNode? Invoke(Arguments args)
    {
        if (!calls.TryGetValue(args.Call, out List<Overload>? overloads))
        {
            throw new FlowShopException($"There is no call \"{args.Call}\". The calls are: {string.Join(", ", calls.Keys)}.");
        }

        Overload chosen = overloads.Find(overload => overload.Parameters.Length == args.Count) ?? throw new FlowShopException(
            $"{args.Call} takes {string.Join(" or ", overloads.Select(overload => $"[{string.Join(", ", overload.Parameters)}]"))}, "
            + $"but \"args\" holds {args.Count}.");
        return chosen.Run(args);
    }

    /// <summary>Null for the Java interface's fifth type, of which this domain has none. The Java class answers null for it too.</summary>
    private static HeuristicType? TypeNamed(string name) => name.ToUpperInvariant() switch
    {
        "MUTATION" => HeuristicType.Mutation,
        "CROSSOVER" => HeuristicType.Crossover,
        "RUIN_RECREATE" => HeuristicType.RuinRecreate,
        "LOCAL_SEARCH" => HeuristicType.LocalSearch,
        "OTHER" => null,
        _ => throw new FlowShopException($"\"{name}\" is not a type of heuristic. Choose one of: MUTATION, CROSSOVER, RUIN_RECREATE, LOCAL_SEARCH, OTHER."),
    };

    private JsonArray Ids(Func<Heuristic, bool> wanted) => new([.. domain.Heuristics.Where(wanted).Select(heuristic => heuristic.Id)]);

    private void LoadInstance(Arguments args)
    {
        if (args.IsText(0))
        {
            domain.LoadInstance(args.Text(0));
        }
        else
        {
            domain.LoadInstance(args.Whole(0));
        }
    }

    private void LoadProblem(string path, Objective objective)
    {
        ReadResult read = path.Length > 0 && !path.Contains('\0', StringComparison.Ordinal)
            ? ProblemReader.Read(path)
            : throw new FlowShopException("Argument 1 of loadProblem is not a path.");
        domain.LoadInstance(read.Problem, objective);
        read.Notes.ToList().ForEach(note);
    }

    private void Get(string name, string[] parameters, Func<Arguments, JsonNode?> run)
    {
        calls.TryAdd(name, []);
        calls[name].Add(new Overload(parameters, run));
    }

    private void Do(string name, string[] parameters, Action<Arguments> run) => Get(name, parameters, args =>
    {
        run(args);
        return null;
    });

    private sealed record Overload(string[] Parameters, Func<Arguments, JsonNode?> Run);
}
