namespace Disparity.Reporting;

/// <summary>The values of one response at which a density is drawn: a fine grid, single counts, or runs of counts.</summary>
internal sealed class ResponseBins
{
    private const double FarOut = 12;
    private const int Simulations = 50_000;

    private readonly int _component;

    public ResponseBins(ConditionalDensity density, string? response, int points)
    {
        IReadOnlyList<Variable> responses = density.Estimate.Layout.Responses;
        Response = response is not null ? Choice.Named(responses, response, each => each.Name, "response")
            : responses.FirstOrDefault(each => !each.IsDiscrete) ?? responses[0];
        _component = responses.ToList().IndexOf(Response);
        Window = AxisWindow.Fenced(Response.Values, FarOut);
        if (Response.IsDiscrete)
        {
            bool isCount = Response.Values.All(double.IsInteger);
            Step = isCount ? Math.Ceiling((Window.High - Window.Low + 1) / 60) : Window.Width / 40;
            double first = Window.Low + (isCount ? (Step - 1) / 2 : 0);
            Centers = [.. Enumerable.Range(0, (int)((Window.High - Window.Low) / Step + 1e-9) + 1).Select(k => first + k * Step)];
            return;
        }

        double margin = Math.Max(2.5 * density.ResponseBandwidths[_component], 0.15 * Window.Width);
        var shown = new AxisWindow(Window.Low - margin, Window.High + margin);
        Centers = Array.ConvertAll(shown.Grid(points), shown.Round);
        Step = shown.Width / (points - 1);
    }

    public Variable Response { get; }

    public AxisWindow Window { get; }

    public double[] Centers { get; }

    public double Step { get; }

    public string HeightTitle => Response.IsDiscrete ? "Probability" : "Density";

    private double Unit => Response.IsDiscrete ? 1 : Step;

    /// <summary>
    /// Differences of the distribution function lose no narrow peak; where the grid is fine enough, the density is quicker.
    /// </summary>
    public double[] Heights(ConditionalDistribution? distribution, ConditionalDensity density) =>
        distribution is null ? [.. Centers.Select(_ => double.NaN)]
        : density.ResponseBandwidths is [var bandwidth] && bandwidth >= Step ? [.. Centers.Select(y => distribution.Density(y))]
        : Differences(y => distribution.Cdf(y, _component));

    /// <summary>The model's own density at a site. One component of a vector response has no formula, and is simulated.</summary>
    public double[] Heights(ResponseDistribution model, Sites sites, int site)
    {
        if (model.IsContinuous.Count == 1 && (!Response.IsDiscrete || Step == 1))
        {
            return [.. Centers.Select(y => Math.Exp(model.LogDensity(sites[site], [y])))];
        }

        if (model is UnivariateDistribution ordered)
        {
            return Differences(y => y < 0 ? 0 : ordered.Cdf(sites[site], Math.Floor(y)));
        }

        var (rng, draw, heights) = (new Rng(1), new double[model.IsContinuous.Count], new double[Centers.Length]);
        for (int i = 0; i < Simulations; i++)
        {
            model.Sample(sites[site], rng, draw);
            if (Math.Round((draw[_component] - Centers[0]) / Step) is var bin and >= 0 && bin < heights.Length)
            {
                heights[(int)bin] += 1 / (Simulations * Unit);
            }
        }

        return heights;
    }

    public double Mean(ResponseDistribution model, in Site site)
    {
        var means = new double[model.MeanCount];
        model.Mean(site, means);
        return means[_component];
    }

    private double[] Differences(Func<double, double> cdf)
    {
        double[] below = [.. Centers.Select(y => y - Step / 2).Append(Centers[^1] + Step / 2).Select(cdf)];
        return [.. below.Zip(below.Skip(1), (from, to) => (to - from) / Unit)];
    }
}
