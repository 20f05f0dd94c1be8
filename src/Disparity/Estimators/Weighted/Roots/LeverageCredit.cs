namespace Disparity;

/// <summary>
/// What a root gains for discounting rows with unusual covariates, among which faults are more common. Only measured covariates
/// count: a small level is no sign of a fault, or a noisy group would be discounted for being small. Nor is a whole cluster
/// that lies far out, as a large firm does.
/// </summary>
internal sealed class LeverageCredit(WeightedEquations equations, Lazy<Matrix> measuredBasis)
{
    // The odds of a fault grow with this power of a row's leverage, from 1.5 times the average leverage up to 20 times that.
    // Without it, a tight cluster of bad leverage points at 5 scales captures the fit.
    private const double Power = 1.5;
    private const double UsualDistance = 1.5;
    private const double MostDistance = 20;

    // In standard errors of prediction. A good leverage point has a smaller residual, which is no sign of a fault.
    private const double LeastScore = 2;

    // In log odds: the credit that does not count, since one far row of skewed covariates may earn it by chance.
    private const double ChanceCredit = 3;

    // A column with this share of zeros belongs to a level.
    private const double LevelShare = 0.4;

    // A row with more weight is in no doubt.
    private const double SoundWeight = 0.9;

    // The share of the credit that a row earns by its wide spread alone. With none, the large firms of a table are rejected.
    // With all of it, a tight cluster of far outliers, such as the giants among the stars, passes for a noisy region.
    private const double NoisyShare = 0.55;

    private Matrix Measured => measuredBasis.Value;

    /// <summary>The credit, in log odds, of a root.</summary>
    public double Of(Root root)
    {
        var scale = root.JudgingScale;
        var weights = TrustIn(root);
        if (!(Spans.Min(weights) < SoundWeight) || Measured.Columns < 2)
        {
            return 0;
        }

        var z = Measured;
        var design = z == equations.Z && weights == root.Weights ? root.Design() : LeastSquares.Solve(z, weights, weights, refines: false);
        var row = new double[z.Columns];
        var usual = UsualDistance * row.Length / Math.Max(1, Spans.Sum(weights) - row.Length);
        var credit = 0.0;
        for (var i = 0; i < z.Rows && design is not null; i++)
        {
            var score = Math.Abs(root.Scores[i]) * (equations.Spreads?[i] ?? 1) / scale;
            if (weights[i] < SoundWeight && score > LeastScore && !equations.IsPart(i))
            {
                z.CopyRow(i, row);
                var leverage = design.Leverage(row);
                var sign = Math.Clamp(score / Math.Sqrt(1 + leverage) - LeastScore, 0, 1);
                var isOnlyNoisy = equations.Spreads is not null && root.Weights[i] > (root.HasHeavyTails ? 0 : 0.5);
                var faults = (equations.Model.Frequencies?[i] ?? 1) * (1 - weights[i]) * sign * (isOnlyNoisy ? NoisyShare : 1);
                credit += faults * Power * Math.Log(Math.Clamp(leverage / usual, 1, MostDistance));
            }
        }

        return Math.Max(0, credit - ChanceCredit);
    }

    /// <summary>A basis of the design's measured columns, without the rows' precisions.</summary>
    public static Matrix BasisOfMeasured(WeightedEquations equations)
    {
        var model = equations.Model;
        var design = model.Mean.Design;
        var columns = design.Matrix.AllColumns.Select(column => model.FrameRows is { } rows ? Gather.Rows(column, rows) : column);
        double[][] measured = [.. columns.Where((column, j) => (j == 0 && design.HasIntercept) || IsMeasured(column))];
        return measured.Length == design.Matrix.Columns
            ? model.Precisions is null ? equations.Z : model.Mean.Z
            : new Basis(new(model.Rows, measured), design.HasIntercept).Z;
    }

    /// <summary>
    /// How far a root trusts each row. Heavy tails take a little weight from many rows without doubting them. A wide spread
    /// doubts a row as discounting does, and earns credit too.
    /// </summary>
    private double[] TrustIn(Root root)
    {
        var spreads = equations.Spreads;
        if (!root.HasHeavyTails && spreads is null)
        {
            return root.Weights;
        }

        double[] trust = [.. root.Weights];
        if (root.HasHeavyTails)
        {
            Spans.Ceiling(trust, trust);
        }

        for (var i = 0; spreads is not null && i < trust.Length; i++)
        {
            trust[i] /= double.MaxNative(1, spreads[i] * spreads[i]);
        }

        return trust;
    }

    private static bool IsMeasured(double[] column) =>
        column.AsSpan().Count(0.0) < LevelShare * column.Length && !ColumnReader.HasAtMostTwoValues(column);
}
