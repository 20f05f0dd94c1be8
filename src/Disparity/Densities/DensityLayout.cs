namespace Disparity;

/// <summary>
/// The paper's Section 1.2 split, before any bandwidth is known: which covariates center and which condition,
/// and which components of the response are smoothed and centered.
/// </summary>
internal sealed class DensityLayout
{
    public DensityLayout(
        IReadOnlyList<Variable> responses,
        IReadOnlyList<Variable> covariates,
        double[]? trials,
        FitOptions options,
        Method method,
        int[]? redundant = null)
    {
        Redundant = redundant ?? [];
        (Responses, Rows, Method) = (responses, responses[0].Values.Length, method);
        (Kernel, Centering) = (KernelShape.For(options.Kernel), options.Centering);
        Smoothed = [.. Enumerable.Range(0, responses.Count).Where(k => !responses[k].IsDiscrete)];
        Unsmoothed = [.. Enumerable.Range(0, responses.Count).Except(Smoothed)];
        CheckResponse(options, method);

        // Counts of successes are comparable only between rows with as many trials.
        HasTrials = trials is not null && trials.AsSpan().ContainsAnyExcept(trials[0]);
        Covariates = HasTrials ? [.. covariates, new(options.Trials?.Column ?? "trials", trials!, null, true)] : covariates;
        int[] conditioning = !MethodTraits.Of(method).Conditions ? [] : ChooseCovariates(options.ConditionOn, "condition-on");
        ConditioningSpace = new(Covariates, HasTrials ? [.. conditioning, covariates.Count] : conditioning, Rows);

        var centering = !MethodTraits.Of(method).Centers ? [] : ChooseCovariates(options.CenterOn, "center-on");
        CenteringSpace = ConditioningSpace.Chosen.SequenceEqual(centering) ? ConditioningSpace : new(Covariates, centering, Rows);
        var chosen = Choose([.. Smoothed.Select(k => responses[k])], options.CenterResponses, "center-responses", "continuous response");
        Centered = !MethodTraits.Of(method).Centers ? [] : Array.ConvertAll(chosen, k => Smoothed[k]);

        int[] ChooseCovariates(IReadOnlyList<string>? names, string option) =>
            [.. Choose(covariates, names, option, "covariate").Except(names is null ? Redundant : [])];
    }

    public IReadOnlyList<Variable> Responses { get; }

    /// <summary>The model's covariates, followed by the trials if they vary.</summary>
    public IReadOnlyList<Variable> Covariates { get; }

    /// <summary>The covariates that add nothing to the earlier ones, and are left out unless they are named.</summary>
    public int[] Redundant { get; }

    public bool HasTrials { get; }

    public int Rows { get; }

    public Method Method { get; }

    public KernelShape Kernel { get; }

    public Centering Centering { get; }

    public CovariateSpace CenteringSpace { get; }

    public CovariateSpace ConditioningSpace { get; }

    /// <summary>The continuous components of the response.</summary>
    public int[] Smoothed { get; }

    /// <summary>The discrete components of the response.</summary>
    public int[] Unsmoothed { get; }

    /// <summary>The components that the smooth mean is subtracted from.</summary>
    public int[] Centered { get; }

    public Matrix Response => new(Rows, [.. Responses.Select(response => response.Values)]);

    public static DensityLayout Of(Model model, FitOptions options, Method method)
    {
        var responses = model.ResponseNames.Select((name, k) => new Variable(
            name,
            model.Response.Column(k),
            model.Distribution.Levels
                ?? model.Frame.Responses.FirstOrDefault(response => response.Name == name)?.Levels,
            !model.Distribution.IsContinuous[k]));
        var remedy = model.HasScaleFormula
            ? "Use the ml method, or move the logarithm of the weights into the scale formula."
            : "Use the weighted method, or describe the changing variance with a scale formula.";
        return model.Precisions is null
            ? new([.. responses], model.Covariates, model.Trials, options, method, FindRedundant(model))
            : throw Refusal.Of($"A kernel estimate cannot use precision weights. {remedy}");
    }

    /// <summary>An aliased copy of a covariate would count twice in the kernel, and change the fit that it is said to be no part of.</summary>
    private static int[] FindRedundant(Model model)
    {
        if (model.Mean.Count == model.Mean.Design.ColumnNames.Count)
        {
            return [];
        }

        int[] continuous = [.. Enumerable.Range(0, model.Covariates.Count).Where(index => !model.Covariates[index].IsDiscrete)];
        var basis = new Basis(
            new(model.Rows, [[.. Enumerable.Repeat(1.0, model.Rows)], .. continuous.Select(index => model.Covariates[index].Values)]),
            hasIntercept: true);
        return [.. continuous.Where((_, column) => basis.CoefficientWeights(column + 1) is null)];
    }

    private static int[] Choose(IReadOnlyList<Variable> variables, IReadOnlyList<string>? names, string option, string kind)
    {
        List<string> known = [.. variables.Select(variable => variable.Name)];
        if (names?.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            throw Refusal.Of(
                $"{option} names '{unknown}', which is not a {kind} of the formula. Choose from: "
                + $"{string.Join(", ", known.DefaultIfEmpty("(none)"))}.");
        }

        return [.. Enumerable.Range(0, known.Count).Where(index => names?.Contains(known[index]) ?? true)];
    }

    private void CheckResponse(FitOptions options, Method method)
    {
        var name = Responses[0].Name;
        if (Smoothed.Length == 0 && MethodTraits.Of(method).Centers)
        {
            throw Refusal.Of(
                $"The {OptionRules.Name(method)} method centers the response, which makes no sense for the discrete '{name}'. "
                + $"Use the uncentered method, or leave the method out.");
        }

        if (Smoothed.Length == 0 && (options.ResponseBandwidth is not null || options.Integration != default))
        {
            throw Refusal.Of(
                $"The discrete response '{name}' is summed over, not smoothed or integrated. "
                + $"Leave out {(options.ResponseBandwidth is null ? "integration" : "response-bandwidth")}.");
        }
    }
}
