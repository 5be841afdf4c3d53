using FlowShop.Cli;

if (args is ["solve", ..])
{
    Rehearsal.Begin(args);
}

using Terminal terminal = Terminal.OfProcess();
return App.Run(args, terminal);
