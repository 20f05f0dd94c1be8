using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>The table and the numbers that Files/Reference/answers.R wrote.</summary>
internal static class Answers
{
    public static DataFrame Data { get; } = DataFile.Read(Path.Combine(Samples.ReferenceFolder, "answers.csv"));

    public static RegressionFit Linear => Ml("y ~ g * x + g * h");

    public static RegressionFit Logistic => Ml("yes ~ g + h + x", new() { Family = Family.Binomial });

    public static RegressionFit Poisson => Ml("count ~ g + x + offset(log(w))", new() { Family = Family.Poisson });

    public static RegressionFit Ml(string formula, FitOptions? options = null) =>
        Regression.Fit(Data, formula, (options ?? new()) with { Method = Method.MaximumLikelihood });

    public static void AssertAsInR(string name, IEnumerable<double> actual, double relative = 1e-6)
    {
        var lines = File.ReadLines(Path.Combine(Samples.ReferenceFolder, "answers.tsv")).Select(line => line.Split('\t'));
        Frames.AssertClose(Frames.Parse(lines.Single(line => line[0] == name)[1]), actual, relative);
    }
}
