using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Tests.Awkward;

/// <summary>Clean data for one family and method, which a test then spoils in one way.</summary>
internal sealed class Trial
{
    private readonly string family;

    public Trial(string model, int rows = 80)
    {
        var (random, words) = (new Rng(7), model.Split(' '));
        family = words[0];
        Options = OptionCatalog.Fit.Apply(new(), name => name switch { "family" => family, "method" => words[1], _ => null });
        X = [.. Enumerable.Range(0, rows).Select(_ => (2 * random.NextDouble()) - 1)];
        Y = [.. X.Select(x => Draw(random, 1 + x))];
        Y2 = [.. X.Select(x => family == "joint" ? Bernoulli.Sample(random, 0.5) : x + random.NextNormal())];
    }

    /// <summary>Every family with every method that covers it.</summary>
    public static IEnumerable<string> Models { get; } =
    [
        .. Pairs("gaussian", "weighted centered uncentered homoscedastic marginal ml huber gervini-yohai"),
        .. Pairs("gamma", "weighted centered uncentered ml"),
        .. Pairs("binomial poisson negative-binomial", "weighted uncentered ml"),
        .. Pairs("multinomial", "uncentered ml"),
        .. Pairs("multivariate-normal joint", "centered ml"),
    ];

    public FitOptions Options { get; set; }

    public double[] X { get; set; }

    public double[] Y { get; set; }

    /// <summary>The other component of a vector response.</summary>
    public double[] Y2 { get; set; }

    public List<DataFrameColumn> Extra { get; } = [];

    public static TheoryData<string> Of(string families = "", string exceptMethods = "") => [.. Models.Where(model =>
        (families.Length == 0 || families.Split(' ').Contains(model.Split(' ')[0])) && !exceptMethods.Split(' ').Contains(model.Split(' ')[1]))];

    /// <summary>The estimates of the terms that end in a name: one for each linear predictor.</summary>
    public static double[] Estimates(RegressionFit fit, string name = "x") =>
        [.. fit.Coefficients.Where(c => c.Term.EndsWith(name, StringComparison.Ordinal)).Select(c => c.Estimate)];

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
    }

    public DataFrame Data() =>
        new([new DoubleDataFrameColumn("x", X), new DoubleDataFrameColumn("y", Y), new DoubleDataFrameColumn("y2", Y2), .. Extra]);

    /// <summary>
    /// Fits, and checks what must hold for any data: the whole toolkit answers, and a number that is not finite comes with a warning.
    /// </summary>
    public RegressionFit Fit(string right = "x")
    {
        var left = family switch { "multivariate-normal" => "cbind(y, y2)", "joint" => "cbind(y2, y)", "multinomial" => "C(y)", _ => "y" };
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var fit = Regression.Fit(Data(), $"{left} ~ {right}", Options, limit.Token);
        Assert.NotEmpty(fit.Summary);
        Assert.Equal(fit.Observations, fit.Diagnostics().Rows.Count);
        Assert.True(
            fit.Warnings.Any(warning => warning.Kind is not (WarningKind.SmoothingBias or WarningKind.DroppedRows))
            || fit.Coefficients.Concat(fit.LogScale).All(c => double.IsFinite(c.Estimate) && c.StdError is > 0 and < double.PositiveInfinity),
            $"No warning explains {fit}");
        return fit;
    }

    /// <summary>Asserts that the warnings, or the refusal, name a cause.</summary>
    public void AssertSays(string pattern, string right = "x")
    {
        string said;
        try
        {
            said = string.Join(' ', Fit(right).Warnings);
        }
        catch (DisparityException refusal)
        {
            said = refusal.Message;
        }

        Assert.True(System.Text.RegularExpressions.Regex.IsMatch(said, "(?i)" + pattern), $"/{pattern}/ is not in: {said}");
    }

    private static IEnumerable<string> Pairs(string families, string methods) =>
        families.Split(' ').SelectMany(family => methods.Split(' ').Select(method => $"{family} {method}"));

    private double Draw(Rng random, double predictor) => family switch
    {
        "binomial" => Bernoulli.Sample(random, 1 / (1 + Math.Exp(1 - predictor))),
        "poisson" => Poisson.Sample(random, Math.Exp(predictor)),
        "negative-binomial" => Poisson.Sample(random, Math.Exp(predictor) * Gamma.Sample(random, 2, 2)),
        "gamma" => Math.Exp(predictor) * Gamma.Sample(random, 8, 8),
        "multinomial" => Categorical.Sample(random, [1, Math.Exp(predictor - 1), Math.Exp(1 - predictor)]),
        _ => predictor + (0.5 * random.NextNormal()),
    };
}
