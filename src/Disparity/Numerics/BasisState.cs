namespace Disparity;

/// <summary>A <see cref="Basis"/> without its rows, as plain data.</summary>
/// <param name="Centers">What is taken from each design column.</param>
/// <param name="Kept">The design columns that are not aliased.</param>
/// <param name="Combinations">For each column of the basis, its weights on the first so many centered, kept columns.</param>
internal sealed record BasisState(double[] Centers, IReadOnlyList<int> Kept, IReadOnlyList<double[]> Combinations);
