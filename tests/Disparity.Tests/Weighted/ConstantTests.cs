namespace Disparity.Tests;

/// <summary>
/// Why each statistical constant and special case of the default is there, where no other test shows it. A row names one, the
/// simulation that misses it most, and a limit that lies between the results with and without it.
/// </summary>
public class ConstantTests
{
    private const int Sets = 80;

    /// <summary>What is averaged over the fits. Less is better.</summary>
    public enum Measure
    {
        SquaredError,
        Misses,
        StdError,
        SpreadsFound,
        Discounted,
        Unsettled,
    }

    public static TheoryData<string, string, Measure, double> Reasons => new()
    {
        { "JudgingCounts.LeastDesignEffect", "five clusters, many terms", Measure.Discounted, 0.38 },
        { "PearsonWeights.Core", "n = 31, 3 at 5", Measure.StdError, 0.52 },
        { "HeavyTails.Reach", "group sds 1, 1, 4; 8% coded 99; n = 120", Measure.SquaredError, 1.1 },
        { "SpreadSearch.MaxInputs", "group sds 1, 1, 4; 8% shifted by 15; n = 120", Measure.SquaredError, 1.9 },
        { "SpreadWeights.HalfPower", "gain in proportion", Measure.SquaredError, 0.0024 },
        { "SpreadWeights.ShapeVariance", "sd exp(0.7z); n = 150", Measure.Misses, 0.031 },
        { "RobustStarts.FarRow", "poisson, n = 100, p = 3, 10 at 2, leverage 5", Measure.SquaredError, 0.03 },
        { "RobustStarts.MaxStarts", "gamma, n = 40, 10 at ×20", Measure.SquaredError, 0.2 },
        { "RootBlend.MinShare", "n = 31, 5 at 5, local", Measure.StdError, 0.54 },
        { "RootBlend.LeastProbability", "twelve clusters", Measure.SpreadsFound, 0.044 },
        { "RootBlend.RivalTemperature", "n = 20, 4 at 8, sd 1", Measure.Misses, 0.033 },
        { "RootBlend.RivalDistance", "n = 100, p = 5, 10 at 5, sd 0.3, leverage 5", Measure.SquaredError, 0.145 },
        { "LeverageCredit.LeastScore", "n = 60, p = 3, lognormal covariates, 6 at 6, sd 1", Measure.SquaredError, 0.061 },
        { "RootSearch.MaxStarts", "n = 100, 40 at 12, sd 1", Measure.SquaredError, 0.86 },
        { "RootSearch.Tighter", "n = 200, 20 at 3", Measure.SquaredError, 0.1 },
        { "Tail.LeastExcess", "skewed amounts, some 1,000 times too large", Measure.SquaredError, 1.2 },
        { "Tail.LeastGap", "skewed, for the mean", Measure.SquaredError, 0.38 },
        { "Agreement.Agreeing", "gain in proportion", Measure.SquaredError, 0.0027 },
        { "Agreement.LevelCaution", "n = 100, t1 errors", Measure.SquaredError, 0.84 },
        { "Agreement.Negligible", "sd exp(0.7z); 5% coded 99; n = 150", Measure.SquaredError, 0.051 },
        { "SoundRows.AgainstTail", "scale formula, faults", Measure.SquaredError, 0.029 },
        { "SoundRows.AgainstOwnTail", "gamma, n = 200", Measure.Discounted, 0.11 },
        { "SoundRows.ForMean", "skewed, for the mean", Measure.Discounted, 2.7 },
        { "SoundRows.LeastFreedom", "five clusters, many terms", Measure.Discounted, 0.08 },
        { "TiedResponses.SpikeHeight", "rounded, with faults", Measure.SquaredError, 0.035 },
        { "TiedResponses.KeptOfCode", "sd 1 + 0.45x; 10% coded -9; n = 150", Measure.SquaredError, 0.2 },
        { "TiedResponses.OffScale", "a scale of five, some coded 9", Measure.SquaredError, 0.021 },
        { "AbsorbedEquations.DampedFrom", "levels of three, faults", Measure.Unsettled, 0.031 },
        { "AbsorbedAmounts.ManyLow", "levels of four, amounts", Measure.SquaredError, 0.0087 },
        { "AbsorbedStarts.MaxStarts", "levels of three, bad leverage", Measure.SquaredError, 0.034 },
        { "Fault.StrayCap", "skewed, for the mean", Measure.SpreadsFound, 0.018 },
        { "Fault.OutsideCore", "n = 40, 12 at 10, sd 5", Measure.SquaredError, 0.99 },
        { "Sandwich.PriorRows", "scale formula", Measure.StdError, 0.42 },
        { "Sandwich.SpreadInflation", "scale formula", Measure.Misses, 0.064 },
        { "Sandwich.ScaleShortfall", "scale formula", Measure.Misses, 0.067 },
        { "RootPriors.ContaminationCredit", "n = 31, 5 at 5", Measure.SquaredError, 0.71 },
        { "RootPriors.BreakdownCost", "n = 30, p = 3, lognormal covariates", Measure.Discounted, 0.075 },
        { "RootPriors.SkewCost", "n = 40, 12 at 10, sd 5", Measure.SquaredError, 1 },
        { "RootPriors.LeanPrior", "n = 40, 12 at 10, sd 5", Measure.SquaredError, 1.6 },
        { "RootPriors.SpreadCost", "n = 100, t1 errors", Measure.SpreadsFound, 0.097 },
        { "RootPriors.SmallSampleCost", "twelve clusters", Measure.SpreadsFound, 0.044 },
        { "RootPriors.LeveragePower", "n = 50, p = 2, 5 at 8, sd 1, leverage 8", Measure.SquaredError, 0.28 },
        { "RootPriors.UsualLeverage", "n = 60, p = 3, lognormal covariates, 6 at 6, sd 1", Measure.SquaredError, 0.06 },
        { "RootPriors.MostLeverage", "one remote row", Measure.SquaredError, 0.067 },
        { "RootPriors.ChanceCredit", "n = 20, 1 at 5", Measure.SquaredError, 1.7 },
        { "RootPriors.NoisyShare", "n = 100, p = 5, 10 at 5, sd 0.3, leverage 5", Measure.SpreadsFound, 0.013 },
        { "the skewed roots", "Gamma(2) errors; n = 120", Measure.SquaredError, 0.1 },
        { "HeavyTails.Mild", "sd 3 where x > 1; n = 200", Measure.Discounted, 2.3 },
        { "GrossOnly", "gamma, n = 40, 10 at ×20", Measure.SquaredError, 0.15 },
        { "the veto of gross rows", "n = 20, 4 at 8, sd 1", Measure.SquaredError, 2.8 },
        { "credit for a wide spread", "levels of four, a spread", Measure.SquaredError, 0.0064 },
        { "a spread about gentle weights", "sd 1 + 0.45x; 20% shifted by 12; n = 150", Measure.SquaredError, 0.1 },
        { "the second search for a spread", "sd exp(0.7z); 10% shifted by 10; n = 150", Measure.SquaredError, 0.065 },
        { "StrayZeros", "poisson, n = 100, intercept 1.5, 20 at 0", Measure.SquaredError, 0.068 },
        { "WeightGradients", "n = 100, t2 errors", Measure.Misses, 0.044 },
        { "Agreement.AlongSpread", "sd exp(0.7z); n = 150", Measure.SquaredError, 0.046 },
        { "AbsorbedStarts.CountSteps", "levels of three, bad leverage", Measure.SquaredError, 0.031 },
    };

    [Theory]
    [MemberData(nameof(Reasons))]
    public void It_earns_its_place(string constant, string name, Measure measure, double limit)
    {
        var simulation = Simulation.All[name];

        var average = Fits(simulation).Average(fit => Of(fit, simulation.Truth, measure));

        Assert.True(average < limit, $"{measure} is {average}, above {limit}, as it is without {constant}.");
    }

    internal static IEnumerable<RegressionFit> Fits(Simulation simulation) =>
        Enumerable.Range(0, Sets).Select(set => Regression.Fit(simulation.Draw(set), simulation.Formula, simulation.Options));

    internal static double Of(RegressionFit fit, double[] truth, Measure measure)
    {
        var terms = fit.Coefficients.Concat(fit.LogScale).Zip(truth).Where(term => !double.IsNaN(term.Second)).ToList();
        return measure switch
        {
            Measure.SquaredError => terms.Sum(term => Math.Pow(term.First.Estimate - term.Second, 2)),
            Measure.Misses => terms.Average(term => term.First.Lower < term.Second && term.Second < term.First.Upper ? 0 : 1),
            Measure.StdError => terms.Average(term => term.First.StdError),
            Measure.SpreadsFound => fit.Spread is null ? 0 : 1,
            Measure.Discounted => fit.Solution.RowWeights.Count(weight => weight < Root.LowWeight),
            _ => fit.Converged ? 0 : 1,
        };
    }
}
