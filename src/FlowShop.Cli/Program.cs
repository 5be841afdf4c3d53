using FlowShop.Cli;

Rehearsal.Begin(args);
using Terminal terminal = Terminal.OfProcess();
return App.Run(args, terminal);
