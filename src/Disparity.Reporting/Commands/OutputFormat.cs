namespace Disparity.Reporting;

/// <summary>The values of <c>--format</c>.</summary>
internal enum OutputFormat
{
    Text,
    Json,
    Csv,
    Html,
    Svg,
}
