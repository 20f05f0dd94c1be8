namespace Disparity;

/// <summary>How one of the user's coefficients follows from θ.</summary>
/// <param name="Term">Its name.</param>
/// <param name="Predictor">The predictor that it belongs to.</param>
/// <param name="Column">Its column in that predictor's design.</param>
/// <param name="Weights">Its weights on θ from that predictor's part on, which only a threshold's outrun; null if it is aliased.</param>
internal sealed record CoefficientMap(string Term, Predictor Predictor, int Column, double[]? Weights)
{
    /// <summary>What absorbed levels add to its estimate and its variance; null if it follows from θ alone.</summary>
    public (double Effect, double Variance)? Level { get; init; }

    public bool IsScale => Predictor.Parameter.Role == ParameterRole.Scale;

    /// <summary>Whether it is an intercept or a threshold, whose distance from zero is of no interest.</summary>
    public bool IsIntercept => Column == 0 && Predictor.Design.HasIntercept && Predictor.Parameter.Role != ParameterRole.Constant;

    public static CoefficientMap[] All(Model model)
    {
        CoefficientMap[] maps =
        [
            .. model.Predictors.SelectMany(predictor => predictor.Design.ColumnNames.Select((name, column) =>
                new CoefficientMap(predictor.Parameter.TermName(name), predictor, column, predictor.Basis.CoefficientWeights(column)))),
        ];
        return model.Distribution.Thresholds is { } names
            ? [.. maps[1..model.Mean.Design.ColumnNames.Count], .. names.Select((name, cut) => Threshold(model, maps[0], name, cut))]
            : model.Levels is null ? maps : AbsorbedDesign.Maps(model, maps);
    }

    public double Estimate(ReadOnlySpan<double> theta) =>
        Weights is null ? double.NaN : Spans.Dot(Weights, theta.Slice(Predictor.First, Weights.Length));

    /// <summary>The estimate, but 0 where an exact fit leaves only rounding, which no standard error would put in proportion.</summary>
    public double ReportedEstimate(double[] theta)
    {
        var estimate = Estimate(theta) + (Level?.Effect ?? 0);
        if (Weights is null || !theta.Contains(double.NegativeInfinity))
        {
            return estimate;
        }

        var largest = Spans.LargestSize(theta.AsSpan(Predictor.First, Weights.Length));
        return Math.Abs(estimate) < 1e-15 * largest * Spans.SumOfMagnitudes(Weights) ? 0 : estimate;
    }

    /// <summary>Its standard error, also in units so extreme that the variance is not a double.</summary>
    public double StdError(Matrix covariance)
    {
        if (Weights is null)
        {
            return double.NaN;
        }

        if (Level is var (_, variance))
        {
            return Math.Sqrt(Covariance(this, covariance) + variance);
        }

        var unit = Math.ScaleB(1, Math.ILogB(Spans.LargestSize(Weights)));
        var scaled = this with { Weights = Array.ConvertAll(Weights, weight => weight / unit) };
        return unit * Math.Sqrt(scaled.Covariance(scaled, covariance));
    }

    /// <summary>Its covariance with another coefficient, given that of θ.</summary>
    public double Covariance(CoefficientMap other, Matrix covariance)
    {
        if (Weights is null || other.Weights is null)
        {
            return double.NaN;
        }

        var sum = 0.0;
        for (var k = 0; k < other.Weights.Length; k++)
        {
            sum += other.Weights[k] * Estimate(covariance.Column(other.Predictor.First + k));
        }

        return sum;
    }

    /// <summary>A threshold of an ordered response: its distance from the first, less the intercept.</summary>
    private static CoefficientMap Threshold(Model model, CoefficientMap intercept, string name, int cut)
    {
        var weights = new double[model.Dimension];
        Spans.Negate(intercept.Weights, weights);
        if (cut > 0)
        {
            weights[model.Predictors[cut].First] = model.Predictors[cut].Basis.CoefficientWeights(0)![0];
        }

        return intercept with { Term = name, Weights = weights };
    }
}
