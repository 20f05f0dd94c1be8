namespace Disparity.Studies;

/// <summary>Recomputes the tables and figures of Hooker (2016), and compares them with what was published.</summary>
public sealed record Reproduction
{
    /// <summary>The experiments to run; all of them by default. None changes another's results.</summary>
    public IReadOnlyList<PaperPart> Parts { get; init; } = Enum.GetValues<PaperPart>();

    /// <summary>The number of bootstrap samples for each fit. With 0, Tables 2 and 4 and part of Table 5 are left out.</summary>
    public int Bootstrap { get; init; } = PaperDesign.BootstrapSamples;

    /// <summary>Runs the experiments side by side, so that a run that ends early still has something of each.</summary>
    /// <param name="replicates">The number of data sets in each experiment. The default is the paper's, and takes minutes.</param>
    /// <param name="options">The seed, threads, time limit and progress.</param>
    /// <param name="cancellationToken">Ends the run early. The result then describes the data sets that were finished.</param>
    /// <exception cref="DisparityException">A setting is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was canceled before it finished a data set.</exception>
    public ReproductionResult Run(
        int replicates = PaperDesign.Replicates, StudyOptions? options = null, CancellationToken cancellationToken = default)
    {
        Study.CheckBootstrap(Bootstrap);
        if (Parts is null or [])
        {
            throw Refusal.Of($"No part of the paper was chosen. Choose at least one, or leave the parts out to run them all.");
        }

        options ??= new();
        var experiments = Parts.Distinct().Order().Select(part => (Part: part, Experiment: Create(part))).ToList();
        var finished = Replication.Run(
            replicates,
            options,
            index => experiments.ConvertAll(
                each => each.Experiment.Replicate(index, new Rng(options.Seed, ((long)each.Part << 32) + index), cancellationToken)),
            cancellationToken);
        var sections = experiments.SelectMany(
            (each, e) => each.Experiment.Summarize(finished.Select(results => results[e]).OfType<object>()));
        return new(replicates, finished.Count, Bootstrap, options.Seed, [.. sections]);
    }

    private IExperiment Create(PaperPart part) => part switch
    {
        PaperPart.Linear => new LinearExperiment(Bootstrap),
        PaperPart.Logistic => new LogisticExperiment(Bootstrap),
        PaperPart.Phosphorus => new PhosphorusExperiment(Bootstrap),
        PaperPart.Contamination => new ContaminationExperiment(),
        PaperPart.Binomial => new BinomialExperiment(),
        _ => throw Refusal.Of($"The paper has no part {part}. Choose among the members of PaperPart."),
    };
}
