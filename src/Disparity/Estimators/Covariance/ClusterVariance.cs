namespace Disparity;

/// <summary>
/// The variance from independent groups of rows, with Bell and McCaffrey's correction for leverage (CR2; for single
/// rows, HC2) and their degrees of freedom.
/// </summary>
internal sealed class ClusterVariance : ScoreVariance
{
    // A group of less leverage is not corrected: that moves a standard error by under 0.05%, and bounds the work.
    private const double SlightLeverage = 1e-3;

    // From this leverage on the fit takes up a group's residual, as a fixed effect does, and the model's variance
    // stands in.
    private const double FullLeverage = 0.99;

    // Residuals of different groups are correlated through the fit, which counts only among those of most leverage.
    private const int CorrelatedGroups = 64;

    private readonly List<Group> influential = [];
    private readonly double count;
    private readonly double ordinaryWeight;

    /// <param name="equations">The fit's equations.</param>
    /// <param name="clusters">The groups; if null each observation is one, so a row is as many as its frequency.</param>
    public ClusterVariance(WhitenedEquations equations, Grouping? clusters)
        : base(equations)
    {
        var model = equations.Model;
        var groups = clusters ?? Grouping.Singles(model.Rows);
        var copies = clusters is null ? model.Frequencies : null;
        var frequencies = clusters is null ? null : model.Frequencies;
        var rowLeverages = LikelihoodObjective.Combine(equations.Leverages, frequencies)!;
        var leverages = groups.Sums(rowLeverages);
        var weighted = groups.Sums(LikelihoodObjective.Combine(rowLeverages, equations.SamplingWeights));
        var scores = equations.ScoreSums(groups, frequencies);
        var dispersion = Dispersion.Of(equations.Equations);
        count = copies?.Sum() ?? groups.Count;

        var meat = new Matrix(model.Dimension, model.Dimension);
        var score = new double[model.Dimension];
        var members = Enumerable.Range(0, model.Rows).Where(row => leverages[groups.Codes[row]] > SlightLeverage);
        foreach (var rows in members.GroupBy(row => groups.Codes[row]).OrderBy(rows => rows.Key))
        {
            var index = rows.Key;
            var leverage = equations.Leverage([.. rows], frequencies);
            var group = new Group(leverage, weighted[index] / leverages[index], copies?[index] ?? 1);
            influential.Add(group);
            scores.CopyRow(index, score);
            Spectrum.AddOuterProduct(meat, Corrected(equations.Whiten(score), leverage), group.Copies);
            leverage.AddTo(meat, value => value < FullLeverage ? 0 : group.Copies * group.Weight * dispersion * value);
        }

        var ordinary = leverages.Select((leverage, index) => leverage > SlightLeverage ? 0 : copies?[index] ?? 1).ToArray();
        var ordinaryLeverage = Spans.Dot(ordinary, leverages);
        ordinaryWeight = ordinaryLeverage > 0 ? Spans.Dot(ordinary, weighted) / ordinaryLeverage : 1;
        Meat = meat.Plus(equations.Whiten(CrossProducts(scores, ordinary)));
    }

    public override Matrix Meat { get; }

    /// <summary>Matches the estimate's mean and total variance, as they would be if the rows followed the model.</summary>
    public override double Freedom(IReadOnlyList<double[]> contrasts)
    {
        var size = contrasts.Count;
        var mean = ordinaryWeight;
        var noise = 0.0;
        var shares = new List<(Group Group, double[][] Loadings, double Seen)>(influential.Count);
        foreach (var group in influential)
        {
            var values = group.Leverage.Values;
            var loadings = Array.ConvertAll(group.Leverage.Vectors, vector => Spectrum.Products(contrasts, vector));
            var own = new Matrix(size, size);
            for (var k = 0; k < values.Length; k++)
            {
                var share = values[k] * Spans.SumOfSquares(loadings[k]) / size;
                mean += group.Copies * (group.Weight - ordinaryWeight) * share;
                Spectrum.AddOuterProduct(own, loadings[k], values[k] < FullLeverage ? values[k] : 0);
            }

            noise += group.Copies * group.Weight * group.Weight * Noise(own);
            shares.Add((group, loadings, Trace(own)));
        }

        var leading = shares.OrderByDescending(share => share.Seen).Take(CorrelatedGroups)
            .Select(share => (share.Group.Weight, Pulls: Pulls(share.Group.Leverage, share.Loadings, size))).ToList();
        for (var g = 0; g < leading.Count; g++)
        {
            for (var h = 0; h < g; h++)
            {
                var shared =
                    new Matrix(size, [.. leading[g].Pulls.Select(pull => Spectrum.Products(leading[h].Pulls, pull))]);
                noise += 2 * leading[g].Weight * leading[h].Weight * Noise(shared);
            }
        }

        return Math.Max(1, Math.Min(size * (size + 1) * mean * mean / noise, count - 1));
    }

    public override double UnseenShare(double[] contrast) => influential.Sum(group => group.Leverage.Vectors
        .Where((_, k) => group.Leverage.Values[k] >= FullLeverage)
        .Sum(vector => Math.Pow(Spans.Dot(vector, contrast), 2)));

    /// <summary>(I − H)^(−½) times a group's score: what it would be had the fit not moved toward the group.</summary>
    private static double[] Corrected(double[] score, Spectrum leverage)
    {
        foreach (var (value, vector) in leverage.Values.Zip(leverage.Vectors))
        {
            var gain = value < FullLeverage ? 1 / Math.Sqrt(1 - value) : 0;
            Spans.MultiplyAdd(
                vector, (gain - 1) * Spans.Dot(vector, score), score, score);
        }

        return score;
    }

    private static Matrix CrossProducts(Matrix scores, double[] weights) => new(
        scores.Columns,
        [.. scores.AllColumns.Select(column =>
            Spectrum.Products(scores.AllColumns, LikelihoodObjective.Combine(column, weights)!))]);

    private static double Trace(Matrix matrix) => Enumerable.Range(0, matrix.Rows).Sum(k => matrix[k, k]);

    /// <summary>
    /// What a covariance P between two groups' terms adds to the estimate's total variance: tr(P²) + (tr P)².
    /// </summary>
    private static double Noise(Matrix covariance)
    {
        var sum = Math.Pow(Trace(covariance), 2);
        for (var s = 0; s < covariance.Rows; s++)
        {
            for (var t = 0; t < covariance.Rows; t++)
            {
                sum += covariance[s, t] * covariance[t, s];
            }
        }

        return sum;
    }

    /// <summary>H (I − H)^(−½) times each contrast: how the fit's error enters a group's corrected score.</summary>
    private double[][] Pulls(Spectrum leverage, double[][] loadings, int size)
    {
        var pulls = new Matrix(Meat.Rows, size);
        for (var k = 0; k < loadings.Length; k++)
        {
            var value = leverage.Values[k];
            for (var s = 0; s < size && value < FullLeverage; s++)
            {
                var length = loadings[k][s] * value / Math.Sqrt(1 - value);
                Spans.MultiplyAdd(leverage.Vectors[k], length, pulls.Column(s), pulls.Column(s));
            }
        }

        return [.. pulls.AllColumns];
    }

    /// <param name="Leverage">Its share of the information.</param>
    /// <param name="Weight">Its mean sampling weight, by which the variance of its score exceeds its information.</param>
    /// <param name="Copies">The number of groups like it.</param>
    private sealed record Group(Spectrum Leverage, double Weight, double Copies);
}
