namespace Disparity;

/// <summary>A fit without its rows, as plain data. The names of these members, and of theirs, are the file format.</summary>
/// <param name="Model">What was fitted.</param>
/// <param name="Observations">The number of rows that were used.</param>
/// <param name="Coefficients">The coefficients, then those of the log scale.</param>
/// <param name="Warnings">The reasons to doubt the fit.</param>
/// <param name="Frame">How to read and code new rows.</param>
/// <param name="Estimate">The estimate, in the coordinates in which the fit predicts.</param>
internal sealed record FitState(
    ModelState Model,
    int Observations,
    IReadOnlyList<CoefficientState> Coefficients,
    IReadOnlyList<FitWarning> Warnings,
    FrameState Frame,
    EstimateState Estimate)
{
    public static FitState Of(RegressionFit fit) => new(
        ModelState.Of(fit),
        fit.Observations,
        [.. fit.Coefficients.Concat(fit.LogScale).Zip(
            fit.TermNames, (row, name) => new CoefficientState(name, row.Estimate, row.StdError, row.DegreesOfFreedom))],
        fit.Warnings,
        fit.Model.Frame.State,
        EstimateState.Of(fit));

    /// <summary>The same fit on a model of no rows. New rows then take the very path that they take in a live fit.</summary>
    public RegressionFit Restore()
    {
        var options = Model.ToOptions();
        var reading = options.ForFrame() with { MayAbsorb = Estimate.Levels is not null };
        var frame = new ModelFrame(Frame.Header(), Model.Formula, reading, Frame);
        var model = Estimate.ToModel(frame, Model.ToDistribution(frame, options)) with
        {
            ResponseNames = Model.ResponseNames,
            Trials = options.Trials is null ? null : [],
            HasProportions = Model.HasProportions,
        };
        var fit = new RegressionFit(model, options, Estimate.ToSolution(model), Warnings);
        return fit.TermNames.SequenceEqual(Coefficients.Select(row => row.Term))
            ? fit
            : throw new InvalidDataException("The coefficients are not those of the formula.");
    }

    /// <summary>A restored fit's coefficients, each with the degrees of freedom that its clusters gave it.</summary>
    public CoefficientTable Table(RegressionFit fit, bool ofScale)
    {
        var saved = fit.Maps.Zip(Coefficients).ToDictionary(pair => pair.First, pair => pair.Second.DegreesOfFreedom);
        return new(
            fit.Maps.Where(map => map.IsScale == ofScale),
            fit.Solution.Theta,
            fit.Solution.Covariance!,
            map => saved[map],
            Model.Level);
    }
}

/// <summary>A coefficient, for people and other programs to read. Its numbers are NaN if it is aliased.</summary>
internal sealed record CoefficientState(string Term, double Estimate, double StdError, double DegreesOfFreedom);
