namespace Disparity;

/// <summary>One value of each of some covariates.</summary>
internal sealed record Setting(IReadOnlyList<CovariateValue> Values)
{
    private const int MostCombinations = 10_000;

    public static Setting None { get; } = new([]);

    public string[] Labels => [.. Values.Select(value => value.Label)];

    /// <summary>Every combination of some covariates' values, the first covariate varying fastest.</summary>
    public static IReadOnlyList<Setting> All(IEnumerable<IReadOnlyList<CovariateValue>> choices)
    {
        List<Setting> settings = [None];
        foreach (var values in choices)
        {
            if ((long)settings.Count * values.Count > MostCombinations)
            {
                throw Refusal.Of(
                    $"With '{values[0].Covariate.Name}' there are more than {MostCombinations:N0} levels to report. "
                    + $"Name fewer factors.");
            }

            settings = [.. values.SelectMany(_ => settings, (value, earlier) => new Setting([.. earlier.Values, value]))];
        }

        return settings;
    }

    /// <summary>The part that concerns some of the covariates.</summary>
    public Setting Only(IEnumerable<Variable> covariates) =>
        new([.. Values.Where(value => covariates.Contains(value.Covariate))]);

    /// <summary>Whether a fitted row has these values.</summary>
    public bool Holds(int row) => Values.All(value => value.Covariate.Values[row] == value.Value);
}
