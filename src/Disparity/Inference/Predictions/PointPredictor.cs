using System.Diagnostics.CodeAnalysis;

namespace Disparity;

/// <summary>
/// Predicts the mean response of one of your objects in microseconds, however many levels the fit has. It gives the
/// <c>estimate</c> of <c>Predict</c>, to rounding. It is immutable, and safe to share between threads.
/// </summary>
/// <typeparam name="T">The type whose properties are the covariates.</typeparam>
public sealed class PointPredictor<[DynamicallyAccessedMembers(Records.Members)] T>
{
    private readonly RegressionFit fit;
    private readonly UnseenLevels unseenLevels;
    private readonly RecordCovariate[] covariates;
    private readonly RowMeans rowMeans;

    internal PointPredictor(RegressionFit fit, UnseenLevels unseenLevels)
    {
        this.fit = fit;
        this.unseenLevels = unseenLevels;
        var members = RecordMember.AllOf(typeof(T));
        covariates = [.. fit.Model.Covariates.Select(
            fitted => new RecordCovariate(RecordMember.Require(members, fitted.Name), fitted))];
        rowMeans = new(fit);
        Names = [.. (fit.Model.Distribution.Levels ?? fit.Model.ResponseNames).Take(fit.Model.Distribution.MeanCount)];
    }

    /// <summary>What <see cref="PredictEach"/> predicts: the levels of a categorical response, or else the responses.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The mean response; null if a covariate is missing, or the fit does not determine it.</summary>
    /// <param name="record">The covariates and offsets.</param>
    /// <exception cref="DisparityException">The fit has several means, or has not seen a level of this record.</exception>
    public double? Predict(T record) => Names.Count == 1
        ? PredictEach(record)?[0]
        : throw Refusal.Of($"This fit predicts a number for each of {Spelling.List(Names)}. Call PredictEach.");

    /// <summary>The probability or mean of each of the <see cref="Names"/>; null where <see cref="Predict"/> would be.</summary>
    /// <param name="record">The covariates and offsets.</param>
    /// <exception cref="DisparityException">The fit has not seen a level of this record.</exception>
    public double[]? PredictEach(T record)
    {
        var means = new double[Names.Count];
        var values = Read(record ?? throw new ArgumentNullException(nameof(record)));
        if (values is null || !rowMeans.TryFill(values, means))
        {
            means = ByTable(record);
        }

        return double.IsNaN(means[0]) ? null : means;
    }

    /// <summary>Returns the type that it reads, and the formula.</summary>
    public override string ToString() => $"Predicts {fit.Formula} for one {typeof(T).Name}";

    private Variable[]? Read(object record)
    {
        var values = new Variable[covariates.Length];
        for (var j = 0; j < values.Length; j++)
        {
            if (covariates[j].Read(record) is not { } value)
            {
                return null;
            }

            values[j] = value;
        }

        return values;
    }

    /// <summary>The ordinary path, which knows other spellings of a level, and words every refusal.</summary>
    private double[] ByTable(T record)
    {
        var row = Records.Table(covariates.Select(covariate => covariate.Member), [record]);
        var series = PredictionTable.Series(
            fit, row, IntervalKind.Confidence, PredictionScale.Response, fit.Options.Level, unseenLevels, CancellationToken.None);
        return [.. series.Select(one => one.Estimate[0])];
    }
}
