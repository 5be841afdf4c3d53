using System.Text;
using System.Text.RegularExpressions;
using FlowShop.Benchmarking;
using FlowShop.Formats;
using Temporalio.Client;
using Temporalio.Exceptions;

namespace FlowShop.Cluster;

/// <summary>A worker as it names itself to the server, which is how a client learns of it.</summary>
internal sealed partial record Badge(string Identity)
{
    public string Process => Identity.Split(' ')[0];

    /// <summary>Null for a worker of the first release, which neither says so nor answers a roll call.</summary>
    public string? Release => Form().Match(Identity).Groups["release"] is { Success: true } release ? release.Value : null;

    public bool RunsCommands => Form().Match(Identity).Groups["commands"].Success;

    public int Slots => (int?)Figures.Parse(Form().Match(Identity).Groups["slots"].Value) ?? 1;

    /// <summary>The task queue that only this worker serves.</summary>
    public string OwnQueue => $"flowshop-worker-{Parcel.HashOf(Encoding.UTF8.GetBytes(Identity))}";

    /// <summary>The random part tells containers apart that have the same name and process id.</summary>
    public static Badge Create(string release, int slots, bool runsCommands) => new(
        Invariant($"{Environment.ProcessId}@{Environment.MachineName} {Random.Shared.Next():x8} release={release} ")
        + Invariant($"{(runsCommands ? "commands " : "")}slots={slots}"));

    [GeneratedRegex(@"(release=(?<release>\S+) )?(?<commands>commands )?slots=(?<slots>[0-9]{1,5})$")]
    private static partial Regex Form();
}

/// <summary>Finds out which workers there are. The server lists one for minutes after it has gone, so each is asked to answer.</summary>
internal sealed class Roster(Server server)
{
    private const int CallsAtOnce = 64;

    /// <summary>How long a worker has to answer.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The cores of the workers that will take our runs. It tells of those that will not.</summary>
    /// <param name="withCommands">Whether some runs are of the user's own programs.</param>
    /// <param name="cancellation">Ends the wait.</param>
    /// <exception cref="FlowShopException">There are only workers of other releases.</exception>
    public async Task<int> CountCoresAsync(bool withCommands, CancellationToken cancellation)
    {
        Badge[] listed = [.. (await server.PollersAsync(cancellation)).Select(identity => new Badge(identity))];
        bool[] present = new bool[listed.Length];
        await Parallel.ForAsync(
            0, listed.Length, new ParallelOptions { MaxDegreeOfParallelism = CallsAtOnce, CancellationToken = cancellation },
            async (index, token) => present[index] = listed[index].Release is null || await AnswersAsync(listed[index], token));
        Badge[] ours = [.. listed.Where((worker, index) => present[index] && worker.Release == Trial.Version)];
        Badge[] others = [.. listed.Where((worker, index) => present[index] && worker.Release != Trial.Version)];
        if (others.Length > 0)
        {
            string message = $"Workers of another release than this one, {Trial.Version}, get no runs: "
                + $"{Summaries.Some([.. others.Select(worker => $"{worker.Process} ({worker.Release ?? "an earlier one"})")])}. "
                + "Install the same release everywhere.";
            server.Note(listed.Any(worker => worker.Release == Trial.Version) ? message : throw new FlowShopException(message));
        }

        if (ours.Length == 0)
        {
            server.Note($"No worker answers on task queue \"{server.Queue}\". The runs wait until one does: start `flowshop-cluster worker`.");
        }

        if (withCommands && ours.Where(worker => !worker.RunsCommands).Select(worker => worker.Process).ToArray() is [_, ..] unwilling)
        {
            server.Note($"Commands will fail on the workers that were started without --allow-commands: {Summaries.Some(unwilling)}.");
        }

        return ours.Sum(worker => worker.Slots);
    }

    /// <summary>The server ends a call that nobody takes.</summary>
    private async Task<bool> AnswersAsync(Badge worker, CancellationToken cancellation)
    {
        try
        {
            return await server.PersistAsync(
                () => server.Client.ExecuteWorkflowAsync(
                    (RollCallWorkflow workflow) => workflow.RunAsync(),
                    new($"flowshop-roll-call-{Guid.NewGuid():N}", worker.OwnQueue) { ExecutionTimeout = Patience, Rpc = Server.Rpc(cancellation) }),
                cancellation);
        }
        catch (Exception error) when (error is WorkflowFailedException || Server.IsNotFound(error))
        {
            return false;
        }
    }
}
