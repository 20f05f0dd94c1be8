using System.Globalization;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A kernel estimate of the distribution of the response at any value of the covariates (the paper's Section 1.2).</summary>
public sealed class ConditionalDensity
{
    internal ConditionalDensity(ModelFrame frame, KernelEstimate estimate, IEnumerable<FitWarning> warnings) =>
        (Frame, Estimate, Warnings) = (frame, estimate, [.. warnings]);

    /// <summary>The formula whose variables it describes.</summary>
    public string Formula => Frame.Formula;

    /// <summary>Whether it is centered, uncentered or homoscedastic.</summary>
    public Method Method => Layout.Method;

    /// <summary>The number of observations behind it.</summary>
    public int Observations => Layout.Rows;

    /// <summary>The names of the response's components.</summary>
    public IReadOnlyList<string> Responses => [.. Layout.Responses.Select(response => response.Name)];

    /// <summary>For each component of the response, its levels in the order of their codes; empty if it is numeric.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Levels => [.. Layout.Responses.Select(response => response.Levels ?? [])];

    /// <summary>The components of the response that are centered.</summary>
    public IReadOnlyList<string> CenterResponses => [.. Layout.Centered.Select(k => Layout.Responses[k].Name)];

    /// <summary>The covariates of the smooth mean.</summary>
    public IReadOnlyList<string> CenterOn => Layout.CenteringSpace.Names;

    /// <summary>The covariates that the residuals' density is conditioned on.</summary>
    public IReadOnlyList<string> ConditionOn => Layout.ConditioningSpace.Names;

    /// <summary>The smooth mean's bandwidth in standard deviations; null if it has no continuous covariate.</summary>
    public double? CenteringBandwidth => Layout.CenteringSpace.Continuous.Length > 0 ? Estimate.Bandwidths.Centering : null;

    /// <summary>The conditioning bandwidth in standard deviations; null if no continuous covariate is conditioned on.</summary>
    public double? ConditioningBandwidth => Layout.ConditioningSpace.Continuous.Length > 0 ? Estimate.Bandwidths.Conditioning : null;

    /// <summary>The bandwidth of the first continuous component of the response, in its units; null if there is none.</summary>
    public double? ResponseBandwidth => Layout.Smoothed.Length > 0 ? Estimate.Bandwidths.Response[Layout.Smoothed[0]] : null;

    /// <summary>The bandwidth of each component of the response, in its units; 0 for a discrete one.</summary>
    public IReadOnlyList<double> ResponseBandwidths => Estimate.Bandwidths.Response.AsReadOnly();

    /// <summary>The criteria behind the bandwidths that were chosen rather than fixed.</summary>
    public IReadOnlyList<BandwidthCurve> BandwidthCurves => Estimate.Bandwidths.Curves;

    /// <summary>The reasons to doubt this estimate.</summary>
    public IReadOnlyList<FitWarning> Warnings { get; }

    internal ModelFrame Frame { get; }

    internal KernelEstimate Estimate { get; }

    private DensityLayout Layout => Estimate.Layout;

    /// <summary>The distribution at given values, such as <c>At(("dose", 2.5), ("site", "B"))</c>.</summary>
    /// <param name="covariates">A value for every covariate, and for the trials if they vary.</param>
    /// <exception cref="DisparityException">A covariate is missing, or no data lie there.</exception>
    public ConditionalDistribution At(params (string Name, object Value)[] covariates)
    {
        ArgumentNullException.ThrowIfNull(covariates);
        foreach (var group in covariates.GroupBy(covariate => covariate.Name))
        {
            if (group.Count() > 1 || Layout.Covariates.All(known => known.Name != group.Key))
            {
                throw Refusal.Of(
                    $"'{group.Key}' is {(group.Count() > 1 ? "given twice" : "not a covariate")}. Give one value for each of: "
                    + $"{string.Join(", ", Layout.Covariates.Select(known => known.Name))}.");
            }
        }

        return At(new DataFrame(covariates.Select<(string Name, object Value), DataFrameColumn>(covariate => covariate.Value switch
        {
            string text => new StringDataFrameColumn(covariate.Name, [text]),
            bool flag => new BooleanDataFrameColumn(covariate.Name, [flag]),
            DateTime date => new DateTimeDataFrameColumn(covariate.Name, [date]),
            IConvertible number => new DoubleDataFrameColumn(covariate.Name, [number.ToDouble(CultureInfo.InvariantCulture)]),
            _ => throw Refusal.Of($"The value of '{covariate.Name}' must be a number, text, a Boolean or a date."),
        })), 0);
    }

    /// <summary>The distribution at the covariates in one row of a table.</summary>
    /// <param name="data">A table with a column for every covariate, and for the trials if they vary.</param>
    /// <param name="index">The row's position, from 0 as in the DataFrame.</param>
    /// <exception cref="DisparityException">A covariate is missing, or no data lie there.</exception>
    public ConditionalDistribution At(DataFrame data, long index)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (Layout.Covariates.Count == 0)
        {
            return Evaluate([], 1)[0]!;
        }

        if (data.Columns.Count > 0 && (index < 0 || index >= data.Rows.Count))
        {
            throw Refusal.Of($"There is no row at index {index}: the table has {data.Rows.Count} rows, counted from 0.");
        }

        var row = data.Columns.Count == 0 ? data : data[[index]];
        IReadOnlyList<Variable> values = Frame.Covariates.Count > 0 ? Frame.ReadCovariates(row) : [];
        values = Layout.HasTrials ? [.. values, ColumnReader.Read(ColumnReader.Find(row, Layout.Covariates[^1].Name))] : values;
        if (values.FirstOrDefault(value => !double.IsFinite(value.Values[0])) is { } missing)
        {
            throw Refusal.Of($"'{missing.Name}' is missing. Give a value for every covariate.");
        }

        return Evaluate(values, 1)[0] ?? throw Refusal.Of(
            $"No data lie at these covariates: no row has their discrete values, or none is within the kernel's reach. "
            + $"Choose values nearer the data.");
    }

    /// <summary>The distribution at each of some values of <see cref="DensityLayout.Covariates"/>; null where no data reach.</summary>
    internal ConditionalDistribution?[] Evaluate(IReadOnlyList<Variable> covariates, int rows)
    {
        var result = new ConditionalDistribution?[rows];
        foreach (var (target, distribution) in ConditionalDistribution.At(Estimate, Estimate.Target(covariates, rows, exact: true), default))
        {
            result[target] = distribution;
        }

        return result;
    }
}
