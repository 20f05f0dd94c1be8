namespace Disparity;

/// <summary>How the weights follow the linear predictors, which the sandwich's bread must allow for.</summary>
internal static class WeightGradients
{
    // About the change in a normal score over which its derivative is taken.
    private const double Step = 0.01;

    /// <summary>A column for each predictor that the reading's model shares with its judge; null if no weight moves.</summary>
    public static Matrix? Of(Reading reading)
    {
        var judge = reading.Judge;
        if (reading.WeightSlopes?.Invoke() is not { } slopes || !slopes.AsSpan().ContainsAnyExcept(0)
            || (reading.Widening is not null && judge.Distribution.Link != reading.Model.Distribution.Link))
        {
            return null;
        }

        var width = judge.Predictors.Count;
        var gradients = new Matrix(judge.Rows, reading.Model.Predictors.Count);
        var sites = judge.Evaluate(reading.JudgeTheta);
        double[] y = new double[judge.Response.Columns], eta = new double[width];
        double[] score = new double[width], hessian = new double[width * width];
        for (var row = 0; row < judge.Rows; row++)
        {
            if (slopes[row] == 0 || reading.Solution.RowWeights![row] == 0)
            {
                continue;
            }

            var site = sites[row];
            judge.Response.CopyRow(row, y);
            if (judge.Distribution.IsLinearNormal)
            {
                gradients[row, 0] = -slopes[row] * Math.Exp(-site.Eta[1]);
                gradients[row, 1] = gradients[row, 0] * (y[0] - site.Eta[0]);
                continue;
            }

            judge.Distribution.Derivatives(site, y, score, hessian);
            var here = judge.Distribution.NormalScore(site, y);
            for (var k = 0; k < gradients.Columns; k++)
            {
                var step = Step / Math.Sqrt(score[k] * score[k] + Math.Abs(hessian[k * width + k]));
                site.Eta.CopyTo(eta);
                eta[k] += step;
                var change = (judge.Distribution.NormalScore(new(eta, site.Trials, site.Inputs), y) - here) / step;
                gradients[row, k] = double.IsFinite(change) ? slopes[row] * change : 0;
            }
        }

        return gradients;
    }
}
