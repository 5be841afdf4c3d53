using System.Net;
using System.Net.Sockets;
using FlowShop.Formats.Projects;
using FlowShop.Web.Api;
using FlowShop.Web.Hosting;
using FlowShop.Web.Projects;
using FlowShop.Web.Solves;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FlowShop.Web;

/// <summary>
/// The page and the HTTP API, on loopback. It reads no configuration, and no files but its saved plans, so nothing else can widen what
/// it serves.
/// </summary>
public sealed class FlowShopServer : IAsyncDisposable
{
    private readonly WebApplication app;

    private FlowShopServer(WebApplication app)
    {
        this.app = app;
        Secret = app.Services.GetRequiredService<PlanSecret>().Value;
        Address = new(new Uri(app.Urls.Single()), PlanSecret.Page(Secret));
    }

    /// <summary>The page's address, with the <see cref="Secret"/> in its fragment.</summary>
    public Uri Address { get; }

    /// <summary>What the routes of saved plans need, as <c>Authorization: Bearer SECRET</c>. It is kept in the data folder, and lasts as long.</summary>
    public string Secret { get; }

    internal IServiceProvider Services => app.Services;

    /// <summary>Starts a server, and returns once it listens.</summary>
    /// <exception cref="FlowShopException">An option is out of range, or the port cannot be used.</exception>
    public static async Task<FlowShopServer> StartAsync(ServerOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        options.Validate();
        WebApplication app = Build(options);
        try
        {
            await app.StartAsync(cancellation).ConfigureAwait(false);
            return new(app);
        }
        catch (Exception exception) when (exception is IOException or SocketException)
        {
            await app.DisposeAsync().ConfigureAwait(false);
            throw new FlowShopException(Invariant(
                $"Cannot listen on port {options.Port}: {exception.GetBaseException().Message}. Choose another port, or 0 for any free one."), exception);
        }
    }

    /// <summary>Takes a copy of a saved plan into a data folder, unless it is there already, and gives its id.</summary>
    internal static string Import(string path, string dataFolder)
    {
        byte[] content = InputBytes.FromFile(path).ToArray();
        ProjectFile.Parse(content, path);
        using var store = new ProjectStore(new() { DataFolder = dataFolder });
        return store.Import(content);
    }

    /// <summary>Stops the solves, lets their clients hear the results, and closes the port.</summary>
    public async ValueTask DisposeAsync()
    {
        await app.Services.GetRequiredService<SolveDesk>().CloseAsync().ConfigureAwait(false);
        await app.StopAsync().ConfigureAwait(false);
        await app.DisposeAsync().ConfigureAwait(false);
    }

    private static WebApplication Build(ServerOptions options)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, options.Port);
            kestrel.Limits.MaxRequestBodySize = options.MaxUploadBytes;
            kestrel.Limits.MaxRequestLineSize = 64 << 10;
            kestrel.AddServerHeader = false;
        });
        builder.Services
            .AddRoutingCore()
            .AddOpenApi(ApiDescription.Configure)
            .AddSingleton<IHostLifetime, CallerLifetime>()
            .AddSingleton(options)
            .AddSingleton<Shelf<Upload>>()
            .AddSingleton<SolveDesk>()
            .AddSingleton<ProjectStore>()
            .AddSingleton<PlanSecret>()
            .AddSingleton<WorkQueue>()
            .AddSingleton<Transfers>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json => RequestJson.Configure(json.SerializerOptions));

        WebApplication app = builder.Build();
        app.Use(Voice.Choose).Use(Refusal.Catch).Use(Guard.Check).Use(PageFiles.Serve);
        app.Use(app.Services.GetRequiredService<PlanSecret>().Check).Use(ProjectRoutes.RaiseBodyLimit);
        app.Use(app.Services.GetRequiredService<Transfers>().ReceiveAsync).UseRouting();
        Routes.Map(app);
        ProjectRoutes.Map(app);
        return app;
    }

    /// <summary>Leaves Ctrl-C and other signals to the program that started the server.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
