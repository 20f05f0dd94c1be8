namespace Disparity;

/// <summary>The values of θ that a linear hypothesis allows: an origin plus any combination of orthonormal directions.</summary>
internal sealed class Subspace(double[] origin, IReadOnlyList<double[]> directions)
{
    public static double[] Unit(int index, int dimension) => [.. Enumerable.Range(0, dimension).Select(k => k == index ? 1.0 : 0)];

    /// <summary>Orthonormal vectors that extend the orthonormal <paramref name="given"/> ones to span the candidates too.</summary>
    public static List<double[]> Extend(IReadOnlyList<double[]> given, IEnumerable<double[]> candidates)
    {
        var all = given.ToList();
        foreach (var candidate in candidates.Where(candidate => all.Count < candidate.Length))
        {
            var vector = (double[])candidate.Clone();

            // Twice over, to restore the orthogonality that cancellation loses.
            foreach (var earlier in all.Concat(all))
            {
                Spans.MultiplyAdd(earlier, -Spans.Dot(earlier, vector), vector, vector);
            }

            if (Statistics.Norm(vector) is var norm && norm > 1e-13 * Statistics.Norm(candidate))
            {
                Spans.Divide(vector, norm, vector);
                all.Add(vector);
            }
        }

        return all[given.Count..];
    }

    /// <summary>An orthonormal basis of all that is orthogonal to some orthonormal vectors.</summary>
    public static List<double[]> Complement(IReadOnlyList<double[]> vectors, int dimension) =>
        Extend(
            vectors,
            Enumerable.Range(0, dimension).OrderBy(k => vectors.Sum(vector => vector[k] * vector[k])).Select(k => Unit(k, dimension)));

    /// <summary>The minimum within the subspace, from the projection of <paramref name="start"/> on it.</summary>
    public Minimum Minimize(IObjective objective, double[] start, double[]? metric, CancellationToken cancellationToken)
    {
        var restricted = new Restricted(objective, this, directions);
        if (directions.Count == 0)
        {
            return new(origin, restricted.Evaluate([], [], []), true);
        }

        var offset = new double[origin.Length];
        Spans.Subtract(start, origin, offset);
        double[] coordinates = [.. directions.Select(direction => Spans.Dot(direction, offset))];
        var restrictedMetric = metric is null ? null : new double[directions.Count * directions.Count];
        if (metric is not null)
        {
            restricted.Restrict(metric, restrictedMetric);
        }

        var minimum = Newton.Minimize(restricted, coordinates, restrictedMetric, cancellationToken);
        return minimum with { Theta = PointAt(minimum.Theta) };
    }

    private double[] PointAt(ReadOnlySpan<double> coordinates)
    {
        var theta = (double[])origin.Clone();
        for (var k = 0; k < coordinates.Length; k++)
        {
            Spans.MultiplyAdd(directions[k], coordinates[k], theta, theta);
        }

        return theta;
    }

    private sealed class Restricted(IObjective whole, Subspace space, IReadOnlyList<double[]> directions) : IObjective
    {
        private readonly double[] wholeGradient = new double[whole.Dimension];
        private readonly double[] wholeHessian = new double[whole.Dimension * whole.Dimension];
        private readonly double[] product = new double[whole.Dimension];

        public int Dimension => directions.Count;

        public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> hessian)
        {
            var value = whole.Evaluate(space.PointAt(theta), wholeGradient, wholeHessian);
            for (var k = 0; k < Dimension; k++)
            {
                gradient[k] = Spans.Dot(directions[k], wholeGradient);
            }

            Restrict(wholeHessian, hessian);
            return value;
        }

        /// <summary>A symmetric matrix over θ, in the coordinates of the directions.</summary>
        public void Restrict(double[] matrix, Span<double> result)
        {
            for (var k = 0; k < Dimension; k++)
            {
                for (var i = 0; i < product.Length; i++)
                {
                    product[i] = Spans.Dot(matrix.AsSpan(i * product.Length, product.Length), directions[k]);
                }

                for (var l = 0; l <= k; l++)
                {
                    result[k * Dimension + l] = result[l * Dimension + k] = Spans.Dot(directions[l], product);
                }
            }
        }
    }
}
