namespace Disparity;

/// <summary>What the search for roots made of a model's rows. Its arrays are over all of them.</summary>
/// <param name="Model">The model, with any spread that was found.</param>
/// <param name="Theta">The best root's θ, in the model that judged the rows.</param>
/// <param name="Weights">How much each row is trusted, from 0 to 1.</param>
internal sealed record Verdict(Model Model, double[] Theta, double[] Weights)
{
    /// <summary>The ways in which the model that judged the rows is wider than the fitted one.</summary>
    public Widening Widening { get; init; }

    /// <summary>How much each row is trusted if only faults are discounted; null if the weights do no more than that.</summary>
    public double[]? SoundWeights { get; init; }

    /// <summary>How far sound rows are weighted by their spread or tails, from 0 to 1.</summary>
    public double WeightedShare { get; init; } = 1;

    /// <summary>The further weights of the final equations, which discount no row; 1 if null.</summary>
    public double[]? Factors { get; init; }

    /// <summary>How the spread weights the fit; null if it does not.</summary>
    public SpreadWeights? Spread { get; init; }

    /// <summary>The log σ of normal errors about a linear mean; null to take it from the final residuals.</summary>
    public double? LogScale { get; init; }

    /// <summary>The log of the factor by which the weights shrink the variance of normal errors.</summary>
    public double LogShrinkage { get; init; }

    /// <summary>Whether the weights are those of long tails, so that a low one does not mark a fault.</summary>
    public bool HasHeavyTails { get; init; }

    /// <summary>How sure it is that the errors of the sound rows are not normal, from 0 to 1.</summary>
    public double TailShare { get; init; }

    /// <summary>Whether normal errors are ruled out, so that new rows must be judged by the tails that were found.</summary>
    public bool HasFoundTails { get; init; }

    public bool Converged { get; init; } = true;

    /// <summary>Computes each row's standard normal score; null if the rows were not judged.</summary>
    public Func<double[]>? Scores { get; init; }

    /// <summary>Computes the derivative of each row's weight in its score, in a new array.</summary>
    public Func<double[]>? WeightSlopes { get; init; }

    /// <summary>The same for the <see cref="SoundWeights"/>.</summary>
    public Func<double[]>? SoundWeightSlopes { get; init; }

    /// <summary>
    /// Makes the model with the spread of the plain fit's residuals, where another was found with this verdict.
    /// </summary>
    public Func<Model>? AboutPlainFit { get; init; }

    /// <summary>The covariance of θ between the plausible roots.</summary>
    public Matrix? Doubt { get; init; }

    /// <summary>The rows that a distant and nearly as probable root judges otherwise.</summary>
    public IReadOnlyList<int> DisputedRows { get; init; } = [];

    /// <summary>How finely the response is recorded, if the search has found that out.</summary>
    public Rounding? Rounding { get; init; }

    public IReadOnlyList<FitWarning> Warnings { get; init; } = [];

    /// <summary>The whole solution, if most rows lie exactly on a surface.</summary>
    public Solution? Exact { get; init; }

    /// <summary>The weights of the final equations, beside the model's precisions.</summary>
    public double[] EquationWeights() => LikelihoodObjective.Combine(Weights, Factors)!;

    /// <summary>Whether sound rows count unequally, which changes the estimate unless the formula is exact.</summary>
    public bool WeighsSoundRows => SoundWeights is not null || Model.Spread is not null;

    /// <summary>The verdict that leaves out the faults, and weights no other row.</summary>
    public Verdict Plain() => this with
    {
        Weights = SoundWeights ?? Weights,
        WeightedShare = 0,
        Factors = Model.Spread is null ? null : SpreadWeights.Spreads(Model, 2),
        Spread = null,
        LogScale = null,
        LogShrinkage = 0,
        HasHeavyTails = false,
        WeightSlopes = SoundWeights is null ? WeightSlopes : SoundWeightSlopes,
    };

    /// <summary>The verdict some share of the way from a plain fit of the same rows to this one.</summary>
    public Verdict From(WeightedSolution plain, double share)
    {
        // Each side then holds its share of the information.
        var other = plain.Verdict;
        var precisions = Model.Precisions ?? LongArrays.Filled(Model.Rows, 1);
        var balance = Spans.Dot(EquationWeights(), precisions) / Spans.Dot(other.EquationWeights(), precisions);
        var weights = Mix(other.Weights, 1 - share, Weights, share);
        var factors = Mix(other.EquationWeights(), (1 - share) * balance, EquationWeights(), share);
        for (var row = 0; row < factors.Length; row++)
        {
            factors[row] = weights[row] > 0 ? factors[row] / weights[row] : 1;
        }

        return this with
        {
            Weights = weights,
            WeightedShare = share,
            Factors = Model.Spread is null ? null : factors,
            LogScale = share * LogScale + (1 - share) * LinearProblem.LogScaleOf(Model, plain.Solution.Theta),
            LogShrinkage = share * LogShrinkage,
            WeightSlopes = () => Mix(other.WeightSlopes!(), 1 - share, WeightSlopes!(), share),
        };
    }

    /// <summary>
    /// The same equations, in the model whose spread is that about the plain fit. Where the formula is not exact, the
    /// residuals of the weighted fit say little about those of another.
    /// </summary>
    public Verdict WithPlainSpread()
    {
        if (AboutPlainFit?.Invoke() is not { } plain)
        {
            return this;
        }

        var factors = LongArrays.Copy(LikelihoodObjective.Combine(Factors, Model.Precisions)!);
        if (plain.Precisions is not null)
        {
            Spans.Divide(factors, plain.Precisions, factors);
        }

        Spans.Divide(factors, Spans.Average(factors), factors);
        return this with { Model = plain, Factors = factors, Spread = null, LogScale = null, AboutPlainFit = null };
    }

    /// <summary>The verdict that every row counts in full.</summary>
    public static Verdict AllSound(Model model) =>
        new(model, new double[model.Dimension], LongArrays.Filled(model.Rows, 1));

    private static double[] Mix(double[] first, double ofFirst, double[] second, double ofSecond)
    {
        var mix = LongArrays.Unset<double>(first.Length);
        Spans.Multiply(first, ofFirst, mix);
        Spans.MultiplyAdd(second, ofSecond, mix, mix);
        return mix;
    }
}
