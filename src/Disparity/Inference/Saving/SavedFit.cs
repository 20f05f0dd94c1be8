using System.Diagnostics.CodeAnalysis;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>
/// A fit that <see cref="RegressionFit.Save(string)"/> wrote. It predicts and screens new rows exactly as that fit did.
/// Diagnostics, tests, effects and the bootstrap need the table, and so the fit itself. It is immutable, and safe to
/// share between threads.
/// </summary>
public sealed class SavedFit
{
    // In characters. The covariance of the largest design takes about 25 million.
    private const long LargestFile = 500_000_000;

    private readonly RegressionFit? fit;
    private UnseenLevels unseenLevels;

    /// <summary>What a live fit would be once saved and loaded, for callers that take either.</summary>
    internal SavedFit(RegressionFit fit)
    {
        this.fit = fit;
        Formula = fit.Formula;
        Options = fit.Options;
        Coefficients = fit.Coefficients;
        LogScale = fit.LogScale;
        Observations = fit.Observations;
        Warnings = fit.Warnings;
    }

    private SavedFit(FitState state)
    {
        fit = state.Restore();
        Formula = state.Model.Formula;
        Options = fit?.Options ?? state.Model.ToOptions();
        Coefficients = state.Table(ofScale: false);
        LogScale = state.Table(ofScale: true);
        Observations = state.Observations;
        Warnings = [.. state.Warnings];
    }

    /// <inheritdoc cref="RegressionFit.Formula"/>
    public string Formula { get; }

    /// <inheritdoc cref="RegressionFit.Family"/>
    public Family Family => Options.Family;

    /// <inheritdoc cref="RegressionFit.Method"/>
    public Method Method => Options.Method!.Value;

    /// <inheritdoc cref="RegressionFit.Coefficients"/>
    public CoefficientTable Coefficients { get; }

    /// <inheritdoc cref="RegressionFit.LogScale"/>
    public CoefficientTable LogScale { get; }

    /// <inheritdoc cref="RegressionFit.Observations"/>
    public int Observations { get; }

    /// <inheritdoc cref="RegressionFit.Warnings"/>
    public IReadOnlyList<FitWarning> Warnings { get; }

    /// <summary>The options that describe the model. Those that only steered the fitting are not saved.</summary>
    internal FitOptions Options { get; }

    /// <summary>Whether its file held the slopes alone, so that it cannot predict.</summary>
    internal bool HasOnlySlopes => fit is null;

    /// <summary>What its file gives away of the absorbed levels; null if it has none.</summary>
    internal string? Disclosure => fit is null ? null : LevelDisclosure.Of(fit.Model);

    /// <summary>It may have no rows, so only what new rows need may be asked of it.</summary>
    private RegressionFit Fit => fit ?? throw Refusal.Of(
        $"Only the slopes of this fit were saved, and a prediction needs the effect of the row's level. "
        + $"Read the coefficients, or save the whole fit with --save or Save().");

    /// <summary>Reads a saved fit. The file holds only data, and nothing in it is run.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="DisparityException">The file is absent, truncated, edited, or from a newer release.</exception>
    public static SavedFit Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            using var stream = File.OpenRead(path);
            return Load(stream, $"'{path}'");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "It is a folder. Name a file in it."
                : File.Exists(path) ? error.Message
                : "There is no such file. Check the path, or write one with --save or Save().";
            throw Refusal.Of($"Cannot load '{path}'. {cause}", error);
        }
    }

    /// <summary>Reads a saved fit from a stream, such as an embedded resource, and leaves it open.</summary>
    /// <param name="stream">The contents of the file.</param>
    /// <exception cref="DisparityException">The contents are truncated, edited, or from a newer release.</exception>
    public static SavedFit Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Load(stream, "the fit");
    }

    /// <inheritdoc cref="RegressionFit.Predict(DataFrame, IntervalKind, PredictionScale, double?, CancellationToken)"/>
    public DataFrame Predict(
        DataFrame newData,
        IntervalKind interval = IntervalKind.Confidence,
        PredictionScale scale = PredictionScale.Response,
        double? level = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(newData);
        return PredictionTable.ToTable(
            PredictionTable.Series(Fit, newData, interval, scale, level ?? Options.Level, unseenLevels, cancellationToken));
    }

    /// <inheritdoc cref="RegressionFit.PredictRecords"/>
    public DataFrame PredictRecords<[DynamicallyAccessedMembers(Records.Members)] T>(
        IEnumerable<T> records,
        IntervalKind interval = IntervalKind.Confidence,
        PredictionScale scale = PredictionScale.Response,
        double? level = null) => Predict(NewRows.FromRecords(Fit, records), interval, scale, level);

    /// <inheritdoc cref="RegressionFit.PointPredictor"/>
    public PointPredictor<T> PointPredictor<[DynamicallyAccessedMembers(Records.Members)] T>() => new(Fit, unseenLevels);

    /// <inheritdoc cref="RegressionFit.Screen"/>
    public DataFrame Screen(DataFrame newData, double level = Screening.DefaultLevel)
    {
        ArgumentNullException.ThrowIfNull(newData);
        return Screening.Of(Fit, newData, level, unseenLevels);
    }

    /// <inheritdoc cref="RegressionFit.WithUnseenLevels"/>
    public SavedFit WithUnseenLevels(UnseenLevels unseenLevels)
    {
        var copy = (SavedFit)MemberwiseClone();
        copy.unseenLevels = unseenLevels;
        return copy;
    }

    /// <summary>Returns the method, the formula and the estimates.</summary>
    public override string ToString() => $"{OptionRules.Name(Method)} fit of {Formula}: {string.Join("; ", Coefficients)}";

    internal static SavedFit Parse(string text, string name) => text.Length > LargestFile
        ? throw Refusal.Of($"Cannot load {name}. It is far too large to be a saved fit. Check the path.")
        : FitFile.Read(text, name, state => new SavedFit(state));

    private static SavedFit Load(Stream stream, string name)
    {
        using var reader = new StreamReader(stream, leaveOpen: true);
        var text = new System.Text.StringBuilder();
        var block = new char[1 << 14];
        while (text.Length <= LargestFile && reader.Read(block) is > 0 and var count)
        {
            text.Append(block, 0, count);
        }

        return Parse(text.ToString(), name);
    }
}
