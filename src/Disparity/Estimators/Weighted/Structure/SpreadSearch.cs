using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// Looks in a root's residuals for a spread that changes with the covariates or the fitted value. It adds one input at a time
/// while the evidence rises, under Student's t so that outliers have a bounded say. It owns scratch space.
/// </summary>
internal sealed class SpreadSearch
{
    // Of the t distribution: efficient enough for normal errors, and one gross outlier counts as five ordinary rows at most.
    private const double Freedom = 5;
    private const double RowInformation = 2 * Freedom / (Freedom + 3);

    // The median of its square.
    private const double MedianSquare = 0.53;

    // With fewer rows in the average absorbed level, an outlier could not be told from a noisy level.
    private const int RowsForOwnSpread = 10;

    private const int MaxInputs = 4;
    private const int MaxSweeps = 30;

    // In squared standard errors.
    private const double Settled = 0.02;

    private readonly double step;
    private readonly double[] pilot;
    private readonly List<SpreadInput> inputs;
    private readonly double[] free;

    // These are padded to whole lanes, with rows that count for nothing.
    private readonly double[] squares, counts, information, logSpreads, scores;

    /// <param name="root">The best root under a constant spread, which gives the fitted values and the leverages.</param>
    public SpreadSearch(Root root)
    {
        Model = root.Equations.ModelAt(root);
        step = root.Equations.Rounding?.Step ?? 0;
        pilot = root.Equations.ThetaOf(root);
        inputs = [.. Model.Covariates.Where(MayFollow).Select(each => new SpreadInput(each.Name, each.Values, each.IsDiscrete))];
        if (Model.Covariates.Count > 1)
        {
            inputs.Add(new(null, SpreadCurve.FittedValues(Model, pilot), isFactor: false));
        }

        inputs.RemoveAll(input => input.IsConstant);
        var length = Lanes.Pad(Model.Rows);
        squares = new double[length];
        counts = new double[length];
        information = new double[length];
        logSpreads = new double[length];
        scores = new double[length];
        free = FreeShares(root);
    }

    /// <summary>The model, in which θ alone gives the fitted values.</summary>
    public Model Model { get; }

    /// <summary>The spread that a root's residuals suggest, with the log prior that its roots pay; null if there is none.</summary>
    /// <param name="root">A root of the model, with or without a spread.</param>
    /// <param name="withOutliers">Whether the rows that the root rejects have their say, as they may be a noisy region.</param>
    public (SpreadCurve Curve, double LogPrior)? Find(Root root, bool withOutliers)
    {
        Load(root, withOutliers);
        var chosen = new List<SpreadInput>();
        var best = Climb(chosen);
        (SpreadCurve, double)? found = null;
        while (chosen.Count < Math.Min(MaxInputs, inputs.Count))
        {
            var (input, promise) = MostPromising(chosen);
            if (input is null || promise <= 0)
            {
                break;
            }

            chosen.Add(input);
            var fit = Climb(chosen);
            var cost = chosen.Sum(each => each.OccamCost(information) + ChoiceCost(each));
            if (!(fit - cost > best))
            {
                break;
            }

            best = fit - cost;
            var logPrior = -cost - RootPriors.SpreadCost - RootPriors.SmallSampleCost / (Model.Count() - Model.MeanCoefficients);
            found = (new(chosen.ConvertAll(each => each.ToTerm()), pilot), logPrior);
        }

        return found;
    }

    /// <summary>Whether the rows that a root keeps make any input worth trying.</summary>
    public bool HasHint(Root root)
    {
        Load(root, withOutliers: false);
        Climb([]);
        return MostPromising([]).Promise > 0;
    }

    private bool MayFollow(Variable covariate) => Model.Frame.Absorbed?.Reads(covariate.Name) != true
        || covariate.Values.Distinct().Count() * RowsForOwnSpread <= Model.Rows;

    /// <summary>One minus each row's hat value: the share of its variance that its residual keeps.</summary>
    private static double[] FreeShares(Root root)
    {
        var z = root.Equations.Z;
        var shares = root.Design()?.Leverages(z) ?? LongArrays.Zeros(z.Rows);
        for (var i = 0; i < shares.Length; i++)
        {
            shares[i] = root.Weights[i] > 0 ? Math.Clamp(1 - root.Weights[i] * shares[i], 1e-6, 1) : 1;
        }

        return shares;
    }

    /// <summary>The input, of those not yet chosen, that promises the most evidence; null if none has any to show.</summary>
    private (SpreadInput? Input, double Promise) MostPromising(List<SpreadInput> chosen)
    {
        (SpreadInput? Input, double Promise) best = (null, double.NegativeInfinity);
        foreach (var input in inputs)
        {
            if (!chosen.Contains(input) && input.Promise(scores, information) - ChoiceCost(input) is var promise
                && promise > best.Promise)
            {
                best = (input, promise);
            }
        }

        return best;
    }

    /// <summary>The fitted value is as likely an input as all the covariates together.</summary>
    private double ChoiceCost(SpreadInput input) => inputs.Count == 1 ? 0 : Math.Log(input.IsFitted ? 2 : 2 * (inputs.Count - 1));

    private void Load(Root root, bool withOutliers)
    {
        var earlier = root.Equations.Model.Spread?.At(Model);
        var scale = root.JudgingScale;

        // On a grid, no region may seem tighter than half a step, or the neighboring values would be outliers there.
        var floor = step > 0 ? Math.Pow(step / 2 / scale, 2) : 1e-6;
        for (var row = 0; row < Model.Rows; row++)
        {
            var z = Math.Clamp(root.Scores[row] / scale, -1e10, 1e10) * (earlier is null ? 1 : Math.Exp(earlier[row]));
            squares[row] = z * z / free[row] + floor;
            var trust = root.HasHeavyTails ? Math.Ceiling(root.Weights[row]) : root.Weights[row];
            counts[row] = (Model.Frequencies?[row] ?? 1) * free[row] * (withOutliers ? 1 : trust);
            information[row] = RowInformation * counts[row];
        }

        Array.Fill(logSpreads, Math.Log(Statistics.Median(squares.AsSpan(0, Model.Rows)) / MedianSquare) / 2);
        inputs.ForEach(input => Array.Clear(input.Coefficients));
    }

    /// <summary>Fits the overall scale and some inputs by turns, and returns the log likelihood.</summary>
    private double Climb(List<SpreadInput> chosen)
    {
        var total = Spans.Sum(information);
        for (var sweep = 0; sweep < MaxSweeps; sweep++)
        {
            var moved = 0.0;
            foreach (var input in chosen)
            {
                Score();
                moved += input.Step(scores, information, logSpreads.AsSpan(0, Model.Rows));
            }

            Score();
            var shift = Spans.Sum(scores) / total;
            Spans.Add(logSpreads, shift, logSpreads);
            if (moved + shift * shift * total < Settled)
            {
                break;
            }
        }

        Spans.Multiply(logSpreads, -2, scores);
        Spans.Exp(scores, scores);
        Spans.Multiply(scores, squares, scores);
        Spans.Add(scores, Freedom, scores);
        Spans.Log(scores, scores);
        var fit = -(Freedom + 1) / 2 * Spans.Dot(scores, counts) - Spans.Dot(logSpreads, counts);
        Score();
        return fit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score()
    {
        var results = Lanes.Write(scores);
        var logs = Lanes.Read(logSpreads);
        var plain = Lanes.Read(squares);
        var counted = Lanes.Read(counts);
        for (var i = 0; i < results.Length; i++)
        {
            var square = plain[i] * Lanes.Exp(logs[i] * -2);
            results[i] = counted[i] * ((Freedom + 1) * square / (new Vector<double>(Freedom) + square) - Vector<double>.One);
        }
    }
}
