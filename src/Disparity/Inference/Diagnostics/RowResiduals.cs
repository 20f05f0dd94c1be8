namespace Disparity;

/// <summary>Each row's fitted value and residual, and the test of whether it is an outlier.</summary>
internal sealed class RowResiduals
{
    /// <summary>The chance that data which follow the model have any row flagged.</summary>
    public const double DefaultFalseAlarmRate = 0.05;

    private readonly double freedom;

    // A row with a frequency weight stands for that many chances of a false alarm.
    private readonly double observations;
    private readonly double[] evidence;

    public RowResiduals(RegressionFit fit)
    {
        var (model, solution) = (fit.Model, fit.Solution);
        var sites = model.Evaluate(solution.Theta);
        Weights = solution.RowWeights ?? LongArrays.Filled(model.Rows, 1);
        Observed = LongArrays.Zeros(model.Rows);
        Fitted = LongArrays.Zeros(model.Rows);
        Standardized = LongArrays.Zeros(model.Rows);
        evidence = LongArrays.Zeros(model.Rows);
        FillFitted(model, sites);
        freedom = ScaleFreedom(fit);
        observations = Math.Max(model.Rows, model.Frequencies?.Sum() ?? 0);
        if (fit.IsExact)
        {
            FillExact();
        }
        else
        {
            var judge = solution.Wider?.Widening.Apply(model);
            FillScores(judge ?? model, judge?.Evaluate(solution.Wider!.Theta) ?? sites);
            Studentize(fit);
            FollowTails(solution);
        }
    }

    /// <summary>The response: a proportion for a binomial, the first component of a vector, and 1 for a categorical one.</summary>
    public double[] Observed { get; }

    /// <summary>The mean of <see cref="Observed"/>; for a categorical response, the probability of the observed level.</summary>
    public double[] Fitted { get; }

    /// <summary>Residuals that are about standard normal under the model, whatever the family.</summary>
    public double[] Standardized { get; }

    /// <summary>The robustness weights.</summary>
    public double[] Weights { get; }

    /// <summary>The chance of a residual so large, for each row on its own.</summary>
    public double[] PValues => field ??= Array.ConvertAll(evidence, size => Reference.TwoSidedP(size, freedom));

    /// <summary>The size of standardized residual that an outlier must pass, by Šidák's correction for the number of rows.</summary>
    public double Cutoff(double falseAlarmRate) => falseAlarmRate is > 0 and < 1
        ? Reference.Critical(Math.Max(1 - Math.Pow(1 - falseAlarmRate, 1 / observations), falseAlarmRate / observations), freedom)
        : throw Refusal.Of($"The false-alarm rate must lie between 0 and 1, such as 0.05, but it is {falseAlarmRate}.");

    public bool[] Flag(double falseAlarmRate)
    {
        var cutoff = Cutoff(falseAlarmRate);
        return Array.ConvertAll(evidence, size => size > cutoff);
    }

    /// <summary>The rows that are flagged at the default rate.</summary>
    public List<int> OutlyingRows() => [.. Flag(DefaultFalseAlarmRate).Index().Where(row => row.Item).Select(row => row.Index)];

    /// <summary>Whether the scale is the root of a weighted mean square, from which a row's own share can be taken out.</summary>
    private static bool HasMeanSquareScale(RegressionFit fit) =>
        fit.Traits.HasMeanSquareScale && fit.Solution.Wider is null
        && (fit.Traits.ResistsLeverage ? LinearEquations.Covers(fit.Model) : LinearProblem.Covers(fit.Model));

    /// <summary>The degrees of freedom of a mean square that is as precise as the fit's scale.</summary>
    private static double ScaleFreedom(RegressionFit fit) =>
        HasMeanSquareScale(fit) ? Math.Max(1, fit.Solution.DegreesOfFreedom - 1)
        : fit.Model.Distribution.IsContinuous.Contains(true) && fit.Model.Scale is { } scale
            ? Math.Max(1, 0.5 / Enumerable.Range(scale.First, scale.Count).Sum(k => fit.Solution.Covariance![k, k]))
            : double.PositiveInfinity;

    /// <summary>The variance of each row's fitted mean over that of its response: the hat value, if the row has full weight.</summary>
    private static double[] RelativeVariances(RegressionFit fit)
    {
        var (model, theta) = (fit.Model, (double[])fit.Solution.Theta.Clone());
        if (LinearProblem.Covers(model))
        {
            // Hat values do not depend on the scale, whose square may not even be a double.
            model.Predictors[1].SetConstant(theta, 0);
        }

        var inverse = FisherInformation.Covariance(model, theta, fit.Solution.RowWeights);
        var covariance = new PredictorCovariance(model, inverse);
        var intercept = inverse[0, 0] * model.Mean.Z[0, 0] * model.Mean.Z[0, 0];
        var means = Enumerable.Range(0, model.Predictors.Count)
            .Where(k => model.Predictors[k].Parameter.Role != ParameterRole.Scale)
            .ToArray();
        var pairs = means.SelectMany(_ => means, (k, l) => (k, l)).ToArray();
        var variances = LongArrays.Zeros(model.Rows);
        for (var block = new RowBlock(model); block.MoveNext(theta);)
        {
            model.Distribution.Differentiate(block, Curvature.InformationOnly);
            var own = block.Part(variances);
            foreach (var (k, l) in pairs)
            {
                var information = block.Rows(block.Information.Column(PredictorBlocks.Pair(k, l)));
                Spans.MultiplyAdd(information, block.Part(covariance.Between(k, l)), own, own);
            }

            Spans.Divide(own, model.Response.Columns, own);
            for (var i = 0; model.Shares is { } shares && i < own.Length; i++)
            {
                // The levels hold the intercept, whose part is counted already.
                var row = block.First + i;
                own[i] += shares.RelativeVariance(row, fit.Solution.RowWeights?[row] ?? 1)
                    - block.Information[i, 0] * intercept;
            }
        }

        return variances;
    }

    /// <summary>A row that was kept as sound is no further out than the tails that were found make it.</summary>
    private void FollowTails(Solution solution)
    {
        var weights = solution.SoundWeights ?? Weights;
        for (var i = 0; solution.Tails?.Value is { } tails && i < evidence.Length; i++)
        {
            if (weights[i] >= Root.LowWeight && double.IsFinite(Standardized[i]))
            {
                evidence[i] = Math.Min(evidence[i], Math.Abs(tails.NormalAt(Standardized[i])));
            }
        }
    }

    private void FillFitted(Model model, Sites sites)
    {
        var (mean, isCategorical) = (new double[model.Distribution.MeanCount], model.Distribution.Levels is not null);
        for (var i = 0; i < model.Rows; i++)
        {
            var (y, trials) = (model.Response[i, 0], sites[i].Trials);
            model.Distribution.Mean(sites[i], mean);
            (Observed[i], Fitted[i]) = isCategorical ? (1, mean[(int)y]) : (y / trials, mean[0] / trials);
        }
    }

    /// <summary>With a scale of zero, a row is either on the fitted surface or infinitely far from it.</summary>
    private void FillExact()
    {
        var typical = Statistics.Mad(Fitted, 0);
        for (var i = 0; i < Observed.Length; i++)
        {
            var residual = Observed[i] - Fitted[i];
            evidence[i] = Weights[i] < 1 && Math.Abs(residual) > 1e-12 * (typical + Math.Abs(Fitted[i])) ? double.PositiveInfinity : 0;
            Standardized[i] = Math.CopySign(evidence[i], residual);
        }
    }

    private void FillScores(Model model, Sites sites)
    {
        var y = new double[model.Response.Columns];
        for (var i = 0; i < model.Rows; i++)
        {
            model.Response.CopyRow(i, y);
            (Standardized[i], evidence[i]) = model.Distribution.Tail(sites[i], y);
        }
    }

    /// <summary>
    /// Compares each residual with the fit without its row: a row of full weight pulls the fit toward itself, and a rejected
    /// one is predicted with error. For least squares this gives the externally studentized residual.
    /// </summary>
    private void Studentize(RegressionFit fit)
    {
        var (relative, total, deletes) = (RelativeVariances(fit), fit.Solution.DegreesOfFreedom, HasMeanSquareScale(fit));
        var squares = Math.Max(total, Standardized.Zip(Weights, (score, weight) => weight > 0 ? weight * score * score : 0).Sum());
        var isGaussian = fit.Model.Distribution.HasNormalErrors && fit.Solution.Wider is null;
        for (var i = 0; i < relative.Length; i++)
        {
            var free = 1 - Weights[i] * relative[i];
            var variance = free * (free + relative[i]);
            if (deletes && Weights[i] > 0)
            {
                variance *= Math.Max(0, squares - Weights[i] * Standardized[i] * Standardized[i] / free) / (total - Weights[i]);
            }

            // Other families' scores are not zero at the fitted mean, so they are never magnified.
            var spread = !isGaussian ? fit.Solution.Overdispersion * Math.Sqrt(variance > 1 ? variance : 1)
                : free > 1e-8 && !(deletes && total <= 1) ? Math.Sqrt(variance)
                : double.NaN;
            (Standardized[i], evidence[i]) = (Standardized[i] / spread, evidence[i] / spread);
        }
    }
}
