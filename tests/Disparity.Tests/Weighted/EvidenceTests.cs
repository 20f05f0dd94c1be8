using static Disparity.Tests.Samples;
using static Disparity.Tests.WeightedData;

namespace Disparity.Tests;

/// <summary>The evidence of a root and the blend of several, against closed forms.</summary>
public class EvidenceTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Least_squares_has_the_restricted_likelihood_on_either_path(bool isFast)
    {
        var fit = Regression.Fit(Line(40, 1), "y ~ x", new() { Method = Method.MaximumLikelihood });
        WeightedEquations equations = isFast ? new LinearEquations(new(fit.Model)) : new ModelEquations(new(fit.Model));
        var root = new RootEvidence(equations, new(() => equations.Z)).Weigh(equations.Maximum(default));

        // The basis has Z′Z = nI. The general path's information has the σ of maximum likelihood, which its scale corrects.
        var logSigma = fit.LogScale[0].Estimate;
        Assert.Equal(-40 * Special.LogSqrtTwoPi - 38 * logSigma - 38 / 2.0 - Math.Log(40), root.Evidence, 1e-6);
    }

    [Fact]
    public void A_poisson_mean_has_the_evidence_of_its_integrated_likelihood()
    {
        var (x, y) = Draw("poisson", 80, 2);
        var model = Regression.Fit(Frame(x, y), "y ~ 1", Options("poisson")).Model;
        var equations = new ModelEquations(new(model));
        var root = new RootEvidence(equations, new(() => equations.Z)).Weigh(equations.Maximum(default));

        // The integral over the log mean is Γ(S) / nˢ ∏ y!, and the evidence leaves out the √2π that all roots share.
        var exact = Special.LogFactorial(y.Sum() - 1) - y.Sum() * Math.Log(80) - y.Sum(Special.LogFactorial);
        Assert.Equal(exact - Special.LogSqrtTwoPi, root.Evidence, 1e-3);
    }

    [Fact]
    public void Faults_have_a_density_before_and_after_some_are_met()
    {
        const double Step = 0.01;
        var prior = new OutlierPrior(3);
        var grid = Enumerable.Range(-4000, 8001).Select(k => k * Step).ToArray();
        double Mass(Func<double, bool> counts) => grid.Where(counts).Sum(z => Step * prior.Next(Fault.Measured(z, 0), weight: 1));
        prior.Reset();

        // Strays integrate to about 1 between the core and the cap. Each fault that is met then adds as much around itself.
        var strays = Mass(z => Math.Abs(z) > PearsonWeights.Core);
        Assert.Equal(1, strays, 0.1);
        prior.Next(Fault.Measured(8, 0), weight: 0);
        Assert.Equal((strays + 1) / 2, Mass(z => Math.Abs(z) > PearsonWeights.Core), 0.01);
        Assert.InRange(Mass(z => Math.Abs(z - 8) < 1), 0.39, 0.43);
    }

    [Fact]
    public void Heavy_tails_have_the_likelihood_of_students_t_and_a_skew_finds_its_sides()
    {
        double[] z = [-3, -0.2, 0.7, 11];
        var expected = z.Sum(value => MathNet.Numerics.Distributions.StudentT.PDFLn(0, Math.Sqrt(0.62), 3, value));
        Assert.Equal(expected, HeavyTails.Strong.LogLikelihood(z), 1e-9);

        var rng = new Rng(3);
        double[] sizes = [.. Enumerable.Range(0, 400).Select(_ => Math.Abs(MathNet.Numerics.Distributions.StudentT.Sample(rng, 0, 1, 7)))];
        double[] skewed = [.. sizes.Select((size, row) => -0.7 + (row % 4 == 0 ? -0.4 : 1.2) * size)];
        var atTruth = sizes.Sum(size => MathNet.Numerics.Distributions.StudentT.PDFLn(0, 1, 7, size)) + 400 * Math.Log(2 / 1.6);
        var (logLikelihood, lean) = SkewedTails.Fit(skewed, HeavyTails.Mild);
        Assert.InRange(logLikelihood - atTruth, -1, 5);
        Assert.Equal(Math.Log(3), lean, 0.4);
    }

    [Fact]
    public void Agreeing_roots_are_averaged_by_their_probability_and_hopeless_ones_are_not()
    {
        var blend = new RootBlend([RootAt(0, 0, [1, 1]), RootAt(0.1, -Math.Log(3), [1, 0]), RootAt(0.2, -20, [0, 0])]);

        AssertClose([1, 0.75], blend.Average(2, root => root.Weights), 1e-12);
        Assert.Equal(0.025, blend.Average(root => root.State.Theta[0]), 1e-12);
        Assert.Null(blend.Rival);
    }

    [Fact]
    public void A_distant_root_is_not_averaged_but_adds_its_tempered_share_of_doubt()
    {
        var rival = RootAt(10, -2 * Math.Log(2), [0, 1]);
        var blend = new RootBlend([RootAt(0, 0, [1, 0]), rival]);

        Assert.Equal([1, 0], blend.Average(2, root => root.Weights));
        Assert.Same(rival, blend.Rival);
        Assert.Equal(10 * 10 / 3.0, blend.Doubt(1, onlyRivals: false)[0, 0], 1e-9);
    }

    /// <summary>A root of one coefficient whose standard error is 1.</summary>
    private static Root RootAt(double coefficient, double evidence, double[] weights) =>
        new(null, new([coefficient], 1), [], weights) { Evidence = evidence, Information = FactoredInformation.Of([1], 1) };
}
