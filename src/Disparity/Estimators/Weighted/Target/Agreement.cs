namespace Disparity;

/// <summary>
/// Whether a fit that weights sound rows, by their spread or tails, estimates what the plain one does. If the formula is
/// exact the two differ only by chance. Each covariate's effect is tested in two ways: by the gap between the fits, as
/// Hausman does, and by whether it changes along the spread, which often shows more.
/// </summary>
internal sealed class Agreement
{
    // The p-values between which the weighted fit's share falls from all to nothing. The first is high, since a bias that
    // is just too small to show is already as large as a standard error.
    private const double Agreeing = 0.2;
    private const double Disagreeing = 0.01;

    // The level needs a p-value this many times smaller: in long tails the mean is far less precise than the weighted fit.
    private const double LevelCaution = 10;

    // As a share of the estimate's own variance, added to that of a gap: one under a tenth of a standard error is no matter.
    private const double Negligible = 0.01;

    private readonly Grouping? clusters;
    private readonly Matrix plainVariance;

    /// <param name="plain">The fit of the sound rows, with no other weights.</param>
    /// <param name="weighted">The fit with all the weights.</param>
    /// <param name="clusters">The groups of rows that are independent; the rows themselves if null.</param>
    public Agreement(WeightedSolution plain, WeightedSolution weighted, Grouping? clusters = null)
    {
        this.clusters = clusters;
        var size = plain.Model.MeanCoefficients;
        var ofPlain = plain.Equations.Influence(plain.Equations.MeanScores().RowsTimes(plain.Equations.LeaveOneOutFactors()));
        var scores = weighted.Equations.MeanScores();
        var ofWeighted = weighted.Equations.Influence(scores.RowsTimes(weighted.Equations.LeaveOneOutFactors()));
        plainVariance = VarianceOf(ofPlain);
        var difference = new double[size];
        Spans.Subtract(plain.Solution.Theta.AsSpan(0, size), weighted.Solution.Theta.AsSpan(0, size), difference);
        ofPlain.Subtract(ofWeighted);
        var gap = new Comparison(difference, VarianceOf(ofPlain));

        Comparison[] comparisons = weighted.Model.Spread is null ? [gap] : [gap, AlongSpread(weighted, scores)];
        var effects = EffectsOf(plain.Model);
        var least = 1.0;
        foreach (var (name, contrasts) in effects)
        {
            var chance = comparisons.Min(comparison => Chance(comparison, contrasts)) * comparisons.Length * effects.Count;
            if (chance < least)
            {
                least = chance;
                Effect = name;
            }
        }

        Share = ShareAt(least);
        Doubt = new(plain.Model.Dimension, plain.Model.Dimension);
        Spectrum.AddOuterProduct(Doubt, [.. difference, .. new double[Doubt.Rows - size]], Share * (1 - Share));
        if (plain.Model.Inputs is null && plain.Model.Mean.Design.HasIntercept)
        {
            var weights = plain.Verdict.Weights;
            double[] level = [.. plain.Model.Mean.Z.AllColumns.Select(column => Spans.Dot(column, weights) / Spans.Sum(weights))];
            var distance = weighted.LevelBelow(plain);
            var variance = gap.Variance.QuadraticForm(level) + Negligible * plainVariance.QuadraticForm(level);
            LevelShare = ShareAt(LevelCaution * Reference.TwoSidedP(distance / Math.Sqrt(variance), double.PositiveInfinity));
            var lost = Math.Max(0, plainVariance.QuadraticForm(level) - VarianceOf(ofWeighted).QuadraticForm(level));
            Doubt[0, 0] += Share * (1 - LevelShare) * (lost + LevelShare * distance * distance) / (level[0] * level[0]);
        }
    }

    /// <summary>How far the estimate may move from the plain fit toward the weighted one, from 0 to 1.</summary>
    public double Share { get; }

    /// <summary>The covariate on whose effect the two fits differ most; null for a curve, which is judged as a whole.</summary>
    public string? Effect { get; }

    /// <summary>
    /// How much of the gap in the level may stay, from 0 to 1. Skewed errors move the intercept alone, and the slopes need
    /// not lose their precision for that.
    /// </summary>
    public double LevelShare { get; } = 1;

    /// <summary>The covariance that θ gains because the shares are themselves in doubt, and by a less precise level.</summary>
    public Matrix Doubt { get; }

    private static double ShareAt(double chance) =>
        chance > Disagreeing ? Math.Min(1, Math.Log(chance / Disagreeing) / Math.Log(Agreeing / Disagreeing)) : 0;

    /// <summary>
    /// Each covariate with the coefficients of all its terms, as weights on θ. Taken together they do not depend on a
    /// reference level, an origin or the order of the terms.
    /// </summary>
    private static List<(string? Name, Matrix Contrasts)> EffectsOf(Model model)
    {
        var size = model.MeanCoefficients;
        if (model.Inputs is not null)
        {
            return [(null, Matrix.Identity(size))];
        }

        var mean = model.Mean;
        var effects = new List<(string?, Matrix)>();
        foreach (var name in mean.Design.Terms.SelectMany(term => term.Covariates).Distinct())
        {
            double[][] contrasts = [.. mean.Design.Terms
                .Where(term => term.Covariates.Contains(name))
                .SelectMany(term => Enumerable.Range(term.FirstColumn, term.ColumnCount))
                .Select(mean.Basis.CoefficientWeights)
                .OfType<double[]>()];
            if (contrasts.Length > 0)
            {
                effects.Add((name, new(size, Array.ConvertAll(contrasts, OfUnitLength))));
            }
        }

        return effects;
    }

    private static double[] OfUnitLength(double[] vector)
    {
        var unit = new double[vector.Length];
        Spans.Divide(vector, Statistics.Norm(vector), unit);
        return unit;
    }

    /// <summary>How the weighted fit would move if its weights leaned a little toward the rows of wide spread.</summary>
    private Comparison AlongSpread(WeightedSolution fit, Matrix scores)
    {
        var equations = fit.Equations;
        var size = scores.Columns;
        var logSpreads = fit.Verdict.Model.Spread!.At(fit.Verdict.Model);
        var leaning = scores.RowsTimes(logSpreads);
        var pull = Matrix.FromRows(equations.Total(equations.Information.RowsTimes(logSpreads)), fit.Model.Dimension);

        // The fit has already taken up the part of those scores that is like its own.
        leaning.Subtract(scores.Times(equations.InverseInformation.Corner(size).Times(pull.Corner(size))));
        var influence = equations.Influence(leaning);
        return new([.. influence.AllColumns.Select(column => Spans.Sum(column))], VarianceOf(influence));
    }

    private Matrix VarianceOf(Matrix influence) => clusters is null
        ? influence.CrossProducts()
        : new Matrix(clusters.Count, [.. influence.AllColumns.Select(column => clusters.Sums(column))]).CrossProducts();

    /// <summary>The p-value of a comparison in some contrasts.</summary>
    private double Chance(Comparison comparison, Matrix contrasts)
    {
        var size = contrasts.Columns;
        var variance = contrasts.Around(comparison.Variance);
        var floor = contrasts.Around(plainVariance);
        var flat = new double[size * size];
        for (var j = 0; j < size; j++)
        {
            Spans.MultiplyAdd(floor.Column(j), Negligible, variance.Column(j), flat.AsSpan(j * size, size));
        }

        var difference = Spectrum.Products(contrasts.AllColumns, comparison.Difference);
        var statistic = FactoredInformation.Of(flat, size)?.Leverage(difference) ?? 0;
        return statistic > 0 ? Reference.UpperP(statistic, size, double.PositiveInfinity) : 1;
    }

    /// <summary>A difference in the mean's part of θ, and its covariance if it is only chance.</summary>
    private sealed record Comparison(double[] Difference, Matrix Variance);
}
