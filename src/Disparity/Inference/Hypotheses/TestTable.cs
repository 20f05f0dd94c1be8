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

    /// <summary>Type II tests: each term against the model without it, both without the interactions that contain it.</summary>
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
                tests.Add(new(prefix + term.Name, Without(containing), Without(containing.FindAll(other => other != term))));
            }

            Hypothesis Without(List<DesignTerm> dropped) => Hypothesis.Zero(
                maps.Where(
                    map => dropped.Exists(term => map.Column >= term.FirstColumn && map.Column < term.FirstColumn + term.ColumnCount)),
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
                $"A model of your own has parameters, not terms. Test each one with its row of the coefficient table, or with its profile.");
        }

        if (fit.IsExact)
        {
            throw Refusal.Of(
                $"The fit is exact, so there is no error to test against. Check that the response is not computed from the covariates.");
        }
    }

    private static DataFrame Run(RegressionFit fit, List<Test> tests, TestKind kind, CancellationToken cancellationToken)
    {
        var rise = kind == TestKind.DisparityDifference ? new ObjectiveRise(fit, cancellationToken) : null;
        var statistics = tests.ConvertAll(
            test => test.Count == 0 ? double.NaN : Math.Max(0, rise is null ? Wald(fit, test) : Difference(rise, test)));
        var freedom = fit.DegreesOfFreedom;
        return Tables.Of(
            Tables.Texts("term", tests.Select(test => test.Name)),
            new Int32DataFrameColumn("df", tests.Select(test => test.Count)),
            Tables.Numbers("denominatorDf", tests.Select(_ => double.IsFinite(freedom) ? freedom : double.NaN)),
            Tables.Numbers(
                "statistic", tests.Zip(statistics, (test, statistic) => double.IsFinite(freedom) ? statistic / test.Count : statistic)),
            Tables.Numbers("pValue", tests.Zip(statistics, (test, statistic) => Reference.UpperP(statistic, test.Count, freedom))));
    }

    private static double Wald(RegressionFit fit, Test test) =>
        test.Null.Nearest(fit.Solution.Theta, fit.Solution.Covariance!).Statistic
        - test.Alternative.Nearest(fit.Solution.Theta, fit.Solution.Covariance!).Statistic;

    private static double Difference(ObjectiveRise rise, Test test) =>
        (rise.To(rise.Under(test.Null)) - rise.To(rise.Under(test.Alternative)))
        * test.Count / (rise.Expected(test.Null) - rise.Expected(test.Alternative));

    private sealed record Test(string Name, Hypothesis Null, Hypothesis Alternative)
    {
        public int Count => Null.Count - Alternative.Count;
    }
}
