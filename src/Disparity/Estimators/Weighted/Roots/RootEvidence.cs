namespace Disparity;

/// <summary>
/// How probable a root makes the data, outliers and all: Laplace's approximation to the marginal likelihood of a mixture. The
/// disparity cannot judge roots, since one that swallows the outliers may have normal-looking residuals. It owns scratch space.
/// </summary>
internal sealed class RootEvidence(WeightedEquations equations, Lazy<Matrix> measuredBasis)
{
    /// <summary>In scales: a gross outlier.</summary>
    public const double Gross = 5;

    // In standard errors of the gap between the plain and the gentle mean: with less, skewed errors cannot make up for their cost.
    private const double LeastLean = 1;

    // In scales: a score whose density under the model counts as zero.
    private const double Impossible = 30;

    private readonly LeverageCredit leverage = new(equations, measuredBasis);
    private readonly double[] sizes = new double[equations.Model.Rows];
    private readonly int[] tails = new int[equations.Model.Rows];
    private readonly OutlierPrior prior = new(equations.Model.Rows);

    /// <summary>The root with its evidence.</summary>
    public Root Weigh(Root root)
    {
        if (root.Information is not { } information)
        {
            return root;
        }

        var rows = equations.DensitiesAt(root);
        var scale = root.JudgingScale;
        var discounted = Math.Max(0, equations.Total - equations.Model.Count(root.Weights));
        var evidence = equations.Reading.LogPrior + equations.LogConstant
            + information.Size * Math.Log(scale) - information.LogVolume();
        var skew = root.Skew;
        evidence += root.Weighting is HeavyTails shape
            ? GentleFit(root, rows, shape, out skew) - information.Size * Math.Log(shape.Information) / 2
            : ContaminatedFit(root, rows, discounted)
                + (equations.Model.Distribution.HasNormalErrors ? RootPriors.ContaminationCredit * Math.Min(1, discounted) : 0);
        var credit = leverage.Of(root);
        var ofHalf = 2 * discounted / Math.Max(1, equations.Total - equations.Model.MeanCoefficients);
        evidence += credit - RootPriors.BreakdownCost * (ofHalf * ofHalf) * (ofHalf * ofHalf);
        return root with
        {
            Evidence = double.IsNaN(evidence) ? double.NegativeInfinity : evidence,
            LeverageCredit = credit,
            Skew = skew,
            GrossRows = root.HasHeavyTails ? [] : RowsBeyond(root.Scores, Gross * scale),
        };
    }

    /// <summary>The log likelihood of the model mixed with outliers.</summary>
    private double ContaminatedFit(Root root, RowDensities rows, double discounted)
    {
        var scale = root.JudgingScale;
        var counts = rows.Counts;
        var share = discounted / equations.Total;
        var scores = root.Scores;
        double sum = 0, core = 0;
        var count = 0;
        for (var i = 0; i < scores.Length; i++)
        {
            var z = scores[i] / scale;
            if (Math.Abs(z) > PearsonWeights.Core && share > 0)
            {
                tails[count++] = i;
            }
            else
            {
                sum += rows.Count(i) * ((Math.Abs(z) < Impossible ? rows.LogJacobian(i) : 0) - z * z / 2);
                core += rows.Count(i);
            }
        }

        var logFactor = Math.Log((1 - share) / scale) - Special.LogSqrtTwoPi;

        // A row is as likely to be sound however little its score counts.
        sum += counts is null ? 0 : (equations.Total - Spans.Sum(counts)) * Math.Log(1 - share);
        return sum + core * logFactor + TailFit(root, rows, count, share, logFactor);
    }

    /// <summary>The log likelihood of errors with heavy tails, mixed with the outliers beyond even those; and what a skew adds.</summary>
    private double GentleFit(Root root, RowDensities rows, HeavyTails shape, out (double Gain, int Side) skew)
    {
        var scale = root.JudgingScale;
        var counts = rows.Counts;
        var weights = root.Weights;
        var scores = root.Scores;
        var jacobian = 0.0;
        var count = 0;
        for (var i = 0; i < scores.Length; i++)
        {
            if (weights[i] == 0)
            {
                tails[count++] = i;
                continue;
            }

            jacobian += rows.Count(i) * rows.LogJacobian(i);
            sizes[i - count] = scores[i] / scale;
        }

        var z = sizes.AsSpan(0, scores.Length - count);
        var mayLean = Math.Abs(Spans.Sum(z)) > LeastLean * (1 - shape.NormalVariance) * Math.Sqrt(z.Length);
        var (skewed, lean) = mayLean ? SkewedTails.Fit(z, shape) : (double.NegativeInfinity, 0);
        var symmetric = shape.LogLikelihood(z);
        var share = (double)count / scores.Length;
        var gain = skewed - symmetric;
        var counted = (double)z.Length;
        if (counts is not null)
        {
            int[] kept = [.. Enumerable.Range(0, scores.Length).Where(i => weights[i] > 0)];
            counted = kept.Sum(rows.Count);
            symmetric = kept.Sum(i => counts[i] * shape.LogDensity(scores[i] / scale));
            gain *= counted / z.Length;
        }

        skew = (gain - RootPriors.SkewCost - Math.Pow(lean / RootPriors.LeanPrior, 2) / 2, Math.Sign(lean));

        return jacobian + symmetric + z.Length * Math.Log(1 - share) - counted * Math.Log(scale)
            + TailFit(root, rows, count, share, double.NegativeInfinity);
    }

    /// <summary>The log likelihood of the first so many <see cref="tails"/>, met from the largest down, as sound rows or faults.</summary>
    private double TailFit(Root root, RowDensities rows, int count, double share, double logFactor)
    {
        var scale = root.JudgingScale;
        for (var k = 0; k < count; k++)
        {
            sizes[k] = -Math.Abs(root.Scores[tails[k]]);
        }

        Array.Sort(sizes, tails, 0, count);
        prior.Reset();
        var sum = 0.0;
        foreach (var i in tails.AsSpan(0, count))
        {
            var z = root.Scores[i] / scale;
            var fault = AsFault(rows.AsFault(i), (equations.Spreads?[i] ?? 1) / scale);

            // The rows of one cluster are one fault, which must not seem to repeat itself.
            var weight = equations.IsPart(i) ? 1 : root.Weights[i];
            var asFault = Math.Log(share * prior.Next(fault, weight)) + fault.LogJacobian;
            var asSound = Math.Abs(z) < Impossible ? logFactor + rows.LogJacobian(i) - z * z / 2 : double.NegativeInfinity;
            sum += rows.Count(i) * (asFault + Special.Softplus(asSound - asFault));
        }

        return sum;
    }

    /// <summary>
    /// A measured fault in units of the typical scale. It owes nothing to the spread where it lands, or the pattern of the
    /// outliers would speak for or against that spread.
    /// </summary>
    private Fault AsFault(Fault fault, double factor) => equations.Model.Distribution.IsContinuous is [true]
        ? Fault.Measured(fault.Position * factor, fault.LogJacobian + Math.Log(factor))
        : fault;

    private int[] RowsBeyond(double[] scores, double limit)
    {
        var count = 0;
        for (var i = 0; i < tails.Length; i++)
        {
            if (Math.Abs(scores[i]) > limit)
            {
                tails[count++] = i;
            }
        }

        return tails[..count];
    }
}
