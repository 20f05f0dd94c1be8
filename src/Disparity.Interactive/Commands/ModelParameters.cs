namespace Disparity.Interactive;

/// <summary>The parameters that the commands share, and the library's arguments that they stand for.</summary>
internal static class ModelParameters
{
    private static readonly Parameter Family = WithVariable<Family>("family");
    private static readonly Parameter Measure = WithVariable<DisparityMeasure>("disparity");

    public static Parameter Data { get; } = new("DATA", "", "A variable that holds a DataFrame.") { Variable = VariableKind.Data };

    public static Parameter Formula { get; } = new("FORMULA", "", "A formula in double quotes, or a variable that holds one.");

    public static Parameter Fit { get; } = new("FIT", "", "A variable that holds a fit.") { Variable = VariableKind.Fit };

    public static IEnumerable<Parameter> FitOptionsExcept(params string[] names) => OptionCatalog.Fit
        .Where(option => !names.Contains(option.Name))
        .Select(option => option.Name == Family.Name ? Family : option.Name == Measure.Name ? Measure : Parameter.From(option));

    public static string ReadFormula(this MagicCall call) =>
        call.Line[Formula] is { IsQuoted: false } word && call.Variables.Find(word.Text) is string formula ? formula : call.Line[Formula]!.Text;

    public static FitOptions ReadFitOptions(this MagicCall call)
    {
        Family? family = Own(call, Family, options => options.Family);
        DisparityMeasure? measure = Own(call, Measure, options => options.Disparity);
        FitOptions options = OptionCatalog.Fit.Apply(new FitOptions(), name =>
            (name == Family.Name && family is not null) || (name == Measure.Name && measure is not null) ? null : call.Line.TextOf(name));
        return options with { Family = family ?? options.Family, Disparity = measure ?? options.Disparity };
    }

    private static TextOption<FitOptions> Named(string name) => OptionCatalog.Fit.Single(option => option.Name == name);

    private static Parameter WithVariable<T>(string name) => Parameter.From(Named(name)) with
    {
        Description = $"{Named(name).Description} It can also name a variable that holds a {typeof(T).Name}.",
        Variable = VariableKind.Of<T>("a " + typeof(T).Name, "C#"),
    };

    /// <summary>The user's own value for an option, if its text names a variable that holds one.</summary>
    private static T? Own<T>(MagicCall call, Parameter option, Func<FitOptions, T> select)
        where T : class
    {
        if (call.Line[option] is not { } word || call.Variables.Find(word.Text) is not { } value)
        {
            return null;
        }

        T builtIn;
        try
        {
            builtIn = select(Named(option.Name).Apply(new(), word.Text));
        }
        catch (DisparityException)
        {
            return call.Get<T>(option);
        }

        return value is not T || value == builtIn
            ? null
            : throw Refusal.Of($"'{word.Text}' is both a built-in {option.Name} and a variable; write @{word.Text} for the variable.");
    }
}
