namespace Disparity;

/// <summary>Each row's fitted value and residual, and the test of whether it is an outlier.</summary>
internal sealed class RowResiduals
{
    /// <summary>The chance that data which follow the model have any row flagged.</summary>
    public const double DefaultFalseAlarmRate = 0.05;

    private readonly double freedom;
    private readonly double[] evidence;

    public RowResiduals(RegressionFit fit)
    {
        var (model, solution) = (fit.Model, fit.Solution);
        var sites = model.Evaluate(solution.Theta);
        Weights = solution.RowWeights ?? [.. Enumerable.Repeat(1.0, model.Rows)];
        (Observed, Fitted) = (new double[model.Rows], new double[model.Rows]);
        (Standardized, evidence) = (new double[model.Rows], new double[model.Rows]);
        FillFitted(model, sites);
        freedom = ScaleFreedom(fit);
        if (fit.IsExact)
        {
            FillExact();
        }
        else
        {
            FillStandardized(fit, sites);
        }
    }

    /// <summary>The response: a proportion for a binomial, the first component of a vector, and 1 for a categorical one.</summary>
    public double[] Observed { get; }

    /// <summary>The mean of <see cref="Observed"/>; for a categorical response, the probability of the observed level.</summary>
    public double[] Fitted { get; }

    /// <summary>Residuals that are about standard normal under the model, whatever the family.</summary>
    public double[] Standardized { get; }

    /// <summary>The robustness weights.</summary>
    public double[] Weights { get; }

    /// <summary>The chance of a residual so large, for each row on its own.</summary>
    public double[] PValues => field ??= Array.ConvertAll(evidence, size => Reference.TwoSidedP(size, freedom));

    /// <summary>The size of standardized residual that an outlier must pass, by Šidák's correction for the number of rows.</summary>
    public double Cutoff(double falseAlarmRate) => falseAlarmRate is > 0 and < 1
        ? Reference.Critical(Math.Max(1 - Math.Pow(1 - falseAlarmRate, 1.0 / evidence.Length), falseAlarmRate / evidence.Length), freedom)
        : throw Refusal.Of($"The false-alarm rate must lie between 0 and 1, such as 0.05, but it is {falseAlarmRate}.");

    public bool[] Flag(double falseAlarmRate)
    {
        var cutoff = Cutoff(falseAlarmRate);
        return Array.ConvertAll(evidence, size => size > cutoff);
    }

    /// <summary>The rows that are flagged at the default rate.</summary>
    public List<int> OutlyingRows() => [.. Flag(DefaultFalseAlarmRate).Index().Where(row => row.Item).Select(row => row.Index)];

    /// <summary>Whether the scale is the root of a weighted mean square, from which a row's own share can be taken out.</summary>
    private static bool HasMeanSquareScale(RegressionFit fit) =>
        LinearProblem.Covers(fit.Model) && fit.Method is Method.MaximumLikelihood or Method.Weighted or Method.GerviniYohai;

    /// <summary>The degrees of freedom of a mean square that is as precise as the fit's scale.</summary>
    private static double ScaleFreedom(RegressionFit fit) =>
        HasMeanSquareScale(fit) ? Math.Max(1, fit.DegreesOfFreedom - 1)
        : fit.Model.Distribution.IsContinuous.Contains(true) && fit.Model.Scale is { } scale
            ? Math.Max(1, 0.5 / Enumerable.Range(scale.First, scale.Count).Sum(k => fit.Solution.Covariance![k, k]))
            : double.PositiveInfinity;

    /// <summary>The factor by which the fit widened all its standard errors for overdispersed counts, which the residuals must allow for too.</summary>
    private static double Dispersion(RegressionFit fit, Matrix inverseInformation) => fit.Model.Distribution is BinomialDistribution or PoissonDistribution
        ? Math.Max(1, Enumerable.Range(0, inverseInformation.Rows).Min(k => fit.Solution.Covariance![k, k] / inverseInformation[k, k]))
        : 1;

    /// <summary>The variance of a row's fitted mean over that of its response: the hat value, if the row has full weight.</summary>
    private static double RelativeVariance(Model model, in Site site, PredictorCovariance covariance, int row, double[] information)
    {
        var (size, sum) = (site.Eta.Length, 0.0);
        model.Distribution.Information(site, information);
        for (var i = 0; i < information.Length; i++)
        {
            var (k, l) = Math.DivRem(i, size);
            var isScale = model.Predictors[k].Parameter.Role == ParameterRole.Scale || model.Predictors[l].Parameter.Role == ParameterRole.Scale;
            sum += isScale ? 0 : information[i] * covariance[row, k, l];
        }

        return sum / model.Response.Columns;
    }

    private void FillFitted(Model model, Sites sites)
    {
        var (mean, isCategorical) = (new double[model.Distribution.MeanCount], model.Distribution is MultinomialDistribution);
        for (var i = 0; i < model.Rows; i++)
        {
            var (y, trials) = (model.Response[i, 0], sites[i].Trials);
            model.Distribution.Mean(sites[i], mean);
            (Observed[i], Fitted[i]) = isCategorical ? (1, mean[(int)y]) : (y / trials, mean[0] / trials);
        }
    }

    /// <summary>With a scale of zero, a row is either on the fitted surface or infinitely far from it.</summary>
    private void FillExact()
    {
        var typical = Statistics.Mad(Fitted, 0);
        for (var i = 0; i < Observed.Length; i++)
        {
            var residual = Observed[i] - Fitted[i];
            evidence[i] = Weights[i] < 1 && Math.Abs(residual) > 1e-12 * (typical + Math.Abs(Fitted[i])) ? double.PositiveInfinity : 0;
            Standardized[i] = Math.CopySign(evidence[i], residual);
        }
    }

    private void FillStandardized(RegressionFit fit, Sites sites)
    {
        var (model, theta) = (fit.Model, (double[])fit.Solution.Theta.Clone());
        if (LinearProblem.Covers(model))
        {
            // Hat values do not depend on the scale, whose square may not even be a double.
            model.Predictors[1].SetConstant(theta, 0);
        }

        var (unitSites, inverseInformation) = (model.Evaluate(theta), FisherInformation.Covariance(model, theta, fit.Solution.RowWeights));
        var (covariance, dispersion) = (new PredictorCovariance(model, inverseInformation), Dispersion(fit, inverseInformation));
        double[] y = new double[model.Response.Columns], information = new double[model.Predictors.Count * model.Predictors.Count];
        var (isGaussian, deletes) = (model.Distribution is GaussianDistribution or NonlinearDistribution, HasMeanSquareScale(fit));
        for (var i = 0; i < model.Rows; i++)
        {
            model.Response.CopyRow(i, y);
            (Standardized[i], evidence[i]) = ResponseTail.Of(model.Distribution, sites[i], y);
        }

        var squares = deletes ? Math.Max(fit.DegreesOfFreedom, Standardized.Select((score, i) => Weights[i] > 0 ? Weights[i] * score * score : 0).Sum()) : 0;
        for (var i = 0; i < model.Rows; i++)
        {
            // The residual is compared with the fit without its row: a row of full weight pulls the fit toward itself,
            // and a rejected one is predicted with error. For least squares this is the externally studentized residual.
            var relative = RelativeVariance(model, unitSites[i], covariance, i, information);
            var free = 1 - Weights[i] * relative;
            var variance = free * (free + relative);
            if (deletes && Weights[i] > 0)
            {
                variance *= Math.Max(0, squares - Weights[i] * Standardized[i] * Standardized[i] / free) / (fit.DegreesOfFreedom - Weights[i]);
            }

            // Other families' scores are not zero at the fitted mean, so they are never magnified.
            var spread = !isGaussian ? Math.Sqrt(dispersion * (variance > 1 ? variance : 1))
                : free > 1e-8 && !(deletes && fit.DegreesOfFreedom <= 1) ? Math.Sqrt(variance)
                : double.NaN;
            (Standardized[i], evidence[i]) = (Standardized[i] / spread, evidence[i] / spread);
        }
    }
}
