namespace Disparity;

/// <summary>A model's <see cref="Site"/> at each of its rows, for one value of θ.</summary>
internal sealed class Sites
{
    private readonly Model model;
    private readonly int width;
    private readonly int inputWidth;
    private readonly double[] eta;

    public Sites(Model model, ReadOnlySpan<double> theta)
    {
        this.model = model;
        width = model.Predictors.Count;
        inputWidth = model.Inputs is null || model.Rows == 0 ? 0 : model.Inputs.Length / model.Rows;
        eta = LongArrays.Unset<double>(model.Rows * width);
        Span<double> scratch = stackalloc double[Math.Min(model.Rows, RowKernels.BlockRows)];
        for (var first = 0; first < model.Rows; first += scratch.Length)
        {
            var values = scratch[..Math.Min(scratch.Length, model.Rows - first)];
            for (var k = 0; k < width; k++)
            {
                model.Predictors[k].Evaluate(theta, first, values);
                for (var i = 0; i < values.Length; i++)
                {
                    eta[(first + i) * width + k] = values[i];
                }
            }
        }
    }

    public Site this[int row] =>
        new(eta.AsSpan(row * width, width), model.Trials?[row] ?? 1, model.Inputs.AsSpan(row * inputWidth, inputWidth));
}
