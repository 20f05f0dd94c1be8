namespace Disparity;

/// <summary>
/// A fit's equations in coordinates where the information of all rows is the identity. A group's information is then
/// its leverage: each eigenvalue is the share of what is known in one direction that comes from that group.
/// </summary>
internal sealed class WhitenedEquations
{
    private readonly double[] factor;
    private readonly int size;

    public WhitenedEquations(EstimatingEquations equations, double[]? samplingWeights)
    {
        Equations = equations;
        SamplingWeights = samplingWeights;
        size = equations.Theta.Length;
        factor = Factor(equations.Total(equations.Information), size);
        Leverages = LongArrays.Zeros(Model.Rows);
        Spans.Add(equations.Leverages, equations.ScaleLeverages, Leverages);
    }

    public EstimatingEquations Equations { get; }

    public Model Model => Equations.Model;

    public double[]? SamplingWeights { get; }

    /// <summary>The leverage of one observation of each row, for the means and the scale together.</summary>
    public double[] Leverages { get; }

    /// <summary>Carries a score or a contrast from the coordinates of θ to these.</summary>
    public double[] Whiten(ReadOnlySpan<double> vector)
    {
        var result = new double[size];
        for (var i = 0; i < size; i++)
        {
            var known = i == 0 ? 0 : Spans.Dot(factor.AsSpan(i * size, i), result.AsSpan(0, i));
            result[i] = (vector[i] - known) / factor[i * size + i];
        }

        return result;
    }

    /// <summary>The same for a covariance of scores.</summary>
    public Matrix Whiten(Matrix symmetric)
    {
        double[][] half = [.. symmetric.AllColumns.Select(column => Whiten(column))];
        return new(size, [.. Enumerable.Range(0, size).Select(i => Whiten(Array.ConvertAll(half, column => column[i])))]);
    }

    /// <summary>The covariance of θ, given that of the sum of the scores in these coordinates.</summary>
    public Matrix Covariance(Matrix meat)
    {
        var lower = Matrix.FromRows(factor, size);
        var upper = new Matrix(size, [.. factor.Chunk(size)]);
        return Equations.Around([.. lower.Times(meat).Times(upper).AllColumns.SelectMany(column => column)]);
    }

    /// <summary>The sum of the scores in each group, with a column for each coordinate of θ.</summary>
    public Matrix ScoreSums(Grouping groups, double[]? frequencies)
    {
        var sums = new List<double[]>();
        var products = LongArrays.Zeros(Model.Rows);
        foreach (var (k, predictor) in Model.Predictors.Index())
        {
            var scores = LikelihoodObjective.Combine(Equations.Scores.Column(k), frequencies);
            foreach (var column in predictor.Z.AllColumns)
            {
                Spans.Multiply(column, scores, products);
                sums.Add(groups.Sums(products));
            }
        }

        return new(groups.Count, [.. sums]);
    }

    /// <summary>The leverage of some rows together, in time that is linear in their number.</summary>
    public Spectrum Leverage(int[] rows, double[]? frequencies)
    {
        if (rows.Length * Model.Predictors.Count < size)
        {
            return Spectrum.OfOuterProducts([.. rows.SelectMany(row => InformationRoots(row, frequencies?[row] ?? 1))]);
        }

        var pairs = Gather.Rows(Equations.Information, rows);
        var counts = frequencies is null ? null : Gather.Rows(frequencies, rows);
        pairs = new(rows.Length, [.. pairs.AllColumns.Select(column => LikelihoodObjective.Combine(column, counts)!)]);
        var information = new double[size * size];
        PredictorBlocks.Sum(Model.Select(rows), pairs, information);
        return Spectrum.Of(Whiten(Matrix.FromRows(information, size)));
    }

    /// <summary>A lower triangular root. That of the diagonal stands in for a matrix that is not positive.</summary>
    private static double[] Factor(double[] matrix, int size)
    {
        double[] root = [.. matrix];
        for (var i = 0; i < root.Length; i += size + 1)
        {
            root[i] += 1e-13 * root[i] + 1e-300;
        }

        var isFactored = Cholesky.TryFactor(root, size);
        for (var i = 0; i < root.Length; i++)
        {
            var (row, column) = Math.DivRem(i, size);
            root[i] = isFactored && column <= row ? root[i] : column == row ? Math.Sqrt(Math.Max(matrix[i], 1e-300)) : 0;
        }

        return root;
    }

    /// <summary>Vectors whose outer products add up to a row's information.</summary>
    private IEnumerable<double[]> InformationRoots(int row, double frequency)
    {
        var width = Model.Predictors.Count;
        var information = new double[width * width];
        for (var i = 0; i < information.Length; i++)
        {
            information[i] = frequency * Equations.Information[row, PredictorBlocks.Pair(i / width, i % width)];
        }

        var root = Factor(information, width);
        for (var l = 0; l < width; l++)
        {
            var vector = new double[size];
            for (var k = l; k < width; k++)
            {
                var part = vector.AsSpan(Model.Predictors[k].First, Model.Predictors[k].Count);
                Model.Predictors[k].Z.CopyRow(row, part);
                Spans.Multiply(part, root[k * width + l], part);
            }

            yield return Whiten(vector);
        }
    }
}
