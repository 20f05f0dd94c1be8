using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>The exponentials of the coefficients whose link makes them odds ratios, rate ratios or the like.</summary>
internal static class RatioTable
{
    /// <summary>The coefficients that have a ratio, with its name. An intercept is a baseline, not a ratio.</summary>
    public static List<(Coefficient Coefficient, string Kind)> Rows(RegressionFit fit, double level)
    {
        var model = fit.Model;
        var kinds = Enumerable.Range(0, model.Predictors.Count).Select(model.Distribution.RatioName).ToList();
        if (kinds.TrueForAll(kind => kind is null))
        {
            throw Refusal.Of(
                $"The coefficients of this model are not logarithms of ratios; that takes a logit or log link. "
                + $"Its effects give differences on the response scale.");
        }

        List<Predictor> predictors = [.. model.Predictors];
        List<(Coefficient, string)> rows =
        [
            .. from each in fit.Maps.Zip(fit.Coefficients.AtLevel(level), (map, coefficient) => (Map: map, coefficient))
               let predictor = each.Map.Predictor
               let kind = kinds[predictors.IndexOf(predictor)]
               where kind is not null && !(predictor.Design.HasIntercept && each.Map.Column == 0)
               select (each.coefficient, kind),
        ];
        return rows.Count > 0 ? rows : throw Refusal.Of($"'{fit.Formula}' has no term to take a ratio for. Add a covariate.");
    }

    public static DataFrame Of(RegressionFit fit, double level)
    {
        var rows = Rows(fit, level);
        return Tables.Of(
            Tables.Texts("term", rows.Select(row => row.Coefficient.Term)),
            Tables.Texts("kind", rows.Select(row => row.Kind)),
            Tables.Numbers("estimate", rows.Select(row => Math.Exp(row.Coefficient.Estimate))),
            Tables.Numbers("lower", rows.Select(row => Math.Exp(row.Coefficient.Lower))),
            Tables.Numbers("upper", rows.Select(row => Math.Exp(row.Coefficient.Upper))),
            Tables.Numbers("pValue", rows.Select(row => row.Coefficient.PValue)));
    }
}
