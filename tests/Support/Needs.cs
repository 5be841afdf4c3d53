namespace FlowShop.Testing;

/// <summary>What some tests need beyond the checkout. Without it they skip visibly, except under <c>.ci/run</c>, where they fail.</summary>
internal static class Needs
{
    /// <summary>The root of the checkout.</summary>
    public static string Root { get; } = FindRoot();

    /// <summary>A path under the reference data beside the checkout, such as <c>benchmarks/taillard/plain</c>.</summary>
    public static string Shared(string relative)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));
        That(Path.Exists(path), $"../shared/{relative}");
        return path;
    }

    /// <summary>The full path of a program on the PATH.</summary>
    public static string Program(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)).FirstOrDefault(File.Exists);
        That(path is not null, $"the program {name}");
        return path!;
    }

    public static void That(bool present, string what)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("FLOWSHOP_NO_SKIPS") is null, $"This test needs {what}.");
        Assert.SkipUnless(present, $"This test needs {what}.");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "FlowShop.slnx")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run from inside the checkout.");
        }

        return folder.FullName;
    }
}
