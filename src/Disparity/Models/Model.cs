namespace Disparity;

/// <summary>A regression problem in numbers. θ holds each predictor's coefficients in turn, in the coordinates of its basis.</summary>
/// <param name="Frame">The rows and formula that it came from.</param>
/// <param name="Distribution">The distribution of the response.</param>
/// <param name="Predictors">One for each parameter of the distribution.</param>
/// <param name="Response">One column per component; levels are coded from 0, and binomial responses are counts of successes.</param>
internal sealed record Model(ModelFrame Frame, ResponseDistribution Distribution, IReadOnlyList<Predictor> Predictors, Matrix Response)
{
    /// <summary>The names of the response's components.</summary>
    public IReadOnlyList<string> ResponseNames { get; init; } = [];

    /// <summary>The raw covariates at the model's rows.</summary>
    public IReadOnlyList<Variable> Covariates { get; init; } = Frame.Covariates;

    /// <summary>Each row's binomial trials; null means one.</summary>
    public double[]? Trials { get; init; }

    /// <summary>Where each row stands in the <see cref="Frame"/>; null if they are its rows.</summary>
    public int[]? FrameRows { get; private init; }

    /// <summary>Prior weights that count each row so many times.</summary>
    public double[]? Frequencies { get; init; }

    /// <summary>Prior weights that divide each row's variance. The scale predictor's offset already holds −½ their log.</summary>
    public double[]? Precisions { get; init; }

    /// <summary>The spread that was found in the data. <see cref="Precisions"/> and the scale's offset include it.</summary>
    public SpreadCurve? Spread { get; private init; }

    /// <summary>The <see cref="Precisions"/> that the user gave, if a <see cref="Spread"/> has changed them.</summary>
    private double[]? GivenPrecisions { get; init; }

    /// <summary>For a user's own model, the <see cref="Site.Inputs"/> of every row in turn.</summary>
    public double[]? Inputs { get; init; }

    /// <summary>Whether the binomial responses were given as proportions of their trials.</summary>
    public bool HasProportions { get; init; }

    /// <summary>What <see cref="AliasRelation.Of"/> found, in a model that no longer has its rows.</summary>
    public IReadOnlyList<AliasRelation>? KnownAliases { get; init; }

    /// <summary>In a fitted model with absorbed factors, their effects.</summary>
    public LevelEffects? Levels { get; init; }

    /// <summary>What those effects took up of the fitted rows.</summary>
    public LevelShares? Shares { get; init; }

    /// <summary>At new rows, the variance of each one's absorbed effects, that of the intercept included.</summary>
    public double[]? LevelVariances { get; init; }

    public int Rows => Response.Rows;

    /// <summary>The length of θ.</summary>
    public int Dimension => Predictors[^1].First + Predictors[^1].Count;

    /// <summary>The predictor of the mean; the first, if there are several.</summary>
    public Predictor Mean => Predictors[0];

    /// <summary>The first predictor of a log scale, if the family has one.</summary>
    public Predictor? Scale
    {
        get
        {
            // Every step of a fit asks for this, so it makes no enumerator.
            for (var k = 0; k < Predictors.Count; k++)
            {
                if (Predictors[k].Parameter.Role == ParameterRole.Scale)
                {
                    return Predictors[k];
                }
            }

            return null;
        }
    }

    public bool HasScaleFormula => Frame.Scale is not null;

    /// <summary>Whether the scale, if there is one, is the same in every row but for the precisions.</summary>
    public bool HasConstantScale => Frame.Scale is null or { HasIntercept: true, Matrix.Columns: 1, Offset: null };

    /// <summary>Whether this is a generalized linear model: one response, a link, and no formula for the scale.</summary>
    public bool IsGeneralizedLinear => Distribution.Link is not null && !HasScaleFormula;

    /// <summary>Whether the response is a single outcome among two or more, whose variance its probabilities fix.</summary>
    public bool HasOneOutcome => Response.Columns == 1 && Distribution.IsProbability(0) && Trials?.Any(trials => trials > 1) != true;

    /// <summary>The number of coefficients behind the mean of one response.</summary>
    public int MeanCoefficients => Inputs is null ? Mean.Count : Dimension - (Scale?.Count ?? 0);

    /// <summary>The number of observations, with each row counted by its frequency times a further weight.</summary>
    public double Count(double[]? weights = null) => (weights ?? Frequencies) is not { } some ? Rows
        : weights is null || Frequencies is null ? Spans.Sum(some)
        : Spans.Dot(weights, Frequencies);

    /// <summary>The degrees of freedom that the mean leaves to rows with some weights.</summary>
    public double Freedom(double[]? weights) => Count(weights) - MeanCoefficients - (Shares?.Spent ?? 0);

    public Model WithMean(Predictor mean) => this with { Predictors = [mean, .. Predictors.Skip(1)] };

    /// <summary>The model as it was before the effects of its absorbed levels were fitted.</summary>
    public Model WithoutLevels() =>
        Levels is null ? this : WithMean(Mean with { Z = Mean.Basis.Z, Offset = Mean.Design.Offset }) with { Levels = null, Shares = null };

    public Sites Evaluate(ReadOnlySpan<double> theta) => new(this, theta);

    /// <summary>A θ from which maximum likelihood can be found; if robust, one that outliers do not move, where possible.</summary>
    public double[] Start(bool robust, CancellationToken cancellationToken)
    {
        var start = new StartingValues(this, robust, cancellationToken);
        Distribution.Start(start);
        return start.Theta;
    }

    /// <summary>The responses carried to the scale of the mean's predictor, less its offset.</summary>
    public double[] OnLinkScale(UnivariateDistribution distribution, LinkFunction link)
    {
        var linked = LongArrays.Zeros(Rows);
        for (var row = 0; row < linked.Length; row++)
        {
            var mean = distribution.Support.AsMean(Response[row, 0], Trials?[row] ?? 1);
            linked[row] = link.Forward(mean) - (Mean.Offset?[row] ?? 0);
        }

        return linked;
    }

    /// <summary>The same model with another spread, or none. It must have no scale formula. θ keeps its meaning.</summary>
    public Model WithSpread(SpreadCurve? spread)
    {
        if (spread is null && Spread is null)
        {
            return this;
        }

        var given = Spread is null ? Precisions : GivenPrecisions;
        var offset = spread?.At(this);
        if (given is not null)
        {
            offset = [.. given.Select((precision, row) => (offset?[row] ?? 0) - Math.Log(precision) / 2)];
        }

        var precisions = given;
        if (spread is not null)
        {
            precisions = LongArrays.Zeros(Rows);
            Spans.Multiply(offset, -2, precisions);
            Spans.Exp(precisions, precisions);
        }

        var scale = Scale!;
        return this with
        {
            Predictors = [.. Predictors.Select(predictor => predictor == scale ? scale with { Offset = offset } : predictor)],
            Spread = spread,
            Precisions = precisions,
            GivenPrecisions = given,
        };
    }

    /// <summary>The same model on some of its rows, which may repeat. θ keeps its meaning.</summary>
    public Model Select(int[] rows)
    {
        var inputWidth = (Inputs?.Length ?? 0) / Rows;
        return this with
        {
            Predictors = [.. Predictors.Select(predictor => predictor with { Z = Pick(predictor.Z), Offset = PickIfAny(predictor.Offset) })],
            Response = Pick(Response),
            FrameRows = FrameRows is null ? rows : Array.ConvertAll(rows, row => FrameRows[row]),
            Covariates = [.. Covariates.Select(covariate => covariate with { Values = Gather.Rows(covariate.Values, rows) })],
            Shares = Shares?.Select(rows),
            Trials = PickIfAny(Trials),
            Frequencies = PickIfAny(Frequencies),
            Precisions = PickIfAny(Precisions),
            GivenPrecisions = PickIfAny(GivenPrecisions),
            Inputs = Inputs is null ? null : [.. rows.SelectMany(row => Inputs.Skip(row * inputWidth).Take(inputWidth))],
        };

        Matrix Pick(Matrix matrix) => Gather.Rows(matrix, rows);
        double[]? PickIfAny(double[]? values) => values is null ? null : Gather.Rows(values, rows);
    }

    /// <summary>The same model at other covariate values, with no prior weights and a response of zeros. θ keeps its meaning.</summary>
    public Model At(IReadOnlyList<Variable> covariates, int rows, double[]? trials = null)
    {
        var (mean, scale) = Frame.DesignAt(covariates, rows);
        var zeros = Frame.ZerosAt(covariates, rows);
        var predictors = Predictors.Select(predictor =>
        {
            var design = ModelBuilder.DesignFor(predictor.Parameter, mean, scale, zeros);
            return predictor with { Z = predictor.Basis.Project(design.Matrix), Offset = design.Offset };
        });
        var moved = new Model(Frame, Distribution, [.. predictors], new Matrix(rows, Response.Columns))
        {
            ResponseNames = ResponseNames,
            Covariates = covariates,
            Trials = trials,
            Inputs = Inputs is null ? null : ModelBuilder.InputsOf(mean),
        };
        return (Levels?.Apply(moved, mean) ?? moved).WithSpread(Spread);
    }

    /// <summary>The same model with each row repeated as often as its frequency says, for methods that need single observations.</summary>
    public Model ExpandFrequencies(string purpose)
    {
        const int MaxRows = 5_000_000;
        if (Frequencies is null)
        {
            return this;
        }

        if (!Frequencies.All(double.IsInteger) || Frequencies.Sum() > MaxRows)
        {
            throw Refusal.Of(
                $"For {purpose}, the weights must be whole numbers of observations that add up to at most {MaxRows:N0}. "
                + $"Round them, or use the standard errors of the weighted or ml method.");
        }

        var rows = Enumerable.Range(0, Rows).SelectMany(row => Enumerable.Repeat(row, (int)Frequencies[row]));
        return Select([.. rows]) with { Frequencies = null };
    }
}
