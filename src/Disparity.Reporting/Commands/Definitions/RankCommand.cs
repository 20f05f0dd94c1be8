using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace Disparity.Reporting;

internal sealed partial class RankCommand()
    : CommandDefinition("rank", "Ranks formulas and families by a criterion that outliers cannot sway.", "ranking")
{
    private static readonly TextOption<FitOptions> Family = Inputs.FitOption("family");

    private static readonly CommandParameter Formulas =
        new("FORMULAS", "", "One formula in double quotes, or several between semicolons, such as \"y ~ x; y ~ x + z\".");

    private static readonly CommandParameter Families = CommandParameter.Choice(
        "families", "Families to try each formula with, between commas. Default: that of --family.", Family.Values) with
    {
        Placeholder = "NAMES",
    };

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Data, Formulas];

    public override IEnumerable<CommandParameter> Options => [Families, .. Inputs.FitOptionsExcept()];

    public override IReadOnlyList<string> Examples =>
    [
        "#!rank soil \"plant ~ inorg; plant ~ organic; plant ~ inorg + organic\"",
        "#!rank soil \"plant ~ inorg\" --families gaussian,gamma",
    ];

    public override CommandResult Run(CommandCall call)
    {
        List<FitOptions> variants = ReadVariants(call);
        string[] formulas = [.. Pieces().Matches(call.Text(Formulas.Name)!).Select(piece => piece.Value.Trim())
            .Where(formula => formula.Length > 0).Distinct()];
        DataFrame data = call.Table(Inputs.Data);
        List<RegressionFit> fits = [];
        List<string> failures = [];
        foreach (string formula in formulas)
        {
            List<(FitOptions Options, DisparityException Refusal)> refused = [];
            foreach (FitOptions options in variants)
            {
                try
                {
                    fits.Add(Regression.Fit(data, formula, options, call.CancellationToken));
                }
                catch (DisparityException refusal)
                {
                    refused.Add((options, refusal));
                }
            }

            // One family may not suit the data, but a formula that none can fit is a mistake.
            failures.AddRange(refused.Count < variants.Count
                ? refused.Select(each => $"No {each.Options.Family.Name} fit of {formula}: {each.Refusal.Message}")
                : throw refused[0].Refusal);
        }

        Ranking ranking = Regression.Rank(fits, call.CancellationToken);
        return CommandResult.Of(ranking, _ => ranking.ToReport().AddWarnings(failures)) with
        {
            Table = ranking.ToDataFrame,
            Warnings = RankingReport.Warnings(ranking).Concat(failures),
        };
    }

    private static List<FitOptions> ReadVariants(CommandCall call)
    {
        FitOptions options = call.FitOptions();
        if (call.Read(Families)?.List() is not { Length: > 0 } names)
        {
            return [options];
        }

        return call.Text(Family.Name) is null
            ? [.. names.Select(name => Family.Apply(options, name)).DistinctBy(variant => variant.Family)]
            : throw Refusal.Of($"--families takes the place of --family. Give one of them.");
    }

    /// <summary>The text between semicolons, other than those in quotes or backticks.</summary>
    [GeneratedRegex("""(?:`[^`]*`|"[^"]*"|'[^']*'|[^;])+""")]
    private static partial Regex Pieces();
}
