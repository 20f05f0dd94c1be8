namespace Disparity;

/// <summary>A model's <see cref="Site"/> at each of its rows, for one value of θ.</summary>
internal sealed class Sites(Model model)
{
    private readonly int width = model.Predictors.Count;
    private readonly int inputWidth = model.Inputs is null || model.Rows == 0 ? 0 : model.Inputs.Length / model.Rows;
    private readonly double[] eta = new double[model.Rows * model.Predictors.Count];

    public Site this[int row] => new(eta.AsSpan(row * width, width), model.Trials?[row] ?? 1, model.Inputs.AsSpan(row * inputWidth, inputWidth));

    /// <summary>Moves every site to another θ, using a scratch array as long as the rows.</summary>
    public void Update(ReadOnlySpan<double> theta, double[] scratch)
    {
        for (var k = 0; k < width; k++)
        {
            model.Predictors[k].Evaluate(theta, scratch);
            for (var i = 0; i < scratch.Length; i++)
            {
                eta[i * width + k] = scratch[i];
            }
        }
    }
}
