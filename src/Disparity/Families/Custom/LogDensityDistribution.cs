namespace Disparity;

/// <summary>A user's log density. Its moments, quantiles and information come from tabulating it around its mode.</summary>
internal sealed class LogDensityDistribution : UnivariateDistribution
{
    // Cells on each side of the mode. They widen geometrically, so that they reach 10⁶ widths into a heavy tail.
    private const int HalfCells = 400;
    private const double Reach = 14;

    // A tail's first cell, in spreads of the responses; each later cell as a share of its distance; and the share of the
    // tail at which a cell ends it. Together they give a normal score to a few hundredths.
    private const double FirstStep = 1e-3;
    private const double Growth = 0.5;
    private const double Negligible = 1e-3;

    private readonly UserFunction logDensity;
    private readonly double[] probes;
    private readonly bool discrete;
    private readonly double center, spread;

    public LogDensityDistribution(UserFunction logDensity, bool discrete, double[] responses)
        : base(discrete ? Support.Counts : Support.Real, [.. logDensity.Parameters])
    {
        (this.logDensity, this.discrete) = (logDensity, discrete);
        double[] sorted = [.. responses.Distinct().Order()];
        probes = [.. sorted.Where((_, i) => i % (1 + sorted.Length / 64) == 0)];
        center = Statistics.Median(responses);
        spread = Statistics.Spread(responses, center) is > 0 and var found ? found : 1;
    }

    public override bool IsTabulated => true;

    public override double LogDensity(in Site site, ReadOnlySpan<double> y) =>
        discrete && y[0] < 0 ? double.NegativeInfinity : logDensity.Value(y[0], site.Inputs, site.Eta);

    // The variance may not exist, and tabulating it for every row would be slow.
    public override double RelativeLogDensity(in Site site, ReadOnlySpan<double> y) => LogDensity(site, y);

    public override void Derivatives(in Site site, ReadOnlySpan<double> y, Span<double> score, Span<double> hessian)
    {
        logDensity.Gradient(y[0], site.Inputs, site.Eta, score);
        logDensity.Hessian(y[0], site.Inputs, site.Eta, hessian, score.Length);
    }

    public override void Information(in Site site, Span<double> information)
    {
        var (table, size) = (Tabulate(site), logDensity.Count);
        Span<double> score = stackalloc double[size];
        information.Clear();
        for (var cell = 0; cell < table.Masses.Length; cell++)
        {
            if (table.Masses[cell] > 1e-14)
            {
                logDensity.Gradient(table.Points[cell], site.Inputs, site.Eta, score);
                for (var k = 0; k < size; k++)
                {
                    Spans.MultiplyAdd(
                        score, table.Masses[cell] * score[k], information.Slice(k * size, size), information.Slice(k * size, size));
                }
            }
        }
    }

    public override double Mean(in Site site) => Tabulate(site).Mean;

    public override double Variance(in Site site)
    {
        var table = Tabulate(site);
        var mean = table.Mean;
        return table.Points.Select((point, cell) => table.Masses[cell] * (point - mean) * (point - mean)).Sum();
    }

    public override double Cdf(in Site site, double y) => Tabulate(site).Between(double.NegativeInfinity, discrete ? Math.Floor(y) + 0.5 : y);

    public override double Survival(in Site site, double y) =>
        Tabulate(site).Between(discrete ? Math.Floor(y) + 0.5 : y, double.PositiveInfinity);

    public override double Quantile(in Site site, double probability)
    {
        var quantile = Tabulate(site).Quantile(probability);
        return discrete ? Math.Max(0, Math.Ceiling(quantile - 0.5)) : quantile;
    }

    /// <summary>Integrates one tail outward from the response, which takes a few dozen evaluations where a table takes a thousand.</summary>
    public override double NormalScore(in Site site, ReadOnlySpan<double> y)
    {
        var logDensity = At(site, y[0]);
        var nudge = discrete ? 1 : spread * FirstStep;
        var direction = At(site, y[0] + nudge) > At(site, y[0] - nudge) ? -1 : 1;
        var tail = MidTail(site, y[0], logDensity, direction);
        if (tail > 0.5)
        {
            direction = -direction;
            tail = MidTail(site, y[0], logDensity, direction);
        }

        return direction * ResponseTail.UpperScore(Math.Min(tail, 0.5), logDensity);
    }

    /// <summary>The density may have no variance, so a measurement's faults are placed by the spread of all the responses.</summary>
    public override Fault AsFault(in Site site, ReadOnlySpan<double> y) =>
        discrete ? Fault.Counted(y[0], center) : Fault.Measured((y[0] - center) / spread, -Math.Log(spread));

    public override void Start(IStartingValues start)
    {
        logDensity.Start(start);

        // A missing constant is harmless to maximum likelihood, but changes a disparity's minimum without any sign.
        var total = Tabulate(start.SiteAt(0)).Total;
        if (!(Math.Abs(total - 1) < 0.03))
        {
            throw Refusal.Of(
                $"Your density {(discrete ? "sums" : "integrates")} to {total:G3} at the starting values, not to 1. "
                + $"Include its normalizing constant, return negative infinity outside its support, "
                + $"and check whether it should be discrete.");
        }
    }

    private double At(in Site site, double y) =>
        LogDensity(site, [discrete ? Math.Round(y) : y]) is var value && double.IsNaN(value) ? double.NegativeInfinity : value;

    /// <summary>The chance of a response beyond y in a direction, with half that of y itself, over cells that widen geometrically.</summary>
    private double MidTail(in Site site, double y, double logDensity, int direction)
    {
        var tail = discrete ? Math.Exp(logDensity) / 2 : 0;
        var edge = discrete ? 0.5 : 0;
        for (var cell = 0; cell < HalfCells; cell++)
        {
            var width = discrete ? 1 + 2 * Math.Floor(edge * Growth / 4) : Math.Max(edge * Growth, spread * FirstStep);
            var mass = width * Math.Exp(At(site, y + direction * (edge + width / 2)));
            tail += mass;
            edge += width;
            if (mass <= Negligible * tail)
            {
                break;
            }
        }

        return tail;
    }

    private CellTable Tabulate(in Site site)
    {
        var (mode, width) = FindMode(site);
        var edges = new double[2 * HalfCells + 1];
        for (var i = 0; i <= HalfCells; i++)
        {
            var distance = width * Math.Sinh(Reach * i / HalfCells);
            distance = discrete ? Math.Max(i, Math.Round(distance)) : distance;
            (edges[HalfCells - i], edges[HalfCells + i]) = (mode - distance - (discrete ? 0.5 : 0), mode + distance - (discrete ? 0.5 : 0));
        }

        double[] points = new double[2 * HalfCells], masses = new double[points.Length];
        for (var cell = 0; cell < points.Length; cell++)
        {
            var middle = (edges[cell] + edges[cell + 1]) / 2;
            points[cell] = discrete ? Math.Round(middle) : middle;
            masses[cell] = Math.Exp(At(site, middle)) * (edges[cell + 1] - edges[cell]);
        }

        return new(edges, points, masses);
    }

    /// <summary>Climbs from the likeliest observed response, then finds how far away the density has fallen to a third.</summary>
    private (double Mode, double Width) FindMode(in Site site)
    {
        var (mode, height) = (probes[0], double.NegativeInfinity);
        foreach (var probe in probes)
        {
            (mode, height) = At(site, probe) is var value && value > height ? (probe, value) : (mode, height);
        }

        var step = probes.Length > 1 ? probes[^1] - probes[0] : 1;
        for (var tries = 0; tries < 400; tries++)
        {
            var (below, above) = (At(site, mode - step), At(site, mode + step));
            if (Math.Max(below, above) > height && double.IsFinite(Math.Max(below, above)))
            {
                (mode, height) = below > above ? (mode - step, below) : (mode + step, above);
                step *= 1.5;
            }
            else if (Math.Min(below, above) > height - 1e-3 || (step /= 2) < 1e-9 * Math.Abs(mode))
            {
                break;
            }
        }

        var width = Math.Max(step, discrete ? 1 : 1e-300);
        for (var tries = 0; tries < 2000 && Math.Max(At(site, mode - width), At(site, mode + width)) > height - 1; tries++)
        {
            width *= 2;
        }

        return (discrete ? Math.Round(mode) : mode, width / 4);
    }
}
