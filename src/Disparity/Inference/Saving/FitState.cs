namespace Disparity;

/// <summary>A fit without its rows, as plain data. The names of these members, and of theirs, are the file format.</summary>
/// <param name="Model">What was fitted.</param>
/// <param name="Observations">The number of rows that were used.</param>
/// <param name="Coefficients">The coefficients, then those of the log scale.</param>
/// <param name="Warnings">The reasons to doubt the fit.</param>
/// <param name="Frame">How to read and code new rows; null if only the slopes were saved.</param>
/// <param name="Estimate">The estimate, in the coordinates in which the fit predicts; likewise.</param>
internal sealed record FitState(
    ModelState Model,
    int Observations,
    IReadOnlyList<CoefficientState> Coefficients,
    IReadOnlyList<FitWarning> Warnings,
    FrameState? Frame,
    EstimateState? Estimate)
{
    public static FitState Of(RegressionFit fit) => new(
        ModelState.Of(fit),
        fit.Observations,
        [.. CoefficientsOf(fit)],
        fit.Warnings,
        fit.Model.Frame.State,
        EstimateState.Of(fit));

    /// <summary>A fit with absorbed factors, without anything that names a level or tells its effect.</summary>
    public static FitState OfSlopes(RegressionFit fit)
    {
        if (fit.Model.Levels is null)
        {
            throw Refusal.Of(
                $"This fit has no absorbed levels to leave out. Write the identifier after a '|', as in y ~ x | patient, "
                + $"or save the whole fit.");
        }

        var slopes = CoefficientsOf(fit).Where((_, index) => fit.Maps[index].Level is null);
        var warnings = fit.Warnings.Select(warning => warning.Kind).Distinct().Select(kind => Refusal.Warning(
            kind, $"The fit had a warning of the kind {kind}. Its text was not saved, since it may name rows or levels."));
        return new(ModelState.Of(fit), fit.Observations, [.. slopes], [.. warnings], Frame: null, Estimate: null);
    }

    /// <summary>The same fit on a model of no rows. New rows then take the very path that they take in a live fit.</summary>
    /// <returns>Null if only the slopes were saved.</returns>
    public RegressionFit? Restore()
    {
        if (Frame is null || Estimate is null)
        {
            return Frame is null && Estimate is null ? null : throw new InvalidDataException("A part is missing.");
        }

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

    /// <summary>The coefficients of the mean or of the log scale, each with the degrees of freedom that it had.</summary>
    public CoefficientTable Table(bool ofScale)
    {
        const string Prefix = RegressionFit.ScalePrefix;
        var critical = Coefficient.CriticalAt(Model.Level);
        var rows = Coefficients.Where(row => row.Term.StartsWith(Prefix, StringComparison.Ordinal) == ofScale);
        return new(rows.Select(Restored), Model.Level);

        Coefficient Restored(CoefficientState row) => new(
            ofScale ? row.Term[Prefix.Length..] : row.Term, row.Estimate, row.StdError, new(row.DegreesOfFreedom), critical);
    }

    private static IEnumerable<CoefficientState> CoefficientsOf(RegressionFit fit) => fit.Coefficients.Concat(fit.LogScale).Zip(
        fit.TermNames, (row, name) => new CoefficientState(name, row.Estimate, row.StdError, row.DegreesOfFreedom));
}

/// <summary>A coefficient, for people and other programs to read. Its numbers are NaN if it is aliased.</summary>
internal sealed record CoefficientState(string Term, double Estimate, double StdError, double DegreesOfFreedom);
