namespace FlowShop.Benchmarking;

/// <summary>A report as a LaTeX document. Each table and plot is an environment of its own, to be copied into a paper.</summary>
internal static class LatexReport
{
    private static readonly string[] Dashes = ["solid", "dashed", "dotted", "dashdotted"];

    public static string Write(Report report) => $$"""
        \documentclass{article}
        \usepackage[T1]{fontenc}
        \usepackage[margin=18mm]{geometry}
        \usepackage{booktabs,longtable,pgfplots}
        \pgfplotsset{compat=1.16}
        \setlength{\parindent}{0pt}
        \setlength{\tabcolsep}{4pt}
        {{string.Concat(Palette.Curves.Select((colour, style) => Invariant($"\\definecolor{{curve{style}}}{{HTML}}{{{colour[1..]}}}\n")))}}
        \begin{document}
        \section*{{{Escape(report.Title)}}}
        {{string.Join("\n\n", report.Notes.Select(Escape))}}

        {{string.Concat(report.Tables.Select(Table))}}
        {{(report.Plots.Count == 0 ? "" : $"\\subsection*{{{Report.PlotTitle}}}\n{Escape(Plot.Caption)}\n\n\\medskip\\raggedright\n{string.Concat(report.Plots.Select(Draw))}")}}
        \end{document}

        """;

    private static string Table(ReportTable table)
    {
        string Cell(string text, Column column, bool strong)
        {
            string set = column.Numeric ? Escape(text).Replace("-", "$-$") : column == Column.Size ? text.Replace("x", @"$\times$") : Escape(text);
            return strong ? $"\\textbf{{{set}}}" : set;
        }

        // The braces keep a row that begins with [ or * from being read as an argument of the \\ before it.
        return $$"""
            \subsection*{{{Escape(table.Title)}}}
            {{Escape(table.Caption)}}
            {\small
            \begin{longtable}[l]{{{string.Concat(table.Columns.Select(column => column.Numeric ? "r" : column.Key is "settings" or "error" ? "p{0.6\\linewidth}" : "l"))}}}
            \toprule
            {{string.Join(" & ", table.Columns.Select(column => Escape(column.Heading)))}} \\
            \midrule
            \endhead
            {{string.Join('\n', table.Rows.Select(row => "{}" + string.Join(" & ", row.Cells.Zip(table.Columns, (text, column) => Cell(text, column, row.Strong))) + @" \\"))}}
            \bottomrule
            \end{longtable}
            }


            """;
    }

    private static string Draw(Plot plot)
    {
        static string Line(Curve curve) =>
            Invariant($"\\addplot[curve{curve.Style}, thick, {Dashes[curve.Style % Dashes.Length]}, mark=*, mark size=1pt, mark indices={curve.Points.Count}] coordinates {{")
            + string.Join(' ', curve.Points.Select(point => $"({Figures.Fixed(point.Seconds, 4)},{Figures.Fixed(point.Deviation, 4)})"))
            + $"}};\n\\addlegendentry{{{Escape(curve.Name)}}}\n";

        return $$"""
            \begin{tikzpicture}[baseline=(current bounding box.north)]
            \begin{semilogxaxis}[title={{{plot.Size.Replace("x", @"$\times$")}}}, xlabel={Seconds}, ylabel={Mean deviation, \%}, width=0.46\linewidth, height=6cm, grid=major,
              legend style={at={(0.5,-0.28)}, anchor=north, draw=none, font=\small}, legend cell align=left]
            {{string.Concat(plot.Curves.Select(Line))}}\end{semilogxaxis}
            \end{tikzpicture}

            """;
    }

    private static string Escape(string text) => string.Concat(CsvTable.OneLine(text).Select(letter => letter switch
    {
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '±' => @"$\pm$",
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $"\\{letter}",
        _ => $"{letter}",
    }));
}
