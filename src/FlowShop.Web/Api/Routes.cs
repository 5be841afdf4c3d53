using Microsoft.AspNetCore.Routing;

namespace FlowShop.Web.Api;

/// <summary>Every route of the API. The OpenAPI description is made from this list.</summary>
internal static class Routes
{
    public static void Map(IEndpointRouteBuilder app)
    {
        app.MapOpenApi("/api/openapi.json");

        app.MapGet("/api/catalogue", CatalogueView.Of)
            .Describe("getCatalogue", "Lists the objectives, algorithms, formats and limits.");

        app.MapPost("/api/problems", ProblemHandlers.Read)
            .Describe("readProblem", "Reads the body as any file that the command reads, and keeps the problem until newer ones need the room.")
            .TakesFile()
            .AddOpenApiOperationTransformer(ApiDescription.AddReadingOptions);

        app.MapGet("/api/problems/{id}/settings", ProblemHandlers.Settings)
            .Describe("getSettings", "Writes the options that the problem was read with as a file of settings, for the next sheet.")
            .Produces<string>(contentType: "text/csv");

        app.MapPost("/api/problems/{id}/orders", ProblemHandlers.ReadOrders)
            .Describe("readOrders", "Reads the body as a schedule file or a typed job order.")
            .TakesFile();

        app.MapPost("/api/problems/{id}/replans", ReplanHandlers.Read)
            .Describe("readReplan", "Makes a new problem with a past, from the old plan as the body, or from a form with the files plan and actuals.")
            .TakesFile();

        app.MapPost("/api/problems/{id}/timeline", ProblemHandlers.Time)
            .Describe("timeOrders", "Times and checks the given orders.");

        app.MapPost("/api/problems/{id}/schedule", ProblemHandlers.Write)
            .Describe("writeOrders", "Times and checks the given orders, and writes the schedule as a file.")
            .GivesFile();

        app.MapPost("/api/problems/{id}/explanation", ExplainRequest.Handle)
            .Describe("explainOrders", "Explains the plan of the given orders, and one job of it. With trials, it solves again to find what would help.");

        app.MapPost("/api/problems/{id}/solves", SolveHandlers.Start)
            .Describe("startSolve", "Starts a solve. It is stopped if no client listens to it or asks about it for 15 seconds.");

        app.MapGet("/api/solves/{id}", SolveHandlers.State)
            .Describe("getSolve", "Tells how far a solve is.");

        app.MapGet("/api/solves/{id}/events", SolveHandlers.Events)
            .Describe("followSolve", "Streams the solve's progress and its best schedules, as server-sent events.")
            .AddOpenApiOperationTransformer(ApiDescription.AddEvents);

        app.MapPost("/api/solves/{id}/stop", SolveHandlers.Stop)
            .Describe("stopSolve", "Ends the search, keeps the best schedule so far, and returns the final state.");

        app.MapGet("/api/solves/{id}/result", SolveHandlers.Result)
            .Describe("getResult", "Waits for the solve to end, and writes its result as a file.")
            .GivesFile();
    }

    public static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary).WithTags("FlowShop");

    // Declaring the body with Accepts would also make routing refuse other media types, and clients label files in many ways.
    public static RouteHandlerBuilder TakesFile(this RouteHandlerBuilder route) => route.AddOpenApiOperationTransformer(ApiDescription.AddFileBody);

    private static RouteHandlerBuilder GivesFile(this RouteHandlerBuilder route) => route.AddOpenApiOperationTransformer(ApiDescription.AddFiles);
}
