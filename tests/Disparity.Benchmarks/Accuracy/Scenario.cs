using MathNet.Numerics.Distributions;

namespace Disparity.Benchmarks;

/// <summary>A recipe for regression data with known coefficients, some of whose rows may be bad.</summary>
/// <param name="Rows">The number of rows.</param>
/// <param name="Bad">How many of them are outliers.</param>
/// <param name="At">The outliers' error for a Gaussian response, their multiple of the mean for a Gamma one, and otherwise their count.</param>
internal sealed record Scenario(int Rows, int Bad = 0, double At = 0)
{
    public string Family { get; init; } = "gaussian";

    /// <summary>The number of standard normal covariates; null for the paper's design of two continuous and one binary.</summary>
    public int? Covariates { get; init; }

    /// <summary>Whether those covariates are lognormal instead, which makes good leverage points.</summary>
    public bool Skewed { get; init; }

    public double Intercept { get; init; } = 1;

    public int Trials { get; init; } = 1;

    /// <summary>The degrees of freedom of Student errors; null for normal ones.</summary>
    public int? Tails { get; init; }

    /// <summary>The standard deviation of Gaussian outliers about their center.</summary>
    public double Spread { get; init; }

    public bool BothSides { get; init; }

    /// <summary>Whether the outliers are the rows nearest x1 = −0.5, as in the paper's second study.</summary>
    public bool Local { get; init; }

    /// <summary>If not zero, the outliers' covariates are a tight cloud this far out along x1.</summary>
    public double Leverage { get; init; }

    public int Width => Covariates ?? 3;

    public double[] Truth => [Intercept, .. Enumerable.Repeat(Family == "gaussian" ? 1 : 0.5, Width)];

    public FitOptions Options => Family == "binomial"
        ? new() { Family = Disparity.Family.Binomial, Trials = Trials }
        : new() { Family = Disparity.Family.BuiltIn.Single(family => family.Name == Family) };

    public string Name => string.Join(", ", new[]
    {
        Family == "gaussian" ? null : Family != "binomial" ? Family : Trials == 1 ? "Bernoulli" : $"binomial of {Trials}",
        $"n = {Rows}",
        Covariates is null ? null : $"p = {Covariates}",
        Skewed ? "lognormal covariates" : null,
        Intercept == 1 ? null : $"intercept {Intercept}",
        Tails is null ? null : $"t{Tails} errors",
        Bad == 0 ? null : $"{Bad} at {(BothSides ? "±" : Family == "gamma" ? "×" : "")}{At}",
        Spread == 0 ? null : $"sd {Spread}",
        Local ? "local" : null,
        Leverage == 0 ? null : $"leverage {Leverage}",
    }.OfType<string>());

    /// <summary>One data set, whose first <see cref="Bad"/> rows are the outliers.</summary>
    public Sample Draw(Rng rng)
    {
        var rows = Enumerable.Range(0, Rows).Select(_ => DrawCovariates(rng)).ToArray();
        rows = Local ? [.. rows.OrderBy(row => Math.Abs(row[0] + 0.5))] : rows;
        var (x, y, truth) = (new double[Rows, Width], new double[Rows], Truth);
        for (var i = 0; i < Rows; i++)
        {
            var eta = Intercept;
            for (var j = 0; j < Width; j++)
            {
                x[i, j] = i < Bad && Leverage != 0 ? 0.3 * rows[i][j] + (j == 0 ? Leverage : 0) : rows[i][j];
                eta += truth[j + 1] * x[i, j];
            }

            y[i] = i < Bad ? DrawOutlier(eta, BothSides && i % 2 == 1 ? -At : At, rng) : DrawResponse(eta, rng);
        }

        return new(x, y);
    }

    public Sample[] Draw(int count, int seed) => [.. Enumerable.Range(0, count).Select(replicate => Draw(new Rng(seed, replicate)))];

    /// <summary>The mean squared error of the fitted linear predictor over clean covariates.</summary>
    public double Risk(IEnumerable<double[]> estimates)
    {
        var (rng, truth) = (new Rng(0), Truth);
        var points = Enumerable.Range(0, 2000).Select(_ => (double[])[1, .. DrawCovariates(rng)]).ToArray();
        var moments = truth.Select((_, j) => truth.Select((_, k) => points.Average(point => point[j] * point[k])).ToArray()).ToArray();
        return estimates.Average(b => moments.Select((row, j) => (b[j] - truth[j]) * row.Select((m, k) => m * (b[k] - truth[k])).Sum()).Sum());
    }

    private double[] DrawCovariates(Rng rng)
    {
        if (Covariates is { } count)
        {
            return [.. Enumerable.Range(0, count).Select(_ => Skewed ? Math.Exp(rng.NextNormal()) - 1 : rng.NextNormal())];
        }

        double[] uniform = [2 * rng.NextDouble() - 1, 2 * rng.NextDouble() - 1, 2 * rng.NextDouble() - 1];
        var mixed = Array.ConvertAll(uniform, value => Math.Sqrt(8) / 12 * (3 * value + uniform.Sum()));
        return [mixed[0], mixed[1], mixed[2] > 0 ? 1 : 0];
    }

    private double DrawOutlier(double eta, double at, Rng rng) => Family switch
    {
        "gaussian" => eta + at + Spread * rng.NextNormal(),
        "gamma" => Math.Exp(eta) * at,
        _ => at,
    };

    // The Gamma and negative binomial responses have a scale of 0.5, which is a shape of 4.
    private double DrawResponse(double eta, Rng rng) => Family switch
    {
        "gaussian" => eta + (Tails is { } freedom ? StudentT.Sample(rng, 0, 1, freedom) : rng.NextNormal()),
        "binomial" => Binomial.Sample(rng, 1 / (1 + Math.Exp(-eta)), Trials),
        "poisson" => Poisson.Sample(rng, Math.Exp(eta)),
        "gamma" => Math.Exp(eta) * Gamma.Sample(rng, 4, 4),
        _ => Poisson.Sample(rng, Math.Exp(eta) * Gamma.Sample(rng, 4, 4)),
    };
}
