namespace Disparity.Reporting;

internal sealed class BootstrapCommand()
    : CommandDefinition("bootstrap", "Resamples a fit for its bias, standard errors and intervals.", "bootstrap")
{
    private const int UsualReplicates = 1000;

    private static readonly CommandParameter Replicates = new("replicates", "N", "The number of samples. Default: 1000.");
    private static readonly CommandParameter Seed = new("seed", "S", "The seed of the samples. Default: that of the fit.");

    public override IReadOnlyList<CommandParameter> Arguments => [Inputs.Fit];

    public override IEnumerable<CommandParameter> Options =>
        [Replicates, Seed, .. OptionCatalog.Bootstrap.Select(CommandParameter.From)];

    public override IReadOnlyList<string> Examples =>
        ["#!bootstrap fit", "#!bootstrap paper --replicates 200 --interval percentile --time-limit 30s"];

    public override CommandResult Run(CommandCall call)
    {
        int replicates = call.Read(Replicates)?.Integer(2) ?? UsualReplicates;
        int? seed = call.Read(Seed)?.Integer();
        BootstrapOptions options = OptionCatalog.Bootstrap.Apply(new(), call.Text);
        RegressionFit fit = call.Fit();
        options = options with { Progress = call.Progress.Expect(replicates, "replicates", options.TimeLimit) };
        BootstrapResult bootstrap = fit.Bootstrap(replicates, seed, options, call.CancellationToken);
        return FitResults.Of(bootstrap, FitOutcome.Of(bootstrap), call);
    }
}
