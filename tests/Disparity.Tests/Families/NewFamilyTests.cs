using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>
/// A family that the library has never heard of, with a link and a support of its own, needs only this file.
/// </summary>
public class NewFamilyTests
{
    private const int Rows = 400;
    private const int Outliers = 40;
    private const double Precision = 40;

    private static readonly double[] Truth = [-0.5, 0.8, -Math.Log(Precision) / 2];

    private static readonly FitOptions Options = new()
    {
        Family = new("beta", (frame, _) => new(new BetaDistribution(), Matrix.FromColumn(frame.Responses[0].Values))),
    };

    private static readonly RegressionFit Contaminated = Regression.Fit(Shares(Rows, Outliers, 1), "y ~ x", Options);

    [Fact]
    public void The_default_recovers_it_where_maximum_likelihood_fails()
    {
        Assert.Equal(Method.Weighted, Contaminated.Method);
        Assert.All(
            Contaminated.Coefficients.Concat(Contaminated.LogScale).Zip(Truth),
            pair => Assert.Equal(pair.Second, pair.First.Estimate, 3 * pair.First.StdError));
        Assert.InRange(Math.Abs(Contaminated.Refit(Method.MaximumLikelihood).Estimates()[0] - Truth[0]), 0.2, 10);
    }

    [Fact]
    public void The_default_is_as_precise_as_maximum_likelihood_on_the_sound_rows()
    {
        var sound = Shares(Rows, Outliers, 1).Tail(Rows - Outliers);
        var best = Regression.Fit(sound, "y ~ x", Options with { Method = Method.MaximumLikelihood });
        Assert.All(Contaminated.Coefficients.Zip(best.Coefficients), pair =>
        {
            Assert.Equal(pair.Second.Estimate, pair.First.Estimate, 0.3 * pair.Second.StdError);
            Assert.Equal(1, pair.First.StdError / pair.Second.StdError, 0.15);
        });
    }

    [Fact]
    public void Diagnostics_flag_the_outliers_and_score_the_rest_as_standard_normal()
    {
        Assert.Equal(Enumerable.Range(1, Outliers), Contaminated.Outliers);
        var scores = Contaminated.Diagnostics().Values("standardized")[Outliers..];
        Assert.Equal(0, scores.Average(), 0.1);
        Assert.Equal(1, Statistics.StandardDeviation(scores), 0.1);
    }

    [Fact]
    public void Predictions_follow_its_link_and_its_quantiles()
    {
        double[] x = [-1, 0, 1];
        var predicted = Contaminated.Predict(Table(("x", x)), IntervalKind.Prediction, level: 0.9);
        var estimates = Contaminated.Estimates();
        var precision = Math.Exp(-2 * estimates[2]);
        double[] means = [.. x.Select(value => Mean(estimates[0] + estimates[1] * value))];
        AssertClose(means, predicted.Values("estimate"), 1e-9);
        AssertClose(means.Select(mean => Beta.InvCDF(mean * precision, (1 - mean) * precision, 0.05)),
            predicted.Values("lower"), 3e-3);
        AssertClose(means.Select(mean => Beta.InvCDF(mean * precision, (1 - mean) * precision, 0.95)),
            predicted.Values("upper"), 3e-3);
    }

    private static double Mean(double eta) => 0.5 + Math.Atan(eta) / Math.PI;

    private static DataFrame Shares(int rows, int outliers, int seed)
    {
        var rng = new Rng(seed);
        var x = Uniform(rng, rows);
        double Draw(double mean) => Beta.Sample(rng, mean * Precision, (1 - mean) * Precision);
        return Table(("x", x),
            ("y", x.Select((value, i) => i < outliers ? 0.97 + i * 5e-4 : Draw(Mean(Truth[0] + Truth[1] * value)))));
    }

    private sealed class CauchitLink : LinkFunction
    {
        public override double Forward(double mean) => Math.Tan(Math.PI * (mean - 0.5));

        public override double Inverse(double eta) => Mean(eta);

        public override double Slope(double eta) => 1 / (Math.PI * (1 + eta * eta));

        public override double Bend(double eta) => -2 * eta * Slope(eta) / (1 + eta * eta);
    }

    /// <summary>Shares between 0 and 1, with a + b = 1/σ².</summary>
    private sealed class BetaDistribution()
        : UnivariateDistribution(new Support(IsContinuous: true, 0, 1), new(ParameterRole.Mean), new(ParameterRole.Scale))
    {
        public override LinkFunction Link { get; } = new CauchitLink();

        public override double Mean(in Site site) => Link.Inverse(site.Eta[0]);

        public override double Variance(in Site site) => Mean(site) * (1 - Mean(site)) / (1 + A(site) + B(site));

        public override double Cdf(in Site site, double y) => SpecialFunctions.BetaRegularized(A(site), B(site), y);

        public override double Survival(in Site site, double y) =>
            SpecialFunctions.BetaRegularized(B(site), A(site), 1 - y);

        public override double LogDensity(in Site site, ReadOnlySpan<double> y) =>
            (A(site) - 1) * Math.Log(y[0]) + (B(site) - 1) * Math.Log(1 - y[0])
            + Special.LogGamma(A(site) + B(site)) - Special.LogGamma(A(site)) - Special.LogGamma(B(site));

        public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
        {
            var size = A(site) + B(site);
            var byA = Math.Log(y[0]) + Special.Digamma(size) - Special.Digamma(A(site));
            var byB = Math.Log(1 - y[0]) + Special.Digamma(size) - Special.Digamma(B(site));
            score[0] = size * (byA - byB) * Link.Slope(site.Eta[0]);
            score[1] = -2 * (A(site) * byA + B(site) * byB);
            Information(site, hessian);
            hessian[0] = size * (byA - byB) * Link.Bend(site.Eta[0]) - hessian[0];
            hessian[1] = hessian[2] = -2 * score[0] - hessian[1];
            hessian[3] = -2 * score[1] - hessian[3];
        }

        public override void Information(in Site site, Span<double> information)
        {
            var a = A(site);
            var b = B(site);
            var slope = (a + b) * Link.Slope(site.Eta[0]);
            information[0] = slope * slope * (Special.Trigamma(a) + Special.Trigamma(b));
            information[1] = information[2] = -2 * slope * (a * Special.Trigamma(a) - b * Special.Trigamma(b));
            information[3] = 4 * (a * a * Special.Trigamma(a) + b * b * Special.Trigamma(
                b) - (a + b) * (a + b) * Special.Trigamma(a + b));
        }

        public override void Start(IStartingValues start) => start.SetConstant(1, Math.Log(StartMean(start) / 2));

        private double A(in Site site) => Mean(site) * Math.Exp(-2 * site.Eta[1]);

        private double B(in Site site) => (1 - Mean(site)) * Math.Exp(-2 * site.Eta[1]);
    }
}
