using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>The paper's functional T[f]: the parameters nearest to a known conditional distribution.</summary>
internal static class DistributionFitting
{
    private const string Response = "(response)";

    public static CoefficientTable Fit(
        DataFrame covariates, string formula, ExactDistribution distribution, FitOptions options, CancellationToken cancellationToken)
    {
        if (options.Method is not (null or Method.MaximumLikelihood))
        {
            throw Refusal.Of(
                $"An exact distribution needs no density estimate, so its only choices are the disparity and the ml method. "
                + $"Leave the method out.");
        }

        if (Sampling.Columns(options.ForFrame()).Any() || options.StandardErrors is not null)
        {
            throw Refusal.Of(
                $"A known distribution is not a sample. Leave out cluster, serial, sampling-weights and standard-errors.");
        }

        OptionRules.Check(options, options.Method ?? Method.Weighted);
        var model = Build(covariates, formula, distribution, options);
        var disparity = options.Method is null ? options.Disparity : DisparityMeasure.KullbackLeibler;
        var (table, rough) = (distribution.Tabulate(), model.Start(false, cancellationToken));
        if (model.Scale is { } scale)
        {
            scale.SetConstant(rough, distribution.IsContinuous ? Math.Log(Spread(distribution.Clean.Tabulate().Sets[0])) : 0);
        }

        // The least finite minimum of those near the clean distribution, near the whole mixture, and near its highest peak.
        var clean = Minimize(distribution.Clean.Tabulate(), DisparityMeasure.KullbackLeibler, rough, null);
        var best = new[] { table, distribution.Tabulate(power: 4) }
            .Select(nodes => Minimize(nodes, DisparityMeasure.KullbackLeibler, clean.Theta, null))
            .Prepend(clean)
            .Select(
                start => Minimize(
                    table, disparity, start.Theta, disparity.IgnoresFarOutliers ? KernelEstimator.StepMetric(model, start.Theta) : null))
            .Where(minimum => Separation.FailIfFound(model, new(minimum.Theta, minimum.Converged)).Converged)
            .MinBy(minimum => minimum.Value)
            ?? throw Refusal.Of(
                $"The disparity has no minimum that could be found. Check that the family can produce every response of the distribution.");

        var maps = CoefficientMap.All(model).Select(map => map.IsScale ? map with { Term = RegressionFit.ScalePrefix + map.Term } : map);
        return new(maps, best.Theta, FisherInformation.Covariance(model, best.Theta), _ => double.PositiveInfinity, options.Level);

        Minimum Minimize(NodeTable nodes, DisparityMeasure measure, double[] start, double[]? metric) =>
            Newton.Minimize(new DisparityObjective(model, model.Frequencies, nodes, measure), start, metric, cancellationToken);
    }

    /// <summary>The model, built on a stand-in response so that formulas and families need no special case.</summary>
    private static Model Build(DataFrame covariates, string formula, ExactDistribution distribution, FitOptions options)
    {
        if (covariates.Rows.Count != distribution.Rows)
        {
            throw Refusal.Of(
                $"The table has {covariates.Rows.Count} rows, but the distribution has {distribution.Rows}. "
                + $"Give one distribution for each row.");
        }

        if (!formula.TrimStart().StartsWith('~'))
        {
            throw Refusal.Of($"The distribution takes the place of the response, so the formula must start with ~, as in \"~ x1 + x2\".");
        }

        var data = new DataFrame([.. covariates.Columns, new DoubleDataFrameColumn(Response, distribution.Clean.Modes())]);
        var frame = ModelFrame.Build(data, $"`{Response}` {formula}", options).WithLevelColumns("A known distribution");
        var model = ModelBuilder.Build(frame, options, [], hasData: false);
        if (frame.Count != distribution.Rows)
        {
            throw Refusal.Of($"Some rows have missing covariates or no weight. Remove them from the table and from the distribution.");
        }

        var fits = model.Distribution is UnivariateDistribution { Support: var support }
            && support.IsContinuous == distribution.IsContinuous
            && (!support.IsBoundedAbove || distribution.Largest() <= support.MostPerTrial * (model.Trials?.Max() ?? 1));
        return fits
            ? model
            : throw Refusal.Of(
                $"The {options.Family} family cannot produce this distribution's responses. "
                + $"Check the family, and the trials of a binomial one.");
    }

    private static double Spread(NodeSet set)
    {
        var nodes = set.Points.ToArray().Zip(set.Masses.ToArray(), (point, mass) => (Point: point, Mass: mass)).ToArray();
        var mean = nodes.Sum(node => node.Mass * node.Point);
        return Math.Sqrt(nodes.Sum(node => node.Mass * Math.Pow(node.Point - mean, 2)));
    }
}
