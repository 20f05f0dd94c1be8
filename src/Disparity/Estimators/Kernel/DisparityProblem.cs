namespace Disparity;

/// <summary>
/// What stays fixed while a density estimate's responses change in a bootstrap: the sites, their weights and the smoothers to them.
/// </summary>
internal sealed class DisparityProblem
{
    private readonly Model model, sites;
    private readonly FitOptions options;
    private readonly double[]? weights;
    private readonly DensityTargets targets;

    public DisparityProblem(Model model, KernelEstimate estimate, FitOptions options, CancellationToken cancellationToken)
    {
        (this.model, this.options, sites) = (model, options, model);
        var covariates = estimate.Layout.Covariates;
        if (options.Average == Average.Integrated && estimate.Layout.ConditioningSpace.Chosen.Count > 0)
        {
            (covariates, weights) = IntegratedSites.For(estimate, options.Seed);
            var trials = estimate.Layout.HasTrials
                ? covariates[^1].Values
                : model.Trials is null ? null : [.. weights.Select(_ => model.Trials[0])];
            sites = model.At([.. covariates.Take(model.Covariates.Count)], weights.Length, trials);
        }

        if (options.Integration == Integration.MonteCarlo)
        {
            MonteCarlo.CheckSize(sites.Rows, model.Rows, options.Draws);
        }

        targets = estimate.Target(covariates, sites.Rows, exact: options.Integration == Integration.MonteCarlo);
        if (weights is not null)
        {
            (sites, weights) = WithoutUndefinedSites(estimate.MeansAt(targets, cancellationToken), weights);
        }
    }

    /// <summary>Minimizes the disparity to an estimate, in steps of at most one standard deviation of the model at the start.</summary>
    public Solution Solve(KernelEstimate estimate, double[] start, double[] metric, Rng rng, CancellationToken cancellationToken)
    {
        var table = options.Integration == Integration.MonteCarlo
            ? MonteCarlo.Tabulate(estimate, targets, options.Draws, rng, cancellationToken)
            : Quadrature.Tabulate(
                estimate,
                targets,
                options.Disparity,
                () => Pilot.FindRemote(model with { Response = estimate.Response }, start),
                cancellationToken);
        IObjective CreateObjective() => new DisparityObjective(sites, weights, table, options.Disparity);
        var minimum = Newton.Minimize(CreateObjective(), start, metric, cancellationToken);
        return double.IsFinite(minimum.Value) ? new(minimum.Theta, minimum.Converged) { CreateObjective = CreateObjective } : throw Refusal.Of(
            $"The {options.Disparity} disparity is infinite or undefined here, "
            + $"because the density estimate has mass where the model has none. Choose ned or hellinger.");
    }

    /// <summary>
    /// Kernels spill over to where a term such as log(x) is undefined, or no data give a mean. The other sites share that weight.
    /// </summary>
    private (Model Sites, double[] Weights) WithoutUndefinedSites(Matrix means, double[] all)
    {
        var columns = sites.Predictors.SelectMany(predictor => predictor.Z.AllColumns.Append(predictor.Offset))
            .Concat(means.AllColumns).OfType<double[]>().ToList();
        var width = (sites.Inputs?.Length ?? 0) / sites.Rows;
        bool IsDefined(int row) =>
            columns.TrueForAll(column => double.IsFinite(column[row])) && (sites.Inputs ?? []).Skip(row * width).Take(width).All(double.IsFinite);
        var defined = all.Select((weight, row) => IsDefined(row) ? weight : 0).ToArray();

        // A weight of zero would not cancel a NaN in the design, so such rows borrow the design of one that is defined.
        var (total, standIn) = (defined.Sum(), Array.FindIndex(defined, weight => weight > 0));
        return (sites.Select(
            [.. defined.Select((weight, row) => weight > 0 ? row : standIn)]), Array.ConvertAll(defined,
            weight => weight * model.Rows / total));
    }
}
