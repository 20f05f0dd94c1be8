using MathNet.Numerics.Distributions;

namespace Disparity;

/// <summary>
/// The weighted method's bootstrap. It resamples whole rows, so that it holds where the model's variance is wrong, with two
/// exceptions. Clear outliers stay as they are, since a sample that drew too many would break down and swamp the other
/// replicates. A row of high leverage, which a sample could not do without, stays and gets a new response.
/// </summary>
internal sealed class WeightedBootstrap(WeightedSolution original, DisparityMeasure disparity)
{
    private const double ClearOutlier = 0.05;

    // A hat value. Rows below it share their part of the design with ten others, all of which one sample in 20,000 misses.
    private const double Pivotal = 0.1;

    // With fewer degrees of freedom, the replicates' variance would hang on the largest of them.
    private const double LeastFreedom = 5;

    public Replicator Create()
    {
        var theta = original.Solution.Theta;
        var model = original.Model.ExpandFrequencies("a bootstrap");
        var judge = original.Judge.ExpandFrequencies("a bootstrap");
        var weights = original.Verdict.Weights;
        if (original.Model.Frequencies is { } frequencies)
        {
            weights = [.. weights.SelectMany((weight, row) => Enumerable.Repeat(weight, (int)frequencies[row]))];
        }

        var leverages = new EstimatingEquations(model, theta, weights).Leverages;
        int[] sound = [.. Enumerable.Range(0, model.Rows).Where(row => weights[row] > ClearOutlier)];
        var ordinary = Array.FindAll(sound, row => leverages[row] < Pivotal);
        var pivotal = Array.FindAll(sound, row => leverages[row] >= Pivotal);
        var sites = judge.Evaluate(original.JudgeTheta);
        var freedom = Math.Max(1.0, sound.Length - model.MeanCoefficients);
        var hasFreeVariance = judge.Scale is not null || original.Verdict.Widening != default;

        // Residuals and a scale by maximum likelihood lack the share of the variance that the fit took up.
        var widening = Math.Sqrt(sound.Length / freedom);
        var residualWidening = LinearEquations.Covers(model) ? widening : 1;
        return (rng, cancellationToken) =>
        {
            int[] rows = [.. Enumerable.Range(0, model.Rows)];
            Array.ForEach(ordinary, row => rows[row] = ordinary[rng.Next(ordinary.Length)]);
            var sample = model.Select(rows);
            Array.ForEach(pivotal, row => Redraw(sample.Response, row, rng));
            var fit = new WeightedFit(sample, disparity, cancellationToken) { Start = theta };
            var refit = Separation.FailIfFound(sample, fit.Solve().Solution);
            refit = hasFreeVariance ? Stretch(refit, widening / residualWidening, freedom, rng) : refit;
            return refit with { Sample = sample };
        };

        void Redraw(Matrix response, int row, Rng rng)
        {
            var y = new double[response.Columns];
            if (judge.Distribution.HasExchangeableResiduals)
            {
                var donor = sound[rng.Next(sound.Length)];
                judge.Response.CopyRow(donor, y);
                judge.Distribution.MoveResidual(sites[donor], sites[row], y);
                y[0] += residualWidening > 1 ? (residualWidening - 1) * (y[0] - sites[row].Eta[0]) : 0;
            }
            else
            {
                judge.Distribution.Sample(sites[row], rng, y);
            }

            for (var k = 0; k < y.Length; k++)
            {
                response[row, k] = y[k];
            }
        }
    }

    /// <summary>
    /// Stretches the distance of a replicate's means from the estimate by a draw of the true scale over the estimated one. The
    /// replicates then follow Student's t rather than the normal, which keeps intervals honest in small samples.
    /// </summary>
    private Solution Stretch(Solution replicate, double factor, double freedom, Rng rng)
    {
        freedom = Math.Max(freedom, LeastFreedom);
        factor *= Math.Sqrt(freedom / Gamma.Sample(rng, freedom / 2, 0.5));
        var estimate = original.Solution.Theta;
        double[] theta = [.. replicate.Theta];
        for (var j = 0; j < (original.Model.Scale?.First ?? theta.Length); j++)
        {
            theta[j] = estimate[j] + factor * (theta[j] - estimate[j]);
        }

        return new(theta, replicate.Converged);
    }
}
