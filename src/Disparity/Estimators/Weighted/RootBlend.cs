using System.Numerics.Tensors;

namespace Disparity;

/// <summary>
/// The roots weighed by their evidence. Those that nearly agree with the best are averaged, so a borderline row is partly
/// discounted and the fit does not jump. A rival far from the best is not, since halfway between them fits nothing.
/// </summary>
internal sealed class RootBlend
{
    // A root with less than this share is dropped, or it would lend gross outliers a little weight.
    private const double MinShare = 0.02;
    private const double RivalShareToWarn = 0.15;
    private const double DiscountedShareToWarn = 0.36;

    // A rival is this far from the best root, in squared standard errors, plus 2 for each coefficient.
    private const double RivalDistance = 20;

    private readonly List<(Root Root, double Share)> agreeing = [], rivals = [], overruled = [];

    public RootBlend(IReadOnlyList<Root> roots)
    {
        Best = roots.MaxBy(root => root.Evidence)!;
        var gap = new double[Best.Information?.Coefficients.Length ?? 0];
        foreach (var root in roots)
        {
            var share = ReferenceEquals(root, Best) ? 1 : Math.Exp(root.Evidence - Best.Evidence);
            if (share > MinShare)
            {
                var isRival = !ReferenceEquals(root, Best) && SquaredErrors(root) > RivalDistance + 2 * gap.Length;
                var keepsGrossRow = Array.Exists(Best.GrossRows, row => root.Weights[row] > Best.Weights[row] + 0.5);
                (isRival ? rivals : keepsGrossRow ? overruled : agreeing).Add((root, share));
            }
        }

        double SquaredErrors(Root root)
        {
            TensorPrimitives.Subtract<double>(root.Coefficients.AsSpan(0, gap.Length), Best.Coefficients.AsSpan(0, gap.Length), gap);
            TensorPrimitives.Divide(gap, Best.Scale, gap);
            return Best.Information!.SumOfSquares(gap);
        }
    }

    public Root Best { get; private set; }

    public bool Converged => Best.Converged;

    private IEnumerable<(Root Root, double Share)> All => agreeing.Concat(rivals).Concat(overruled);

    /// <summary>The average, over the agreeing roots, of some quantity.</summary>
    public double Average(Func<Root, double> quantity) =>
        agreeing.Sum(item => item.Share * quantity(item.Root)) / agreeing.Sum(item => item.Share);

    public double[] Weights()
    {
        if (agreeing.Count == 1)
        {
            return Best.Weights;
        }

        var (weights, total) = (new double[Best.Weights.Length], agreeing.Sum(item => item.Share));
        agreeing.ForEach(item => TensorPrimitives.MultiplyAdd<double>(item.Root.Weights, item.Share, weights, weights));
        TensorPrimitives.Divide(weights, total, weights);
        return weights;
    }

    /// <summary>Replaces the roots near the best, which were found on a sample, with its continuation on all the rows.</summary>
    public void Continue(Root whole)
    {
        // Rivals move along with it, or the sample's noise would pass for disagreement.
        for (var i = 0; i < rivals.Count; i++)
        {
            double[] moved = [.. rivals[i].Root.Coefficients.Select((value, j) => value + whole.Coefficients[j] - Best.Coefficients[j])];
            rivals[i] = (rivals[i].Root with { Coefficients = moved }, rivals[i].Share);
        }

        var share = agreeing.Sum(item => item.Share);
        overruled.Clear();
        agreeing.Clear();
        agreeing.Add((Best = whole, share));
    }

    /// <summary>Adds the doubt about which root is right to the covariance of an estimate.</summary>
    public void AddDisagreement(double[] coefficients, Matrix covariance)
    {
        var (gap, total) = (new double[coefficients.Length], All.Sum(item => item.Share));
        foreach (var (root, share) in All)
        {
            TensorPrimitives.Subtract<double>(root.Coefficients.AsSpan(0, gap.Length), coefficients, gap);
            for (var j = 0; j < gap.Length && total > share; j++)
            {
                var column = covariance.Column(j).AsSpan(0, gap.Length);
                TensorPrimitives.MultiplyAdd<double>(gap, gap[j] * share / total, column, column);
            }
        }
    }

    public IEnumerable<FitWarning> Warnings(double[]? frequencies)
    {
        if (rivals.Sum(item => item.Share) > RivalShareToWarn * All.Sum(item => item.Share))
        {
            yield return new(
                WarningKind.PoorFit,
                "A quite different fit, which takes other rows for the outliers, explains the data almost as well. "
                + "The standard errors allow for that. "
                + "Look at the discounted rows: they may be a second group, or one side of a rare level whose rows disagree.");
        }

        var (discounted, total) = (0.0, frequencies is null ? Best.Weights.Length : TensorPrimitives.Sum<double>(frequencies));
        for (var row = 0; row < Best.Weights.Length; row++)
        {
            discounted += Best.Weights[row] < 0.5 ? frequencies?[row] ?? 1 : 0;
        }

        if (discounted > DiscountedShareToWarn * total)
        {
            yield return Refusal.Warning(
                WarningKind.PoorFit,
                $"{100 * discounted / total:F0}% of the rows are discounted, so the fit describes only the rest. "
                + $"Look for a missing term or group, or transform the response.");
        }
    }
}
