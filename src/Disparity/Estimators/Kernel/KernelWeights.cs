namespace Disparity;

/// <summary>
/// A minimum disparity fit has no weights of its own. These describe it: the weight that the disparity gives a point
/// whose density, on account of that point alone, is one observation's worth.
/// </summary>
internal static class KernelWeights
{
    public static double[] For(Model model, double[] theta, DisparityMeasure disparity)
    {
        var deficits = Pilot.Deficits(model, theta);
        var observations = model.Frequencies?.Sum() ?? model.Rows;

        // A typical row lies where the model expects about a third of the observations; a row with deficit d, e^d times fewer.
        return [.. deficits.Select((deficit, row) => disparity.Weight(3 * (model.Frequencies?[row] ?? 1) * Math.Exp(deficit) / observations - 1))];
    }
}
