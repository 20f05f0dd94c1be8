namespace Disparity.Reporting;

/// <summary>One covariate running over its range, while the others are held at typical values.</summary>
internal sealed class CovariateSweep
{
    private const double FarOut = 50;

    private IReadOnlyList<Variable> _held;

    private CovariateSweep(
        IReadOnlyList<Variable> held, Variable? moving, int points, bool throughData, Func<double[], AxisWindow>? windowOn)
    {
        (_held, Moving) = (held, moving);
        if (moving is null || moving.IsDiscrete)
        {
            Values = moving is null ? [0] : [.. moving.Values.Distinct().Order()];
            Positions = [.. Enumerable.Range(0, Values.Length).Select(k => (double)k)];
            Window = new(-0.5, Values.Length - 0.5);
            return;
        }

        Window = AxisWindow.Fenced(moving.Values, FarOut);
        if (windowOn?.Invoke(moving.Values) is { } bulk && bulk.High > Window.Low && bulk.Low < Window.High)
        {
            Window = new(Math.Max(Window.Low, bulk.Low), Math.Min(Window.High, bulk.High));
        }

        int stride = 1 + moving.Values.Length / 60;
        IEnumerable<double> data = Enumerable.Range(0, (moving.Values.Length + stride - 1) / stride)
            .Select(k => moving.Values[k * stride]).Where(Window.Contains);
        Positions = Values = throughData
            ? [.. Window.Grid(points).Concat(data).Distinct().Order()]
            : [.. Window.RoundGrid(points).DefaultIfEmpty(Window.Low)];
    }

    /// <summary>The covariate that moves; null if the model has none.</summary>
    public Variable? Moving { get; }

    public bool IsDiscrete => Moving?.IsDiscrete ?? true;

    public string Name => Moving?.Name ?? "";

    /// <summary>The moving covariate's values, in order.</summary>
    public double[] Values { get; }

    /// <summary>Where they lie on an axis: levels are numbered from 0.</summary>
    public double[] Positions { get; }

    public AxisWindow Window { get; }

    /// <summary>Every covariate at each of <see cref="Values"/>.</summary>
    public IReadOnlyList<Variable> Covariates =>
        [.. _held.Select(held => held with { Values = held.Name == Moving?.Name ? Values : [.. Values.Select(_ => held.Values[0])] })];

    /// <summary>A sweep for each covariate, or for the named one alone.</summary>
    /// <param name="covariates">The covariates at the rows of the data.</param>
    /// <param name="name">The one to move, or null for each in turn.</param>
    /// <param name="points">About the number of evenly spaced values of a continuous covariate.</param>
    /// <param name="throughData">Whether to reach both ends and add observed values, which suits curves; if not, the values are round.</param>
    /// <param name="windowOn">Narrows the range of a continuous covariate, given its values.</param>
    public static IEnumerable<CovariateSweep> Each(
        IReadOnlyList<Variable> covariates, string? name, int points, bool throughData = false,
            Func<double[], AxisWindow>? windowOn = null)
    {
        Variable[] held = [.. covariates.Select(covariate => covariate with { Values = [Typical(covariate)] })];
        IEnumerable<Variable?> moving = name is null
            ? covariates.DefaultIfEmpty()
            : [Choice.Named(covariates, name, c => c.Name, "covariate")];
        return moving.Select(covariate => new CovariateSweep(held, covariate, points, throughData, windowOn));
    }

    /// <summary>The sweep of the named covariate, or else of the first continuous one.</summary>
    public static CovariateSweep One(IReadOnlyList<Variable> covariates, string? name, int points) =>
        Each(covariates, name ?? covariates.FirstOrDefault(covariate => !covariate.IsDiscrete)?.Name, points).First();

    /// <summary>The same sweep, with one covariate held at what is typical of some rows.</summary>
    public CovariateSweep Holding(Variable covariate, int[] rows)
    {
        double typical = Typical(covariate with { Values = Gather.Rows(covariate.Values, rows) });
        var copy = (CovariateSweep)MemberwiseClone();
        copy._held = [.. _held.Select(held => held.Name == covariate.Name ? held with { Values = [typical] } : held)];
        return copy;
    }

    /// <summary>The indices of the <see cref="Values"/> that some rows have, or that span them.</summary>
    public int[] StopsAmong(int[] rows)
    {
        int[] stops = [.. rows.Select(Level).Distinct().Order()];
        if (IsDiscrete)
        {
            return stops;
        }

        bool endsAtStop = rows.All(row => Moving!.Values[row] <= Values[stops[^1]]);
        int last = endsAtStop ? stops[^1] : Math.Min(stops[^1] + 1, Values.Length - 1);
        return [.. Enumerable.Range(stops[0], last - stops[0] + 1)];
    }

    public string Label(double value) => Moving is null ? "all rows" : Text(Moving, value);

    /// <summary>Such as <c>dose = 2, site = B</c>; the moving covariate is left out unless others will move too.</summary>
    public string DescribeHeld(bool includeMoving = false, string? except = null) => ChartText.Shorten(
        string.Join(", ", _held.Where(held => held.Name != except && (includeMoving || held.Name != Moving?.Name))
            .Select(held => $"{held.Name}\u00A0=\u00A0{Text(held, held.Values[0])}")),
        300);

    /// <summary>Each row's place on the axis. Rows at one level are spread out so that they do not hide each other.</summary>
    public double[] RowPositions(int rows)
    {
        const double GoldenRatio = 0.6180339887498949;
        return !IsDiscrete ? Moving!.Values : [.. Enumerable.Range(0, rows).Select(row => Level(row) + 0.3 * (row * GoldenRatio % 1 - 0.5))];
    }

    /// <summary>A curve over the sweep, read off at a row's own value.</summary>
    public double At(double[] curve, int row)
    {
        int found = Level(row);
        if (curve.Length == 1 || Values[found] == Moving!.Values[row])
        {
            return curve[found];
        }

        int above = Math.Min(found + 1, Values.Length - 1);
        return double.Lerp(curve[above - 1], curve[above], (Moving!.Values[row] - Values[above - 1]) / (Values[above] - Values[above - 1]));
    }

    public void LabelAxis(Panel panel)
    {
        if (IsDiscrete)
        {
            panel.Categories([.. Values.Select(Label)]);
        }
        else if (Moving!.IsDate)
        {
            panel.DatesOnX(Window);
        }
    }

    private int Level(int row) => Moving is null ? 0 : Selection.LastAtMost(Values, Moving.Values[row]);

    private static string Text(Variable variable, double value) =>
        variable.Levels?[(int)value]
        ?? (variable.IsDate ? DateText.OfDays(value) : NumberText.Short(value));

    // An observed value, so that it is valid under any transform of the formula.
    private static double Typical(Variable covariate)
    {
        if (covariate.IsDiscrete)
        {
            return covariate.Values.CountBy(value => value).MaxBy(level => level.Value).Key;
        }

        double[] values = [.. covariate.Values];
        int middle = (values.Length - 1) / 2;
        Selection.Place(values, [middle]);
        return values[middle];
    }
}
