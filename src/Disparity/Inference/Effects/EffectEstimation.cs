namespace Disparity;

/// <summary>Finds the marginal means of factors, or the slope of a covariate, by averaging predictions.</summary>
internal sealed class EffectEstimation
{
    private readonly RegressionFit fit;
    private readonly CriticalValues critical;
    private readonly AveragedPrediction average;
    private readonly Population? grid;

    /// <summary>The link through which means on a grid are carried back, so that their intervals stay in range.</summary>
    private readonly LinkFunction? backThrough;

    public EffectEstimation(RegressionFit fit, string of, EffectOptions options, CancellationToken cancellationToken)
    {
        this.fit = fit;
        Options = options;
        Level = options.Level ?? fit.Options.Level;
        OptionRules.CheckLevel(Level);
        critical = new(fit, 1 - Level);
        Subjects = Find(of);
        Groups = [.. options.Within.SelectMany(Find).Distinct()];
        CheckRoles();
        grid = options.Over == EffectAverage.Grid ? Population.Grid(fit, Subjects.Concat(Groups)) : null;
        var isMeanOnGrid = !IsSlope && grid is not null && options.PredictionScale == PredictionScale.Response;
        backThrough = isMeanOnGrid && fit.Model.Distribution.MeanCount == 1 ? fit.Model.Distribution.Link : null;
        average = new(fit, backThrough is null ? options.PredictionScale : PredictionScale.Link, cancellationToken);
    }

    public EffectOptions Options { get; }

    public double Level { get; }

    /// <summary>The factors whose means are wanted, or the one covariate whose slope is.</summary>
    public IReadOnlyList<Variable> Subjects { get; }

    public IReadOnlyList<Variable> Groups { get; }

    public bool IsSlope => !Subjects[0].IsDiscrete;

    public bool HasSeries => average.Series.Count > 1;

    /// <summary>What the exponential of a difference of means is, where that is a ratio.</summary>
    public string? RatioName => IsSlope || backThrough is not null ? null : average.RatioName(0);

    /// <summary>The numeric covariates that stand at their means, with those means.</summary>
    public IEnumerable<(Variable Covariate, double Value)> Held =>
        from covariate in grid?.Covariates ?? []
        where !covariate.IsDiscrete
        select (covariate, covariate.Values[0]);

    /// <summary>The factors whose levels are averaged over.</summary>
    public IEnumerable<Variable> Averaged =>
        fit.Model.Covariates.Where(covariate => covariate.IsDiscrete).Except(Subjects.Concat(Groups));

    public IReadOnlyList<EffectSet> Compute()
    {
        var groups = Setting.All(Groups, fit.Model.Frame);
        if (IsSlope)
        {
            var slopes = groups.Select(group => average.Slope(PopulationOf(group), Subjects[0])).ToList();
            return slopes.SelectMany(each => each).All(slope => slope.IsConstant && slope.Value == 0)
                ? throw Refusal.Of(
                    $"The prediction has no slope in '{Subjects[0].Name}', which enters only through steps or the scale. "
                    + $"Make a column of its classes and ask for their means, or predict at chosen values.")
                : [.. Sets(Setting.None, groups, slopes)];
        }

        var cells = Setting.All(Subjects, fit.Model.Frame);
        return [.. groups.SelectMany(group =>
        {
            var population = PopulationOf(group);
            return Sets(group, cells, [.. cells.Select(cell => average.Mean(population.With(cell)))]);
        })];
    }

    private static string[] LabelsOf(Setting setting) => [.. setting.Levels.Select(level => level.Label)];

    private Population PopulationOf(Setting group) => grid?.With(group) ?? Population.Rows(fit, group);

    private IEnumerable<EffectSet> Sets(Setting group, IReadOnlyList<Setting> cells, List<Estimand[]> estimands)
    {
        foreach (var (series, name) in average.Series.Index())
        {
            var effects = cells.Zip(estimands, (cell, each) => Effect(LabelsOf(cell), each[series], series)).ToList();
            string[] labels = HasSeries ? [.. LabelsOf(group), name ?? fit.Model.ResponseNames[0]] : LabelsOf(group);
            yield return new(labels, [.. effects.Select(effect => effect.Row)], [.. effects.Select(effect => effect.Estimand)]);
        }
    }

    private (EffectRow Row, Estimand Estimand) Effect(string[] labels, Estimand estimand, int series)
    {
        var isProbability = !IsSlope && Options.PredictionScale == PredictionScale.Response
            && fit.Model.Distribution.IsProbability(series) && estimand.Value is > 0 and < 1;
        var link = backThrough ?? (isProbability ? LinkFunction.Logit : LinkFunction.Identity);
        var eta = backThrough is null ? link.Forward(estimand.Value) : estimand.Value;
        var linked = backThrough is null ? estimand.Through(eta, 1 / link.Slope(eta)) : estimand;
        var effect = backThrough is null ? estimand : estimand.Through(link.Inverse(eta), link.Slope(eta));
        var margin = critical.Of(linked) * linked.StdError(fit.Solution.Covariance!);
        var (lower, upper) = link.Interval(eta, margin);
        return (EffectRow.Of(labels, effect, fit, critical) with { Lower = lower, Upper = upper }, effect);
    }

    /// <summary>The covariates that a column's name or a term, such as <c>C(site):dose</c>, stands for.</summary>
    private Variable[] Find(string term)
    {
        var covariates = fit.Model.Covariates;
        List<string> names = [.. covariates.Select(covariate => covariate.Name)];
        if (names.Contains(term))
        {
            return [covariates[names.IndexOf(term)]];
        }

        string[] read = string.IsNullOrWhiteSpace(term) ? [] : [.. FormulaParser.Parse("~ " + term).Right.Names().Distinct()];
        if (read.DefaultIfEmpty(term).FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            var advice = names.Count == 0 ? "Add it to the formula." : Spelling.Suggest(unknown, names, "covariates");
            throw Refusal.Of($"'{unknown}' is not a covariate of '{fit.Formula}'. {advice}");
        }

        Variable[] found = [.. read.Select(name => covariates[names.IndexOf(name)])];
        return found is [{ IsDiscrete: false } only] && term.Trim().Trim('`') != only.Name
            ? throw Refusal.Of($"A slope is in a column, through every term that reads it. Write '{only.Name}' for '{term}'.")
            : found;
    }

    private void CheckRoles()
    {
        if (Subjects.Count > 1 && Subjects.FirstOrDefault(subject => !subject.IsDiscrete) is { } numeric)
        {
            throw Refusal.Of(
                $"'{numeric.Name}' is numeric, so it has a slope and no levels. "
                + $"Ask for its effects alone, and name the factors with --within.");
        }

        if (Groups.FirstOrDefault(group => !group.IsDiscrete) is { } continuous)
        {
            throw Refusal.Of(
                $"--within takes factors, but '{continuous.Name}' is numeric. "
                + $"If its values are levels, write C({Node.Name.Quote(continuous.Name)}) in the formula.");
        }

        if (Groups.Intersect(Subjects).FirstOrDefault() is { } both)
        {
            throw Refusal.Of($"'{both.Name}' cannot vary within its own levels. Leave it out of --within.");
        }
    }
}
