using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Hands formulas the options that concern them, so that they know nothing of families or methods.</summary>
internal static class FrameBuilding
{
    extension(ModelFrame)
    {
        public static ModelFrame Build(DataFrame data, string formula, FitOptions options) =>
            new(data, formula, options.ForFrame());
    }

    public static Design DesignOf(this ModelFrame frame, string formula, FitOptions options) =>
        frame.NestedDesign(formula, options.ForFrame());

    public static FrameOptions ForFrame(this FitOptions options) => new()
    {
        Scale = options.Scale,
        Zeros = options.Zeros,
        Start = options.Start,
        Weights = options.Weights,
        SamplingWeights = options.SamplingWeights,
        Cluster = options.Cluster,
        Serial = options.Serial,
        Offset = options.Offset,
        Labels = options.Labels,
        Trials = options.Trials?.Column,
        HasTrials = options.Family.HasTrials,
        Subset = options.Subset,
        MayAbsorb = AbsorptionRules.Obstacle(options) is null,
    };
}
