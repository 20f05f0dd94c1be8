using Plotly.NET;

namespace Disparity.Reporting;

public static partial class Charts
{
    /// <summary>
    /// The residuals against a finding's column, with its rows ringed, and where any corrected ones would stand.
    /// </summary>
    public static GenericChart Finding(Finding finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        return new FindingChart(finding).Draw();
    }
}
