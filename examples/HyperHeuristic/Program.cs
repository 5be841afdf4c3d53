// A short hyper-heuristic on the HyFlex domain: perturb, descend, keep what is no worse, and favour the perturbations that paid.
using FlowShop.HyperHeuristics;

const int Current = 0, Candidate = 1, Steps = 2000;

var domain = new HyFlexDomain(seed: 1) { IntensityOfMutation = 0.1 };
domain.LoadInstance(0);
decimal first = domain.InitialiseSolution(Current);

int descent = domain.Heuristics.First(heuristic => heuristic.Type == HeuristicType.LocalSearch).Id;
List<int> tickets = [.. domain.Heuristics
    .Where(heuristic => heuristic.Type is HeuristicType.Mutation or HeuristicType.RuinRecreate)
    .Select(heuristic => heuristic.Id)];

var random = new Random(1);
for (int step = 0; step < Steps; step++)
{
    int perturbation = tickets[random.Next(tickets.Count)];
    domain.ApplyHeuristic(perturbation, Current, Candidate);
    decimal gain = domain.GetValue(Current) - domain.ApplyHeuristic(descent, Candidate, Candidate);
    if (gain > 0)
    {
        tickets.Add(perturbation);
    }

    if (gain >= 0)
    {
        domain.CopySolution(Candidate, Current);
    }
}

Console.WriteLine($"First: {first}");
Console.WriteLine($"Best: {domain.BestValue}");
Console.WriteLine($"Order: {string.Join(' ', domain.BestOrder)}");
