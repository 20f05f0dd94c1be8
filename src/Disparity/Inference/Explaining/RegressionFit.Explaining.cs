using Microsoft.Data.Analysis;

namespace Disparity;

public sealed partial class RegressionFit
{
    /// <summary>
    /// Looks in every column of the table, and in the order of its rows, for the reasons why some rows are unusual. It
    /// never changes the table. A fit by maximum likelihood, in which outliers can hide, is explained by the default method's.
    /// </summary>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="DisparityException">A number of the formula's columns has been changed since the fit.</exception>
    public Explanation Explain(CancellationToken cancellationToken = default) => new(this, cancellationToken.OrHost());

    /// <summary>
    /// A copy of the table, with every row in its place and the fit's columns added. To pick out the outliers, filter it
    /// by its column outlier.
    /// </summary>
    /// <param name="falseAlarmRate">The chance that data which follow the model have any row flagged as an outlier.</param>
    /// <returns>
    /// The table's columns, then fitted, residual, weight, outlier and standardized as in <see cref="Diagnostics"/>. In a row
    /// that was not used they are null, and the column unused gives the reason. A name that the table has gets an underscore.
    /// </returns>
    /// <exception cref="DisparityException">
    /// The rate is not between 0 and 1, or the table has been changed since the fit.
    /// </exception>
    public DataFrame Augment(double falseAlarmRate = RowResiduals.DefaultFalseAlarmRate) =>
        AugmentedTable.Of(this, falseAlarmRate);
}
