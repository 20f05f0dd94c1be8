using Microsoft.Data.Analysis;

namespace Disparity.Studies;

/// <summary>One draw of the covariates of the paper's Section 7, and the responses built on them.</summary>
internal sealed class PaperDesign
{
    public const int Replicates = 5000, BootstrapSamples = 100, LinearRows = 31, LogisticRows = 121;
    public const string Formula = "y ~ x1 + x2 + x3";

    private readonly double[][] columns;

    /// <summary>Draws two correlated continuous covariates and a binary one.</summary>
    public PaperDesign(Random random, int rows)
    {
        columns = [new double[rows], new double[rows], new double[rows]];
        for (var row = 0; row < rows; row++)
        {
            double[] uniform = [2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1];
            var mixed = Array.ConvertAll(uniform, own => Math.Sqrt(8) / 3 * (own + 0.25 * (uniform.Sum() - own)));
            (columns[0][row], columns[1][row], columns[2][row]) = (mixed[0], mixed[1], mixed[2] > 0 ? 1 : 0);
        }
    }

    /// <summary>Our name for each of the paper's parameters, with the scale last.</summary>
    public static IReadOnlyList<(string Symbol, string Term)> Parameters { get; } =
        [("β0", "(Intercept)"), ("β1", "x1"), ("β2", "x2"), ("β3", "x3"), ("log σ", RegressionFit.ScalePrefix + "(Intercept)")];

    public static IReadOnlyList<double> LinearTruth { get; } = [1, 1, 1, 1, 0];

    public static IReadOnlyList<double> LogisticTruth { get; } = [0, 0.5, 0.5, 0.5];

    public int Rows => columns[0].Length;

    public static Dictionary<string, double> ByTerm(IEnumerable<double> truth) => Parameters.Select(p => p.Term).Zip(truth).ToDictionary();

    public static double[] NormalErrors(Random random, int rows) =>
        [.. Enumerable.Range(0, rows).Select(_ => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1))];

    public DataFrame Covariates() => new(columns.Select((values, j) => new DoubleDataFrameColumn(Parameters[j + 1].Term, values)));

    public DataFrame Linear(IEnumerable<double> errors) => With(errors.Select((error, row) => Predictor(LinearTruth, row) + error));

    public DataFrame Logistic(Random random) => With(Probabilities().Select(probability => random.NextDouble() < probability ? 1.0 : 0));

    public IEnumerable<double> Probabilities() => Enumerable.Range(0, Rows).Select(row => 1 / (1 + Math.Exp(-Predictor(LogisticTruth, row))));

    /// <summary>The rows by the distance of x1 from −0.5, where the paper's second contamination model puts its outliers.</summary>
    public int[] RowsNearOutliers() => [.. Enumerable.Range(0, Rows).OrderBy(row => Math.Abs(columns[0][row] + 0.5))];

    private double Predictor(IReadOnlyList<double> beta, int row) => beta[0] + columns.Select((values, j) => beta[j + 1] * values[row]).Sum();

    private DataFrame With(IEnumerable<double> y) => new([.. Covariates().Columns, new DoubleDataFrameColumn("y", y.ToArray())]);
}
