global using System.ComponentModel;
global using FlowShop.Formats;
global using Microsoft.AspNetCore.Builder;
global using Microsoft.AspNetCore.Http;
global using static System.FormattableString;
