using System.Xml.Linq;
using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting.Tests;

public sealed class ChartExportTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void A_picture_carries_the_caption_and_the_warnings_as_text()
    {
        DataFrame soil = Datasets.Phosphorus();
        soil["inorg"][0] = null;
        soil["inorg"].SetName("<a>&x");
        RegressionFit fit = Regression.Fit(soil, "plant ~ `<a>&x`");
        string path = Path.Combine(_folder.FullName, "fit.SVG");
        Charts.Fit(fit).Save(path);
        string text = string.Join(' ', XDocument.Load(path).Descendants().Where(part => part.Name.LocalName == "text").Select(part => part.Value));
        Assert.Contains("Fitted means with 95% confidence intervals.", text);
        Assert.Contains("Warning: " + fit.Warnings[0].Message, text);
        Assert.Contains("<a>&x", fit.Warnings[0].Message);
    }

    [Fact]
    public void A_page_has_the_title_of_its_chart_and_its_own_script()
    {
        string path = Path.Combine(_folder.FullName, "data.html");
        Charts.Data(Datasets.Phosphorus(), "plant ~ inorg").Save(path);
        string page = File.ReadAllText(path);
        Assert.Contains("<title>Data: plant ~ inorg</title>", page);
        Assert.Contains(PlotlyBundle.Html, page);
    }

    [Fact]
    public void What_cannot_be_saved_leaves_no_file()
    {
        var chart = Charts.Data(Datasets.Phosphorus(), "plant");
        Assert.Contains(".svg", Assert.Throws<DisparityException>(() => chart.Save(Path.Combine(_folder.FullName, "a.png"))).Message);
        chart = chart.WithLayout("barnorm", "percent");
        Assert.Contains(".html", Assert.Throws<DisparityException>(() => chart.Save(Path.Combine(_folder.FullName, "a.svg"))).Message);
        Assert.Empty(_folder.GetFiles());
    }
}
