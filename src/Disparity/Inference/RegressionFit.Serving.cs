using System.Diagnostics.CodeAnalysis;
using System.Text;
using Microsoft.Data.Analysis;

namespace Disparity;

// What a program needs to keep a fit, and to predict from its own types.
public sealed partial class RegressionFit
{
    /// <summary>Writes what <see cref="Save(string)"/> does to a stream, and leaves it open.</summary>
    /// <param name="stream">Where the UTF-8 goes. Nothing is written if the fit is refused.</param>
    /// <exception cref="DisparityException">The family calls a delegate of yours.</exception>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(Encoding.UTF8.GetBytes(FitFile.Write(FitState.Of(this))));
    }

    /// <summary>
    /// Writes the slopes and scale of a fit with absorbed factors, without their levels or the text of the warnings.
    /// <see cref="SavedFit"/> loads the coefficients from it, but cannot predict.
    /// </summary>
    /// <param name="path">The file, which is written whole or not at all.</param>
    /// <exception cref="DisparityException">Nothing is absorbed, or the file cannot be written.</exception>
    public void SaveSlopes(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        AtomicFile.Write(path, FitFile.Write(FitState.OfSlopes(this)));
    }

    /// <summary>Writes what <see cref="SaveSlopes(string)"/> does to a stream, and leaves it open.</summary>
    /// <param name="stream">Where the UTF-8 goes. Nothing is written if the fit is refused.</param>
    /// <exception cref="DisparityException">Nothing is absorbed.</exception>
    public void SaveSlopes(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(Encoding.UTF8.GetBytes(FitFile.Write(FitState.OfSlopes(this))));
    }

    /// <summary>Predicts as <c>Predict</c> does, for your own objects.</summary>
    /// <typeparam name="T">
    /// A type with a public property or field for each column. Case and punctuation are ignored where no name is exact.
    /// </typeparam>
    /// <param name="records">One for each prediction.</param>
    /// <param name="interval">Whether the interval is for the mean or for a new response.</param>
    /// <param name="scale">The response's scale or the link's.</param>
    /// <param name="level">The level of the intervals; that of the fit if null.</param>
    /// <exception cref="DisparityException">A property is absent, or has a level that the fit has not seen.</exception>
    public DataFrame PredictRecords<[DynamicallyAccessedMembers(Records.Members)] T>(
        IEnumerable<T> records,
        IntervalKind interval = IntervalKind.Confidence,
        PredictionScale scale = PredictionScale.Response,
        double? level = null) => Predict(NewRows.FromRecords(this, records), interval, scale, level);

    /// <summary>Prepares quick predictions of one row at a time, without intervals. Make one, and keep it.</summary>
    /// <typeparam name="T">
    /// A type with a public property or field for each column. Case and punctuation are ignored where no name is exact.
    /// </typeparam>
    /// <exception cref="DisparityException">The type has no property for some covariate.</exception>
    public PointPredictor<T> PointPredictor<[DynamicallyAccessedMembers(Records.Members)] T>() =>
        new(this, UnseenLevels.Refuse);

    /// <summary>The fit for predicting and screening, with another answer to a level that it has not seen.</summary>
    /// <param name="unseenLevels">What becomes of a row whose covariate has such a level.</param>
    public SavedFit WithUnseenLevels(UnseenLevels unseenLevels) => new SavedFit(this).WithUnseenLevels(unseenLevels);
}
