namespace Disparity;

/// <summary>
/// A function of a response, a row's inputs and named parameters, with its derivatives in the parameters.
/// </summary>
internal abstract class ParametricFunction(IEnumerable<(string Name, double Start)> parameters)
{
    public int Count => Named.Length;

    public IEnumerable<Parameter> Parameters =>
        Named.Select(parameter => new Parameter(ParameterRole.Constant, parameter.Name));

    protected (string Name, double Start)[] Named { get; } = [.. parameters];

    public abstract double Value(double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta);

    public abstract void Gradient(double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta, Span<double> gradient);

    /// <summary>Overwrites the top left corner of a matrix whose rows are <paramref name="stride"/> long.</summary>
    public abstract void Hessian(
        double y, ReadOnlySpan<double> x, ReadOnlySpan<double> theta, Span<double> hessian, int stride);

    /// <summary>Sets the user's starting values.</summary>
    public virtual void Start(IStartingValues start)
    {
        for (var k = 0; k < Count; k++)
        {
            start.SetConstant(k, Named[k].Start);
        }
    }
}
