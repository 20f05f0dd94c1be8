using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>The fits of some data sets by R's lmrob, glmrob or glm.nb.</summary>
/// <param name="Estimates">One for each data set; null where R gave none.</param>
/// <param name="DesignCovariance">The covariance of the design's columns over all the data sets, row by row.</param>
internal sealed record PeerFits(Estimate[] Estimates, double[] DesignCovariance)
{
    public static PeerFits Of(Scratch scratch, DataFrame[] sets, string formula, string family)
    {
        var path = scratch.PathOf("sets.csv");
        var header = "set," + string.Join(',', sets[0].Columns.Select(column => column.Name));
        var rows = sets.SelectMany((set, index) => set.Rows.Select(row => $"{index},{string.Join(',', row)}"));
        File.WriteAllLines(path, rows.Prepend(header));
        var lines = scratch.CachedR("peer.R", path, formula, family);
        return new([.. lines.Skip(1).Zip(sets, (line, set) => Read(line, set.Rows.Count, family))], lines[0]);
    }

    /// <summary>The variance of the fitted less the true linear predictor, in which the intercept has no part.</summary>
    public double Loss(Estimate estimate, double[] truth) => DesignCovariance.Select((covariance, cell) =>
    {
        var (j, k) = Math.DivRem(cell, truth.Length);
        return covariance * (estimate.Values[j] - truth[j]) * (estimate.Values[k] - truth[k]);
    }).Sum();

    private static Estimate Read(double[] line, long rows, string family)
    {
        var terms = line.Length / 2;
        var critical = family == "gaussian" ? StudentT.InvCDF(0, 1, rows - terms, 0.975) : Normal.InvCDF(0, 1, 0.975);
        var errors = line[terms..];
        return line.Take(terms).Any(double.IsNaN)
            ? null
            : new(line[..terms], errors, Array.ConvertAll(errors, error => critical * error));
    }
}
