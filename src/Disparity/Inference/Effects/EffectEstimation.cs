namespace Disparity;

/// <summary>Finds the marginal means of factors, or the slope of a covariate, by averaging predictions.</summary>
internal sealed class EffectEstimation
{
    private readonly RegressionFit fit;
    private readonly CriticalValues critical;
    private readonly AveragedPrediction average;
    private readonly AbsorbedCovariates? absorbed;
    private readonly IReadOnlyList<Variable> within;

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
        At = options.At is { } text ? CovariateValue.Parse(text, FindOne) : [];
        within = [.. options.Within.SelectMany(Find).Distinct()];
        Groups = [.. within.Union(At.Select(value => value.Covariate).Except(IsSlope ? [] : Subjects))];
        absorbed = fit.Model.Levels is null ? null : new(fit.Model);
        CheckRoles();
        CheckAbsorbed();
        Grid = options.Over == EffectAverage.Grid ? new(fit, absorbed, [.. IsSlope ? [] : Subjects, .. Groups]) : null;
        var isMeanOnGrid = !IsSlope && Grid is not null && options.PredictionScale == PredictionScale.Response;
        backThrough = isMeanOnGrid && fit.Model.Distribution.MeanCount == 1 ? fit.Model.Distribution.Link : null;
        average = new(fit, backThrough is null ? options.PredictionScale : PredictionScale.Link, cancellationToken);
    }

    public EffectOptions Options { get; }

    public double Level { get; }

    /// <summary>The factors whose means are wanted, or the one covariate whose slope is.</summary>
    public IReadOnlyList<Variable> Subjects { get; }

    /// <summary>The covariates for each of whose levels or chosen values the effects are found.</summary>
    public IReadOnlyList<Variable> Groups { get; }

    /// <summary>The values that were chosen.</summary>
    public IReadOnlyList<CovariateValue> At { get; }

    /// <summary>What is averaged over; null for the rows of the data.</summary>
    public ReferenceGrid? Grid { get; }

    /// <summary>Whether absorbed levels with only zero counts were left out, having no finite effect on the link scale.</summary>
    public bool SkipsEmptyLevels =>
        absorbed is { HasEmptyLevels: true } && (Grid is not null || Options.PredictionScale == PredictionScale.Link);

    public bool IsSlope => !Subjects[0].IsDiscrete;

    /// <summary>Whether the covariate whose slope is wanted is also cut into classes.</summary>
    public bool HasSteps => IsSlope && fit.Model.Frame.CategoriesOf(Subjects[0].Name) is not null;

    public bool HasSeries => average.Series.Count > 1;

    /// <summary>What the exponential of a difference of means is, where that is a ratio.</summary>
    public string? RatioName => IsSlope || backThrough is not null ? null : average.RatioName(0);

    /// <summary>The factors whose levels are averaged over.</summary>
    public IEnumerable<Variable> Averaged =>
        fit.Model.Covariates.Where(covariate => covariate.IsDiscrete).Except(Subjects.Concat(Groups));

    /// <summary>
    /// The covariate whose effects a chart shows unless told: the first factor that has any, or else the first.
    /// </summary>
    public static string? DefaultSubject(RegressionFit fit)
    {
        var isHidden = fit.Model.Levels is not null && !fit.Model.Frame.HasRoomForLevelColumns;
        var hidden = isHidden ? new AbsorbedCovariates(fit.Model).All : [];
        return fit.Model.Covariates.Except(hidden).OrderByDescending(each => each.IsDiscrete).FirstOrDefault()?.Name;
    }

    public IReadOnlyList<EffectSet> Compute()
    {
        var groups = Setting.All(Groups.Select(ValuesOf));
        if (IsSlope)
        {
            var slopes = groups.Select(group => average.Slope(PopulationOf(group), Subjects[0])).ToList();
            return slopes.SelectMany(each => each).All(slope => slope.IsConstant && slope.Value == 0)
                ? throw Refusal.Of(
                    $"The prediction has no slope in '{Subjects[0].Name}', which enters only through steps or the scale. "
                    + $"Make a column of its classes and ask for their means, or predict at chosen values.")
                : [.. Sets(Setting.None, groups, slopes)];
        }

        var cells = Setting.All(Subjects.Select(ValuesOf));
        return [.. groups.SelectMany(group =>
        {
            var population = PopulationOf(group);
            return Sets(group, cells, [.. cells.Select(cell => average.Mean(population.With(cell)))]);
        })];
    }

    private List<CovariateValue> ValuesOf(Variable covariate) =>
        At.Where(value => value.Covariate == covariate).ToList() is { Count: > 0 } chosen
            ? chosen
            : CovariateValue.LevelsOf(covariate, fit.Model.Frame);

    /// <summary>A group has only its own rows, while a chosen value is given to all of them.</summary>
    private Population PopulationOf(Setting group)
    {
        if (Grid is not null)
        {
            return Grid.Of(group);
        }

        var members = group.Only([.. within.Where(each => each.IsDiscrete), .. absorbed?.All ?? []]);
        var skips = SkipsEmptyLevels;
        return Population.Rows(fit, row => members.Holds(row) && (!skips || absorbed!.HasFiniteEffects(row))).With(group);
    }

    private IEnumerable<EffectSet> Sets(Setting group, IReadOnlyList<Setting> cells, List<Estimand[]> estimands)
    {
        foreach (var (series, name) in average.Series.Index())
        {
            var effects = cells.Zip(estimands, (cell, each) => Effect(cell.Labels, each[series], series)).ToList();
            string[] labels = HasSeries ? [.. group.Labels, name ?? fit.Model.ResponseNames[0]] : group.Labels;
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

    private Variable FindOne(string name) => Find(name) is [var only]
        ? only
        : throw Refusal.Of($"--at takes one column before each '=', but has '{name}'. Write it as in \"day=21; dose=2\".");

    private void CheckRoles()
    {
        if (Subjects.Count > 1 && Subjects.FirstOrDefault(subject => !subject.IsDiscrete) is { } numeric)
        {
            throw Refusal.Of(
                $"'{numeric.Name}' is numeric, so it has a slope and no levels. "
                + $"Ask for its effects alone, and name the factors with --within.");
        }

        if (within.FirstOrDefault(group => !group.IsDiscrete && !At.Any(value => value.Covariate == group)) is { } continuous)
        {
            throw Refusal.Of(
                $"--within takes factors, but '{continuous.Name}' is numeric. "
                + $"Choose its values with --at, or if they are levels, write C({Node.Name.Quote(continuous.Name)}) in the formula.");
        }

        if (within.Intersect(Subjects).FirstOrDefault() is { } both)
        {
            throw Refusal.Of($"'{both.Name}' cannot vary within its own levels. Leave it out of --within.");
        }
    }

    private void CheckAbsorbed()
    {
        if (absorbed is null)
        {
            return;
        }

        if (Subjects.Intersect(absorbed.All).FirstOrDefault() is { } subject)
        {
            throw fit.Model.Frame.Absorbed switch
            {
                { IsListed: true } listed when listed.Reads(subject.Name) => Refusal.Of(
                    $"'{subject.Name}' has too many levels for their means and differences. "
                    + $"Read their coefficients, or predict for the levels that you need."),
                { } factors when factors.Reads(subject.Name) => Refusal.Of(
                    $"'{subject.Name}' is absorbed, so its levels' effects are not reported. "
                    + $"Write it before the '|' (numbers in C()), or predict for the levels that you need."),
                _ => Refusal.Of(
                    $"'{subject.Name}' is constant within each level of {absorbed.FactorOf(subject)}, which takes up its effect. "
                    + $"Fit without that factor and with --cluster on it, or find another column's effects --within this one."),
            };
        }

        if (Groups.Intersect(absorbed.All).FirstOrDefault(group => !group.IsDiscrete) is { } trait)
        {
            throw Refusal.Of(
                $"'{trait.Name}' is constant within each level of {absorbed.FactorOf(trait)}, so no level can be predicted at "
                + $"another value of it. For a slope that changes with it, take a contrast such as \"x + 2 * x:{trait.Name}\".");
        }
    }
}
