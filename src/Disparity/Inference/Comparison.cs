using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>One model fitted to the same rows by several methods.</summary>
public sealed class Comparison
{
    // Beyond this many rows a kernel method would keep the user waiting, so it has to be asked for.
    private const int RowsForKernelMethod = 2_000;

    private Comparison(IReadOnlyList<RegressionFit> fits, IReadOnlyDictionary<Method, string> failures) =>
        (Fits, Failures) = (fits, failures);

    /// <summary>The formula that was fitted.</summary>
    public string Formula => Fits[0].Formula;

    /// <summary>The fits, in the order asked for. There is at least one.</summary>
    public IReadOnlyList<RegressionFit> Fits { get; }

    /// <summary>The methods that refused this model, each with its reason.</summary>
    public IReadOnlyDictionary<Method, string> Failures { get; }

    /// <summary>The fit by one method.</summary>
    /// <exception cref="DisparityException">The method failed, or was not compared.</exception>
    public RegressionFit this[Method method] => Fits.FirstOrDefault(fit => fit.Method == method) ?? throw new DisparityException(
        Failures.GetValueOrDefault(method) ?? $"The {OptionRules.Name(method)} method was not compared. Add it to the methods.");

    /// <summary>
    /// One row per coefficient, those of the log scale last, and two columns per method: its estimate and standard error.
    /// </summary>
    public DataFrame ToDataFrame() => Tables.Of(
    [
        Tables.Texts("term", Fits[0].TermNames),
        .. Fits.SelectMany(fit => new[]
        {
            Tables.Numbers(OptionRules.Name(fit.Method), fit.Coefficients.Concat(fit.LogScale).Select(row => row.Estimate)),
            Tables.Numbers($"{OptionRules.Name(fit.Method)} stdError", fit.Coefficients.Concat(fit.LogScale).Select(row => row.StdError)),
        }),
    ]);

    internal static Comparison Of(ModelFrame frame, IEnumerable<Method>? methods, FitOptions options, CancellationToken cancellationToken)
    {
        OptionRules.CheckLevel(options.Level);
        var warnings = frame.Warnings.ToList();
        var model = ModelBuilder.Build(frame, options, warnings);
        var (fits, failures) = (new List<RegressionFit>(), new OrderedDictionary<Method, string>());
        foreach (var method in (methods ?? Suitable(model, options)).Distinct())
        {
            try
            {
                fits.Add(Fitting.Fit(model, OptionRules.ForMethod(options, method), [.. warnings], cancellationToken));
            }
            catch (DisparityException refusal)
            {
                failures[method] = refusal.Message;
            }
        }

        return fits.Count > 0 ? new(fits.AsReadOnly(), failures.AsReadOnly<Method, string>()) : throw new DisparityException(
            failures.Count > 0
                ? failures.GetAt(0).Value
                : "There are no methods to compare. Name some, or leave them out for those that suit the model.");
    }

    private static List<Method> Suitable(Model model, FitOptions options)
    {
        List<Method> methods = [Method.MaximumLikelihood, Method.Weighted, options.Method ?? Method.MaximumLikelihood];
        if (model.Frame.Sampling.IsComplex)
        {
            return methods;
        }

        if (model.Rows <= RowsForKernelMethod)
        {
            methods.Add(MethodTraits.KernelMethod(model.Distribution.IsContinuous.Contains(true)));
        }

        return LinearProblem.Covers(model) ? [.. methods, Method.Huber, Method.GerviniYohai] : methods;
    }
}
