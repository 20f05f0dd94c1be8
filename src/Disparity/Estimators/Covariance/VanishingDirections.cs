namespace Disparity;

/// <summary>
/// The directions in which a scale or a chance of zeros runs off to a limit, as a negative binomial's scale does on
/// Poisson counts. The model no longer depends on them, so their ties to the other coefficients are mostly rounding
/// error, which their vast variance would carry into every standard error.
/// </summary>
internal sealed class VanishingDirections
{
    // The information about a log scale or log odds below which it is running off: a standard error of 30.
    private const double LeastInformation = 1e-3;

    // What such a direction is given instead: little enough to show, and enough to be inverted.
    private const double NoInformation = 1e-9;

    private readonly List<double[]> directions = [];
    private readonly int size;

    /// <param name="model">The model.</param>
    /// <param name="information">The information about its θ, row by row.</param>
    public VanishingDirections(Model model, double[] information)
    {
        size = model.Dimension;
        foreach (var predictor in model.Predictors)
        {
            if (predictor.Parameter.Role is ParameterRole.Scale or ParameterRole.Zeros)
            {
                Find(information, predictor.First, predictor.Count);
            }
        }
    }

    /// <summary>Takes these directions out of a symmetric matrix (row by row).</summary>
    public void Remove(double[] matrix)
    {
        foreach (var direction in directions)
        {
            var image = Spectrum.Products(matrix.Chunk(size), direction);
            var own = Spans.Dot(direction, image);
            for (var j = 0; j < size; j++)
            {
                var row = matrix.AsSpan(j * size, size);
                Spans.MultiplyAdd(image, -direction[j], row, row);
                Spans.MultiplyAdd(direction, own * direction[j] - image[j], row, row);
            }
        }
    }

    /// <summary>Leaves an information or a variance of scores next to nothing in these directions, and no ties to them.</summary>
    public void Isolate(double[] matrix)
    {
        Remove(matrix);
        foreach (var direction in directions)
        {
            for (var j = 0; j < size; j++)
            {
                var row = matrix.AsSpan(j * size, size);
                Spans.MultiplyAdd(direction, NoInformation * direction[j], row, row);
            }
        }
    }

    private void Find(double[] information, int first, int count)
    {
        var excess = new double[count * count];
        for (var j = 0; j < count; j++)
        {
            information.AsSpan((first + j) * size + first, count).CopyTo(excess.AsSpan(j * count));
            excess[j * count + j] -= LeastInformation;
        }

        if (Cholesky.TryFactor(excess.ToArray(), count))
        {
            return;
        }

        // An observed information that is clearly negative is another trouble.
        Spans.Negate(excess, excess);
        var shortfall = Spectrum.Of(Matrix.FromRows(excess, count));
        foreach (var vector in shortfall.Vectors.Where((_, k) => shortfall.Values[k] < 2 * LeastInformation))
        {
            directions.Add(new double[size]);
            vector.CopyTo(directions[^1], first);
        }
    }
}
