using System.Globalization;

namespace Disparity;

/// <summary>Some of the covariates as the kernels see them: continuous ones in standard deviations, discrete ones as cells.</summary>
internal sealed class CovariateSpace
{
    private readonly IReadOnlyList<Variable> covariates;
    private readonly (double Origin, double Scale)[] units;
    private readonly CellIndex cells = new();

    /// <summary>Describes the chosen covariates, which are given by their positions among all of them.</summary>
    public CovariateSpace(IReadOnlyList<Variable> covariates, IReadOnlyList<int> chosen, int rows)
    {
        (this.covariates, Chosen) = (covariates, chosen);
        Continuous = [.. chosen.Where(index => !covariates[index].IsDiscrete)];
        Discrete = [.. chosen.Where(index => covariates[index].IsDiscrete)];
        units = [.. Continuous.Select(
            index => (Statistics.Median(covariates[index].Values), Statistics.StandardDeviation(covariates[index].Values)))];
        Data = new(Standardize(covariates, rows), cells.Add(DiscreteColumns(covariates), rows));
    }

    public IReadOnlyList<int> Chosen { get; }

    public int[] Continuous { get; }

    public int[] Discrete { get; }

    /// <summary>Where the rows of the data lie.</summary>
    public Locations Data { get; }

    public IReadOnlyList<string> Names => [.. Chosen.Select(index => covariates[index].Name)];

    /// <summary>Where other values of all the covariates lie.</summary>
    public Locations Locate(IReadOnlyList<Variable> values, int rows) =>
        ReferenceEquals(values, covariates) ? Data : new(Standardize(values, rows), cells.Find(DiscreteColumns(values), rows));

    /// <summary>A coordinate in the units of its covariate.</summary>
    public double Restore(int axis, double coordinate) => units[axis].Origin + units[axis].Scale * coordinate;

    /// <summary>The discrete covariates' values in one row of the data, such as "site = B, sex = f".</summary>
    public string DescribeCell(int row) => string.Join(", ", Discrete.Select(index => covariates[index]).Select(variable =>
        $"{variable.Name} = {variable.Levels?[(int)variable.Values[row]] ?? variable.Values[row].ToString(CultureInfo.InvariantCulture)}"));

    private double[][] DiscreteColumns(IReadOnlyList<Variable> values) => [.. Discrete.Select(index => values[index].Values)];

    private Matrix Standardize(IReadOnlyList<Variable> values, int rows) =>
        new(
            rows,
            [.. Continuous.Select(
                (index, k) => Array.ConvertAll(values[index].Values, value => (value - units[k].Origin) / units[k].Scale))]);
}

/// <summary>Points in a <see cref="CovariateSpace"/>.</summary>
/// <param name="Points">The standardized continuous coordinates.</param>
/// <param name="Cells">Each point's combination of discrete values, numbered from 0; −1 if the data have no such combination.</param>
internal sealed record Locations(Matrix Points, int[] Cells)
{
    public Locations Select(int[] rows) => new(Gather.Rows(Points, rows), Array.ConvertAll(rows, row => Cells[row]));
}
