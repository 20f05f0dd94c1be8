namespace Disparity;

/// <summary>The points at which a curve is computed.</summary>
internal static class Grid
{
    public const int DefaultPoints = 41;

    private const int MaxPoints = 10_000;

    public static double[] Between(double from, double to, int points)
    {
        if (points is < 2 or > MaxPoints)
        {
            throw Refusal.Of($"points must be between 2 and {MaxPoints:N0}, but it is {points}.");
        }

        return from < to && double.IsFinite(to - from)
            ? MathNet.Numerics.Generate.LinearSpaced(points, from, to)
            : throw Refusal.Of($"The curve would run from {from} to {to}. Give finite ends, with 'from' below 'to'.");
    }
}
