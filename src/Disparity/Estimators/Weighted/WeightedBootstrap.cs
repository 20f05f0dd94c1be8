using MathNet.Numerics.Distributions;

namespace Disparity;

/// <summary>
/// The weighted method's bootstrap. It resamples whole rows, so that it holds where the model's variance is wrong, with two
/// exceptions. Clear outliers stay as they are, since a sample that drew too many would break down and swamp the other
/// replicates. A row of high leverage, which a sample could not do without, stays and gets a new response.
/// </summary>
/// <param name="original">The fit, of which only its model and weights are kept.</param>
/// <param name="theta">Its estimate.</param>
/// <param name="options">Its options.</param>
internal sealed class WeightedBootstrap(WeightedSolution original, double[] theta, FitOptions options)
{
    private const double ClearOutlier = 0.05;

    // A hat value. Rows below it share their part of the design with ten others, all of which one sample in 20,000 misses.
    private const double Pivotal = 0.1;

    // With fewer degrees of freedom, the replicates' variance would hang on the largest of them.
    private const double LeastFreedom = 5;

    private readonly Model fitted = original.Model;
    private readonly Widening widening = original.Verdict.Widening;
    private readonly double[] judgeTheta = original.Verdict.Widening == default ? theta : original.JudgeTheta;
    private readonly double[] rowWeights = original.Verdict.SoundWeights ?? original.Verdict.Weights;
    private readonly Matrix? doubtOfShares = original.DoubtOfShares;

    // In a sample of the rows the plain and the weighted fit always differ, so a test would step back far too often.
    private readonly (double, double) shares = (original.Solution.WeightedShare ?? 0, original.LevelShare);

    public Replicator Create()
    {
        var model = fitted.ExpandFrequencies("a bootstrap");
        var judge = widening.Apply(model);
        var weights = fitted.Frequencies is { } frequencies
            ? [.. rowWeights.SelectMany((weight, row) => Enumerable.Repeat(weight, (int)frequencies[row]))]
            : rowWeights;
        var leverages = Leverages(model, weights);
        int[] all = [.. Enumerable.Range(0, model.Rows)];
        var sound = Array.FindAll(all, row => weights[row] > ClearOutlier);
        var ordinary = Array.FindAll(sound, row => leverages[row] < Pivotal);

        // In a small noisy group an outlier is in doubt, and were it always on one side the replicates would lean that way.
        var pivotal = Array.FindAll(judge.Distribution.HasNormalErrors ? all : sound, row => leverages[row] >= Pivotal);
        var sites = judge.Evaluate(judgeTheta);
        var freedom = Math.Max(1.0, sound.Length - model.MeanCoefficients);
        var unsampled = Spectrum.Of(doubtOfShares ?? new(0, 0));

        // Residuals and a scale by maximum likelihood lack the share of the variance that the fit took up.
        var inflation = Math.Sqrt(sound.Length / freedom);
        return (rng, cancellationToken) =>
        {
            int[] rows = [.. all];
            Array.ForEach(ordinary, row => rows[row] = ordinary[rng.Next(ordinary.Length)]);
            var sample = model.Select(rows);
            Array.ForEach(pivotal, row => Redraw(sample.Response, row, rng));
            var fit = new WeightedFit(sample, options.Disparity, cancellationToken)
            {
                Target = options.Target,
                Shares = shares,
                Start = theta,
            }.Solve();
            var refit = Separation.FailIfFound(sample, fit.Shifted(fit.Solution));
            double[] replicate = [.. refit.Theta];
            unsampled.AddNormalDraw(replicate, rng);
            if (judge.Scale is not null || widening != default)
            {
                Stretch(replicate, judge.Distribution.HasNormalErrors ? 1 : inflation, freedom, rng);
            }

            return new(replicate, refit.Converged) { Sample = sample };
        };

        void Redraw(Matrix response, int row, Rng rng)
        {
            var y = new double[response.Columns];
            if (!judge.Distribution.HasExchangeableResiduals)
            {
                judge.Distribution.Sample(sites[row], rng, y);
            }
            else
            {
                // A row's own residual, with either sign, keeps its own spread. Another's stands in as far as the fit took it up.
                var isOwn = judge.Distribution.HasNormalErrors && rng.NextDouble() > weights[row] * leverages[row];
                var donor = isOwn ? row : sound[rng.Next(sound.Length)];
                judge.Response.CopyRow(donor, y);
                judge.Distribution.MoveResidual(sites[donor], sites[row], y);
                if (judge.Distribution.HasNormalErrors)
                {
                    var mean = ((UnivariateDistribution)judge.Distribution).Mean(sites[row]);
                    var size = isOwn ? 1 / Math.Sqrt(1 - weights[row] * leverages[row]) : inflation;
                    y[0] = mean + (2 * rng.Next(2) - 1) * size * (y[0] - mean);
                }
            }

            for (var k = 0; k < y.Length; k++)
            {
                response[row, k] = y[k];
            }
        }
    }

    /// <summary>Each row's hat value, had it full weight in the fit.</summary>
    private double[] Leverages(Model model, double[] weights)
    {
        var leverages = new EstimatingEquations(model, theta, weights).Leverages;
        var ofDesign = LeastSquares.Solve(model.Mean.Z, weights, weights, refines: false)?.Leverages(model.Mean.Z);
        return [.. leverages.Select((leverage, row) => weights[row] > ClearOutlier ? leverage : Math.Min(1, ofDesign?[row] ?? 0))];
    }

    /// <summary>
    /// Stretches the distance of a replicate's means from the estimate by a draw of the true scale over the estimated one. The
    /// replicates then follow Student's t rather than the normal, which keeps intervals honest in small samples.
    /// </summary>
    private void Stretch(double[] replicate, double factor, double freedom, Rng rng)
    {
        freedom = Math.Max(freedom, LeastFreedom);
        factor *= Math.Sqrt(freedom / Gamma.Sample(rng, freedom / 2, 0.5));
        for (var j = 0; j < (fitted.Scale?.First ?? theta.Length); j++)
        {
            replicate[j] = theta[j] + factor * (replicate[j] - theta[j]);
        }
    }
}
