using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Tests hypotheses about a fit, and lays out the results.</summary>
internal static class TestTable
{
    private static readonly (ParameterRole Role, string Prefix)[] Parts =
    [
        (ParameterRole.Mean, ""),
        (ParameterRole.Zeros, ResponseBinding.ZerosLabel + ":"),
        (ParameterRole.Scale, RegressionFit.ScalePrefix),
    ];

    /// <summary>
    /// Type II tests: each term against the model without it, both without the interactions that contain it.
    /// </summary>
    public static DataFrame OfTerms(RegressionFit fit, TestKind kind, CancellationToken cancellationToken)
    {
        var isCurve = fit.Model.Frame.Curve is not null;
        RequireTerms(fit, isCurve);
        var anything = Hypothesis.Zero([], fit.Model.Dimension);
        var tests = fit.Maps.Where(map => isCurve && !map.IsScale)
            .Select(map => new Test(map.Term, Hypothesis.Zero([map], fit.Model.Dimension), anything))
            .ToList();
        foreach (var (role, prefix) in Parts)
        {
            var maps = fit.Maps.Where(map => map.Predictor.Parameter.Role == role).ToList();
            var terms = maps.FirstOrDefault()?.Predictor.Design.Terms ?? [];
            foreach (var term in terms)
            {
                var containing = terms.Where(other => term.Factors.All(other.Factors.Contains)).ToList();
                tests.Add(
                    new(prefix + term.Name, Without(containing), Without(containing.FindAll(other => other != term))));
            }

            Hypothesis Without(List<DesignTerm> dropped) => Hypothesis.Zero(
                maps.Where(
                    map => dropped.Exists(
                        term => map.Column >= term.FirstColumn && map.Column < term.FirstColumn + term.ColumnCount)),
                fit.Model.Dimension);
        }

        return Run(fit, tests, kind, cancellationToken);
    }

    public static DataFrame OfNested(
        RegressionFit fit, string formula, Func<Hypothesis> nested, TestKind kind, CancellationToken cancellationToken)
    {
        RequireTerms(fit, parametersWillDo: false);
        return Run(fit, [new(formula.Trim(), nested(), Hypothesis.Zero([], fit.Model.Dimension))], kind, cancellationToken);
    }

    private static void RequireTerms(RegressionFit fit, bool parametersWillDo)
    {
        if (fit.Model.Inputs is not null && !parametersWillDo)
        {
            throw Refusal.Of(
                $"A model of your own has parameters, not terms. Test each one with its row of the coefficient "
                + $"table, or with its profile.");
        }

        if (fit.IsExact)
        {
            throw Refusal.Of(
                $"The fit is exact, so there is no error to test against. Check that the response is not "
                + $"computed from the covariates.");
        }
    }

    private static DataFrame Run(RegressionFit fit, List<Test> tests, TestKind kind, CancellationToken cancellationToken)
    {
        var rise = kind == TestKind.DisparityDifference ? new ObjectiveRise(fit, cancellationToken) : null;
        var results = tests.ConvertAll(test => Evaluate(fit, test, rise));
        if (results is [{ Freedom: <= 0 }])
        {
            throw Refusal.Of(
                $"There are too few independent groups of rows to test {tests[0].Count} coefficients at once. "
                + $"Test fewer at a time.");
        }

        return Tables.Of(
            Tables.Texts("term", tests.Select(test => test.Name)),
            new Int32DataFrameColumn("df", tests.Select(test => test.Count)),
            Tables.Numbers("denominatorDf", results.Select(result => result.IsF ? result.Freedom : double.NaN)),
            Tables.Numbers("statistic", results.Select(result => result.ChiSquared / (result.IsF ? result.Count : 1))),
            Tables.Numbers(
                "pValue", results.Select(result => Reference.UpperP(result.ChiSquared, result.Count, result.Freedom))));
    }

    private static Result Evaluate(RegressionFit fit, Test test, ObjectiveRise? rise)
    {
        if (test.Count == 0)
        {
            return new(double.NaN, 0, fit.DegreesOfFreedom);
        }

        var statistic = Math.Max(0, rise is null ? Wald(fit, test) : Difference(rise, test));
        if (fit.Solution.ScoreVariance is not { } variance)
        {
            return new(statistic, test.Count, fit.DegreesOfFreedom);
        }

        var given =
            Subspace.Extend([], test.Alternative.Constraints.Select(constraint => variance.Equations.Whiten(constraint)));
        var tested =
            Subspace.Extend(given, test.Null.Constraints.Select(constraint => variance.Equations.Whiten(constraint)));
        var wishart = variance.Freedom(tested[..Math.Min(test.Count, tested.Count)]);
        if (rise is not null)
        {
            return new(statistic, test.Count, wishart);
        }

        // A Wald statistic inverts a noisy matrix, so it follows Hotelling's T².
        var freedom = wishart - test.Count + 1;
        return new(freedom > 0 ? statistic * freedom / wishart : double.NaN, test.Count, freedom);
    }

    private static double Wald(RegressionFit fit, Test test) =>
        test.Null.Nearest(fit.Solution.Theta, fit.Solution.Covariance!).Statistic
        - test.Alternative.Nearest(fit.Solution.Theta, fit.Solution.Covariance!).Statistic;

    private static double Difference(ObjectiveRise rise, Test test) =>
        (rise.To(rise.Under(test.Null)) - rise.To(rise.Under(test.Alternative)))
        * test.Count / (rise.Expected(test.Null) - rise.Expected(test.Alternative));

    private sealed record Result(double ChiSquared, int Count, double Freedom)
    {
        public bool IsF => double.IsFinite(Freedom) && Freedom > 0;
    }

    private sealed record Test(string Name, Hypothesis Null, Hypothesis Alternative)
    {
        public int Count => Null.Count - Alternative.Count;
    }
}
