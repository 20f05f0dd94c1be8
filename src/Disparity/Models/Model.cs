using System.Numerics.Tensors;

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

    /// <summary>Prior weights that count each row so many times.</summary>
    public double[]? Frequencies { get; init; }

    /// <summary>Prior weights that divide each row's variance. The scale predictor's offset already holds −½ their log.</summary>
    public double[]? Precisions { get; init; }

    /// <summary>For a user's own model, the <see cref="Site.Inputs"/> of every row in turn.</summary>
    public double[]? Inputs { get; init; }

    public int Rows => Response.Rows;

    /// <summary>The length of θ.</summary>
    public int Dimension => Predictors[^1].First + Predictors[^1].Count;

    /// <summary>The predictor of the mean; the first, if there are several.</summary>
    public Predictor Mean => Predictors[0];

    /// <summary>The first predictor of a log scale, if the family has one.</summary>
    public Predictor? Scale => Predictors.FirstOrDefault(predictor => predictor.Parameter.Role == ParameterRole.Scale);

    public bool HasScaleFormula => Frame.Scale is not null;

    /// <summary>The number of coefficients behind the mean of one response.</summary>
    public int MeanCoefficients => Inputs is null ? Mean.Count : Dimension - (Scale?.Count ?? 0);

    /// <summary>The number of observations, with each row counted by its frequency times a further weight.</summary>
    public double Count(double[]? weights = null) => (weights ?? Frequencies) is not { } some ? Rows
        : weights is null || Frequencies is null ? TensorPrimitives.Sum<double>(some)
        : TensorPrimitives.Dot<double>(weights, Frequencies);

    public Sites Evaluate(ReadOnlySpan<double> theta)
    {
        var sites = new Sites(this);
        sites.Update(theta, new double[Rows]);
        return sites;
    }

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
        var linked = new double[Rows];
        for (var row = 0; row < linked.Length; row++)
        {
            var mean = distribution.Support.AsMean(Response[row, 0], Trials?[row] ?? 1);
            linked[row] = link.Forward(mean) - (Mean.Offset?[row] ?? 0);
        }

        return linked;
    }

    /// <summary>The same model on some of its rows, which may repeat. θ keeps its meaning.</summary>
    public Model Select(int[] rows)
    {
        var inputWidth = (Inputs?.Length ?? 0) / Rows;
        return this with
        {
            Predictors = [.. Predictors.Select(predictor => predictor with { Z = Pick(predictor.Z), Offset = PickIfAny(predictor.Offset) })],
            Response = Pick(Response),
            Covariates = [.. Covariates.Select(covariate => covariate with { Values = Gather.Rows(covariate.Values, rows) })],
            Trials = PickIfAny(Trials),
            Frequencies = PickIfAny(Frequencies),
            Precisions = PickIfAny(Precisions),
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
        return new(Frame, Distribution, [.. predictors], new Matrix(rows, Response.Columns))
        {
            ResponseNames = ResponseNames,
            Covariates = covariates,
            Trials = trials,
            Inputs = Inputs is null ? null : ModelBuilder.InputsOf(mean),
        };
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
