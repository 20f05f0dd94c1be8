using System.Numerics.Tensors;

namespace Disparity;

/// <summary>The counterpart of <see cref="LinearEvidence"/> for counts, proportions and Gamma responses. It owns scratch space.</summary>
internal sealed class GeneralizedEvidence(Model model)
{
    // The prior variance of the linear predictor. Without one, a root near separation would win by its vast standard errors.
    private const double PriorVariance = 25;

    // The log odds against each, before the data are seen.
    private const double OverdispersionCost = 3;
    private const double SeparationCost = 15;

    private readonly double[] y = model.Response.Column(0), weighted = new double[model.Rows];
    private readonly double[] row = new double[model.Mean.Count];
    private readonly OutlierPrior prior = new(model.Rows);

    /// <summary>The root with its evidence and information, given its sites and scores and the share of the data that it discounts.</summary>
    public Root Weigh(Root root, Sites sites, double[] scores, double share)
    {
        Span<double> score = stackalloc double[2], hessian = stackalloc double[4];
        for (var i = 0; i < y.Length; i++)
        {
            // The curvature is linear in the response, so at the mean it is the information.
            model.Distribution.Derivatives(sites[i], [((UnivariateDistribution)model.Distribution).Mean(sites[i])], score, hessian);
            weighted[i] = root.Weights[i] > 0 ? -root.Weights[i] * Frequency(i) * hessian[0] : 0;
        }

        var bare = LeastSquares.Solve(model.Mean.Z, y, weighted);
        TensorPrimitives.MultiplyAdd<double>(root.Weights, root.Scale * root.Scale / (PriorVariance * y.Length), weighted, weighted);
        if (LeastSquares.Solve(model.Mean.Z, y, weighted) is not { } precision)
        {
            return root;
        }

        var evidence = Fit(
            root, sites, scores, share) + LeverageCredit(root, precision) + row.Length * Math.Log(root.Scale) - precision.LogVolume();
        evidence -= OverdispersionCost * Math.Min(1, 10 * (root.Scale - 1));

        // Where the prior is all that holds some direction, the kept rows are separated.
        evidence -= bare is null || precision.LogVolume() - bare.LogVolume() > 1.5 ? SeparationCost : 0;
        return double.IsNaN(evidence) ? root : root with { Evidence = evidence, Information = precision };
    }

    private double Frequency(int i) => model.Frequencies?[i] ?? 1;

    private double Fit(Root root, Sites sites, double[] scores, double share)
    {
        var (sum, logSpread) = (0.0, Math.Log(root.Scale));
        int[] order = [.. Enumerable.Range(0, y.Length)];
        Array.Sort(Array.ConvertAll(scores, score => -Math.Abs(score)), order);
        prior.Reset();
        foreach (var i in order)
        {
            // Efron's double exponential family widens the model by the root's spread.
            var z = scores[i] / root.Scale;
            var logDensity = Math.Abs(z) > 30
                ? -z * z / 2
                : model.Distribution.LogDensity(sites[i], [y[i]]) + (scores[i] * scores[i] - z * z) / 2 - logSpread;
            var outlier = share > 0 ? share * Outlier(sites[i], y[i], root.Weights[i]) : 0;
            sum += Frequency(i) * (share > 0 ? Math.Log((1 - share) * Math.Exp(logDensity) + outlier) : logDensity);
        }

        return sum;
    }

    /// <summary>
    /// A stray has any number of successes, or else a log response that is Cauchy about the fit and flat far out. Counts repeat
    /// exactly, as zeros and codes do; measurements repeat as a multiple of their mean, as wrong units do.
    /// </summary>
    private double Outlier(in Site site, double response, double weight)
    {
        if (model.Distribution is BinomialDistribution)
        {
            return prior.Next(response / site.Trials, weight, 1 / (site.Trials + 1), 1e-9, 1);
        }

        var shifted = model.Distribution is GammaDistribution ? response : response + 0.5;
        var distance = Math.Clamp(Math.Log(shifted / (Math.Exp(site.Eta[0]) + (shifted - response))), -1e3, 1e3);
        var stray = 2 / (Math.PI * (4 + Math.Min(distance * distance, 36)) * shifted);
        if (model.Distribution is not GammaDistribution)
        {
            return prior.Next(response, weight, stray, 1e-3, 1);
        }

        var width = Math.Exp(site.Eta[1]) / 2;
        return prior.Next(distance, weight, stray, width, 1 / (Math.PI * width * response));
    }

    private double LeverageCredit(Root root, LeastSquares precision)
    {
        if (!Array.Exists(root.Weights, weight => weight < 0.9) || LeastSquares.Solve(model.Mean.Z, y, root.Weights) is not { } design)
        {
            return 0;
        }

        var onLinkScale = GeneralizedStarts.OnLinkScale(model);
        var (credit, typical) = (0.0, row.Length / Math.Max(1, root.Weights.Sum() - row.Length));
        for (var i = 0; i < y.Length; i++)
        {
            if (root.Weights[i] < 0.9)
            {
                model.Mean.Z.CopyRow(i, row);
                var gap = onLinkScale[i] - TensorPrimitives.Dot(row, root.Coefficients.AsSpan(0, row.Length));
                var distance = design.Leverage(row) / typical;
                model.Mean.Z.CopyRow(i, row);
                var error = root.Scale * Math.Sqrt(precision.Leverage(row));
                credit += Frequency(i) * OutlierPrior.LeverageCredit(root.Weights[i], distance, gap / error);
            }
        }

        return Math.Max(0, credit - OutlierPrior.ChanceCredit);
    }
}
