namespace Disparity;

/// <summary>
/// What a root gains for discounting rows with unusual covariates, among which faults are more common. Only measured covariates
/// count: a small level is no sign of a fault, or a noisy group would be discounted for being small. Nor is a whole cluster
/// that lies far out, as a large firm does.
/// </summary>
internal sealed class LeverageCredit(WeightedEquations equations, Lazy<Matrix> measuredBasis)
{
    // In standard errors of prediction. A good leverage point has a smaller residual, which is no sign of a fault.
    private const double LeastScore = 2;

    // A row with more weight is in no doubt.
    private const double SoundWeight = 0.9;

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
        var usual = RootPriors.UsualLeverage * row.Length / Math.Max(1, Spans.Sum(weights) - row.Length);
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
                var faults = (equations.Model.Frequencies?[i] ?? 1) * (1 - weights[i]) * sign;
                faults *= isOnlyNoisy ? RootPriors.NoisyShare : 1;
                credit += faults * RootPriors.LeveragePower * Math.Log(Math.Clamp(leverage / usual, 1, RootPriors.MostLeverage));
            }
        }

        return Math.Max(0, credit - RootPriors.ChanceCredit);
    }

    /// <summary>A basis of the design's measured columns, without the rows' precisions.</summary>
    public static Matrix BasisOfMeasured(WeightedEquations equations)
    {
        var model = equations.Model;
        var design = model.Mean.Design;
        var factors = model.Covariates.Where(covariate => covariate.IsDiscrete).Select(covariate => covariate.Name).ToList();
        double[][] measured =
        [
            .. design.HasIntercept ? [Column(0)] : Array.Empty<double[]>(),
            .. design.Terms
                .Where(term => !term.Covariates.Any(factors.Contains))
                .SelectMany(term => Enumerable.Range(term.FirstColumn, term.ColumnCount).Select(Column))
                .Where(IsMeasured),
        ];
        return measured.Length == design.Matrix.Columns
            ? model.Precisions is null ? equations.Z : model.Mean.Z
            : new Basis(new(model.Rows, measured), design.HasIntercept).Z;

        double[] Column(int j) => model.FrameRows is { } rows
            ? Gather.Rows(design.Matrix.Column(j), rows)
            : design.Matrix.Column(j);
    }

    // Where most rows share one value, the others are all that tells of the slope, as the rows of a level are.
    private static bool IsMeasured(double[] column) => !ColumnReader.HasAtMostTwoValues(column) && !HasMajority(column);

    /// <summary>Boyer and Moore's vote, which is far quicker than a median.</summary>
    private static bool HasMajority(double[] values)
    {
        var leader = 0.0;
        var lead = 0;
        foreach (var value in values)
        {
            leader = lead == 0 ? value : leader;
            lead += value == leader ? 1 : -1;
        }

        return 2 * values.AsSpan().Count(leader) > values.Length;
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
}
