namespace Disparity;

/// <summary>One coefficient of a fit, and the same of another fit that it is compared with.</summary>
internal readonly record struct EstimatePair(Coefficient Own, Coefficient Other)
{
    public string Term => Own.Term;

    /// <summary>
    /// The distance between them in the first one's standard errors. Between two exact fits it is rounding, and counts as none.
    /// </summary>
    public double Shift => Other.StdError > 0 ? Math.Abs(Other.Estimate - Own.Estimate) / Own.StdError : 0;

    /// <summary>Such as "0.5 instead of 0.11".</summary>
    public string Estimates => $"{Phrases.Number(Other.Estimate, 4)} instead of {Phrases.Number(Own.Estimate, 4)}";

    /// <summary>The slopes that both fits estimate; if there are none, the intercepts.</summary>
    public static List<EstimatePair> Of(RegressionFit fit, RegressionFit other)
    {
        var others = other.Coefficients.Where(term => !term.IsAliased)
            .DistinctBy(term => term.Term)
            .ToDictionary(term => term.Term);
        var pairs = fit.Coefficients.Zip(fit.Maps)
            .Where(own => !own.First.IsAliased && others.ContainsKey(own.First.Term))
            .ToLookup(own => own.Second.IsIntercept, own => new EstimatePair(own.First, others[own.First.Term]));
        return [.. pairs[!pairs.Contains(false)]];
    }
}
