namespace Disparity;

/// <summary>
/// The default method: the weighted-likelihood form of the disparity equations, solved from several robust starts, with the
/// roots judged by how well each explains all the rows. See docs/default-estimator.md.
/// </summary>
internal sealed class WeightedEstimator : Estimator
{
    public override Solution Fit(Model model, FitOptions options, CancellationToken cancellationToken)
    {
        // Where A(δ) rises at least as fast as δ, no row is discounted.
        if (!options.Disparity.IgnoresFarOutliers)
        {
            return new MaximumLikelihoodEstimator().Fit(model.WithSpread(null), options, cancellationToken);
        }

        var findsSpread = true;
        var reading = new WeightedFit(model, options.Disparity, cancellationToken) { FindsSpread = findsSpread }.Solve();
        return reading.Solution.IsExact ? reading.Solution : WithErrors(reading) with
        {
            CreateReplicator = new WeightedBootstrap(reading with { WeightSlopes = null }, options.Disparity, findsSpread).Create,
        };
    }

    /// <summary>The solution of a reading, with its sandwich and its warnings.</summary>
    public static Solution WithErrors(Reading reading)
    {
        var model = reading.Model;
        var solution = reading.Solution;
        var theta = solution.Theta;
        var weights = solution.RowWeights!;
        var gradients = WeightGradients.Of(reading);
        var counted = LikelihoodObjective.Combine(weights, reading.Spread?.Factors);
        if (gradients is not null && reading.Spread is { Factors: var factors })
        {
            gradients = new(model.Rows, [.. gradients.AllColumns.Select(column => LikelihoodObjective.Combine(column, factors)!)]);
        }

        var equations = new EstimatingEquations(model, theta, counted, gradients);
        var doubt = solution.Doubt;
        if (reading.Spread?.Doubt(equations) is { } ofSpread)
        {
            doubt = doubt?.Plus(ofSpread) ?? ofSpread;
        }
        var hasFreeVariance = reading.Judge.Scale is not null || reading.Widening is not null;
        var isScaled = hasFreeVariance && (model.Response.Columns == 1 || model.Distribution.IsContinuous[0]);
        var covariance = Sandwich.Covariance(equations, isScaled, reading.Spread?.Factors);
        return solution with
        {
            Model = model,
            Covariance = doubt is null ? covariance : covariance.Plus(doubt),
            Doubt = doubt,
            InverseInformation = equations.InverseInformation,
            CreateEquations = () => new(model, theta, counted, gradients),
            DegreesOfFreedom = hasFreeVariance ? Math.Max(1, model.Freedom(weights)) : double.PositiveInfinity,
            Wider = reading.Widening is { } widening
                ? new(widening, reading.JudgeTheta, new EstimatingEquations(reading.Judge, reading.JudgeTheta, weights).InverseInformation)
                : null,
            Warnings = [.. solution.Warnings, .. ReadingWarnings.Of(reading)],
        };
    }
}
