using System.CommandLine;
using FlowShop.Cli.Commands;

RootCommand root = [BenchCommand.Create(), TuneCommand.Create(), HyFlexCommand.Create(), ServeCommand.Create()];
return root.Parse(args).Invoke();
