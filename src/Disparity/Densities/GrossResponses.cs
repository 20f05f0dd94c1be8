namespace Disparity;

/// <summary>
/// Keeps gross outliers out of the smooth mean. It is linear in the responses, so one value of 10¹⁵ would otherwise
/// swamp the mean of every row near it. They keep their own residuals, and so their place in the density.
/// </summary>
internal sealed class GrossResponses
{
    // Far beyond the paper's studies, so that wherever its estimator works, this is its estimator.
    private const double Scales = 50;

    private readonly Dictionary<int, (double[] Fitted, double[] Limits)> components = [];

    /// <summary>Watches the continuous responses of a pilot fit, whose first is the given component of the density.</summary>
    public GrossResponses Watch(Model model, double[] theta, int firstComponent = 0)
    {
        var (sites, mean) = (model.Evaluate(theta), new double[model.Distribution.MeanCount]);

        // A density of the user's own may have no mean to replace an outlier with.
        for (var k = 0; k < model.Response.Columns && !model.Distribution.IsTabulated; k++)
        {
            if (!model.Distribution.IsContinuous[k])
            {
                continue;
            }

            double[] fitted = new double[model.Rows], limits = new double[model.Rows];
            for (var row = 0; row < model.Rows; row++)
            {
                model.Distribution.Mean(sites[row], mean);
                fitted[row] = mean[k];
                limits[row] = model.Distribution is UnivariateDistribution single ? Scales * Math.Sqrt(single.Variance(sites[row])) : 0;
            }

            if (model.Distribution is not UnivariateDistribution)
            {
                Array.Fill(limits, Scales * Statistics.Spread([.. fitted.Zip(model.Response.Column(k), (a, b) => a - b)], 0));
            }

            components[firstComponent + k] = (fitted, limits);
        }

        return this;
    }

    /// <summary>A component's responses, with the gross ones replaced by their fitted values.</summary>
    public double[] Mend(int component, double[] y)
    {
        if (!components.TryGetValue(component, out var pilot))
        {
            return y;
        }

        var mended = new double[y.Length];
        for (var row = 0; row < y.Length; row++)
        {
            mended[row] = Math.Abs(y[row] - pilot.Fitted[row]) > pilot.Limits[row] ? pilot.Fitted[row] : y[row];
        }

        return mended;
    }
}
