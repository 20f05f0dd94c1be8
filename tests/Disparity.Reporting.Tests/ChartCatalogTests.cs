using System.Text.Json.Nodes;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting.Tests;

public class ChartCatalogTests
{
    private static readonly DataFrame Data = Samples.Simulated(50);

    [Theory]
    [InlineData("y ~ x + g", "gaussian", null, "bandwidths")]
    [InlineData("y ~ 1", "gaussian", null, "bandwidths effects outlier-map")]
    [InlineData("y ~ g", "gaussian", Method.MaximumLikelihood, "bandwidths outlier-map rounds")]
    [InlineData("y ~ poly(x, 2)", "gaussian", Method.Huber, "bandwidths profile rounds")]
    [InlineData("y ~ x", "gaussian", Method.Homoscedastic, "rounds")]
    [InlineData("yes ~ x + g", "binomial", null, "bandwidths kernels")]
    [InlineData("cbind(successes, trials - successes) ~ x", "binomial", Method.Uncentered, "kernels rounds")]
    [InlineData("count ~ x + offset(log(trials))", "poisson", null, "bandwidths kernels")]
    [InlineData("count ~ x", "negative-binomial", null, "bandwidths kernels")]
    [InlineData("positive ~ x", "gamma", null, "bandwidths")]
    [InlineData("grade ~ x", "multinomial", null, "kernels sensitivity sliding-outlier")]
    [InlineData("cbind(y, positive) ~ x", "multivariate-normal", Method.MaximumLikelihood, "bandwidths rounds sensitivity sliding-outlier")]
    [InlineData("cbind(yes, y) ~ x", "joint", Method.MaximumLikelihood, "bandwidths rounds sensitivity sliding-outlier")]
    public void Every_kind_draws_where_it_has_meaning(string formula, string family, Method? method, string refused)
    {
        var options = new FitOptions { Family = Family.BuiltIn.Single(each => each.Name == family), Method = method };
        Assert.Equal(refused, string.Join(' ', Refused(Regression.Fit(Data, formula, options)).Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void A_users_own_model_draws()
    {
        Family curve = Family.Nonlinear((x, b) => b[0] * Math.Exp(b[1] * x[0]), [("a", 1), ("b", 0.3)]);
        Assert.Equal(
            ["bandwidths", "rounds"],
            Refused(Regression.Fit(Data, "positive ~ x", new() { Family = curve, Method = Method.MaximumLikelihood })));
    }

    [Theory]
    [InlineData("I(1 + 2 * x) ~ x")]
    [InlineData("I(0 * x) ~ x")]
    [InlineData("I(y * 1e-200) ~ I(x * 1e100)")]
    [InlineData("I(y + 1e12) ~ x")]
    [InlineData("I(y * 1e150) ~ x + I(2 * x)")]
    public void Awkward_fits_have_their_basic_charts(string formula) =>
        Assert.Empty(Refused(Regression.Fit(Data, formula)).Intersect(["fit", "diagnostics", "forest"]));

    [Theory]
    [InlineData("residual", null, null, "Did you mean 'residuals'?")]
    [InlineData("fit", null, "inrg", "Did you mean 'inorg'?")]
    [InlineData("profile", "orgnic", null, "Did you mean 'organic'?")]
    [InlineData("qq", "inorg", null, "no use for --term")]
    [InlineData("bootstrap", null, null, "Choose from: fit, data, diagnostics")]
    public void A_mistake_names_the_remedy(string kind, string? term, string? covariate, string remedy) => Assert.Contains(
        remedy, Assert.Throws<DisparityException>(() => ChartCatalog.Draw(Samples.Soil(), kind, new() { Term = term, Covariate = covariate }))
            .Message);

    /// <summary>
    /// Draws every kind, checks that it has titled axes, data and a still picture, and returns the kinds that were refused.
    /// </summary>
    private static List<string> Refused(RegressionFit fit)
    {
        var refused = new List<string>();
        foreach (ChartKind kind in ChartCatalog.Kinds
            .Where(kind => kind.Name != "bootstrap" && (kind.Name != "spread" || fit.Spread is not null)))
        {
            try
            {
                JsonNode figure = ChartCatalog.Draw(fit, kind.Name, new()).Single().Json();
                Assert.NotEmpty(figure.Text("layout.yaxis.title.text"));
                Assert.True(figure.Text("layout.xaxis.title.text") != "" || fit.Model.Covariates.Count == 0, kind.Name);
                Assert.DoesNotMatch("NaN|Infinity", figure.ToJsonString() + StillPicture.Of(figure)?.ToSvg());
                Assert.True(
                    StillPicture.Of(figure)?.Traces.Any(trace => trace.YExtent.Any(double.IsFinite)),
                        $"The {kind.Name} chart has no data.");
            }
            catch (DisparityException)
            {
                refused.Add(kind.Name);
            }
        }

        return refused;
    }
}
