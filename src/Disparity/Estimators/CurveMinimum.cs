namespace Disparity;

/// <summary>Refuses a least-squares curve that ended on a path to infinity, where Newton's method sees a minimum.</summary>
internal static class CurveMinimum
{
    public static void Require(Model model, double[] theta)
    {
        if (model.Distribution.Curve is not { } curve)
        {
            return;
        }

        var sites = model.Evaluate(theta);
        var jacobian = new Matrix(model.Rows, curve.Count);
        double[] residuals = new double[model.Rows], weights = new double[model.Rows], gradient = new double[curve.Count];
        for (var row = 0; row < model.Rows; row++)
        {
            var site = sites[row];
            residuals[row] = model.Response[row, 0] - curve.Value(0, site.Inputs, site.Eta);
            weights[row] = Math.Exp(2 * (sites[0].Eta[^1] - site.Eta[^1]));
            curve.Gradient(0, site.Inputs, site.Eta, gradient);
            for (var k = 0; k < gradient.Length; k++)
            {
                jacobian[row, k] = gradient[k];
            }
        }

        if (CurveTrouble.Of(curve, jacobian, residuals, weights) is { } trouble)
        {
            throw Refusal.Of($"{trouble} If outliers are the cause, the default method can still fit it.");
        }
    }
}
