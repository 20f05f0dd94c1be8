namespace Disparity.Interactive;

internal sealed class BootstrapMagic() : Magic("bootstrap", "Resamples a fit for its bias, standard errors and intervals.", "bootstrap")
{
    private static readonly Parameter Replicates = new("replicates", "N", "The number of samples. Default: 1000.");
    private static readonly Parameter Seed = new("seed", "S", "The seed of the samples. Default: that of the fit.");

    public override IReadOnlyList<Parameter> Arguments => [ModelParameters.Fit];

    public override IReadOnlyList<string> Examples =>
        ["#!bootstrap fit", "#!bootstrap paper --replicates 200 --interval percentile --time-limit 30s"];

    protected override IEnumerable<Parameter> OwnOptions => [Replicates, Seed, .. OptionCatalog.Bootstrap.Select(Parameter.From)];

    public override MagicResult Run(MagicCall call)
    {
        var fit = call.Get<RegressionFit>(ModelParameters.Fit);
        int replicates = call.Line.Read(Replicates)?.Integer(2) ?? 1000;
        BootstrapOptions options = OptionCatalog.Bootstrap.Apply(new BootstrapOptions(), call.Line.TextOf);
        options = options with { Progress = call.Progress.Expect(replicates, "replicates", options.TimeLimit) };
        return MagicResult.Of(fit.Bootstrap(replicates, call.Line.Read(Seed)?.Integer(), options, call.CancellationToken));
    }
}
