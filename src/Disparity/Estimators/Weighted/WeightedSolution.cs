namespace Disparity;

/// <summary>The final fit under a verdict, before its standard errors.</summary>
/// <param name="Verdict">The weights that it was solved with.</param>
/// <param name="Solution">The root of the weighted equations.</param>
/// <param name="Model">The model, with any spread that was found and the effects of any absorbed levels.</param>
/// <param name="JudgeTheta">The estimate of the <see cref="Judge"/>.</param>
internal sealed record WeightedSolution(Verdict Verdict, Solution Solution, Model Model, double[] JudgeTheta)
{
    /// <summary>The model in which the rows were judged: the fitted one, or a wider one.</summary>
    public Model Judge { get; } = Verdict.Widening.Apply(Model);

    /// <summary>How much it keeps of its level's distance from that of the plain fit, from 0 to 1.</summary>
    public double LevelShare { get; init; } = 1;

    /// <summary>The constant in its linear predictor that makes up the rest.</summary>
    public double LevelShift { get; init; }

    /// <summary>
    /// The covariance that θ gains because its shares of the weighted fit were chosen by the data; null if they were
    /// not.
    /// </summary>
    public Matrix? DoubtOfShares { get; init; }

    /// <summary>The equations that it solves, with how their weights follow the fit.</summary>
    public EstimatingEquations Equations => field ??=
        new(Model, Solution.Theta, Verdict.EquationWeights(), WeightGradients.Of(this)?.RowsTimes(Verdict.Factors));

    /// <summary>The fitted values on the scale of the link, or those of a curve.</summary>
    public double[] LinearPredictor() => SpreadCurve.FittedValues(Model, Solution.Theta);

    /// <summary>How far those lie below another fit's, on average over its sound rows.</summary>
    public double LevelBelow(WeightedSolution other)
    {
        var gaps = other.LinearPredictor();
        Spans.Subtract(gaps, LinearPredictor(), gaps);
        return Spans.Dot(gaps, other.Verdict.Weights) / Spans.Sum(other.Verdict.Weights);
    }

    /// <summary>A solution of these equations, with the shift in its intercept or in its absorbed effects.</summary>
    public Solution Shifted(Solution solution)
    {
        if (LevelShift == 0)
        {
            return solution;
        }

        if (Model.Levels is { } levels)
        {
            var first = levels.Factors[0] with { Effects = Array.ConvertAll(levels.Factors[0].Effects, Raise) };
            var model = Model.WithMean(Model.Mean with { Offset = Array.ConvertAll(Model.Mean.Offset!, Raise) });
            return solution with { Model = model with { Levels = levels with { Factors = [first, .. levels.Factors.Skip(1)] } } };
        }

        double[] theta = [.. solution.Theta];
        Model.Mean.AddConstant(theta, LevelShift);
        return solution with { Theta = theta };

        double Raise(double value) => value + LevelShift;
    }

    /// <summary>The responses less the fitted values, on the scale of the link.</summary>
    public double[] Residuals()
    {
        var y = Model.Response.Column(0);
        var link = Model.Distribution.Link;
        return [.. LinearPredictor().Select((fitted, row) => (link?.Forward(y[row]) ?? y[row]) - fitted)];
    }
}
