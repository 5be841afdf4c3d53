using System.Text;
using FlowShop.Formats.Projects;
using FlowShop.Web.Projects;

namespace FlowShop.Cli.Commands;

/// <summary>What a download does when a desktop starts it: with no arguments, or with a saved plan that was dropped on it.</summary>
internal static class DoubleClick
{
    /// <summary>The downloads set this switch when they are built. The installed tool prints its help instead.</summary>
    public static bool Applies(string[] args) =>
        AppContext.TryGetSwitch("FlowShop.IsDownload", out bool isDownload) && isDownload
        && (args is [] || (args is [string file] && file.EndsWith(ProjectFile.Extension, StringComparison.OrdinalIgnoreCase)));

    /// <summary>Claims the data folder for this process until the stream is closed or the process ends. Null if another has it.</summary>
    public static FileStream? Claim(string folder)
    {
        try
        {
            return PrivateFiles.Hold(Path.Combine(folder, ".running"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>The page of the process that has claimed the folder.</summary>
    public static Uri? Address(string folder) =>
        File.Exists(PortFile(folder)) && ushort.TryParse(File.ReadAllText(PortFile(folder)), out ushort port)
            ? new UriBuilder("http", "127.0.0.1", port).Uri
            : null;

    public static void Announce(string folder, Uri address)
    {
        try
        {
            PrivateFiles.Write(PortFile(folder), Encoding.ASCII.GetBytes(FormattableString.Invariant($"{address.Port}")));
        }
        catch (FlowShopException)
        {
            // On a full disk the page must still open, to say so.
        }
    }

    private static string PortFile(string folder) => Path.Combine(folder, ".port");
}
