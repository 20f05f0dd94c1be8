using System.Globalization;
using MathNet.Numerics;
using static Disparity.Tests.Samples;

namespace Disparity.Tests;

/// <summary>The special functions keep their digits at the extremes that outliers reach.</summary>
public class SpecialFunctionTests
{
    private static readonly Dictionary<string, (Func<double[], double> Function, double Tolerance)> Functions = new()
    {
        ["GammaLower"] = (x => IncompleteGamma.Lower(x[0], x[1]), 1e-8),
        ["GammaUpper"] = (x => IncompleteGamma.Upper(x[0], x[1]), 1e-8),
        ["LogGamma"] = (x => Special.LogGamma(x[0]), 1e-13),
        ["Digamma"] = (x => Special.Digamma(x[0]), 1e-13),
        ["Trigamma"] = (x => Special.Trigamma(x[0]), 1e-13),
        ["LogFactorial"] = (x => Special.LogFactorial(x[0]), 1e-12),
        ["LogRisingRatio"] = (x => Special.LogRisingRatio(x[0], x[1]), 1e-11),
        ["DigammaStep"] = (x => Special.DigammaStep(x[0], x[1]), 1e-12),
        ["TrigammaStep"] = (x => Special.TrigammaStep(x[0], x[1]), 1e-12),
        ["NormalCdf"] = (x => Special.NormalCdf(x[0]), 1e-9),
        ["LogNormalCdf"] = (x => Special.LogNormalCdf(x[0]), 1e-9),
        ["NormalQuantile"] = (x => Special.NormalQuantile(x[0]), 1e-12),
        ["ExpM1"] = (x => Special.ExpM1(x[0]), 1e-14),
        ["Beta"] = (x => SpecialFunctions.BetaRegularized(x[0], x[1], x[2]), 1e-7),
        ["UpperP"] = (x => Reference.UpperP(x[0], (int)x[1], x[2]), 1e-8),
    };

    public static TheoryData<string> Names => [.. Functions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Agrees_with_mpmath(string name)
    {
        var (function, tolerance) = Functions[name];
        var cases = File.ReadLines(Path.Combine(ReferenceFolder, "special.tsv"))
            .Select(line => line.Split('\t'))
            .Where(cells => cells[0] == name)
            .Select(cells => Array.ConvertAll(cells[1..], cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .ToList();
        Assert.NotEmpty(cases);
        Assert.All(cases, numbers => Assert.Equal(1, function(numbers[1..]) / numbers[0], tolerance));
    }

    [Fact]
    public void The_gamma_quantile_inverts_either_tail()
    {
        var rng = new Rng(1);
        for (var i = 0; i < 5000; i++)
        {
            var shape = Math.Pow(10, 11 * rng.NextDouble() - 3);
            var tail = 0.999 * Math.Pow(10, -300 * Math.Pow(rng.NextDouble(), 6));
            var isUpper = i % 2 == 0;
            Func<double, double, double> tailOf = isUpper ? IncompleteGamma.Upper : IncompleteGamma.Lower;
            var x = IncompleteGamma.Quantile(shape, tail, isUpper);
            Assert.InRange(x, double.Epsilon, double.MaxValue);
            if (x > 1e-300)
            {
                Assert.Equal(1, tailOf(shape, x) / tail, 1e-6);
            }
            else
            {
                Assert.InRange(isUpper ? 1 - tail : tail, 0, IncompleteGamma.Lower(shape, 1e-300));
            }
        }
    }

    [Theory]
    [InlineData(1e-40, -2.3721)]
    [InlineData(300, 5.9777)]
    public void A_gamma_response_of_small_shape_gets_its_exact_score(double y, double expected)
    {
        // qnorm(pgamma(y, 0.05, 0.05)) in R.
        double[] eta = [0, -Math.Log(0.05) / 2];
        Assert.Equal(expected, GammaDistribution.Instance.NormalScore(new(eta), [y]), 1e-3);
        Assert.Equal(expected, GammaDistribution.Instance.Tail(new(eta), [y]).Score, 1e-3);
    }

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1e4)]
    public void A_gross_gamma_residual_stays_gross_and_finite_at_another_scale(double response)
    {
        double[] y = [response];
        GammaDistribution.Instance.MoveResidual(new([0, -1]), new([1, -0.5]), y);
        Assert.InRange(y[0], double.Epsilon, 1e4);
        Assert.InRange(Math.Abs(GammaDistribution.Instance.Tail(new([1, -0.5]), y).Score), 30, 40);
    }
}
