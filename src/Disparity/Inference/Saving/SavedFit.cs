using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>
/// A fit that <see cref="RegressionFit.Save"/> wrote. It predicts and screens new rows exactly as that fit did. It holds
/// no training rows, so diagnostics, tests, effects and the bootstrap need the fit itself. It is immutable, and safe to
/// share between threads.
/// </summary>
public sealed class SavedFit
{
    // In bytes. The covariance of the largest design takes about 25 MB.
    private const long LargestFile = 500_000_000;

    /// <summary>It has no rows, so only what new rows need may be asked of it.</summary>
    private readonly RegressionFit fit;

    /// <summary>What a live fit would be once saved and loaded, for callers that take either.</summary>
    internal SavedFit(RegressionFit fit)
    {
        this.fit = fit;
        Coefficients = fit.Coefficients;
        LogScale = fit.LogScale;
        Observations = fit.Observations;
        Warnings = fit.Warnings;
    }

    private SavedFit(FitState state)
    {
        fit = state.Restore();
        Coefficients = state.Table(fit, ofScale: false);
        LogScale = state.Table(fit, ofScale: true);
        Observations = state.Observations;
        Warnings = [.. state.Warnings];
    }

    /// <inheritdoc cref="RegressionFit.Formula"/>
    public string Formula => fit.Formula;

    /// <inheritdoc cref="RegressionFit.Family"/>
    public Family Family => fit.Family;

    /// <inheritdoc cref="RegressionFit.Method"/>
    public Method Method => fit.Method;

    /// <inheritdoc cref="RegressionFit.Coefficients"/>
    public CoefficientTable Coefficients { get; }

    /// <inheritdoc cref="RegressionFit.LogScale"/>
    public CoefficientTable LogScale { get; }

    /// <inheritdoc cref="RegressionFit.Observations"/>
    public int Observations { get; }

    /// <inheritdoc cref="RegressionFit.Warnings"/>
    public IReadOnlyList<FitWarning> Warnings { get; }

    /// <summary>The options that describe the model. Those that only steered the fitting are not saved.</summary>
    internal FitOptions Options => fit.Options;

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
        CancellationToken cancellationToken = default) => fit.Predict(newData, interval, scale, level, cancellationToken);

    /// <inheritdoc cref="RegressionFit.Screen"/>
    public DataFrame Screen(DataFrame newData, double level = Screening.DefaultLevel) => fit.Screen(newData, level);

    /// <summary>Returns the method, the formula and the estimates.</summary>
    public override string ToString() => fit.ToString();

    private static SavedFit Load(Stream stream, string name)
    {
        using var reader = new StreamReader(stream, leaveOpen: true);
        var text = new System.Text.StringBuilder();
        var block = new char[1 << 14];
        while (reader.Read(block) is > 0 and var count)
        {
            if (text.Append(block, 0, count).Length > LargestFile)
            {
                throw Refusal.Of($"Cannot load {name}. It is far too large to be a saved fit. Check the path.");
            }
        }

        return FitFile.Read(text.ToString(), name, state => new SavedFit(state));
    }
}
