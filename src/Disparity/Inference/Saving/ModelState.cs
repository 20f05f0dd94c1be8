namespace Disparity;

/// <summary>The options that define a model, spelled as in commands, and what its family took from the responses.</summary>
internal sealed record ModelState(string Formula, string Family, string Method, double Level, IReadOnlyList<string> ResponseNames)
{
    public string? Link { get; init; }

    /// <summary>That of the weighted method. A file without one is of the typical row, which was then the only target.</summary>
    public string? Target { get; init; }

    public string? Scale { get; init; }

    public string? Zeros { get; init; }

    public string? Start { get; init; }

    public string? Offset { get; init; }

    public string? Weights { get; init; }

    /// <summary>The binomial trials of every row, if they are all the same.</summary>
    public int? Trials { get; init; }

    /// <summary>The column of new data that holds them otherwise.</summary>
    public string? TrialsColumn { get; init; }

    /// <summary>The levels of a categorical response, in the model's order.</summary>
    public IReadOnlyList<string>? Levels { get; init; }

    /// <summary>Whether a binomial response was given as proportions.</summary>
    public bool HasProportions { get; init; }

    /// <summary>Whether a Poisson response held amounts that are not whole.</summary>
    public bool HasAmounts { get; init; }

    /// <summary>Whether the first mean is a probability. It tells the joint family's outcomes from its counts.</summary>
    public bool HasOutcomes { get; init; }

    public static ModelState Of(RegressionFit fit)
    {
        var options = fit.Options;
        var model = fit.Model;
        if (!Disparity.Family.BuiltIn.Contains(fit.Family))
        {
            throw Refusal.Of(
                $"This {fit.Family} fit calls a delegate of yours, and a saved fit holds no code. Write the curve as a "
                + $"formula with the start option, or keep the coefficients and fit again where the delegate is.");
        }

        return new(fit.Formula, fit.Family.Name, OptionRules.Name(fit.Method), options.Level, model.ResponseNames)
        {
            Link = options.Link is { } link ? OptionRules.Name(link) : null,
            Target = fit.Method == Disparity.Method.Weighted ? OptionRules.Name(options.Target) : null,
            Scale = options.Scale,
            Zeros = options.Zeros,
            Start = options.Start,
            Offset = options.Offset,
            Weights = options.Weights,
            Trials = options.Trials?.Count,
            TrialsColumn = NewRows.TrialsColumn(fit),
            Levels = model.Distribution.Levels,
            HasProportions = model.HasProportions,
            HasAmounts = model.Distribution.IsQuasi,
            HasOutcomes = model.Distribution.IsProbability(0),
        };
    }

    public FitOptions ToOptions()
    {
        var choices = OptionCatalog.Fit.Apply(new FitOptions(), name => name switch
        {
            "family" => Family,
            "method" => Method,
            "link" => Link,
            "target" when Method == "weighted" => Target ?? "typical",
            _ => null,
        });
        return choices with
        {
            Level = Level,
            Scale = Scale,
            Zeros = Zeros,
            Start = Start,
            Offset = Offset,
            Weights = Weights,
            Trials = Trials is { } count ? count : TrialsColumn is { } column ? column : default(Trials?),
        };
    }

    /// <summary>What <see cref="ResponseBinding.Bind"/> made of the responses, without them.</summary>
    public ResponseDistribution ToDistribution(ModelFrame frame, FitOptions options)
    {
        if (frame.Curve is { } curve)
        {
            return new NonlinearDistribution(new FormulaCurve(curve));
        }

        var link = options.Link ?? Disparity.Link.Logit;
        ResponseDistribution distribution = Family switch
        {
            "poisson" => new PoissonDistribution(HasAmounts),
            "ordinal" => new OrdinalDistribution(Levels!, (ProbabilityLink)LinkFunction.Of(link)),
            "multinomial" => new MultinomialDistribution(Levels!),
            "binomial" => new BinomialDistribution(link == Disparity.Link.Probit ? link : Disparity.Link.Logit),
            "joint" => new JointDistribution(
                HasOutcomes ? new BinomialDistribution(link) : PoissonDistribution.Instance, ResponseNames[0], ResponseNames[1]),

            // The other families take nothing from the values.
            _ => options.Family.Bind(frame, options).Distribution,
        };
        return ResponseBinding.Vary(distribution, options);
    }
}
