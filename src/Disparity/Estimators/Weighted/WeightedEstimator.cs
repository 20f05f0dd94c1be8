using System.Numerics.Tensors;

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

    private static Solution WithErrors(Reading reading)
    {
        var model = reading.Model;
        var solution = reading.Solution;
        var theta = solution.Theta;
        var weights = solution.RowWeights!;
        var gradients = WeightGradients.Of(reading);
        var equations = new EstimatingEquations(model, theta, weights, gradients);
        var hasFreeVariance = reading.Judge.Scale is not null || reading.Widening is not null;
        var isScaled = hasFreeVariance && (model.Response.Columns == 1 || model.Distribution.IsContinuous[0]);
        var covariance = Sandwich.Covariance(equations, isScaled, SpreadLeverages(model));
        return solution with
        {
            Model = model,
            Covariance = solution.Doubt is { } doubt ? covariance.Plus(doubt) : covariance,
            InverseInformation = equations.InverseInformation,
            CreateEquations = () => new(model, theta, weights, gradients),
            DegreesOfFreedom = hasFreeVariance ? Math.Max(1, model.Count(weights) - model.MeanCoefficients) : double.PositiveInfinity,
            Wider = reading.Widening is { } widening
                ? new(widening, reading.JudgeTheta, new EstimatingEquations(reading.Judge, reading.JudgeTheta, weights).InverseInformation)
                : null,
            Warnings = [.. solution.Warnings, .. ReadingWarnings.Of(reading)],
        };
    }

    /// <summary>Roughly each row's hat value in the regression that gave the spread, where each term has two coefficients.</summary>
    private static double[]? SpreadLeverages(Model model)
    {
        if (model.Spread is not { } spread)
        {
            return null;
        }

        var leverages = spread.At(model);
        var perSquare = 2 * spread.Terms.Count / (TensorPrimitives.SumOfSquares<double>(leverages) + 1e-300);
        TensorPrimitives.Multiply<double>(leverages, leverages, leverages);
        TensorPrimitives.MultiplyAdd<double>(leverages, perSquare, [.. leverages.Select(_ => 1.0 / model.Rows)], leverages);
        return leverages;
    }
}
