namespace Disparity;

/// <summary>Minimizes a criterion over log h: a grid finds the right valley, and parabolas find its bottom.</summary>
internal static class BandwidthSearch
{
    private const double GridStep = 0.35;
    private const int Refinements = 3;

    /// <summary>Returns, in order, every bandwidth tried whose loss is finite, with that loss.</summary>
    public static (double[] Bandwidths, double[] Losses) Run(
        Func<double, double> loss, double lowest, double highest, CancellationToken cancellationToken)
    {
        var (from, span) = (Math.Log(lowest), Math.Log(highest / lowest));
        var intervals = (int)Math.Ceiling(span / GridStep);
        List<double> logs = [.. Enumerable.Range(0, intervals + 1).Select(i => from + span * i / intervals)];
        var losses = logs.ConvertAll(Loss);
        for (var step = 0; step < Refinements; step++)
        {
            var best = losses.IndexOf(losses.Min());
            if (best == 0 || best == logs.Count - 1)
            {
                break;
            }

            var (left, right) = (logs[best] - logs[best - 1], logs[best + 1] - logs[best]);
            var (riseLeft, riseRight) = (losses[best - 1] - losses[best], losses[best + 1] - losses[best]);

            // Beside a bandwidth that is ruled out there is no parabola, so close in on the boundary.
            var move = double.IsInfinity(riseLeft)
                ? -left / 2
                : (right * right * riseLeft - left * left * riseRight) / (2 * (right * riseLeft + left * riseRight));
            if (!(Math.Abs(move) > 1e-4))
            {
                break;
            }

            var (position, log) = (move > 0 ? best + 1 : best, logs[best] + move);
            logs.Insert(position, log);
            losses.Insert(position, Loss(log));
        }

        return ([.. logs.Where((_, i) => double.IsFinite(losses[i])).Select(Math.Exp)], [.. losses.Where(double.IsFinite)]);

        double Loss(double log)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var value = loss(Math.Exp(log));
            return double.IsNaN(value) ? double.PositiveInfinity : value;
        }
    }
}
