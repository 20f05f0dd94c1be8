using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace Disparity.Benchmarks;

/// <summary>How often each criterion picks the true model: the table of docs/results/rates.md.</summary>
internal static class SelectionReport
{
    private const int DataSets = 300;
    private const int Rows = 100;
    private const int Outliers = 10;
    private const string Truth = "y ~ x1 + x2";

    private static readonly string[] Formulas =
        [Truth, "y ~ 1", "y ~ x1", "y ~ x2", "y ~ x3", "y ~ x1 + x3", "y ~ x2 + x3", "y ~ x1 + x2 + x3"];

    private static readonly Func<RegressionFit, double>[] Criteria =
        [fit => fit.Aic, fit => fit.Bic, fit => fit.RobustAic, fit => fit.RobustBic];

    private enum Fault
    {
        None,
        Scattered,
        AtHighX3,
    }

    public static void Run()
    {
        Table.Start("True model", "Rivals", "Outliers", "AIC", "BIC", "Robust AIC", "Robust BIC");
        var normal = new Source(Family.Gaussian, (eta, random) => Normal.Sample(random, eta, 1), y => y + 15);
        var counts = new Source(Family.Poisson, (eta, random) => Poisson.Sample(random, Math.Exp(1 + eta / 2)), y => y + 40);
        foreach (var source in (Source[])[normal, counts])
        {
            foreach (var fault in Enum.GetValues<Fault>())
            {
                Measure(source, fault, "7 formulas", [.. Formulas.Select(formula => (formula, source.Family))]);
            }
        }

        var spread = counts with
        {
            Family = Family.NegativeBinomial,
            Draw = (eta, random) => Poisson.Sample(random, Gamma.Sample(random, 2, 2 / Math.Exp(1 + eta / 2))),
        };
        var level = new Source(Family.Gaussian, (eta, random) => Normal.Sample(random, 12 + 2 * eta, 1), y => 10 * y);
        var amounts = new Source(Family.Gamma, (eta, random) => Gamma.Sample(random, 8, 8 / Math.Exp(eta / 2)), y => 10 * y);
        (Source Source, Family Rival)[] duels =
            [(counts, Family.NegativeBinomial), (spread, Family.Poisson), (level, Family.Gamma), (amounts, Family.Gaussian)];
        foreach (var (source, rival) in duels)
        {
            foreach (var fault in (Fault[])[Fault.None, Fault.Scattered])
            {
                Measure(source, fault, rival.Name, [(Truth, source.Family), (Truth, rival)]);
            }
        }
    }

    /// <summary>The first candidate is the true one.</summary>
    private static void Measure(Source source, Fault fault, string rivals, (string Formula, Family Family)[] candidates)
    {
        var right = new int[Criteria.Length];
        for (var seed = 0; seed < DataSets; seed++)
        {
            var data = Simulate(source, fault, new Random(seed));
            var fits = Array.ConvertAll(candidates, each => Regression.Fit(data, each.Formula, new() { Family = each.Family }));
            foreach (var (k, criterion) in Criteria.Index())
            {
                right[k] += fits.Where(fit => !double.IsNaN(criterion(fit))).MinBy(criterion) == fits[0] ? 1 : 0;
            }
        }

        var outliers = fault switch { Fault.None => "none", Fault.Scattered => "scattered", _ => "at high `x3`" };
        Table.Row([source.Family.Name, rivals, outliers, .. right.Select(count => $"{100.0 * count / DataSets:F0}")]);
    }

    private static DataFrame Simulate(Source source, Fault fault, Random random)
    {
        double[][] x = [.. Enumerable.Range(0, 3).Select(_ => Normal.Samples(random, 0, 1).Take(Rows).ToArray())];
        double[] y = [.. x[0].Zip(x[1], (x1, x2) => source.Draw(0.8 * x1 + 0.5 * x2, random))];
        for (var row = 0; fault != Fault.None && row < Outliers; row++)
        {
            y[row] = source.Spoil(y[row]);
            x[2][row] += fault == Fault.AtHighX3 ? 2 : 0;
        }

        return new(x.Select((values, j) => new DoubleDataFrameColumn($"x{j + 1}", values)).Append(new("y", y)));
    }

    private sealed record Source(Family Family, Func<double, Random, double> Draw, Func<double, double> Spoil);
}
