using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Text;
using FlowShop.Web.Projects;

namespace FlowShop.Cli.Commands;

/// <summary>Opens the page in the default browser.</summary>
internal static class Browser
{
    /// <summary>Outside Windows every user can read a command line, so the browser is given a private file that leads on to the address.</summary>
    public static void Open(Uri address, string dataFolder, Terminal terminal)
    {
        try
        {
            string target = OperatingSystem.IsWindows() ? address.AbsoluteUri : WriteLink(address, dataFolder);
            Process.Start(new ProcessStartInfo(target) { UseShellExecute = true })?.Dispose();
        }
        catch (Exception error) when (error is Win32Exception or FlowShopException)
        {
            terminal.Note($"No browser could be started. Open this address yourself: {address}");
        }
    }

    private static string WriteLink(Uri address, string dataFolder)
    {
        // A browser that is a snap, as Ubuntu's is, reads files only in the home folder and none under a hidden one, such as .local.
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string path = Path.GetFullPath(Path.Combine(Directory.Exists(Path.Combine(home, "snap")) ? home : dataFolder, "open-flowshop.html"));
        string link = WebUtility.HtmlEncode(address.AbsoluteUri);
        PrivateFiles.Write(path, Encoding.UTF8.GetBytes(
            $"""<!doctype html><title>FlowShop</title><meta http-equiv="refresh" content="0; url={link}"><a href="{link}">Open FlowShop</a>"""));
        return path;
    }
}
