namespace Disparity.Reporting;

/// <summary>
/// Fixes what an axis shows by bounding Plotly's automatic range. A plain <c>range</c> would be read as powers of ten
/// once a user makes the axis logarithmic, and the chart would be empty.
/// </summary>
internal static class AxisRange
{
    public const string Attribute = "autorangeoptions";
    public const string Low = Attribute + ".clipmin";
    public const string High = Attribute + ".clipmax";

    /// <summary>The value of an axis's <see cref="Attribute"/>.</summary>
    public static DynamicObj.DynamicObj Of(AxisWindow window) => new DynamicObj.DynamicObj().With(
        ("include", new[] { window.Low, window.High }), ("clipmin", window.Low), ("clipmax", window.High));
}
