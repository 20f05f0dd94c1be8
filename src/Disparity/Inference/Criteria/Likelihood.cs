namespace Disparity;

/// <summary>The maximum of a model's log likelihood, and the criteria that charge it for its parameters.</summary>
/// <param name="Log">The maximum; NaN if there is none.</param>
/// <param name="Parameters">The number of estimated parameters, those of the scale included.</param>
/// <param name="Observations">The number of rows, each counted by any frequency weight.</param>
internal sealed record Likelihood(double Log, int Parameters, double Observations)
{
    /// <summary>Where a classical likelihood has its maximum, if it has one.</summary>
    public (Model Model, double[] Theta)? Maximum { get; private init; }

    public double Aic => 2 * Parameters - 2 * Log;

    public double Bic => Math.Log(Observations) * Parameters - 2 * Log;

    public static Likelihood Of(Model model, double log) =>
        new(log, ParametersOf(model), model.Frequencies?.Sum() ?? model.Rows);

    public static int ParametersOf(Model model) => model.Dimension + (model.Shares?.Rank ?? 0);

    /// <summary>As R's <c>logLik</c>, whatever method made the fit.</summary>
    public static Likelihood Classical(RegressionFit fit, CancellationToken cancellationToken)
    {
        var model = fit.Model.WithSpread(null);
        var plain = model.Distribution.IsQuasi ? null : Refitted(fit, Method.MaximumLikelihood, cancellationToken);
        if (plain is not { Converged: true, IsExact: false })
        {
            return Of(model, double.NaN);
        }

        // Absorbed effects are part of the model that was fitted.
        model = model.Levels is null ? model : plain.Model;

        // A reported scale may be corrected for degrees of freedom, and sampling weights move all the estimates.
        var theta = plain.Solution.Theta;
        if (plain.EquationWeights is not null || (model.Scale is not null && !HasDevianceScale(model)))
        {
            theta = Newton.Minimize(new LikelihoodObjective(model), theta, null, cancellationToken).Theta;
        }

        theta = HasDevianceScale(model) ? WithDevianceScale(model, theta) : theta;
        var total = LogDensities(model, theta).Select((log, row) => (model.Frequencies?[row] ?? 1) * log).Sum();
        return Of(model, total) with { Maximum = (model, theta) };
    }

    /// <summary>The model fitted by a method, or null if that method refuses it.</summary>
    public static RegressionFit? Refitted(RegressionFit fit, Method method, CancellationToken cancellationToken)
    {
        try
        {
            return fit.Refit(method, cancellationToken);
        }
        catch (DisparityException)
        {
            return null;
        }
    }

    public static double[] LogDensities(Model model, double[] theta)
    {
        var sites = model.Evaluate(theta);
        var y = new double[model.Response.Columns];
        var logs = new double[model.Rows];
        for (var row = 0; row < logs.Length; row++)
        {
            model.Response.CopyRow(row, y);
            logs[row] = model.Distribution.LogDensity(sites[row], y);
        }

        return logs;
    }

    private static bool HasDevianceScale(Model model) =>
        !model.HasScaleFormula && (model.Distribution.HasNormalErrors || model.Distribution.HasRelativeScale);

    /// <summary>
    /// Sets a constant squared scale to the deviance over n, as R does. For normal errors that is the maximum, without the
    /// correction for degrees of freedom that the reported scale has.
    /// </summary>
    private static double[] WithDevianceScale(Model model, double[] theta)
    {
        var distribution = model.Distribution;
        var sites = model.Evaluate(theta);
        var deviance = 0.0;
        for (var row = 0; row < model.Rows; row++)
        {
            ReadOnlySpan<double> y = model.Response.Column(0).AsSpan(row, 1);
            deviance += distribution.HasNormalErrors
                ? Math.Pow(distribution.NormalScore(sites[row], y), 2)
                : 2 * (distribution.SaturatedLogDensity(sites[row], y) - distribution.LogDensity(sites[row], y));
        }

        var scale = model.Scale!;
        var adjusted = (double[])theta.Clone();
        scale.SetConstant(adjusted, scale.Z[0, 0] * theta[scale.First] + Math.Log(deviance / model.Rows) / 2);
        return adjusted;
    }
}
