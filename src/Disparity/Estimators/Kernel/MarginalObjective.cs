using System.Numerics;

namespace Disparity;

/// <summary>
/// The disparity between the kernel density of a regression's own residuals and a normal density (Hooker and Vidyashankar 2014),
/// as a function of the coefficients with the scale held fixed. Everything is in units of that scale.
/// </summary>
internal sealed class MarginalObjective : IObjective
{
    // The density of a residual beyond this many scales meets a model of e^(−800).
    private const double FarthestThatMatters = 40;
    private const double MaxNodes = 1e6;

    private readonly Matrix z;
    private readonly double[] y, residuals, nodes, masses, logModel, values, slopes, curvatures, shapes, rowSlopes, rowCurvatures, scratch;
    private readonly int[] starts;
    private readonly Matrix massGradients;
    private readonly DisparityMeasure disparity;
    private readonly GaussianKernel kernel = new();
    private readonly double scale, bandwidth, step;
    private readonly int band;

    public MarginalObjective(Matrix z, double[] y, double[] startResiduals, double scale, double bandwidth, DisparityMeasure disparity)
    {
        (this.z, this.y, this.scale, this.bandwidth, this.disparity) = (z, y, scale, bandwidth / scale, disparity);
        step = Math.Min(this.bandwidth, 1) / kernel.NodesPerBandwidth;

        // Wider than for a fixed density, since cutting a moving kernel's tail makes the objective jump.
        var reach = 1.4 * kernel.Reach(disparity.TailPower) * this.bandwidth;
        var farthest = Spans.LargestSize(startResiduals) / scale;
        var half = (disparity.IgnoresFarOutliers ? Math.Min(farthest, FarthestThatMatters) + 3 : 2 * farthest + 3) + 2 * reach;
        if (!(2 * half / step < MaxNodes && 2 * reach / step * y.Length < 100 * MaxNodes))
        {
            throw Refusal.Of(
                $"The marginal method would need too many nodes: "
                + $"the response-bandwidth is far from the residuals' scale of {scale:G3}, "
                + $"or a disparity that is not robust meets a gross outlier. Use the defaults, or the weighted method.");
        }

        band = Lanes.Pad((int)(2 * reach / step) + 2);
        nodes = [.. Enumerable.Range(0, Lanes.Pad((int)(2 * half / step))).Select(i => i * step - half)];
        double[] PerNode() => new double[nodes.Length];
        double[] PerRow() => new double[y.Length];
        (masses, logModel, values, slopes, curvatures) = (PerNode(), PerNode(), PerNode(), PerNode(), PerNode());
        massGradients = new(nodes.Length, z.Columns);
        (residuals, rowSlopes, rowCurvatures, starts) = (PerRow(), PerRow(), PerRow(), new int[y.Length]);
        (shapes, scratch) = (new double[y.Length * band], new double[Math.Max(nodes.Length, y.Length)]);
        GaussianDistribution.Instance.LogDensities(new([0, 0]), nodes, masses, logModel);
        Spans.Add(logModel, Math.Log(step), logModel);
    }

    public int Dimension => z.Columns;

    /// <summary>The density of the residuals at some coefficients, in their own units.</summary>
    public NodeSet Density(double[] coefficients)
    {
        Smooth(coefficients);
        return new(Array.ConvertAll(nodes, node => node * scale), Array.ConvertAll(nodes, _ => Math.Log(step * scale)), masses.ToArray());
    }

    public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> hessian)
    {
        Smooth(theta);
        disparity.Evaluate(masses, logModel, values, slopes, curvatures);

        DifferentiateInMasses();
        Differentiate();
        var (n, size) = (y.Length, Dimension);
        for (var j = 0; j < size; j++)
        {
            gradient[j] = n * Spans.Dot(z.Column(j), rowSlopes);
            Spans.Multiply(z.Column(j), rowCurvatures, scratch);
            for (var k = 0; k <= j; k++)
            {
                hessian[j * size + k] = Spans.Dot(scratch.AsSpan(0, n), z.Column(k));
            }

            Spans.Multiply(massGradients.Column(j), curvatures, scratch);
            for (var k = 0; k <= j; k++)
            {
                var throughMasses = Spans.Dot(scratch.AsSpan(0, nodes.Length), massGradients.Column(k));
                hessian[k * size + j] = hessian[j * size + k] = n * (hessian[j * size + k] + throughMasses);
            }
        }

        return n * Spans.Sum(values);
    }

    private void Smooth(ReadOnlySpan<double> coefficients)
    {
        RowKernels.Residuals(z, y, coefficients, residuals);
        Array.Clear(masses);
        var share = kernel.Peak * step / bandwidth / y.Length;
        for (var i = 0; i < y.Length; i++)
        {
            var first = ((residuals[i] /= scale) - nodes[0]) / step - band / 2 + 1;
            starts[i] = first >= 0 && first < nodes.Length - band ? (int)first : -1;
            if (starts[i] >= 0)
            {
                var shape = shapes.AsSpan(i * band, band);
                kernel.Shape(nodes.AsSpan(starts[i], band), residuals[i], bandwidth, shape);
                Spans.Multiply(shape, share, shape);
                Lanes.AddScaled(shape, 1, masses.AsSpan(starts[i], band));
            }
        }
    }

    /// <summary>
    /// The integrand is homogeneous of degree 1 in f and φ, so its derivatives in f follow from those in log φ.
    /// </summary>
    private void DifferentiateInMasses()
    {
        for (var g = 0; g < nodes.Length; g++)
        {
            var inverse = masses[g] > 1e-100 ? 1 / masses[g] : 0;
            curvatures[g] = (curvatures[g] - slopes[g]) * inverse * inverse;
            slopes[g] = (values[g] - slopes[g]) * inverse;
        }
    }

    /// <summary>Carries the integrand's derivatives from the nodes to each row's fitted value, and finds those of each node's mass.</summary>
    private void Differentiate()
    {
        for (var j = 0; j < Dimension; j++)
        {
            Array.Clear(massGradients.Column(j));
        }

        for (var i = 0; i < y.Length; i++)
        {
            (rowSlopes[i], rowCurvatures[i]) = starts[i] < 0 ? (0, 0) : DifferentiateRow(i);
        }
    }

    private (double Slope, double Curvature) DifferentiateRow(int row)
    {
        var unit = 1 / (bandwidth * scale);
        var positions = Lanes.Read(nodes.AsSpan(starts[row], band));
        var nodeSlopes = Lanes.Read(slopes.AsSpan(starts[row], band));
        var shape = Lanes.Read(shapes.AsSpan(row * band, band));
        var change = Lanes.Write(scratch.AsSpan(0, band));
        var (residual, precision) = (new Vector<double>(residuals[row]), 1 / bandwidth);
        Vector<double> slope = default, curvature = default;
        for (var b = 0; b < shape.Length; b++)
        {
            var u = (positions[b] - residual) * precision;
            change[b] = u * shape[b] * -unit;
            slope += nodeSlopes[b] * change[b];
            curvature += nodeSlopes[b] * (u * u - Vector<double>.One) * shape[b];
        }

        for (var j = 0; j < Dimension; j++)
        {
            Lanes.AddScaled(scratch.AsSpan(0, band), z[row, j], massGradients.Column(j).AsSpan(starts[row], band));
        }

        return (Vector.Sum(slope), Vector.Sum(curvature) * unit * unit);
    }
}
