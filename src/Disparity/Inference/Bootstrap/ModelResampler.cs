namespace Disparity;

/// <summary>
/// The paper's bootstrap for likelihood-based fits: resampled residuals for continuous responses, draws from the fitted model for the rest.
/// </summary>
internal sealed class ModelResampler(Model model, double[] theta)
{
    private readonly Sites sites = model.Evaluate(theta);

    /// <summary>Whether continuous responses are drawn from the fitted model too.</summary>
    public bool DrawsFromModel { get; init; }

    /// <summary>The model with a new response.</summary>
    public Model Draw(Rng rng)
    {
        var response = new Matrix(model.Rows, model.Response.Columns);
        var y = new double[response.Columns];
        for (var row = 0; row < model.Rows; row++)
        {
            if (model.Distribution.HasExchangeableResiduals && !DrawsFromModel)
            {
                var donor = rng.Next(model.Rows);
                model.Response.CopyRow(donor, y);
                model.Distribution.MoveResidual(sites[donor], sites[row], y);
            }
            else
            {
                model.Distribution.Sample(sites[row], rng, y);
            }

            for (var k = 0; k < y.Length; k++)
            {
                response[row, k] = y[k];
            }
        }

        return model with { Response = response };
    }
}
