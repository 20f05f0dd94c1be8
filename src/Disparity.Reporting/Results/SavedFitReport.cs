namespace Disparity.Reporting;

/// <summary>The report of a saved fit: what was fitted, the coefficients and the warnings.</summary>
internal static class SavedFitReport
{
    private const string Whole = "A saved fit predicts and screens new rows. Everything else needs the training rows.";
    private const string OnlySlopes = "Only the slopes were saved, without the absorbed levels, so this fit cannot predict.";

    public static Report Create(SavedFit saved) => new Report(saved.Formula)
        .AddFacts(
            ("Family", saved.Family.Name),
            ("Link", saved.Options.Link is { } link ? OptionRules.Name(link) : null),
            ("Method", OptionRules.Name(saved.Method)),
            ("Target", Wording.TargetOf(saved.Options)),
            ("Rows", NumberText.Count(saved.Observations)),
            ("Scale", saved.Options.Scale ?? (saved.LogScale is [var only] ? NumberText.Short(Math.Exp(only.Estimate)) : null)))
        .AddReport(saved.Coefficients.ToReport())
        .AddNote(saved.HasOnlySlopes ? OnlySlopes : $"{Whole} {saved.Disclosure}".TrimEnd())
        .AddWarnings(saved.Warnings);
}
