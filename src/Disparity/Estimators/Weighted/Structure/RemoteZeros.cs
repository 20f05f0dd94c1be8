namespace Disparity;

/// <summary>
/// Zeros whose covariates lie far beyond those of every other response. A model with extra zeros has no quarrel with a zero
/// anywhere, but such a row would capture the fit of the mean.
/// </summary>
internal static class RemoteZeros
{
    // In ranges of the covariate over the rows that are not zero.
    private const double Remote = 5;

    /// <summary>Sets the weights of such rows to zero.</summary>
    public static void Discount(Model model, double[] weights)
    {
        var y = model.Response.Column(0);
        int[] others = [.. Enumerable.Range(0, y.Length).Where(row => y[row] != 0 && weights[row] > 0)];
        foreach (var covariate in model.Covariates.Where(covariate => !covariate.IsDiscrete && others.Length > 0))
        {
            var values = Gather.Rows(covariate.Values, others);
            var least = values.Min();
            var most = values.Max();
            for (var row = 0; row < y.Length && most > least; row++)
            {
                if (Math.Max(covariate.Values[row] - most, least - covariate.Values[row]) > Remote * (most - least))
                {
                    weights[row] = 0;
                }
            }
        }
    }
}
