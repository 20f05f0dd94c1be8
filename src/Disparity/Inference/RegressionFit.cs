namespace Disparity;

/// <summary>A fitted model. It is immutable, and safe to share between threads.</summary>
public sealed class RegressionFit
{
    internal RegressionFit(Model model, FitOptions options, Solution solution, IReadOnlyList<FitWarning> warnings)
    {
        (Model, Options, Solution, Warnings) = (model, options, solution, warnings);
        Maps = CoefficientMap.All(model);
        Coefficients = new(Maps.Where(map => !map.IsScale), solution.Theta, solution.Covariance!, solution.DegreesOfFreedom, options.Level);
        LogScale = new(Maps.Where(map => map.IsScale), solution.Theta, solution.Covariance!, solution.DegreesOfFreedom, options.Level);
    }

    /// <summary>The formula that was fitted.</summary>
    public string Formula => Model.Frame.Formula;

    /// <summary>The options that were used, with the method filled in.</summary>
    public FitOptions Options { get; }

    /// <summary>The distribution of the response.</summary>
    public Family Family => Options.Family;

    /// <summary>The estimator that was used.</summary>
    public Method Method => Options.Method!.Value;

    /// <summary>The coefficients of the formula's terms.</summary>
    public CoefficientTable Coefficients { get; }

    /// <summary>The coefficients of log σ; empty if the family has no scale.</summary>
    public CoefficientTable LogScale { get; }

    /// <summary>The number of rows that were used.</summary>
    public int Observations => Model.Rows;

    /// <summary>The number of rows that were left out for missing or infinite values.</summary>
    public int DroppedRows => Model.Frame.DroppedRows;

    /// <summary>Whether the iterations settled.</summary>
    public bool Converged => Solution.Converged;

    /// <summary>The reasons to doubt this fit.</summary>
    public IReadOnlyList<FitWarning> Warnings { get; }

    /// <summary>The kernel estimate that the model was fitted to; null unless the method is centered, uncentered or homoscedastic.</summary>
    public ConditionalDensity? Density => Solution.Density;

    internal Model Model { get; }

    /// <summary>What the estimator found. Its covariance is never null.</summary>
    internal Solution Solution { get; }

    internal IReadOnlyList<CoefficientMap> Maps { get; }

    /// <summary>Corrects the bias, and finds standard errors and intervals, by the method's own bootstrap.</summary>
    /// <param name="replicates">The number of bootstrap samples.</param>
    /// <param name="seed">The seed, which gives the same result on any number of threads; that of the fit's options if null.</param>
    /// <param name="options">The correction, interval, time limit and progress.</param>
    /// <param name="cancellationToken">Stops the work and discards it. To keep the finished replicates, set a time limit.</param>
    /// <exception cref="DisparityException">The options are out of range, or too few replicates could be fitted.</exception>
    public BootstrapResult Bootstrap(int replicates = 1000, int? seed = null, BootstrapOptions? options = null, CancellationToken cancellationToken = default) =>
        Bootstrapping.Run(this, replicates, seed ?? Options.Seed, options ?? new(), cancellationToken);
}
