namespace Disparity;

/// <summary>The mean of a nonlinear model. It is called from several threads.</summary>
/// <param name="x">The formula's terms for one row, in order and without the intercept.</param>
/// <param name="theta">The parameters, in the order that they were named.</param>
public delegate double MeanFunction(ReadOnlySpan<double> x, ReadOnlySpan<double> theta);

/// <summary>The derivatives of a <see cref="MeanFunction"/>.</summary>
/// <param name="x">The formula's terms for one row, in order and without the intercept.</param>
/// <param name="theta">The parameters.</param>
/// <param name="gradient">Receives the derivative in each parameter.</param>
public delegate void MeanGradient(ReadOnlySpan<double> x, ReadOnlySpan<double> theta, Span<double> gradient);

/// <summary>A normalized log density or log probability; −∞ outside its support. It is called from several threads.</summary>
/// <param name="y">The response.</param>
/// <param name="x">The formula's terms for one row, in order and without the intercept.</param>
/// <param name="theta">The parameters, in the order that they were named.</param>
public delegate double LogDensityFunction(double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta);

/// <summary>The derivatives of a <see cref="LogDensityFunction"/>.</summary>
/// <param name="y">The response.</param>
/// <param name="x">The formula's terms for one row, in order and without the intercept.</param>
/// <param name="theta">The parameters.</param>
/// <param name="gradient">Receives the derivative in each parameter.</param>
public delegate void LogDensityGradient(double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta, Span<double> gradient);
