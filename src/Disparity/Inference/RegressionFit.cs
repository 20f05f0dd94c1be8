using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>
/// A fitted model. It is immutable, and safe to share between threads. Whatever is costly is computed when first asked for.
/// </summary>
public sealed partial class RegressionFit
{
    /// <summary>Marks the scale's coefficients where they stand in one list with the others.</summary>
    internal const string ScalePrefix = "log scale:";

    private readonly IReadOnlyList<FitWarning> fittingWarnings;
    private readonly Lazy<double> rSquared;
    private readonly Lazy<ConditionalDensity?> companionDensity;
    private RegressionFit? expanded;
    private RegressionFit? likeliest;

    internal RegressionFit(Model model, FitOptions options, Solution solution, IReadOnlyList<FitWarning> warnings)
    {
        (Model, Options, Solution, fittingWarnings) = (model, options, solution, warnings);
        Maps = [.. CoefficientMap.All(model).OrderBy(map => map.IsScale)];
        // Publication only, since otherwise a stop would be remembered as the value.
        rSquared = new(() => ExplainedVariation.Of(this), LazyThreadSafetyMode.PublicationOnly);
        companionDensity = new(
            () => Method == Method.Weighted ? DensityBuilder.Beside(model, options) : null, LazyThreadSafetyMode.PublicationOnly);
        Coefficients = new(Maps.Where(map => !map.IsScale), solution.Theta, solution.Covariance!, FreedomOf, options.Level);
        LogScale = new(Maps.Where(map => map.IsScale), solution.Theta, solution.Covariance!, FreedomOf, options.Level);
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

    /// <summary>
    /// How the spread was found to change across the data; null if it was not. <see cref="LogScale"/> is then the typical scale.
    /// The default method looks for this unless there is a scale formula, and <c>~ 1</c> holds the scale constant.
    /// </summary>
    public SpreadPattern? Spread => field ??= Model.Spread is { } curve ? new(Model, curve) : null;

    /// <summary>The number of rows that were used.</summary>
    public int Observations => Model.Rows;

    /// <summary>The number of rows that were left out for missing or infinite values, or a weight of zero.</summary>
    public int DroppedRows => Model.Frame.DroppedRows;

    /// <summary>Whether the iterations settled.</summary>
    public bool Converged => Solution.Converged;

    /// <summary>The reasons to doubt this fit.</summary>
    public IReadOnlyList<FitWarning> Warnings => field ??=
    [
        .. PilotDrift.Sharpen(this, fittingWarnings), .. LeverageWarning.For(this), .. SamplingChecks.For(this),
        .. Checks(),
        .. LostErrorsWarning.For(this, fittingWarnings),
    ];

    /// <summary>
    /// The kernel estimate that a centered, uncentered or homoscedastic fit was fitted to. A weighted fit of a model beyond the
    /// generalized linear ones makes the paper's estimate when asked. Otherwise, or if the data allow none, it is null.
    /// </summary>
    public ConditionalDensity? Density => Solution.Density ?? companionDensity.Value;

    /// <summary>
    /// The degrees of freedom of the t and F tests; infinite where the tests are z and chi-squared. With clusters and the like
    /// each coefficient and test has its own, and this is a typical value.
    /// </summary>
    public double DegreesOfFreedom =>
        Solution.SavedFreedom ?? Solution.ScoreVariance?.TypicalFreedom ?? Solution.DegreesOfFreedom;

    /// <summary>
    /// The share of the variance (for other families, the deviance) that the covariates explain, with each row counted by its
    /// robustness weight. NaN for a constant or vector response, and for a log density of your own.
    /// </summary>
    public double RSquared => rSquared.Value;

    /// <summary>
    /// The model's log likelihood under maximum likelihood, whatever method made this fit, as R's <c>logLik</c> gives it.
    /// NaN if that fit is exact or fails.
    /// </summary>
    public double LogLikelihood => Criteria.Classical().Log;

    /// <summary>Akaike's criterion, from <see cref="LogLikelihood"/>. Outliers can sway it.</summary>
    public double Aic => Criteria.Classical().Aic;

    /// <summary>Schwarz's criterion, from <see cref="LogLikelihood"/>. Outliers can sway it.</summary>
    public double Bic => Criteria.Classical().Bic;

    /// <summary>Like <see cref="Aic"/>, from a likelihood in which a far outlier costs every model the same.</summary>
    public double RobustAic => Criteria.Robust().Aic;

    /// <summary>Like <see cref="Bic"/>, from a likelihood in which a far outlier costs every model the same.</summary>
    public double RobustBic => Criteria.Robust().Bic;

    /// <summary>
    /// In a few short lines: how many rows were discounted and the likeliest reason, which conclusions differ from those of
    /// maximum likelihood, and how the spread changes.
    /// </summary>
    public string Summary => field ??= FitSummary.Of(this);

    /// <summary>
    /// The rows that <see cref="Diagnostics"/> flags by default, numbered from 1 in the original data. A DataFrame counts from 0,
    /// so do not index one with these: <see cref="Augment"/> gives the rows themselves.
    /// </summary>
    public IReadOnlyList<int> Outliers => field ??= [.. Residuals.OutlyingRows().Select(Model.Frame.RowNumber)];

    internal Model Model { get; }

    internal MethodTraits Traits => MethodTraits.Of(Method);

    /// <summary>The kind of standard errors; null for a method that has no choice.</summary>
    internal StandardErrors? StandardErrors => ChosenErrors.KindOf(Model, Options);

    /// <summary>The robustness weights times the sampling weights; null if all are 1.</summary>
    internal double[]? EquationWeights => LikelihoodObjective.Combine(Solution.RowWeights, Model.Frame.Sampling.Weights);

    /// <summary>
    /// The same, with the factors that take a found spread out of the precisions as far as it does not weight the fit.
    /// </summary>
    internal double[]? SolvedWeights =>
        Solution.Factors is { } factors ? LikelihoodObjective.Combine(Solution.RowWeights, factors) : EquationWeights;

    /// <summary>What the estimator found. Its covariance is never null.</summary>
    internal Solution Solution { get; }

    /// <summary>Those of <see cref="Coefficients"/>, then those of <see cref="LogScale"/>.</summary>
    internal IReadOnlyList<CoefficientMap> Maps { get; }

    /// <summary>The names of the <see cref="Maps"/>, with the scale's marked.</summary>
    internal List<string> TermNames => [.. Maps.Select(map => map.IsScale ? ScalePrefix + map.Term : map.Term)];

    /// <summary>Whether the scale is zero.</summary>
    internal bool IsExact => Solution.IsExact;

    internal FitCriteria Criteria => field ??= new(this);

    internal OrdinaryComparison Ordinary => field ??= new(this);

    /// <summary>A sentence on how maximum likelihood would conclude otherwise; null if it would not, or made this fit.</summary>
    internal string? Disagreement => Traits.IsRobust ? Ordinary.Disagreement : null;

    internal RowResiduals Residuals => field ??= new(this);

    internal RobustLeverage Leverage => field ??= new(Model.Frame.ContinuousFactors(), Observations);

    /// <summary>Corrects the bias, and finds standard errors and intervals, by the method's own bootstrap.</summary>
    /// <param name="replicates">The number of bootstrap samples.</param>
    /// <param name="seed">The seed, which gives the same result on any number of threads; that of the fit's options if null.</param>
    /// <param name="options">The correction, interval, time limit and progress.</param>
    /// <param name="cancellationToken">Stops the work and discards it. To keep the finished replicates, set a time limit.</param>
    /// <exception cref="DisparityException">The options are out of range, or too few replicates could be fitted.</exception>
    public BootstrapResult Bootstrap(
        int replicates = 1000, int? seed = null, BootstrapOptions? options = null, CancellationToken cancellationToken = default) =>
        Bootstrapping.Run(WithListedLevels("The bootstrap"), replicates, seed ?? Options.Seed, options ?? new(), cancellationToken);

    /// <summary>The covariance matrix of the coefficients: a column of terms, then one column for each. Aliased terms have nulls.</summary>
    /// <param name="includeScale">Whether the coefficients of <see cref="LogScale"/> follow the others.</param>
    public DataFrame Covariance(bool includeScale = false)
    {
        if (WithListedLevels("The covariance matrix") is var whole && whole != this)
        {
            return whole.Covariance(includeScale);
        }

        var terms = Maps.Zip(TermNames, (map, name) => (Map: map, Name: name)).Where(term => includeScale || !term.Map.IsScale).ToList();
        return Tables.Of(
        [
            Tables.Texts("term", terms.Select(term => term.Name)),
            .. terms.Select(column => Tables.Numbers(column.Name, Covariances(column.Map, terms.Select(row => row.Map)))),
        ]);
    }

    /// <summary>Predicts for new rows, which are read and coded as the fitted ones were.</summary>
    /// <param name="newData">The covariates and offsets. Prediction intervals also read its columns of weights and trials.</param>
    /// <param name="interval">Whether the interval is for the mean or for a new response.</param>
    /// <param name="scale">The response's scale or the link's.</param>
    /// <param name="level">The level of the intervals; that of the fit if null.</param>
    /// <returns>
    /// For each row its estimate, stdError, lower and upper, which are null if a covariate is missing. With several levels or
    /// responses there are four such columns for each, named as in <c>level:estimate</c>.
    /// </returns>
    /// <exception cref="DisparityException">A column is absent, or has a level that the fit has not seen.</exception>
    public DataFrame Predict(
        DataFrame newData, IntervalKind interval = IntervalKind.Confidence, PredictionScale scale = PredictionScale.Response, double? level = null) =>
        Predict(newData, interval, scale, level, CancellationToken.None);

    /// <summary>Predicts for new rows, and can be stopped.</summary>
    /// <param name="newData">The covariates and offsets. Prediction intervals also read its columns of weights and trials.</param>
    /// <param name="interval">Whether the interval is for the mean or for a new response.</param>
    /// <param name="scale">The response's scale or the link's.</param>
    /// <param name="level">The level of the intervals; that of the fit if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="DisparityException">A column is absent, or has a level that the fit has not seen.</exception>
    public DataFrame Predict(
        DataFrame newData, IntervalKind interval, PredictionScale scale, double? level, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(newData);
        return PredictionTable.Of(this, newData, interval, scale, level ?? Options.Level, cancellationToken);
    }

    /// <summary>Predicts as <c>Predict</c> does, for a fit by <see cref="Regression.FitArrays"/>.</summary>
    /// <param name="x">One row per prediction and one column per covariate. NaN is missing.</param>
    /// <param name="interval">Whether the interval is for the mean or for a new response.</param>
    /// <param name="scale">The response's scale or the link's.</param>
    /// <param name="level">The level of the intervals; that of the fit if null.</param>
    /// <param name="weights">The prior weights of the new responses, for prediction intervals; 1 if null.</param>
    /// <param name="offset">The offsets, if the fit had any.</param>
    /// <exception cref="DisparityException">The arrays do not match the fit.</exception>
    public DataFrame PredictArrays(
        double[,] x,
        IntervalKind interval = IntervalKind.Confidence,
        PredictionScale scale = PredictionScale.Response,
        double? level = null,
        double[]? weights = null,
        double[]? offset = null)
    {
        ArgumentNullException.ThrowIfNull(x);
        return Predict(PredictionTable.FromArrays(this, x, weights, offset), interval, scale, level);
    }

    /// <summary>The marginal means of a factor or the slope of a numeric covariate, with their pairwise differences.</summary>
    /// <param name="of">A column of the formula, or several factors as in <c>site:dose</c>.</param>
    /// <param name="options">The groups, the scale, and what to average over.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="DisparityException">A column is not a covariate, or cannot have the role that it is given.</exception>
    public Effects Effects(string of, EffectOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(of);
        var whole = Model.Frame.HasRoomForLevelColumns ? WithLevelColumns("An effect") : this;
        return new(whole, new EffectEstimation(whole, of, options ?? new(), cancellationToken));
    }

    /// <summary>Estimates linear combinations of the coefficients, with their intervals and tests of zero.</summary>
    /// <param name="combinations">Such as <c>(siteB + siteC) / 2</c>; <c>a = b</c> stands for <c>a - b</c>.</param>
    /// <exception cref="DisparityException">A combination is not linear, or names no coefficient of this fit.</exception>
    public CoefficientTable Contrasts(params string[] combinations)
    {
        ArgumentNullException.ThrowIfNull(combinations);
        return ContrastParser.Evaluate(WithListedLevels("A contrast"), combinations);
    }

    /// <summary>The odds ratios, rate ratios or the like that the coefficients are the logarithms of.</summary>
    /// <param name="level">The level of the intervals; that of the fit if null.</param>
    /// <returns>The columns term, kind, estimate, lower, upper and pValue. Intercepts are left out.</returns>
    /// <exception cref="DisparityException">The link gives no ratios.</exception>
    public DataFrame Ratios(double? level = null) => RatioTable.Of(this, level ?? Options.Level);

    /// <summary>Judges whether the response of each new row is an outlier. A row's verdict does not depend on the others.</summary>
    /// <param name="newData">The covariates, offsets and responses, with their weights and trials if the fit had any.</param>
    /// <param name="level">The chance that a row which follows the model is not flagged.</param>
    /// <returns>The columns observed, fitted, standardized, pValue and outlier, which are null where a value is missing.</returns>
    /// <exception cref="DisparityException">A column is absent, or has a level that the fit has not seen.</exception>
    public DataFrame Screen(DataFrame newData, double level = Screening.DefaultLevel)
    {
        ArgumentNullException.ThrowIfNull(newData);
        return Screening.Of(this, newData, level);
    }

    /// <summary>Writes the fit as JSON, for <see cref="SavedFit"/> to load.</summary>
    /// <remarks>
    /// The file names every level, and gives away the row of a level that has only one. <see cref="SaveSlopes(string)"/> does not.
    /// </remarks>
    /// <param name="path">The file, which is written whole or not at all.</param>
    /// <exception cref="DisparityException">The family calls a delegate of yours, or the file cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        AtomicFile.Write(path, FitFile.Write(FitState.Of(this)));
    }

    /// <summary>
    /// Tells, for each row that was used, how it fits and how far its covariates lie from the rest. Dropped rows are absent, so
    /// it does not line up with the data: to filter or join them, use <see cref="Augment"/>.
    /// </summary>
    /// <param name="falseAlarmRate">The chance that data which follow the model have any row flagged as an outlier.</param>
    /// <returns>
    /// The columns row, label (if there are labels), observed, fitted, residual, standardized, weight, leverage, pValue, outlier and
    /// kind. If a <see cref="Spread"/> was found, the column spread has each row's as a multiple of the typical one.
    /// </returns>
    /// <exception cref="DisparityException">The rate is not between 0 and 1.</exception>
    public DataFrame Diagnostics(double falseAlarmRate = RowResiduals.DefaultFalseAlarmRate) => DiagnosticsTable.Of(this, falseAlarmRate);

    /// <summary>Tests each term, given all others but the interactions that contain it (type II tests).</summary>
    /// <param name="kind">The statistic.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>
    /// The columns term, df, denominatorDf, statistic and pValue. The statistic is an F, or a chi-squared if denominatorDf is null.
    /// </returns>
    /// <exception cref="DisparityException">The fit is exact, or its method has no objective to take differences of.</exception>
    public DataFrame TestTerms(TestKind kind = TestKind.Wald, CancellationToken cancellationToken = default) =>
        TestTable.OfTerms(WithListedLevels("A test of terms"), kind, cancellationToken);

    /// <summary>Tests a smaller model against this one, on this one's rows and with its view of the outliers.</summary>
    /// <param name="nested">A fit that leaves out or constrains some terms of the formula or of the scale formula.</param>
    /// <param name="kind">The statistic.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>One row, as from <see cref="TestTerms"/>.</returns>
    /// <exception cref="DisparityException">The models are not nested, or the test has no meaning for this fit.</exception>
    public DataFrame TestAgainst(RegressionFit nested, TestKind kind = TestKind.Wald, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(nested);
        var whole = WithListedLevels("A test against another model");
        return TestTable.OfNested(whole, nested.Formula, () => NestedModel.Of(whole, nested), kind, cancellationToken);
    }

    /// <summary>Like <see cref="TestAgainst"/>, for a smaller model that has not been fitted.</summary>
    /// <param name="formula">
    /// Its formula, such as <c>~ . - x2</c> (the dot is this fit's terms), or <c>y ~ I(x1 + x2)</c> for equal slopes.
    /// </param>
    /// <param name="kind">The statistic.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="DisparityException">The models are not nested, or the test has no meaning for this fit.</exception>
    public DataFrame TestFormula(string formula, TestKind kind = TestKind.Wald, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(formula);
        var whole = WithListedLevels("A test against another model");
        return TestTable.OfNested(whole, formula, () => NestedModel.Of(whole, formula), kind, cancellationToken);
    }

    /// <summary>The method's objective as one coefficient is held at a range of values and the others are refitted.</summary>
    /// <param name="term">The coefficient; one of the scale is written as <c>log scale:(Intercept)</c>.</param>
    /// <param name="from">The first value; four standard errors below the estimate if null.</param>
    /// <param name="to">The last value; four standard errors above it if null.</param>
    /// <param name="points">The number of values.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>
    /// The columns value, statistic (that of the disparity-difference test) and wald (the parabola that the standard error implies).
    /// </returns>
    /// <exception cref="DisparityException">There is no such term, or the method has no objective.</exception>
    public DataFrame Profile(
        string term,
        double? from = null,
        double? to = null,
        int points = Grid.DefaultPoints,
        CancellationToken cancellationToken = default) =>
        ProfileCurve.Of(this, term, from, to, points, cancellationToken).ToDataFrame();

    /// <summary>The estimates as one row's response is moved through a range of values and the model is fitted afresh.</summary>
    /// <param name="row">The row's number in the original data, from 1.</param>
    /// <param name="from">The first value; about ten standard deviations below the fitted value if null.</param>
    /// <param name="to">The last value; as far above it if null.</param>
    /// <param name="points">The number of values. Counts are rounded, which may leave fewer.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The column response, then one for each coefficient, which is null where the method failed.</returns>
    /// <exception cref="DisparityException">The row was not fitted, or the response is not a single number.</exception>
    public DataFrame Sensitivity(
        int row, double? from = null, double? to = null, int points = Grid.DefaultPoints, CancellationToken cancellationToken = default) =>
        SensitivityCurve.Of(this, row, from, to, points, cancellationToken).ToDataFrame();

    /// <summary>Returns the method, the formula and the estimates.</summary>
    public override string ToString() => $"{OptionRules.Name(Method)} fit of {Formula}: {string.Join("; ", Coefficients)}";

    /// <summary>The degrees of freedom of a coefficient's t statistic.</summary>
    internal double FreedomOf(CoefficientMap map) =>
        map.Level is null ? FreedomOf(Estimand.Of(map, Solution.Theta)) : Solution.DegreesOfFreedom;

    internal double FreedomOf(Estimand estimand) =>
        Solution.ScoreVariance?.FreedomOf(estimand.Gradient) ?? Solution.DegreesOfFreedom;

    /// <summary>The same fit with every level's coefficient in θ, or a refusal that starts with the purpose.</summary>
    internal RegressionFit WithLevelColumns(string purpose) =>
        Model.Levels is null ? this : expanded ??= ExpandedFit.Of(this, fittingWarnings, purpose);

    /// <summary>The same fit with every coefficient of its table in θ. Levels that follow a '|' stay absorbed.</summary>
    internal RegressionFit WithListedLevels(string purpose) => Model.Frame.Absorbed is { IsListed: true } ? WithLevelColumns(purpose) : this;

    /// <summary>
    /// The same model, fitted by another method. Most outputs ask for maximum likelihood, so that fit is kept.
    /// </summary>
    internal RegressionFit Refit(Method method, CancellationToken cancellationToken = default)
    {
        return method == Method ? this : method == Method.MaximumLikelihood ? likeliest ??= Anew() : Anew();

        RegressionFit Anew() => Fitting.Fit(
            Model.WithSpread(null), OptionRules.ForMethod(Options, method), [.. Model.Frame.Warnings], cancellationToken);
    }

    /// <summary>A bend is told once, in the words that say what it does to the estimate.</summary>
    private IEnumerable<FitWarning> Checks() => VaryingEffectCheck.Run(this) is { } varying
        ? FitChecks.For(this).Where(warning => warning.Kind != varying.Kind).Prepend(varying)
        : FitChecks.For(this);

    /// <summary>One column of the covariance matrix, in time that grows with the square of its length rather than the cube.</summary>
    private IEnumerable<double> Covariances(CoefficientMap map, IEnumerable<CoefficientMap> others)
    {
        double[] withTheta = [.. Enumerable.Range(0, Model.Dimension).Select(k => map.Estimate(Solution.Covariance!.Column(k)))];
        return others.Select(other => other.Estimate(withTheta));
    }
}
