using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Fits regression models that ignore outliers and stay as efficient as maximum likelihood.</summary>
public static class Regression
{
    /// <summary>Fits a formula to a table.</summary>
    /// <param name="data">The table. Rows with missing values are left out, with a warning.</param>
    /// <param name="formula">A formula as in R, such as <c>y ~ x + group</c>.</param>
    /// <param name="options">The family, method and other choices; a robust Gaussian fit if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="DisparityException">The data, formula or options cannot be used.</exception>
    public static RegressionFit Fit(DataFrame data, string formula, FitOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        return Fitting.Fit(Frame(data, formula, options), options, cancellationToken);
    }

    /// <summary>Fits a formula to your own objects, whose public properties and fields are the columns.</summary>
    /// <typeparam name="T">A type that <see cref="Records.ToDataFrame"/> can read.</typeparam>
    /// <param name="records">The rows. Those with a null that the formula needs are left out, with a warning.</param>
    /// <param name="formula">A formula as in R, such as <c>Price ~ Area + District</c>.</param>
    /// <param name="options">The family, method and other choices; a robust Gaussian fit if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="DisparityException">The records, formula or options cannot be used.</exception>
    public static RegressionFit FitRecords<[DynamicallyAccessedMembers(Records.Members)] T>(
        IEnumerable<T> records, string formula, FitOptions? options = null, CancellationToken cancellationToken = default) =>
        Fit(Records.ToDataFrame(records), formula, options, cancellationToken);

    /// <summary>Fits plain arrays, with an intercept. The columns are named <c>x1</c>, <c>x2</c> and so on.</summary>
    /// <param name="x">One row per observation and one column per covariate. NaN is missing.</param>
    /// <param name="y">The responses.</param>
    /// <param name="options">The family, method and other choices; a robust Gaussian fit if null.</param>
    /// <param name="weights">Prior weights, with the meaning of <see cref="FitOptions.Weights"/>.</param>
    /// <param name="offset">Values to add to the linear predictor.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="DisparityException">The data or options cannot be used.</exception>
    public static RegressionFit FitArrays(
        double[,] x,
        double[] y,
        FitOptions? options = null,
        double[]? weights = null,
        double[]? offset = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        var rows = Enumerable.Range(0, x.GetLength(0));
        var data = new DataFrame(Enumerable.Range(0, x.GetLength(1)).Select(j =>
            new DoubleDataFrameColumn("x" + (j + 1).ToString(CultureInfo.InvariantCulture), rows.Select(i => x[i, j]))));
        var formula = "y ~ " + string.Join(" + ", data.Columns.Select(column => column.Name).DefaultIfEmpty("1"));
        options ??= new();
        Add("y", y);
        options = options with { Weights = Add("weights", weights) ?? options.Weights, Offset = Add("offset", offset) ?? options.Offset };
        return Fit(data, formula, options, cancellationToken);

        string? Add(string name, double[]? values)
        {
            if (values is null)
            {
                return null;
            }

            if (values.Length != x.GetLength(0))
            {
                throw Refusal.Of($"x has {x.GetLength(0)} rows, but {name} has {values.Length} values. Give x one row for each observation.");
            }

            data.Columns.Add(new DoubleDataFrameColumn(name, values));
            return name;
        }
    }

    /// <summary>Fits a formula to each group of rows on its own, in parallel. A group that cannot be fitted does not stop the rest.</summary>
    /// <param name="data">The table.</param>
    /// <param name="formula">A formula as in R.</param>
    /// <param name="by">The column whose values are the groups.</param>
    /// <param name="options">The family, method and other choices.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The groups in order of first appearance.</returns>
    /// <exception cref="DisparityException">The column does not exist.</exception>
    public static IReadOnlyList<GroupFit> FitBy(
        DataFrame data, string formula, string by, FitOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return GroupFitting.Fit(data, formula, by, options ?? new(), Environment.ProcessorCount, cancellationToken);
    }

    /// <summary>Fits one formula by several methods. A method that refuses the model does not stop the rest.</summary>
    /// <param name="data">The table.</param>
    /// <param name="formula">A formula as in R.</param>
    /// <param name="methods">
    /// The methods. If null: maximum likelihood, the default method, that of the options, the paper's kernel method (up to 2,000 rows),
    /// and for a linear model Huber's and Gervini and Yohai's.
    /// </param>
    /// <param name="options">The family and other choices. Each method takes those that apply to it.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="DisparityException">The data, formula or options cannot be used, or every method refuses.</exception>
    public static Comparison Compare(
        DataFrame data,
        string formula,
        IEnumerable<Method>? methods = null,
        FitOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new();
        return Comparison.Of(Frame(data, formula, options), methods, options, cancellationToken);
    }

    /// <summary>Orders fits of the same responses, by other formulas or families, by their robust BIC.</summary>
    /// <param name="fits">The fits.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="DisparityException">The fits differ in their rows, or in their response or its kind.</exception>
    public static Ranking Rank(IEnumerable<RegressionFit> fits, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(fits);
        return Ranking.Of([.. fits], cancellationToken);
    }

    /// <summary>Estimates the distribution of the response at every value of the covariates, with kernels and no model.</summary>
    /// <param name="data">The table.</param>
    /// <param name="formula">The response, or several in <c>cbind()</c>, and the covariates.</param>
    /// <param name="options">
    /// The method (centered if null, or uncentered for a discrete response), kernel and bandwidths. Text, Boolean and two-valued
    /// responses are discrete, and so are those of a discrete family.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="DisparityException">The data, formula or options cannot be used.</exception>
    public static ConditionalDensity Density(
        DataFrame data, string formula, FitOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        return DensityBuilder.Estimate(Frame(data, formula, options), options, cancellationToken.OrHost());
    }

    /// <summary>Fits a model to a known conditional distribution instead of data.</summary>
    /// <param name="covariates">The design, with one row for each row of the distribution.</param>
    /// <param name="formula">A one-sided formula, such as <c>~ x1 + x2</c>.</param>
    /// <param name="distribution">The response's distribution at each row.</param>
    /// <param name="options">The family and the disparity. The method <c>ml</c> stands for the Kullback–Leibler divergence.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>
    /// The coefficients at the least disparity, with those of the scale last and prefixed <c>log scale:</c>.
    /// The standard errors are those that one observation in each row would give.
    /// </returns>
    /// <exception cref="DisparityException">The arguments do not fit together.</exception>
    public static CoefficientTable FitDistribution(
        DataFrame covariates,
        string formula,
        ExactDistribution distribution,
        FitOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(covariates);
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(distribution);
        return DistributionFitting.Fit(covariates, formula, distribution, options ?? new(), cancellationToken);
    }

    private static ModelFrame Frame(DataFrame data, string formula, FitOptions options)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(formula);
        return ModelFrame.Build(data, formula, options);
    }
}
