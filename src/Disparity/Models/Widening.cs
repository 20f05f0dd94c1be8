namespace Disparity;

/// <summary>The ways in which responses were found to vary more than their family allows. Plain data.</summary>
/// <param name="Overdispersed">Whether the variance is free: a negative binomial, beta-binomial or Gamma distribution.</param>
/// <param name="ExtraZeros">Whether there are extra zeros.</param>
internal readonly record struct Widening(bool Overdispersed, bool ExtraZeros)
{
    /// <summary>The wider model. It keeps the predictors, and has a constant one after them for each new parameter.</summary>
    public Model Apply(Model model)
    {
        if (this == default)
        {
            return model;
        }

        var distribution = (UnivariateDistribution)model.Distribution;
        distribution = Overdispersed ? distribution.Overdispersed ?? GammaDistribution.Instance : distribution;
        distribution = ExtraZeros ? new ExtraZerosDistribution(distribution, new(ParameterRole.Constant, "zeros")) : distribution;
        var constant = Design.Constant([.. Enumerable.Repeat(1.0, model.Rows)]);
        var basis = new Basis(constant.Matrix, hasIntercept: true);
        var added = distribution.Parameters
            .Skip(model.Predictors.Count)
            .Select((parameter, k) => new Predictor(parameter, constant, basis, model.Dimension + k));
        return model with { Distribution = distribution, Predictors = [.. model.Predictors, .. added] };
    }
}

/// <summary>A fit of the wider model, which judges the rows and gives prediction intervals. Plain data.</summary>
/// <param name="Widening">The model.</param>
/// <param name="Theta">Its estimate.</param>
/// <param name="Covariance">The covariance of that.</param>
internal sealed record WiderFit(Widening Widening, double[] Theta, Matrix Covariance);
