namespace Disparity;

/// <summary>
/// The density that an outlier is taken to come from. It depends on the responses alone, so that it is the same under every
/// model of them: a Cauchy at their median and robust spread, or equal chances for levels.
/// </summary>
internal static class StrayDensity
{
    public static double[] LogAtEachRow(Model model)
    {
        var logs = new double[model.Rows];
        foreach (var (j, y) in model.Response.AllColumns.Index())
        {
            var log = model.Distribution.HasPointMass
                ? WithPointMass(y)
                : For(y, model.Distribution.IsContinuous[j], model.Distribution.Levels?.Count);
            for (var row = 0; row < logs.Length; row++)
            {
                logs[row] += log(y[row]);
            }
        }

        return logs;
    }

    /// <summary>A stray is as likely to be zero as not, and otherwise strays like the amounts that are not zero.</summary>
    private static Func<double, double> WithPointMass(double[] responses)
    {
        var amount = For(Array.FindAll(responses, y => y != 0), isContinuous: true, levels: null);
        return y => Math.Log(0.5) + (y == 0 ? 0 : amount(y));
    }

    private static Func<double, double> For(double[] responses, bool isContinuous, int? levels)
    {
        if (!isContinuous && (levels ?? (ColumnReader.HasAtMostTwoValues(responses) ? 2 : null)) is { } count)
        {
            return _ => -Math.Log(count);
        }

        var center = Statistics.Median(responses);
        var spread = Statistics.Spread(responses, center);

        // A count's spread is at least 1, at which the density at the whole numbers sums to 1 within half a percent.
        spread = isContinuous ? spread : Math.Max(spread, 1);
        return y => -Math.Log(Math.PI * spread) - 2 * Math.Log(double.Hypot(1, (y - center) / spread));
    }
}
