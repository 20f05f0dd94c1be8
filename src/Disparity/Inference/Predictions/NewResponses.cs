using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>The responses of new rows, coded as the fitted ones were. NaN is missing.</summary>
/// <param name="Values">One column per component.</param>
/// <param name="Trials">The binomial trials, if the response itself gives them.</param>
internal sealed record NewResponses(Matrix Values, double[]? Trials)
{
    public static NewResponses Read(Model fitted, DataFrame newData)
    {
        var values = fitted.Frame.ReadResponses(newData);
        var rows = (int)newData.Rows.Count;
        double[][] columns = [.. fitted.Frame.Responses.Zip(values, (response, value) =>
            Coded(response.Name, value, fitted.Distribution.Levels ?? response.Levels))];
        return fitted.Trials is not null && columns is [var successes, var failures]
            ? new(Matrix.FromColumn(successes), [.. successes.Zip(failures, (a, b) => Math.Round(a + b))])
            : new(new(rows, columns), null);
    }

    private static double[] Coded(string name, Operand value, IReadOnlyList<string>? levels)
    {
        if (levels is null)
        {
            return value.Values;
        }

        return Levels.TranslateToFitted(name, value.AsFactor(), levels);
    }
}
