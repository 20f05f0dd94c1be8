namespace Disparity;

/// <summary>The start of a model with extra zeros as its other part sees it: without the rows that are zero.</summary>
internal sealed class NonzeroStart : IStartingValues
{
    private readonly IStartingValues whole;
    private readonly int[] rows;

    public NonzeroStart(IStartingValues whole)
    {
        this.whole = whole;
        rows = [.. Enumerable.Range(0, whole.Response.Rows).Where(row => whole.Response[row, 0] != 0)];
        Response = Gather.Rows(whole.Response, rows);
    }

    public bool IsRobust => whole.IsRobust;

    public Matrix Response { get; }

    public Site SiteAt(int row)
    {
        var site = whole.SiteAt(rows[row]);
        return new(site.Eta[..^1], site.Trials, site.Inputs);
    }

    public string RowLabel(int row) => whole.RowLabel(rows[row]);

    public void ThrowIfStopped() => whole.ThrowIfStopped();

    public Matrix Basis(int parameter) => Gather.Rows(whole.Basis(parameter), rows);

    public double Regress(int parameter, double[] working)
    {
        // With its coefficients at zero, a predictor is its offset.
        var coefficients = new double[whole.Basis(parameter).Columns];
        Set(parameter, coefficients);
        var scale = Regress(
            Basis(parameter), [.. working.Select((value, row) => value - SiteAt(row).Eta[parameter])], coefficients);
        Set(parameter, coefficients);
        return scale;
    }

    /// <summary>A level with only zeros leaves these rows short of rank, so they get a basis of their own.</summary>
    public double Regress(Matrix z, double[] y, Span<double> coefficients)
    {
        var basis = new Basis(z, hasIntercept: false);
        var found = new double[basis.Z.Columns];
        var scale = whole.Regress(basis.Z, y, found);
        for (var j = 0; j < z.Columns; j++)
        {
            coefficients[j] = basis.CoefficientWeights(j) is { } weights ? Spans.Dot(weights, found) : 0;
        }

        return scale;
    }

    public void Set(int parameter, ReadOnlySpan<double> coefficients) => whole.Set(parameter, coefficients);

    public void SetConstant(int parameter, double value) => whole.SetConstant(parameter, value);
}
