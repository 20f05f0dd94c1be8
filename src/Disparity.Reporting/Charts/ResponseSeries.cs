namespace Disparity.Reporting;

/// <summary>One response, or one level of a categorical response, with its observed and fitted values at each row.</summary>
internal sealed class ResponseSeries
{
    private readonly bool _isPositive;

    private ResponseSeries(Model model, Sites sites, int index)
    {
        IReadOnlyList<string>? levels = model.Distribution.Levels;
        var means = new double[model.Distribution.MeanCount];
        (Observed, Fitted) = (new double[model.Rows], new double[model.Rows]);
        for (int row = 0; row < model.Rows; row++)
        {
            double trials = model.Trials?[row] ?? 1;
            model.Distribution.Mean(sites[row], means);
            Observed[row] = levels is null ? model.Response[row, index] / trials : model.Response[row, 0] == index ? 1 : 0;
            Fitted[row] = means[index] / trials;
        }

        bool isDiscrete = levels is not null || !model.Distribution.IsContinuous[index];
        IsProportion = model.Distribution.IsProbability(index);
        _isPositive = isDiscrete || model.Distribution is UnivariateDistribution { Support.Least: 0 };
        string name = model.ResponseNames[levels is null ? index : 0];
        string? level = levels?[index]
            ?? (model.Frame.Responses.FirstOrDefault(response => response.Name == name)?.Levels is [_, var second] ? second : null);
        Name = level is not null ? $"P({name} = {level})" : IsProportion ? name + ", proportion" : name;
    }

    public string Name { get; }

    public bool IsProportion { get; }

    public double[] Observed { get; }

    public double[] Fitted { get; }

    public static ResponseSeries[] Of(RegressionFit fit)
    {
        Sites sites = fit.Model.Evaluate(fit.Solution.Theta);
        return [.. Enumerable.Range(0, fit.Model.Distribution.MeanCount)
            .Select(index => new ResponseSeries(fit.Model, sites, index))];
    }

    /// <summary>The first series of a model, at any θ.</summary>
    public static ResponseSeries First(Model model, double[] theta) => new(model, model.Evaluate(theta), 0);

    /// <summary>A partial residual: a row's response, moved to another mean with the same residual on the scale of the link.</summary>
    public double MovedTo(double mean, int row)
    {
        (double y, double fitted) = (Observed[row], Fitted[row]);
        if (!IsProportion)
        {
            return !_isPositive ? y - fitted + mean : y == 0 ? 0 : y * (mean / fitted);
        }

        double successes = y * mean * (1 - fitted), failures = (1 - y) * (1 - mean) * fitted;
        return successes + failures > 0 ? successes / (successes + failures) : y;
    }
}
