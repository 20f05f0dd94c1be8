namespace Disparity.Cli;

/// <summary>The values of <c>--format</c>.</summary>
internal enum OutputFormat
{
    Text,
    Json,
    Csv,
    Html,
}
