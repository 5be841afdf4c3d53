namespace FlowShop.Formats.Tests.Writing;

public sealed class OutputFileTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("flowshop-").FullName;

    private string Target => Path.Combine(folder, "plan.csv");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void A_failure_leaves_the_old_file_and_nothing_else()
    {
        File.WriteAllText(Target, "old");
        FlowShopException error = Assert.Throws<FlowShopException>(() => OutputFile.Write(Target, stream =>
        {
            stream.Write("half"u8);
            stream.Flush();
            throw new IOException("The disk is full.");
        }));

        Assert.Equal($"Cannot write {Target}: The disk is full.", error.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder))));
    }

    [Fact]
    public void A_check_leaves_no_trace()
    {
        OutputFile.Check(Target);

        Assert.Empty(Directory.GetFiles(folder));
    }

    [Fact]
    public void A_check_names_the_cause()
    {
        Assert.Contains(
            "its folder does not exist", Assert.Throws<FlowShopException>(() => OutputFile.Check(Path.Combine(folder, "gone", "plan.csv"))).Message);
        Assert.Contains("it is a folder", Assert.Throws<FlowShopException>(() => OutputFile.Check(folder)).Message);
        Assert.Contains("empty", Assert.Throws<FlowShopException>(() => OutputFile.Check("")).Message);
        using FileStream openInSpreadsheet = File.Open(Target, FileMode.Create, FileAccess.ReadWrite, FileShare.None);
        Assert.Contains("used by another process", Assert.Throws<FlowShopException>(() => OutputFile.Check(Target)).Message);
    }

    [Fact]
    public void A_link_and_a_file_mode_survive()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Links need a privilege on Windows.");
            return;
        }

        const UnixFileMode secret = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.WriteAllText(Target, "old");
        File.SetUnixFileMode(Target, secret);
        string link = File.CreateSymbolicLink(Path.Combine(folder, "link.csv"), Target).FullName;
        OutputFile.Write(link, stream => stream.Write("new"u8));

        Assert.Equal(("new", secret, Target), (File.ReadAllText(Target), File.GetUnixFileMode(Target), new FileInfo(link).LinkTarget));
    }
}
