namespace Disparity;

/// <summary>How the spread was found to change with the covariates: the log of its ratio to the typical one. Plain data.</summary>
/// <param name="Terms">The terms, which add up. Each averages zero over the rows that it was found on.</param>
/// <param name="PilotTheta">The θ whose fitted values a term may follow.</param>
internal sealed record SpreadCurve(IReadOnlyList<SpreadTerm> Terms, double[] PilotTheta)
{
    /// <summary>In log units: no row's spread is more than 55 times the typical one, or as far below it.</summary>
    public const double Limit = 4;

    /// <summary>The means under some θ, as an input for the spread.</summary>
    public static double[] FittedValues(Model model, double[] theta)
    {
        var fitted = LongArrays.Zeros(model.Rows);
        if (model.Distribution.Link is not null)
        {
            model.Mean.Evaluate(theta, fitted);
            return fitted;
        }

        var sites = model.Evaluate(theta);
        for (var row = 0; row < fitted.Length; row++)
        {
            model.Distribution.Mean(sites[row], fitted.AsSpan(row, 1));
        }

        return fitted;
    }

    /// <summary>The values of a term's input at a model's rows.</summary>
    public double[] InputOf(SpreadTerm term, Model model) => term.Covariate is null
        ? FittedValues(model, PilotTheta)
        : model.Covariates.First(covariate => covariate.Name == term.Covariate).Values;

    /// <summary>The log spread at a model's rows.</summary>
    public double[] At(Model model)
    {
        var sums = LongArrays.Zeros(model.Rows);
        foreach (var term in Terms)
        {
            SpreadTerm.Interpolate(term.Knots, term.Values, InputOf(term, model), sums);
        }

        Spans.Clamp(sums, -Limit, Limit, sums);
        return sums;
    }

    /// <summary>The same curve, flattened by a factor.</summary>
    public SpreadCurve Times(double factor) => this with
    {
        Terms = [.. Terms.Select(term => term with { Values = Array.ConvertAll(term.Values, value => value * factor) })],
    };
}
