using FlowShop.Cli;
using FlowShop.Cluster;

using Terminal terminal = Terminal.OfProcess();
return ClusterApp.Run(args, terminal);
