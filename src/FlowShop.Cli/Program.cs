using FlowShop.Cli;

using Terminal terminal = Terminal.OfProcess();
return App.Run(args, terminal);
