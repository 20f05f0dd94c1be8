using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>The rows that <c>models.R</c> simulates, and fits of them with options as a command spells them.</summary>
internal static class ModelSamples
{
    public static DataFrame Rows() => DataFile.Read(Path.Combine(Samples.ReferenceFolder, "models.csv"));

    /// <summary>Reads options such as <c>family=gamma;link=inverse</c>.</summary>
    public static FitOptions Options(string text, Method? method = Method.MaximumLikelihood)
    {
        var given = text.Split(';', StringSplitOptions.RemoveEmptyEntries)
            .Select(option => option.Split('=', 2))
            .ToDictionary(pair => pair[0], pair => pair[1]);
        return OptionCatalog.Fit.Apply(new FitOptions { Method = method }, given.GetValueOrDefault);
    }

    public static RegressionFit Fit(string formula, string options) => Regression.Fit(Rows(), formula, Options(options));
}
