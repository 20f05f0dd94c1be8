namespace Disparity;

/// <summary>
/// The steps of the weighted method that depend on whether every coefficient has a column, or some levels are absorbed.
/// </summary>
/// <param name="model">The model, without a found spread.</param>
internal abstract class Solver(Model model)
{
    public Model Model => model;

    public static Solver For(Model model, bool usesSandwich) => model.Frame.Absorbed is null
        ? new DenseSolver(model.WithSpread(null))
        : new AbsorbedSolver(model.WithSpread(null).WithoutLevels(), usesSandwich);

    /// <summary>Those of some rows that can be told from the others. Null stands for all the rows.</summary>
    public virtual int[]? Judgeable(int[]? rows) => rows;

    /// <summary>Those of the judged rows on which a large model's roots are compared; null for a small model.</summary>
    public abstract int[]? SampleOf(Model judged);

    public abstract WeightedEquations EquationsOf(Model judged);

    /// <summary>The model with the spread that was found with a root, on some of the judged rows.</summary>
    public virtual Model WithSpread(SpreadCurve spread, Root root, RowSubset judged, RootSearch search) =>
        model.WithSpread(spread);

    /// <summary>Solves the family's equations with a verdict's weights.</summary>
    public abstract WeightedSolution Solve(Verdict verdict, CancellationToken cancellationToken);
}
