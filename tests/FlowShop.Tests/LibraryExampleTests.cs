using System.Diagnostics;

namespace FlowShop.Tests;

public class LibraryExampleTests
{
    [Fact]
    public async Task The_example_in_the_docs_is_the_one_that_is_compiled_and_it_finds_the_optimum()
    {
        string program = await File.ReadAllTextAsync(Path.Combine(Needs.Root, "examples", "Library", "Program.cs"));
        Assert.Contains(
            program["using FlowShop;\n\n".Length..], await File.ReadAllTextAsync(Path.Combine(Needs.Root, "docs", "library.md")), StringComparison.Ordinal);

        using var process =
            Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "Library.dll")]) { RedirectStandardOutput = true })!;
        string output = await process.StandardOutput.ReadToEndAsync();

        Assert.Equal("6 late, Optimal\nFrames ends at 8\nPanels ends at 13.5\nDoors ends at 18.5\n", output.ReplaceLineEndings("\n"));
    }
}
