namespace Disparity.Reporting;

/// <summary>
/// The arguments that each host supplies in its own way. A notebook takes a table or a fit from a variable. The command
/// line reads a table from a file, and for a fit it takes DATA, FORMULA and the options of a fit.
/// </summary>
internal static class Inputs
{
    public static CommandParameter Data { get; } = new("DATA", "", "The table.");

    public static CommandParameter NewData { get; } = new("NEW-DATA", "", "The new rows.");

    public static CommandParameter Formula { get; } =
        new("FORMULA", "", "The model as in R, in double quotes, such as \"y ~ x1 + x2\".");

    public static CommandParameter Fit { get; } = new("FIT", "", "The fit.");

    /// <summary>A fit or a saved one, for commands that need no training rows.</summary>
    public static CommandParameter AnyFit { get; } = new("FIT", "", "The fit, or a saved one.");

    /// <summary>A fit, or in a notebook anything else that has charts.</summary>
    public static CommandParameter Result { get; } = new(
        "RESULT", "", "A table, fit, bootstrap, density, comparison or disparity.");

    /// <summary>An option of the commands that take <see cref="NewData"/>.</summary>
    public static CommandParameter UnseenLevels { get; } = CommandParameter.Choice(
        "unseen-levels", "What becomes of a row with a level that the fit has not seen. Default: refuse.", "refuse", "missing");

    public static IEnumerable<CommandParameter> FitOptionsExcept(params string[] names) =>
        OptionCatalog.Fit.Where(option => !names.Contains(option.Name)).Select(CommandParameter.From);

    public static TextOption<FitOptions> FitOption(string name) => OptionCatalog.Fit.First(option => option.Name == name);
}
