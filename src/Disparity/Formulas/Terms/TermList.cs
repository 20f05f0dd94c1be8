namespace Disparity;

/// <summary>The expanded right side of a formula.</summary>
/// <param name="Factors">The expressions that terms multiply, numeric or not, in order of first appearance.</param>
/// <param name="Terms">Each term as ascending indices into <paramref name="Factors"/>; main effects first.</param>
/// <param name="HasIntercept">Whether the model has an intercept.</param>
/// <param name="Offsets">The expressions to add to the predictor.</param>
internal sealed record TermList(IReadOnlyList<Node> Factors, IReadOnlyList<int[]> Terms, bool HasIntercept, IReadOnlyList<Node> Offsets)
{
    /// <summary>The indices of the factors that follow a '|'.</summary>
    public IReadOnlyList<int> Absorbed { get; init; } = [];

    public IEnumerable<Node> Expressions => Offsets.Count == 0 ? Factors : Factors.Concat(Offsets);
}
