using System.Runtime.CompilerServices;

// The commands share their wording and their text rules with the files.
[assembly: InternalsVisibleTo("FlowShop.Cli")]
[assembly: InternalsVisibleTo("FlowShop.Cluster")]
