namespace Disparity;

/// <summary>The map between the mean of a response, for one trial, and its linear predictor.</summary>
internal abstract class LinkFunction
{
    public static LinkFunction Identity { get; } = new IdentityLink();

    public static LinkFunction Log { get; } = new LogLink();

    public static LinkFunction Reciprocal { get; } = new ReciprocalLink();

    public static LinkFunction Sqrt { get; } = new SqrtLink();

    public static ProbabilityLink Logit { get; } = new ProbabilityLink.Logistic();

    public static ProbabilityLink Probit { get; } = new ProbabilityLink.Normal();

    public static ProbabilityLink Cloglog { get; } = new ProbabilityLink.Gumbel();

    public static LinkFunction Of(Link link) => link switch
    {
        Link.Logit => Logit,
        Link.Probit => Probit,
        Link.Cloglog => Cloglog,
        Link.Identity => Identity,
        Link.Log => Log,
        Link.Inverse => Reciprocal,
        Link.Sqrt => Sqrt,
        _ => throw Refusal.Of($"There is no link {link}. Choose one of the members of Link."),
    };

    /// <summary>The linear predictor that gives a mean.</summary>
    public abstract double Forward(double mean);

    /// <summary>The mean that a linear predictor gives.</summary>
    public abstract double Inverse(double eta);

    /// <summary>The derivative of <see cref="Inverse"/>.</summary>
    public abstract double Slope(double eta);

    /// <summary>The derivative of <see cref="Slope"/>.</summary>
    public abstract double Bend(double eta);

    /// <summary>The least and greatest mean within a margin of a linear predictor.</summary>
    public virtual (double Lower, double Upper) Interval(double eta, double margin) =>
        (Inverse(eta - margin), Inverse(eta + margin));

    /// <summary>The predictor that gives the same mean under another link.</summary>
    public virtual double Translate(double eta, LinkFunction other) => other.Forward(Inverse(eta));

    /// <summary>The first two derivatives of <see cref="Translate"/>, given its value.</summary>
    public virtual (double Slope, double Bend) TranslationSlopes(double eta, LinkFunction other, double translated)
    {
        var otherSlope = other.Slope(translated);
        var slope = Slope(eta) / otherSlope;
        return (slope, (Bend(eta) - other.Bend(translated) * slope * slope) / otherSlope);
    }

    private sealed class IdentityLink : LinkFunction
    {
        public override double Forward(double mean) => mean;

        public override double Inverse(double eta) => eta;

        public override double Slope(double eta) => 1;

        public override double Bend(double eta) => 0;
    }

    private sealed class LogLink : LinkFunction
    {
        public override double Forward(double mean) => Math.Log(mean);

        public override double Inverse(double eta) => Math.Exp(eta);

        public override double Slope(double eta) => Math.Exp(eta);

        public override double Bend(double eta) => Math.Exp(eta);
    }

    private sealed class ReciprocalLink : LinkFunction
    {
        public override double Forward(double mean) => 1 / mean;

        public override double Inverse(double eta) => 1 / eta;

        public override double Slope(double eta) => -1 / (eta * eta);

        public override double Bend(double eta) => 2 / (eta * eta * eta);

        // The mean falls as the predictor rises, and has no bound if the margin reaches zero.
        public override (double Lower, double Upper) Interval(double eta, double margin) => (
            eta < 0 && eta + margin >= 0 ? double.NegativeInfinity : Inverse(eta + margin),
            eta > 0 && eta - margin <= 0 ? double.PositiveInfinity : Inverse(eta - margin));
    }

    private sealed class SqrtLink : LinkFunction
    {
        public override double Forward(double mean) => Math.Sqrt(mean);

        public override double Inverse(double eta) => eta * eta;

        public override double Slope(double eta) => 2 * eta;

        public override double Bend(double eta) => 2;

        public override (double Lower, double Upper) Interval(double eta, double margin) =>
            (Inverse(Math.Max(Math.Abs(eta) - margin, 0)), Inverse(Math.Abs(eta) + margin));
    }
}
