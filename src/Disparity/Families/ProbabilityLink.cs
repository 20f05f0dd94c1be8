namespace Disparity;

/// <summary>
/// A link whose inverse is a distribution function. Its tails come as logs, which outliers cannot underflow.
/// </summary>
internal abstract class ProbabilityLink : LinkFunction
{
    /// <summary>The log of the probability.</summary>
    public abstract double LogBelow(double eta);

    /// <summary>The log of one less the probability.</summary>
    public virtual double LogAbove(double eta) => LogBelow(-eta);

    public abstract double LogSlope(double eta);

    /// <summary>The derivative of <see cref="LogSlope"/>.</summary>
    public abstract double Tilt(double eta);

    public override double Slope(double eta) => Math.Exp(LogSlope(eta));

    public sealed override double Bend(double eta) => Slope(eta) * Tilt(eta);

    public sealed override double Translate(double eta, LinkFunction other) =>
        other == Logit ? LogBelow(eta) - LogAbove(eta) : base.Translate(eta, other);

    public sealed override (double Slope, double Bend) TranslationSlopes(double eta, LinkFunction other, double translated)
    {
        if (other != Logit)
        {
            return base.TranslationSlopes(eta, other, translated);
        }

        var logSlope = LogSlope(eta);
        var up = Math.Exp(logSlope - LogBelow(eta));
        var down = Math.Exp(logSlope - LogAbove(eta));
        var tilt = Tilt(eta);
        return (up + down, up * (tilt - up) + down * (tilt + down));
    }

    public sealed class Logistic : ProbabilityLink
    {
        public override double Forward(double mean) => Math.Log(mean / (1 - mean));

        public override double Inverse(double eta) => 1 / (1 + Math.Exp(-eta));

        public override double Slope(double eta) => Inverse(eta) * Inverse(-eta);

        public override double LogBelow(double eta) => -Special.Softplus(-eta);

        public override double LogSlope(double eta) => -eta - 2 * Special.Softplus(-eta);

        public override double Tilt(double eta) => 1 - 2 * Inverse(eta);
    }

    public sealed class Normal : ProbabilityLink
    {
        public override double Forward(double mean) => Special.NormalQuantile(mean);

        public override double Inverse(double eta) => Special.NormalCdf(eta);

        public override double LogBelow(double eta) => Special.LogNormalCdf(eta);

        public override double LogSlope(double eta) => -eta * eta / 2 - Special.LogSqrtTwoPi;

        public override double Tilt(double eta) => -eta;
    }

    public sealed class Gumbel : ProbabilityLink
    {
        // Beyond this predictor, either way, the hazard swamps the other terms or vanishes beside them.
        private const double Far = 30;

        public override double Forward(double mean) => Math.Log(-Special.Log1P(-mean));

        public override double Inverse(double eta) => -Special.ExpM1(-Math.Exp(eta));

        public override double LogBelow(double eta) => eta < -Far ? eta : Math.Log(Inverse(eta));

        public override double LogAbove(double eta) => -Hazard(eta);

        public override double LogSlope(double eta) => Math.Min(eta, Far) - Hazard(eta);

        public override double Tilt(double eta) => 1 - Hazard(eta);

        // It goes on along its tangent, so that it stays finite and keeps the predictors in order.
        private static double Hazard(double eta) => eta < Far ? Math.Exp(eta) : Math.Exp(Far) * (1 + eta - Far);
    }
}
