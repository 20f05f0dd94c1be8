using Disparity.Reporting;

namespace Disparity.Studies;

/// <summary>Lays out one of the paper's tables, with each published number beside ours.</summary>
internal static class TableExhibit
{
    /// <summary>Makes the exhibit.</summary>
    /// <param name="name">Its name in the paper.</param>
    /// <param name="title">What it shows.</param>
    /// <param name="design">What was run.</param>
    /// <param name="numbers">The numbers, by method and then by parameter.</param>
    /// <param name="variants">What the variants among them are, if there are any.</param>
    public static Exhibit Create(string name, string title, string design, IReadOnlyList<ComparedNumber> numbers, string? variants = null)
    {
        return new(name, title, Describe) { Numbers = numbers };

        void Describe(Report report)
        {
            var main = numbers.Where(number => !number.IsVariant).ToList();
            report.AddParagraph(design).AddChart(Chart(name, main));
            AddTables(report, main);
            if (variants is not null)
            {
                report.AddHeading("Other readings of the paper", 2).AddParagraph(variants);
                AddTables(report, numbers.Where(number => number.IsVariant));
            }
        }
    }

    /// <summary>Two statistics to a table, since a third would push its verdicts off the page.</summary>
    private static void AddTables(Report report, IEnumerable<ComparedNumber> numbers)
    {
        foreach (var statistics in numbers.GroupBy(number => number.Statistic).Chunk(2))
        {
            report.AddTable(Table([.. statistics.SelectMany(statistic => statistic)]));
        }
    }

    private static ReportTable Table(List<ComparedNumber> numbers)
    {
        var rows = numbers.GroupBy(number => (number.Method, number.Parameter)).ToList();
        var table = new ReportTable()
            .AddText("Method", rows.Select((row, i) => i > 0 && rows[i - 1].Key.Method == row.Key.Method ? "" : row.Key.Method))
            .AddText("Parameter", rows.Select(row => row.Key.Parameter));
        foreach (var statistic in numbers.Select(number => number.Statistic).Distinct())
        {
            var cells = rows.ConvertAll(row => row.FirstOrDefault(number => number.Statistic == statistic));
            Add(char.ToUpperInvariant(statistic[0]) + statistic[1..], "paper", number => number.Paper, 2);
            Add("Ours", null, number => number.Ours, 3);
            Add("±", null, number => number.Error, 3);
            table.AddText("Verdict", cells.Select(cell => cell?.Verdict));

            void Add(string header, string? detail, Func<ComparedNumber, double> value, int decimals)
            {
                var texts = NumberText.Fixed(cells.Select(cell => cell is null ? double.NaN : value(cell)), decimals);
                table.Add(new(header, texts, IsNumeric: true, detail) { Missing = "" });
            }
        }

        table.Highlighted.UnionWith(
            rows.Index().Where(row => row.Item.Any(n => n.Verdict == ComparedNumber.Differs)).Select(row => row.Index));
        return table;
    }

    private static Plotly.NET.GenericChart Chart(string name, List<ComparedNumber> numbers)
    {
        var statistics = numbers.Where(number => number.Verdict is not null).GroupBy(number => number.Statistic).ToList();
        var figure = new Figure($"{name}: ours against the paper's", statistics.Count, columns: 3, rowHeight: 290);
        (string Verdict, string Color, string Symbol)[] styles =
        [
            (ComparedNumber.Agrees, Palette.Robust, "circle"),
            (ComparedNumber.Close, Palette.Density, "square"),
            (ComparedNumber.Differs, Palette.Outlier, "diamond"),
        ];
        foreach (var statistic in statistics)
        {
            var panel = figure.AddPanel("Paper", "Ours", statistic.Key);
            double[] ends = [statistic.Min(number => number.Paper), statistic.Max(number => number.Paper)];
            panel.Line(null, ends, ends, Palette.Ink, "dash", 1);
            foreach (var (verdict, color, symbol) in styles)
            {
                if (statistic.Where(number => number.Verdict == verdict).ToList() is [_, ..] points)
                {
                    panel.Markers(
                        verdict, [.. points.Select(point => point.Paper)], [.. points.Select(point => point.Ours)], color, symbol, 7)
                        .With(("text", points.Select(point => $"{point.Method} {point.Parameter}").ToArray()));
                }
            }
        }

        return figure.Caption("Each point is one number of the table. On the dashed line, ours equals the paper's.").ToChart();
    }
}
