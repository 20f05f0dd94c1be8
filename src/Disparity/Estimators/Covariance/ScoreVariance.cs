namespace Disparity;

/// <summary>An estimate of the variance of a fit's summed scores, in the coordinates of its whitened equations.</summary>
internal abstract class ScoreVariance(WhitenedEquations equations)
{
    public WhitenedEquations Equations => equations;

    public abstract Matrix Meat { get; }

    /// <summary>The degrees of freedom of a typical combination of the mean's coefficients.</summary>
    public double TypicalFreedom => Typical.Value;

    private Lazy<double> Typical => field ??= new(() =>
        Freedom([.. Enumerable.Range(0, equations.Model.MeanCoefficients).Select(Axis)]));

    /// <summary>
    /// The degrees of freedom of the Wishart distribution nearest to the estimate for orthonormal contrasts.
    /// </summary>
    public abstract double Freedom(IReadOnlyList<double[]> contrasts);

    /// <summary>
    /// The share of a unit contrast's variance that rests on single groups, whose residuals cannot show it.
    /// </summary>
    public abstract double UnseenShare(double[] contrast);

    /// <summary>A gradient in θ as a contrast of unit length; null if it is zero or undefined.</summary>
    public double[]? ContrastOf(double[] gradient)
    {
        var contrast = equations.Whiten(gradient);
        var length = Statistics.Norm(contrast);
        Spans.Divide(contrast, length, contrast);
        return length > 0 && double.IsFinite(length) ? contrast : null;
    }

    /// <summary>The degrees of freedom of the t statistic of a function of θ with this gradient.</summary>
    public double FreedomOf(double[] gradient) =>
        ContrastOf(gradient) is { } contrast ? Freedom([contrast]) : TypicalFreedom;

    /// <summary>The sum of the variances of some contrasts.</summary>
    public double Total(IEnumerable<double[]> contrasts) =>
        contrasts.Sum(contrast => Spans.Dot(contrast, Spectrum.Products(Meat.AllColumns, contrast)));

    /// <summary>A weighted sum of estimates.</summary>
    protected Matrix Combine(IEnumerable<(double Weight, Matrix Meat)> terms)
    {
        var sum = new Matrix(equations.Model.Dimension, equations.Model.Dimension);
        foreach (var (weight, meat) in terms)
        {
            for (var j = 0; j < sum.Columns; j++)
            {
                Spans.MultiplyAdd(meat.Column(j), weight, sum.Column(j), sum.Column(j));
            }
        }

        return sum;
    }

    private double[] Axis(int index)
    {
        var axis = new double[equations.Model.Dimension];
        axis[index] = 1;
        return axis;
    }
}
