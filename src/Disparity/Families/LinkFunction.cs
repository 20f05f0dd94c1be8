namespace Disparity;

/// <summary>The map between the mean of a response, for one trial, and its linear predictor.</summary>
internal abstract class LinkFunction
{
    public static LinkFunction Identity { get; } = new IdentityLink();

    public static LinkFunction Log { get; } = new LogLink();

    public static LinkFunction Logit { get; } = new LogitLink();

    public static LinkFunction Probit { get; } = new ProbitLink();

    /// <summary>The linear predictor that gives a mean.</summary>
    public abstract double Forward(double mean);

    /// <summary>The mean that a linear predictor gives.</summary>
    public abstract double Inverse(double eta);

    /// <summary>The derivative of <see cref="Inverse"/>.</summary>
    public abstract double Slope(double eta);

    private sealed class IdentityLink : LinkFunction
    {
        public override double Forward(double mean) => mean;

        public override double Inverse(double eta) => eta;

        public override double Slope(double eta) => 1;
    }

    private sealed class LogLink : LinkFunction
    {
        public override double Forward(double mean) => Math.Log(mean);

        public override double Inverse(double eta) => Math.Exp(eta);

        public override double Slope(double eta) => Math.Exp(eta);
    }

    private sealed class LogitLink : LinkFunction
    {
        public override double Forward(double mean) => Math.Log(mean / (1 - mean));

        public override double Inverse(double eta) => 1 / (1 + Math.Exp(-eta));

        public override double Slope(double eta) => Inverse(eta) * Inverse(-eta);
    }

    private sealed class ProbitLink : LinkFunction
    {
        public override double Forward(double mean) => Special.NormalQuantile(mean);

        public override double Inverse(double eta) => Special.NormalCdf(eta);

        public override double Slope(double eta) => Math.Exp(-eta * eta / 2 - Special.LogSqrtTwoPi);
    }
}
