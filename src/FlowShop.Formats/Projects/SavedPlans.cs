using System.Text;

namespace FlowShop.Formats.Projects;

/// <summary>Lets a saved plan be the old plan of another problem.</summary>
internal static class SavedPlans
{
    /// <summary>
    /// A saved plan as its download would be, with its times, its past and its settings. Any other file stays as it is, and so does a saved plan
    /// without progress of which only the orders are needed.
    /// </summary>
    /// <param name="file">The old plan.</param>
    /// <param name="needsTimes">Whether a time now is given.</param>
    /// <param name="encoding">That of its sheet, if it names none.</param>
    public static TableSource AsWritten(TableSource file, bool needsTimes, Encoding? encoding)
    {
        if (!ProjectFile.Recognises(file.Content.Span) || (!needsTimes && ProjectFile.Parse(file.Content, file.Name).Work.Progress is null))
        {
            return file;
        }

        ReadResult read = WorkReader.Read(file.Content, file.Name, new() { Encoding = encoding });
        Work work = read.Saved!.Work;
        MachineOrders orders = new Fitting(read).Fit(work, (work.Search ?? new()).ToOptions()).Orders;
        Schedule schedule = Schedule.FromOrders(read.Problem, orders) ?? Past.WithLosses(read.Problem, orders)
            ?? throw new FlowShopException($"{file.Name}: its plan is not valid, so the shop cannot have worked to it. Mend it on the page first.");
        using var json = new MemoryStream();
        var plan = new Plan(schedule, read.Problem.UsualGoal(read.Replan?.Start is not null)) { Input = read, Replan = read.Replan };
        ResultWriter.Write(plan, ResultFormat.Json, json);
        return new(file.Name, json.ToArray());
    }
}
