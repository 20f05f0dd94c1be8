using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>A chart that commands can ask for by name.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Description">One line for help and completion.</param>
/// <param name="Options">The parts of a <see cref="ChartRequest"/> that it uses.</param>
/// <param name="For">How to draw it for a result; null if it has no meaning for that result.</param>
internal sealed record ChartKind(string Name, string Description, string[] Options, Func<object, ChartKind.Painter?> For)
{
    public delegate GenericChart Painter(ChartRequest request, CancellationToken cancellationToken);
}
