namespace Disparity;

/// <summary>A first guess at θ as a distribution fills it in. Parameters are numbered as it lists them, and start at 0.</summary>
internal interface IStartingValues
{
    /// <summary>Whether the guess should be one that outliers do not move.</summary>
    bool IsRobust { get; }

    Matrix Response { get; }

    /// <summary>A row's site under the values set so far.</summary>
    Site SiteAt(int row);

    string RowLabel(int row);

    void ThrowIfStopped();

    /// <summary>The basis of a parameter's linear predictor.</summary>
    Matrix Basis(int parameter);

    /// <summary>Sets a parameter by regressing values on the scale of its predictor. Returns the residuals' scale.</summary>
    double Regress(int parameter, double[] working);

    /// <summary>Overwrites the coefficients of any regression, and returns the residuals' scale.</summary>
    double Regress(Matrix z, double[] y, Span<double> coefficients);

    void Set(int parameter, ReadOnlySpan<double> coefficients);

    void SetConstant(int parameter, double value);
}
